import { expect, it } from 'vitest';
import {
  assess,
  htmlReport,
  parse,
  readSequence,
  textReport,
  verdictOf,
  xlsxReport,
} from '../../src/index.js';
import { linesToDraw } from '../../src/report/html/line.js';
import { secondWorkerTable } from '../../src/report/stations.js';
import { sequenceRows } from '../../src/report/workbook/sequence-sheet.js';

const CARS = `takt 10
previous { car p with w = 14 }
car a with w = 13
car b with w = 12
car c with w = 5
car d with w = 16.5
car e with w = 9
`;

function planned(statements) {
  const { model } = parse(CARS + statements);
  return [model, assess(model, [...'abcde']).result];
}

const TWO = 'station roof length 15: w\nstation "<axle>" length 9 weight 2: w';

it('tells overloads in seconds, and the worst stations first', () => {
  expect(verdictOf(...planned(TWO))).toMatchObject({
    tone: 'warn',
    findings: [
      '2 of 2 stations are overloaded, by 20 s in all: a second worker is needed at 3 cars.',
      'They are "<axle>" (14.5 s) and roof (5.5 s).',
    ],
  });
  expect(verdictOf(...planned('station roof length 99: w'))).toMatchObject({
    tone: 'good',
    findings: ['No station is overloaded.'],
  });
  expect(textReport(...planned(TWO))).toMatch(/^roof +1 +15 +111\.0% +5\.5 +3 +2$/m);
});

it('says in the sheet where a second worker is needed, and for how long', async () => {
  const [model, result] = planned(TWO);
  expect(sequenceRows(model, result).map((cells) => cells.at(-1)?.value)).toEqual([
    'remarks',
    'second worker at roof for 2 s, at <axle> for 4 s',
    'second worker at roof for 2 s, at <axle> for 3 s',
    undefined,
    'second worker at roof for 1.5 s, at <axle> for 7.5 s',
    undefined,
  ]);
  expect(secondWorkerTable(model, result).rows.at(-2)).toEqual([
    4,
    { name: 'd' },
    { name: 'roof' },
    1.5,
  ]);
  const read = await readSequence(
    { name: 'plan.xlsx', bytes: await xlsxReport(model, result) },
    model,
  );
  expect([read.diagnostics, assess(model, read).result.objective]).toEqual([[], result.objective]);
});

it.each([
  ['station s length 15: w', [7, 7, 0, 6.5, 4], 'most', 5],
  ['rule r: at most 26 of w in any 2', [27, 25, 17, 21.5, 25.5], 'most', 26],
  ['rule r: at least 22 of w in each 2', [25, 25, 21.5, 21.5, NaN], 'least', 22],
  ['rule r: supply of w { 20 at 1, 30 at 3 }', [7, -5, 20, 3.5, -5.5], 'least', 0],
  ['rule r: spread of w within 1', [1.9, 2.8, -3.3, 2.1, 0], 'most', 1],
])('draws `%s` against its limit', (statement, values, side, limit) => {
  const [model, result] = planned(statement);
  const profile = linesToDraw(model, result)[0].profileOf(model.rules[0]);
  expect([[...profile.values], profile[side][0]]).toEqual([values, limit]);
  expect(htmlReport(model, result)).toMatch(/<path\s+class="excess"\s+d="M/);
});

it('keeps a page of many stations short, and their names text', () => {
  const many = Array.from({ length: 40 }, (_, at) => `station s${at} length ${15 + at}: w`);
  const page = htmlReport(...planned(`${many.join('\n')}\n${TWO}`));
  expect([page.match(/class="profile"/g).length, page.includes('<axle>')]).toEqual([42, false]);
});
