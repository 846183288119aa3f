import { expect, it } from 'vitest';
import { checkText, tablePaths } from '../../../src/compiler/check/check.js';
import { checkStructure } from '../../../src/compiler/check/structure.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { printModel } from '../../../src/compiler/print/model.js';
import { score } from '../../../src/compiler/score/score.js';

const lines = (count, write) => Array.from({ length: count }, (_, i) => `${write(i)}\n`).join('');
const errorsOf = (text) =>
  checkText(text)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map(({ message }) => message);

it.each([
  ['100,000 cars', 100_000, (n) => `class a demand ${n}`],
  ['100,000 cars', 100_000, (n) => `class a demand 1\nfleet f\nplan p { f * ${n - 1} }`],
  [
    '100,000 cars',
    100_000,
    (n) => `${lines(60_000, (i) => `car V${i}`)}class a demand ${n - 60_000}`,
  ],
  ['100,000 previous cars', 100_000, (n) => `class a demand 1\nprevious { a * ${n} }`],
  [
    '1,000 stations',
    1000,
    (n) => `takt 1\namount w {}\n${lines(n, (i) => `station s${i} length 1: w`)}`,
  ],
  ['256 options', 256, (n) => lines(n, (i) => `option o${i} 1/2`)],
  ['10,000 cars in a window', 10_000, (n) => `option a 1/${n}`],
  ['64 plans', 64, (n) => lines(n, (i) => `plan p${i} {}`)],
  [
    '1,000 rules, groups and shifts',
    1000,
    (n) => `shift s 1..\ngroup g when id = a\n${lines(n - 2, (i) => `rule r${i}: no g`)}`,
  ],
  ['100 levels of nesting', 100, (n) => `group g when ${'('.repeat(n)}id = a${')'.repeat(n)}`],
  ['100 levels of nesting', 100, (n) => `group g when ${'not '.repeat(n)}id = a`],
  ['1,000 attributes', 1000, (n) => lines(n, (i) => `car V${i} with a${i} = 1`)],
  [
    '100,000 distinct classes',
    100_000,
    (n) => `${lines(n - 1, (i) => `class c${i} demand 0`)}car V`,
  ],
  ['10,000 cars in a window', 10_000, (n) => `rule r: no id = a in any ${n}`],
  ['1,000,000,000 for a number', 1e9, (n) => `rule r: at least ${n} id = a`],
  [
    '1,000,000,000 tests',
    10_000,
    (n) => `class a demand 100000\ngroup g when id = a${' or id = a'.repeat(n - 1)}`,
  ],
  ['20 MB', 20 * 2 ** 20, (n) => ' '.repeat(n)],
])('takes %s, and names the limit at one more', (limit, most, write) => {
  expect(errorsOf(write(most))).toEqual([]);
  expect(errorsOf(write(most + 1))).toEqual([expect.stringContaining(`the limit of ${limit}`)]);
});

it.each([
  'class a demand 9000000000',
  `class a demand ${'9'.repeat(400)}`,
  'class a demand 1\nprevious { a * 9000000000 }',
])('refuses a count of billions without building it: %#', (text) => {
  expect(errorsOf(text)).toEqual([expect.stringContaining('the limit of 100,000')]);
});

it('does not count the cars in a comment or in `previous` as today’s', () => {
  const cars = lines(50_000, (i) => `car VIN-${i}`);
  const text = `/*\n${cars}*/\nprevious {\n${cars}}\nclass a demand 99999\ncar V\n`;
  expect(checkText(text).model.previous).toHaveLength(50_000);
  expect(tablePaths(`${text}cars from "more.csv"`)).toEqual(['more.csv']);
});

it('stops reading a file that is nothing but errors', () => {
  const errors = errorsOf('x\n'.repeat(1_000_000));
  expect(errors).toEqual([
    'there are too many errors, so the rest of the file was not read',
    'expected a statement, found `x` (and likewise in 999 more places)',
  ]);
});

it('only counts the faulty names past the first 10,000', () => {
  const errors = errorsOf(lines(4000, (i) => `car V${i} with a${i}, b${i}, c${i}`));
  expect([errors.length, errors[0]]).toEqual([
    10_001,
    'the list below leaves out 2,000 more errors',
  ]);
});

it('refuses brackets by the hundred thousand without descending into them', () => {
  expect(errorsOf(`group g when ${'('.repeat(400_000)}`)).toEqual([
    expect.stringContaining('100 levels of nesting'),
  ]);
});

it('checks, lowers, scores and prints the longest chain of the deepest conditions', () => {
  const deep = (name) => `${'not (id = b or '.repeat(100)}${name}${')'.repeat(100)}`;
  const chain = lines(
    999,
    (i) =>
      `group g${i} when ${i === 998 ? 'id = a' : i % 40 === 0 ? deep(`g${i + 1}`) : `g${i + 1}`}`,
  );
  const { model } = checkText(`car a\ncar b\n${chain}rule r: no g0`);
  expect([checkStructure(model), errorsOf(printModel(model))]).toEqual([[], []]);
  expect(score(model, [[0, 1]]).breaches).toMatchObject([{ cost: 1 }]);
  expect(lower(model).csp.constraints[1].members).toEqual([0]);
});
