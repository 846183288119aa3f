import { describe, expect, it } from 'vitest';
import { verify } from '../../src/api/index.js';
import { modelOf, read, said } from './support.js';

const MODEL = 'option hitch 1/2\ncars from "jobs"';
const ordersIn = async (jobs, model = MODEL) => (await modelOf(model, { jobs })).orders;
const namesIn = async (jobs) => (await ordersIn(jobs)).map(({ name }) => name).join(' ');
const remarksOn = async (jobs, model = MODEL) =>
  said(await read(model, { jobs })).filter((text) => text.startsWith('jobs'));
const one = (message) => [expect.stringMatching(message)];

describe('the header', () => {
  const TWO = 'option diesel 1/2\noption estate 1/2\ncars from "jobs"';
  it.each([
    'vin,fuel,body\nk1,diesel,estate\nk2,petrol,saloon',
    'vin,fuel,body,range\nk1,diesel,estate,ID\nk2,-,no,Up',
    'job,fuel,body,range\nk1,diesel,estate,Class\nk2,,,Up',
  ])('is no row of data that names the options (%#)', async (jobs) => {
    expect(await remarksOn(jobs, TWO)).toEqual(one(/^jobs:1:1 error .*`diesel` and `estate`/));
  });

  it.each([
    'Class,compact,Day,Monday\nhitch,id\n1,k1',
    'ID,OPT_07\nVIN,hitch\nk1,0',
    'id,hitch\n--,-----\nk1,0',
    'id,hitch\n,-\nk1,0',
  ])('may have other rows around it (%#)', async (jobs) => expect(await namesIn(jobs)).toBe('k1'));
});

describe('the color', () => {
  it.each([
    'Paint',
    'Body colour',
    'ExteriorColor',
    'paint_code',
    'Außenfarbe',
    'Couleur',
    'Kleur',
  ])('is under %s', async (heading) => {
    const jobs = `id,Roof color,${heading},hitch\nk1,black,moss,0`;
    expect(await ordersIn(jobs)).toMatchObject([{ color: 'moss' }]);
    expect(await remarksOn(jobs)).toEqual([]);
  });

  it.each([
    ['id,Seat colour,hitch\nk1,tan,0', undefined, /`Seat colour` is ignored/],
    ['id,Paint,hitch\nk1,x,0\nk2,,0', undefined, /`Paint` is ignored/],
    ['id,Color code,Color name,hitch\nk1,M7,moss,0', 'M7', /`Color name` .* as `Color code` does/],
  ])('is not guessed in silence (%#)', async (jobs, color, message) => {
    expect((await ordersIn(jobs))[0].color).toBe(color);
    expect(await remarksOn(jobs)).toEqual(one(message));
  });

  it.each([
    '#NV',
    '#¡VALOR!',
    '#NOM?',
    '#N/D',
    '#Н/Д',
    '#SAKNAS!',
    '#ÜBERLAUF!',
    'Fehler:504',
    '#####',
  ])('is never the error %s, nor is a name', async (error) => {
    expect(await remarksOn(`id,color,hitch\nk1,${error},0`)).toEqual(one(/error bad-cell: row 2/));
    expect(await remarksOn(`id,hitch\n${error},0`)).toEqual(one(/error bad-cell: row 2/));
  });

  it('may be written as on the web', async () => {
    expect(await ordersIn('id,color,hitch\nk1,#FAB,0')).toMatchObject([{ color: '#FAB' }]);
  });
});

describe('a row of totals', () => {
  const JOBS = 'id,qty,hitch\nk1,4,x\nk2,3,\n';
  it.each([
    'Gesamt,7,1',
    'Total général,7,',
    'Итого,7,',
    '合計,7,',
    ',7,',
    'Total Monday,7,1',
    'Printed at noon,,',
  ])('is left out: %s', async (row) => {
    expect(await namesIn(JOBS + row)).toBe('k1 k2');
    expect(await remarksOn(JOBS + row)).toEqual(one(/warning total-row: row 4 is left out/));
  });

  it('gets a warning whatever its label', async () => {
    expect(await namesIn(`${JOBS}plain,7,`)).toBe('k1 k2 plain');
    expect(await remarksOn(`${JOBS}plain,7,`)).toEqual(one(/row 4 is read as an order.*a total/));
  });

  it.each(['plain,6,', 'plain,7,x', 'Suma,2,x', 'plain,7,\nk4,1,'])('is not %j', async (rows) => {
    expect(await remarksOn(JOBS + rows)).toEqual([]);
  });
});

describe('a row that is no order', () => {
  const rowsIn = (remarks) =>
    remarks.flatMap((it) => /row (\d+) is left out/.exec(it)?.[1] ?? it).join(' ');
  it.each([
    ['id,Cab,hitch\nCrew (2),,\nk1,Crew,x\nk2,Crew,\nSingle (1),,\nk3,Single,', '2 5'],
    ['id,Cab,hitch\nCab: Crew (2 items)\nk1,Crew,x\nk2,Crew,\nCab: Single\nk3,Single,', '2 5'],
    ['id,Cab,qty,hitch\nCrew,,7,1\nk1,Crew,4,1\nk2,Crew,3,0\nSingle,,1,0\nk3,Single,1,0', '2 5'],
    ['id,hitch\nLine 1 (2),\nk1,\nk2,\nLine 2 (1),\nk3,', '2 5'],
    ['id,Cab,hitch\nk1,Crew,x\nk2,Crew,\nCrew Count,,2\nk3,Single,\nSingle Total,,', '4 6'],
    ['id,qty,hitch\nk1,4,x\nk2,3,\n*,7,\nk3,1,\n* Single,1,\n**,8,', '4 6 7'],
    [',id,qty,hitch\n,k1,4,x\n,k2,3,\n*,,7,\n,k3,1,\n*,k3,1,\n**,,8,', '4 6 7'],
    ['Sum,id,Cab,qty,hitch\n,k1,Crew,4,x\n*,k2,Crew,4,\n*,,Crew,8,\n,k3,Single,1,', '4'],
    ['id,Mass,hitch\nAUFNR,BRGEW,ZZAHK\nk1,900,x\nk2,950,\nk3,990,', '2'],
    [
      'id,Due,hitch\nJOB,DUE_DT,\n[-],[date],\nk1,2027-01-04,x\nk2,2027-01-05,\nJOB,DUE_DT,\nk3,2027-01-05,',
      '2 3 6',
    ],
    ['id,Hall,hitch\n1 (2),,\nk1,1,x\nk2,1,\n2 (1),,\nk3,2,', '2 5'],
    ['id,Paint,hitch\nAuftrag,Farbe,\nk1,moss,x\nk2,moss,\nk3,sand,', '2'],
    ['id,Mass,hitch\n,kg,\nk1,900,x\nk2,950,\nk3,990,', '2'],
  ])('is left out, with a warning (%#)', async (jobs, rows) => {
    expect(await namesIn(jobs)).toBe('k1 k2 k3');
    expect(rowsIn(await remarksOn(jobs))).toBe(rows);
  });

  it.each([
    'id,Cab,hitch\nMonday,,\nk1,Crew,x\nk2,Crew,',
    'id,Cab,hitch\nC2,,\nk1,C2,x\nk2,C2,',
    'id,Mass,hitch\nCOL01,COL02,\nk1,900,x\nk2,950,',
    'id,qty,hitch\nMonday,7,\nk1,4,x\nk2,3,',
    'id,Cab,hitch\nJOB_NO,CAB_TYPE,\nk1,Crew,x\nk2,Crew,',
  ])('is read with a warning, if that is only likely (%#)', async (jobs) => {
    expect(await remarksOn(jobs)).toEqual(one(/heading-row: row 2 is read as an order/));
  });

  it.each([
    'id,Cab,hitch\nCrew (2),Crew,\nk1,Crew,x\nk2,Crew,',
    'id,qty,hitch\nCrew (2),1,0\nk1,4,1\nk2,3,0',
    'id,Follows,hitch\nk0,,\nk1,k0,x\nk2,k1,',
    'id,Mass,hitch\nk0,later,\nk1,900,x\nk2,950,',
    'id,Mass,hitch\nMule,tbd,\nk1,900,x\nk2,950,',
    'id,qty,hitch\nbase,5,\nsport,2,x\nluxe,3,x',
    'id,hitch\nspare,\nk1,x\nk2,',
    ',id,qty,hitch\n,k0,2,x\n*,k1,2,\n,*k2,5,',
    'id,Base,qty,hitch\nvan,,5,\nvan-l,van,2,x\nvan-xl,van,4,',
  ])('is not a whole order with an odd name (%#)', async (jobs) => {
    expect(await ordersIn(jobs)).toHaveLength(3);
    expect(await remarksOn(jobs)).toEqual([]);
  });
});

describe('a list in a cell', () => {
  const jobs = (...lists) =>
    ['id\tKit', ...lists.map((list, n) => `k${n}\t"${list.replaceAll('"', '""')}"`)].join('\n');
  const model = (test) => `option hitch 1/2 when ${test}\ncars from "jobs"`;

  it.each([
    '{H1,R2}',
    '[R2, H1]',
    '["H1", "R2"]',
    "('R2', 'H1')",
    '"H1","R2"',
    "'H1 R2'",
    '[H1][R2]',
  ])('may be written %s', async (list) => {
    const found = await modelOf(model('Kit has H1'), { jobs: jobs(list, list, '[]', '{H11}') });
    expect(found.orders.map(({ options }) => options.length)).toEqual([1, 1, 0, 0]);
    expect(verify(found, ['k0', 'k1', 'k2', 'k3']).objective).toEqual([1]);
  });

  it.each([
    model('Kit = H1'),
    model('Kit != H1'),
    model('Kit in (H1, R9)'),
    'cars from "jobs" where Kit = H1',
  ])('is not compared whole in silence (%#)', async (text) => {
    const found = await read(text, { jobs: jobs('H1', 'R2 H1', 'R9') });
    expect(said(found).filter((it) => /value/.test(it))).toEqual(
      one(/value-in-a-list: .*`Kit has H1`/),
    );
  });

  it.each([
    ['Kit = Tourer', 'Tourer', 'Tourer Long'],
    ['Kit in (H1, "H1 R2")', 'H1', 'H1 R2'],
  ])('is not suspected in %s', async (test, ...values) => {
    expect(said(await read(model(test), { jobs: jobs(...values) })).join()).not.toMatch(/list/);
  });
});

describe('quotes', () => {
  it.each([
    'id,note,hitch\nk1,"two\nlines, or\nthree",x\nk2,,',
    'id,note,hitch\nk1,"soon, if we can\nif not, later",x\nk2,,',
    'id; note; hitch\n"k1"; "a; ""b""";  "x"\n "k2"; ""; ',
    'id,note,hitch\n"k1" ,"a, ""b"", c" ,"x" \nk2,,""\t',
  ])('are read as they were meant (%#)', async (jobs) => {
    expect(await ordersIn(jobs)).toMatchObject([
      { name: 'k1', options: [0] },
      { name: 'k2', options: [] },
    ]);
    expect(await remarksOn(jobs)).toEqual([]);
  });

  it.each(['id;note;hitch\r\nk1;"soon;x\r\nk2;;\r\nk3;19";\r\n', 'id,hitch,note\nk1,x,"\nk2,,"\n'])(
    'that swallow rows get a warning (%#)',
    async (jobs) => expect(await remarksOn(jobs)).toEqual(one(/^jobs:2:.* warning swallowed-rows/)),
  );
});

describe('one mistake in many rows', () => {
  const rows = (row) => `id,hitch\n${Array.from({ length: 300 }, (_, n) => row(n)).join('\n')}`;
  it.each([
    [(n) => `k${n},later`, /row 2, column `hitch`.*300 rows have `later` \(rows 2, .* 295 more\)/],
    [(n) => `k${n},H${n}`, /found `H0`; 300 rows have such a cell/],
    [(n) => `k${n},1,${n}`, /row 2 has 3 cells.*300 rows/],
    [() => ',1', /expected a name.*300 rows have nothing there/],
  ])('is one error (%#)', async (row, message) => {
    expect(await remarksOn(rows(row))).toEqual(one(message));
  });
});

describe('a code page', () => {
  const jobs = (name) => Buffer.from(`id,hitch\n${name},0`, 'latin1');
  it.each(['gr\x81n', 'caf\x82', 'K\x94ln', 'wei\xe1', 'Espa\xa4a', 'gr\x9fn', 'bia\xb3y'])(
    'is doubted in %j',
    async (name) => expect(await remarksOn(jobs(name))).toEqual(one(/doubtful-encoding/)),
  );

  it.each([
    'gr\xfcn',
    'Bogot\xe1',
    'l\x92or',
    '\x93ink\x94',
    '\x84ink\x93',
    '\x8akoda',
    '2 m\xb3',
    'c\x9cur',
  ])('is Windows-1252 in %j', async (name) => expect(await remarksOn(jobs(name))).toEqual([]));
});
