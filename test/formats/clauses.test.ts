import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/formats/read-model.js';
import { input, modelOf, read, rowSavings, said, workbook } from './support.js';

const EXPORT = `Job no,Shade,Hall,Drive,Pieces,note,note
J1,moss,2,4x4,2,#N/A,
J2,sand,1,front,1,#REF!,x
J3,sand,2,front,3,,x
`;
const MODEL = `cars from "jobs" id "Job no" color Shade demand Pieces where Hall = 2
option axle 1/2 when Drive = 4x4`;
const ORDERS = [
  { kind: 'class', name: 'J1', demand: 2, color: 'moss', options: [0], attributes: ['4x4'] },
  { kind: 'class', name: 'J3', demand: 3, color: 'sand', options: [], attributes: ['front'] },
];

const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((row) => row.split(',').map((cell) => cell || null));
const remarks = async (...args) =>
  said(await read(...args)).filter((it) => !/over-demanded/.test(it));

describe('`cars from`', () => {
  it.each(
    Object.entries({
      ...rowSavings(','),
      'other headings': (text) => text.replace(/.*/, 'JOB_NO,shade,hall,Drive,pieces,a,b'),
      'a workbook': (text) => workbook({ Notes: [['Drive']], Jobs: rowsOf(text) }),
    }),
  )('follows its clauses, and checks no other column, with %s', async (_, save) => {
    expect((await modelOf(MODEL, { jobs: save(EXPORT) })).orders).toEqual(ORDERS);
    expect(await remarks(MODEL, { jobs: save(EXPORT) })).toEqual([]);
  });

  it('reads two sheets of one workbook', async () => {
    const jobs = workbook({ Early: [['id'], ['a']], Late: [['id'], ['b']], Old: [['id'], ['c']] });
    const text = 'cars from "jobs" sheet late\ncars from "jobs" sheet Early';
    expect((await modelOf(text, { jobs })).orders.map(({ name }) => name)).toEqual(['b', 'a']);
    expect(await remarks(text, { jobs })).toEqual([]);
  });

  it('checks nothing in a row that `where` drops', async () => {
    const jobs = EXPORT.replace('J2,sand,1,front,1', ',#N/A,1,#N/A,many');
    expect((await modelOf(MODEL, { jobs })).orders).toEqual(ORDERS);
  });

  it.each([
    [MODEL.replace('Shade', 'Shadow'), EXPORT, /^model:1:36 error missing-column: .*`Shadow`/],
    [MODEL.replace('Job no', 'Job'), EXPORT, /^model:1:21 error missing-column/],
    [MODEL.replace('Hall', 'Bay'), EXPORT, /^model:1:62 error missing-column/],
    [MODEL.replace('id', 'sheet Day id'), EXPORT, /^model:1:24 error unknown-sheet/],
    [MODEL.replace('Drive', 'note'), EXPORT, /^jobs:1:.* error duplicate-column/],
    [MODEL, EXPORT.replace('4x4', '#WERT!'), /^jobs:2:11 error bad-cell: row 2, column `Drive`/],
    [
      MODEL,
      EXPORT.replace('sand,1', 'sand,#N/A'),
      /^jobs:3:9 error bad-cell: row 3, column `Hall`/,
    ],
  ])('gives one error at the cause (%#)', async (text, jobs, message) => {
    expect(await remarks(text, { jobs })).toEqual([expect.stringMatching(message)]);
  });

  it('gives all the columns for a result to carry', async () => {
    const files = {
      read: async (name) => input(name, name === 'jobs' ? EXPORT : 'HALL,id,color\n7,r,moss').bytes,
    };
    const text = `car own color moss\n${MODEL}\ncars from "rush"`;
    const { columns } = await readModel(input('model', text), { files, withColumns: true });
    expect(columns.headings.join()).toBe('Job no,Shade,Hall,Drive,Pieces,note,note,id,color');
    expect(columns.rows.map((cells) => cells?.join())).toEqual([
      undefined,
      'J1,moss,2,4x4,2,#N/A,,,',
      'J3,sand,2,front,3,,x,,',
      ',,7,,,,,r,moss',
    ]);
  });
});

describe('`previous from`', () => {
  const TODAY = `option hitch 1/2
option axle 1/2 when Drive = 4x4
car t color moss with Drive = 4x4
previous from "monday"`;
  const RESULT = `slot,car,class,color,hitch,axle,Drive,Qty,position
1,m1,,sand,1,0,'-,5,3
2,,city,moss,0,1,4x4,5,2
3,m3,m3,moss,1,1,4x4,5,1
`;
  const previousIn = async (monday) =>
    (await modelOf(TODAY, { monday })).previous.map(
      ({ name, color, options, attributes }) => `${name} ${color} ${options} ${attributes}`,
    );
  const CARS = ['m1 sand 0 -', 'city moss 1 4x4', 'm3 moss 0,1 4x4'];
  const [header, ...rows] = RESULT.trim().split('\n');

  it.each(
    Object.entries({
      ...rowSavings(','),
      plans: () => [`plan,${header}`, ...rows.map((row) => `#b,${row}`), `a,${rows[0]}`].join('\n'),
      'no slot column': (text) => text.replace(/^\w+,/gm, ''),
      'a summary sheet': (text) =>
        workbook({
          Summary: [['class', 'hitch', 'Drive']],
          Sequence: rowsOf(text.replace("'", '')),
        }),
      'headings made unique': (text) => text.replace('hitch', 'hitch (option)'),
    }),
  )('takes a result as it is, with %s', async (_, save) => {
    expect(await previousIn(save(RESULT))).toEqual(CARS);
    expect(await remarks(TODAY, { monday: save(RESULT) })).toEqual([]);
  });

  it.each([
    [header, ...rows.toReversed()].join('\n'),
    'vin,Seq No,Farbe,hitch,drive\nm3,830,moss,x,4x4\nm1,810,sand,x,-\ncity,820,moss,,4x4',
  ])('follows the column that numbers the rows, and says so (%#)', async (monday) => {
    expect(await previousIn(monday)).toEqual(CARS);
    expect(await remarks(TODAY, { monday })).toEqual([expect.stringMatching(/slots-out-of-order/)]);
  });

  it.each([
    [RESULT.replace('Drive', 'Body'), /error missing-column: .*Drive/],
    [RESULT.replace('hitch', 'rails'), /error missing-column: .*`hitch`/],
    ['{"sequence": []}', /error missing-header: this file is JSON/],
  ])('names what the file lacks (%#)', async (monday, message) => {
    expect(await remarks(TODAY, { monday })).toEqual([expect.stringMatching(message)]);
  });
});

describe('a table of change costs', () => {
  const DAY =
    'car a color moss\ncar b color sand\ncar c color ink\nrule wash: changes by color from "costs"';
  const COSTS = 'before,moss,sand,ink\nmoss,0,4,\nsand,2,-,0\nink,1200,9,\n';
  const LISTED = ['ink moss 1200', 'ink sand 9', 'moss sand 4', 'sand ink 0', 'sand moss 2'];
  const costsIn = async (costs) =>
    (await modelOf(DAY, { costs })).rules[0].form.costs
      .map((it) => `${it.from} ${it.to} ${it.cost}`)
      .sort();

  it.each(
    Object.entries({
      ...rowSavings(','),
      'no corner': (text) => text.replace('before', ''),
      'a margin': (text) => text.replace(/.+/g, ',$&'),
      'a line above': (text) => `,after,,\n${text}`,
      'capitals in its headings': (text) => text.replace(/.*/, (line) => line.toUpperCase()),
      'its columns reversed': (text) => text.replace(/.+/g, (row) => row.split(',').reverse()),
      remarks: (text) => text.replace(/.+/g, '$&,checked'),
      totals: (text) => `${text}Total,1202,13,0\n`,
      'spaced thousands': (text) => text.replace('1200', '1\u00a0200'),
      'a list': () => `From;To;Cost\n${LISTED.join('\n').replaceAll(' ', ';')}`,
      'a workbook': (text) =>
        workbook({
          Cover: [
            ['Costs', 'of'],
            ['March', 2026],
          ],
          Costs: rowsOf(text),
        }),
    }),
  )('is the same with %s', async (_, save) => {
    expect(await costsIn(save(COSTS))).toEqual(LISTED);
    expect(await remarks(DAY, { costs: save(COSTS) })).toEqual([]);
  });

  it.each([
    [COSTS.replace('4', 'four'), /^costs:2:8 error bad-number: row 2, column `sand`/],
    [COSTS.replace('4', '-'), /^costs:2:8 error bad-number/],
    [COSTS.replace('\nsand', '\n'), /^costs:3:1 error bad-cell/],
    ['only words\nhere', /error missing-header: this is no table of change costs/],
  ])('is refused at its fault (%#)', async (costs, message) => {
    expect(await remarks(DAY, { costs })).toEqual([expect.stringMatching(message)]);
  });
});
