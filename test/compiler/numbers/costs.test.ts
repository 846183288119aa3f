import { expect, it } from 'vitest';
import { compile, solve, verify, whatIf } from '../../../src/index.js';

const LINE = `takt 10
previous { car p with w = 14, k = a }
car c1 with w = 13, k = a
car c2 with w = 12, k = b
car c3 with w = 5,  k = b
car c4 with w = 16, k = a
car c5 with w = 9,  k = a
`;
const costOf = (text) => verify(LINE + text, ['c1', 'c2', 'c3', 'c4', 'c5']).objective;

it.each([
  ['station s length 15: w', 5],
  ['station s length 9: w', 14],
  ['rule r: at most 26 of w in any 2', 1],
  ['rule r: at least 22 of w in each 2', 1],
  ['rule r: exactly 50 of w', 5],
  ['rule r: at most 50% k = a', 1],
  ['rule r: at most 1 per k in 1..4', 2],
  ['rule r: at most 1 w > 12', 1],
  ['rule r: spread of w', 10],
  ['rule r: spread of w within 2', 2],
  ['rule r: supply of w { 20 at 1, 30 at 3 }', 10],
  ['rule r: supply k = a { 1 at 2, 1 at 5 }', 3],
])('%s costs %d', (text, cost) => {
  expect(costOf(text)).toEqual([cost]);
});

it.each([
  ['weight 0.1: at least 3 k = c', 0.3],
  ['weight 0.001: exactly 54.999 of w', 0.000001],
  [': changes by k { a to b 0.1, b to a 0.2 }', 0.3],
])('counts `rule r %s` exactly', (rule, cost) => {
  expect(costOf(`rule r ${rule}`)).toEqual([cost]);
});

it('lets an amount hide an attribute everywhere but in its own terms', () => {
  expect(costOf('amount w { 2 * w, -1 when w > 12 }\nrule r: at most 0 of w')).toEqual([108]);
  expect(costOf('station w length 15: w')).toEqual([5]);
});

it('compares dates in any spelling, and an empty value with nothing', () => {
  const cars = 'car a with Due = "13.4.2027"\ncar b with Due = "2027-04-02 14:00"\ncar c\n';
  const count = (test) => verify(`${cars}rule r: no ${test}`, ['a', 'b', 'c']).objective[0];
  expect(
    ['Due <= 2027-04-02', 'Due > "2 Apr 2027"', 'Due < 2028-01-01', 'not Due < 2028-01-01'].map(
      count,
    ),
  ).toEqual([1, 1, 2, 1]);
});

it('reserves none of its words', () => {
  const text = `option of 1/2
    option per 1/2
    class station demand 1 with of, per, takt = 2
    previous {
      station
    }
    rule amount: at most 0 of in any 1
    rule supply: at most 0 per and of
    rule length: spread of within 1
    rule details: at most 0 of takt`;
  expect(verify(text, ['station']).ruleCosts.map(({ cost }) => cost)).toEqual([1, 1, 0, 2]);
});

it('counts each level in its own finest decimal place', () => {
  const text = `${LINE}rule a priority x weight 0.5: at most 1.25 of w in 1..1\nrule b priority y weight 3: no k = a in 1..1`;
  expect(compile(text).constraints.flatMap(({ weights }) => (weights ? [weights] : []))).toEqual([
    [5, 0],
    [0, 3],
  ]);
});

it('reports progress, and stops at a target, in decimals', async () => {
  const text = `${LINE}station s length 14.5 weight 0.1: w`;
  const seen = [];
  const result = await solve(text, {
    threads: 1,
    onProgress: ({ objective }) => seen.push(objective),
  });
  expect([result.objective, result.bound, seen.at(-1)]).toEqual([[0.5], [0.5], [0.5]]);
  expect(verify(text, { ...result, bound: [0.51] }).valid).toBe(false);
  const early = await solve(text, { threads: 1, engine: 'local', target: [0.509], workLimit: 1e9 });
  expect([early.objective, early.statistics.moves < 1e6]).toEqual([[0.5], true]);
});

it('tells what a longer station, a slower takt and a higher limit would save', async () => {
  const text = `${LINE}station s length 15: w\nrule r: exactly 0 of w in 1..1\nrule p: supply k = a { 2 at 1 }`;
  const { variants } = await whatIf(text, { threads: 1 });
  const steps = variants.filter(({ change }) => change === 'loosen');
  expect(
    Object.fromEntries(
      steps.map((it) => [`${it.kind}: ${it.from} → ${it.to}`, it.savings[0].atLeast]),
    ),
  ).toEqual({
    'station: 15 → 16': 1,
    'takt: 10 → 11': 3,
    'rule: exactly 0 of w in 1..1 → at most 1 of w in 1..1': 1,
    'rule: an opening stock of 2 → an opening stock of 3': 1,
  });
});
