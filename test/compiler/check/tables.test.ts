import { describe, expect, it } from 'vitest';
import { attributesOf } from '../../../src/compiler/attributes.js';
import { checkText, tablePaths } from '../../../src/compiler/check/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { printModel } from '../../../src/compiler/print/model.js';
import { score } from '../../../src/compiler/score/score.js';
import { tablesOf } from '../../../src/formats/tables.js';

const FILES = {
  'day.csv':
    'id,Hall,Shell,Kit,lift,Note\nV1,1,van,R5,x,a\nV2,2,van,,,b\nV3,1,Coupe,R5 T1,,c\nV4,1,coupe ,t1/r5,,d\n',
  'before.csv': 'slot,car,lift,Shell,Kit\n1,P1,1,van,\n2,P2,,coupe,R5\n',
  'coded.csv': 'from,to,cost\nB1,van,4\nB2,coupe,2\n',
  'costs.csv': ',van,coupe,bus\nvan,0,4,9\ncoupe,2,0,9\n',
};

async function check(text, files = FILES) {
  const inputs = Object.entries(files).map(([name, it]) => ({
    name,
    bytes: new TextEncoder().encode(it),
  }));
  return checkText(text, await tablesOf(inputs));
}

const messagesOf = async (...input) =>
  (await check(...input)).diagnostics.map(({ message }) => message);

const DAY = `
  option roof 1/2 when kit has R5
  option lift 1/2
  cars from "day.csv" where Hall = 1
  previous from "before.csv"
  rule swaps: changes by SHELL from "costs.csv"`;

it('names every file that a model reads', () => {
  expect(tablePaths(DAY)).toEqual(['day.csv', 'before.csv', 'costs.csv']);
});

it('gives cars their attributes, and the options of both `when` and the columns', async () => {
  const { model } = await check(DAY);
  const shown = (car) => [
    car.name,
    car.options,
    attributesOf(model, car).map(({ name, value }) => `${name}=${value}`),
  ];
  expect([...model.previous, ...model.orders.slice(0, 2)].map(shown)).toEqual([
    ['P1', [1], ['Shell=van']],
    ['P2', [0], ['Kit=R5', 'Shell=coupe']],
    ['V1', [0, 1], ['Kit=R5', 'Shell=van']],
    ['V3', [0], ['Kit=R5 T1', 'Shell=Coupe']],
  ]);
  expect(score(model, [[0, 1, 2]]).ruleCosts).toEqual([{ rule: 'swaps', cost: 2 + 4 }]);
});

it('keeps cars interchangeable that differ only in what nothing tests', async () => {
  expect(lower((await check(DAY)).model).ordersOf).toEqual([[0], [1, 2]]);
});

it('writes the tables into a model with the same constraints', async () => {
  const { model } = await check(DAY);
  const printed = printModel(model);
  expect(tablePaths(printed)).toEqual([]);
  expect(lower(checkText(printed).model).csp).toEqual(lower(model).csp);
});

it('keeps the attributes of a table with no rows', async () => {
  const { model } = await check('cars from "day.csv" where Hall = 3\nrule r: spread by Shell');
  expect(checkText(printModel(model)).model.attributes).toEqual(['Shell']);
});

it('reads one file twice with different clauses', async () => {
  const read = (where) => `cars from "day.csv" where ${where}\n`;
  const { model } = await check(
    read('Hall = 2') + read('not (Hall = 2 or id = V3) and Kit has r5'),
  );
  expect(model.orders.map(({ name }) => name)).toEqual(['V2', 'V1', 'V4']);
  expect(await messagesOf(read('Hall = 2') + read('Hall=2'))).toEqual([
    'the table `day.csv` is named twice',
  ]);
});

it.each([
  ['cars from "day.csv" where Hall in (1, 3)', 'no row has `3` under `Hall`'],
  ['cars from "day.csv"\nrule r: spread by Shel', 'no car has an attribute named `Shel`'],
  [
    'cars from "day.csv"\nprevious from "before.csv"\ngroup g when Hall = 1\nrule r: runs of g at most 2\nrule s: spread by Note',
    'the table `before.csv` has no column `Hall`, which rule `r` needs of the previous cars',
  ],
  [
    'cars from "day.csv"\ncars from "before.csv" id car\nrule r: spread by Note',
    'the table `before.csv` has no column `Note`, which rule `r` needs',
  ],
  [
    'cars from "day.csv"\nrule r: changes by Kit from "costs.csv"',
    "the table lists no car's `Kit`, so every change costs 1",
  ],
  [
    'cars from "day.csv"\nrule r: changes by Shell from "coded.csv"',
    "the table lists no change from any car's `Shell`, so every change costs 1",
  ],
])('says what is amiss in %j', async (text, message) => {
  expect(await messagesOf(text)).toEqual([message]);
});

it('matches a value however wide its letters and spaces are', async () => {
  const { model } = await check('cars from "a.csv"\nrule r: no Trim = "GT 2"', {
    'a.csv': 'id,Trim\nV1,ｇｔ\u00a0２\nV2,GT2\n',
  });
  expect([score(model, [[0, 1]]).objective, lower(model).csp.constraints[1].members]).toEqual([
    [1],
    [0],
  ]);
});

it('warns of a color that two files spell in two ways', async () => {
  const files = { 'a.csv': 'id,color\nV1,red\n', 'b.csv': 'id,color\nP1,Red\n' };
  expect(await messagesOf('cars from "a.csv"\nprevious from "b.csv"', files)).toEqual([
    '`Red` and `red` are read as two colors',
  ]);
});

describe('a column of due dates', () => {
  const SHIFTS =
    'shift "2027-04-05" 1..1\nshift "2027-04-06" 2..\ncars from "due.csv"\nrule r: due by Due\n';
  const table = (...cells) => ({
    'due.csv': `id;Due\n${cells.map((cell, row) => `V${row};${cell}`).join('\n')}`,
  });

  it.each([
    ['2027-04-06', '2027-04-05'],
    ['2027/4/6 00:00', '2027-04-05T06:30:00'],
    ['06.04.2027', '5.4.27'],
    ['6/4/2027', '5/4/2027'],
    ['4/6/27', '4/5/27'],
    ['6-Apr-27', 'Monday, April 5th, 2027'],
    ['20270406', '1'],
    ['46483', '46482'],
  ])('matches the shifts as %j and %j', async (...cells) => {
    const { model, diagnostics } = await check(SHIFTS, table(...cells));
    expect(diagnostics.filter(({ code }) => code !== 'ignored-time')).toEqual([]);
    expect(
      [
        [0, 1],
        [1, 0],
      ].map((row) => score(model, [row]).objective[0]),
    ).toEqual([1, 0]);
  });

  it('is still tested by a condition as the table writes it', async () => {
    const { model } = await check(
      `${SHIFTS}rule s: no Due = "06.04.2027" in last 1`,
      table('06.04.2027', '05.04.2027'),
    );
    expect(score(model, [[1, 0]]).breaches).toMatchObject([{ rule: 's', from: 2 }]);
  });

  it('is refused if day and month could be either way round', async () => {
    const text = SHIFTS.replace('2027-04-06', '2027-05-04');
    const { diagnostics } = await check(text, table('4/5/2027', '5/4/2027'));
    expect(diagnostics).toMatchObject([{ code: 'ambiguous-date', source: { name: 'due.csv' } }]);
  });

  it('has one error for its bad cells, at the first', async () => {
    const { diagnostics } = await check(SHIFTS, table('2', 'soon', '', '1.5', '2027-04-07'));
    const [{ code, message, span, source }] = diagnostics;
    expect([diagnostics.length, code, source.text.slice(span.start, span.end)]).toEqual([
      1,
      'bad-slot',
      expect.stringContaining('soon'),
    ]);
    expect(message).toMatch(/row 3.* is `soon`, which is neither a slot nor a shift.* 1 more/);
  });
});

it('takes the day of a workbook’s date cell, however the sheet shows it', () => {
  const orders = [{ kind: 'car', name: 'V1', demand: 1, options: [], attributes: ['Tue'] }];
  const cell = () => ({ text: 'Tue', date: '2027-04-06', label: 'B2' });
  const tables = {
    cars: () => ({ orders, headings: ['id', 'Due'], cell, value: cell, diagnostics: [] }),
  };
  const text = 'shift "6.4.2027" 1..\ncars from "day.xlsx"\nrule r: due by Due';
  expect(checkText(text, tables).model.orders[0].attributes).toEqual(['6.4.2027']);
});
