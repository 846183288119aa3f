import { expect, it } from 'vitest';
import { format } from '../../src/lang/format/format.js';
import { analyze } from '../../src/service/analysis.js';
import { complete } from '../../src/service/completion/complete.js';
import { highlight } from '../../src/service/highlight.js';
import { hover } from '../../src/service/hover/hover.js';
import { rename } from '../../src/service/rename.js';
import { applyEdits } from '../support/marks.js';

const DAY = `takt 10
shift late 3..
class x demand 3 with secs = 4, Mass = 1.5
class y demand 1 with secs = 12, Mass = 2
amount secs { 2 * secs, 1 when Mass > 1.5 }
station roof length 25 priority work: secs
rule parts: supply of secs { 30 at 1, 20 at late }
`;

/** The analysis of a text, and the offset of its `|`. */
const at = (marked) => [analyze(marked.replace('|', '')), marked.indexOf('|')];
const labels = (line) => complete(...at(DAY + line)).items.map(({ label }) => label);

it.each([
  ['station axle length 9: |', ['secs', 'Mass']],
  ['station axle |', ['length']],
  ['amount more { 2 * |', ['secs', 'Mass']],
  ['amount more { 2 |', ['when']],
  ['rule r: at most 2 |', ['of', 'per', 'secs']],
  ['rule r: spread of |', ['secs', 'Mass']],
  ['rule r: at most 2 of secs |', ['in']],
  ['rule r: supply of secs |', ['from']],
  ['stations from "t.csv" by |', ['Mass']],
])('completes %s', (line, wanted) => {
  expect(labels(line)).toEqual(expect.arrayContaining(wanted));
});

it('tells of an amount and a station what the cars have', () => {
  const shown = (from, to) => hover(...at(DAY.replace(from, to))).markdown;
  expect(shown('work: secs', 'work: se|cs')).toContain(
    '8 to 25 of **secs**: 12.25 on average, and 49 in all',
  );
  expect(shown('roof', 'ro|of')).toMatch(/^station \*\*roof\*\*: a car passes in 25 s/);
});

it('renames an amount, but not the attribute that it hides', () => {
  const renamed = (from, to, name) =>
    applyEdits(DAY, rename(...at(DAY.replace(from, to)), name).edits);
  expect(renamed('amount secs', 'amount |secs', 'time')).toBe(
    DAY.replace(/(amount|:|of) secs/g, '$1 time'),
  );
  expect(renamed('shift late', 'shift |late', 'night')).toBe(DAY.replaceAll('late', 'night'));
  expect(rename(...at(DAY.replace('roof', '|roof')), 'secs').error).toMatch(/already in use/);
});

it('colors numbers as numbers', () => {
  const text = 'rule r weight 0.5: at most 28% Mass >= -1.5';
  const numbers = highlight(text).filter(({ kind }) => kind === 'number');
  expect(numbers.map(({ start, end }) => text.slice(start, end))).toEqual([
    '0.5',
    '28',
    '%',
    '-1.5',
  ]);
});

it('aligns amounts and stations', () => {
  const untidy =
    'amount a {1,  -2.5*b when c>=3}\namount long{}\nstation s length 9:a\nstation wide length 10 hard : a\nrule r:at most 5 % x';
  expect(format(untidy).text).toBe(
    'amount a    { 1, -2.5 * b when c >= 3 }\namount long {}\nstation s    length 9:       a\nstation wide length 10 hard: a\nrule r: at most 5% x\n',
  );
});
