import { describe, expect, it } from 'vitest';
import { plantDay } from '../../../bench/support/plant-day.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { cspOf, search } from './support.js';

const option = (capacity, window, weight) => ({
  ...{ kind: 'capacity', name: 'option', row: 0, members: [0], history: [], open: false },
  ...{ capacity, window, measure: 'excess', hard: false, weights: [weight] },
});

const twoValues = (counts, ...constraints) => ({
  ...{ rows: 1, length: counts[0] + counts[1], values: ['a', 'b'], levels: ['cost'] },
  constraints: [{ kind: 'cardinality', row: 0, counts }, ...constraints],
});

it('reaches the optimum of small problems of every kind', () => {
  const kinds = MORE_KINDS.filter((kind) => kind !== 'distance');
  let [solvable, solved] = [0, 0];
  for (let seed = 0; seed < 200; seed++) {
    const csp = randomCsp(seed, { kinds });
    const { cost } = exhaustive(csp);
    const best = search(csp, cost ? 300_000 : 5_000, { seed, goal: cost });
    if (best) expect(best.cost, `seed ${seed}`).toEqual(plainCost(csp, best.values));
    if (cost) solvable++;
    if (cost && best?.cost.join() === cost.join()) solved++;
  }
  expect(solvable).toBeGreaterThan(50);
  expect(solved).toBe(solvable);
});

it('gives up a heavy cost where long windows make that pay', () => {
  const paint = { kind: 'changes', row: 0, groups: [0, 1], before: -1, weights: [400] };
  const csp = twoValues([150, 150], option(50, 100, 1), option(35, 70, 1), paint);
  const blocks = [50, 50, 50, 50, 50, 50].flatMap((size, block) => Array(size).fill(block % 2));
  const fewest = [0, 1].flatMap((value) => Array(150).fill(value));
  expect(plainCost(csp, blocks)[0]).toBeLessThan(plainCost(csp, fewest)[0] / 2);
  expect(search(csp, 1_500_000).cost[0]).toBeLessThanOrEqual(plainCost(csp, blocks)[0]);
});

describe('both kernels give one sequence for a seed', () => {
  const expectTheSame = (csp, steps) =>
    expect(search(csp, steps, { simd: false })).toEqual(search(csp, steps));

  it.each([
    { window: 50, weight: 90, cars: 160 },
    { window: 64, weight: 4, cars: 160 },
    { window: 64, weight: 5, cars: 160 },
    { window: 4, weight: 1365, cars: 160 },
    { window: 3, weight: 2 ** 31, cars: 160 },
    { window: 10_000, weight: 1, cars: 70_000 },
  ])('with a window of $window that weighs $weight', ({ window, weight, cars }) => {
    const counts = [(cars * 19) / 20, cars / 20].map((count) => (cars > 1000 ? count : cars / 2));
    expectTheSame(twoValues(counts, option(1, window, weight)), 4 * cars + 60_000);
  });

  it('with short windows under a hard rule', () => {
    const stretches = [{ from: 0, length: 10, step: 10, times: 16, min: 4, max: 10 }];
    const rule = { kind: 'count', name: 'rule', row: 0, members: [0], hard: true, weights: [0] };
    expectTheSame(twoValues([90, 70], option(2, 4, 1), { ...rule, stretches }), 100_000);
  });

  it('under the rules of a plant', () => expectTheSame(cspOf(plantDay(300)), 300_000));
});

it('keeps every hard rule of a plant, with few changes', () => {
  const csp = cspOf(plantDay(500, 1));
  const best = search(csp, 3_000_000);
  expect(plainCost(csp, best.values)).toEqual(best.cost);
  expect(best.cost[0]).toBeLessThan(70);
});
