// Each part of the bounds, on a day where the result is worse without it. Steps are counted, so
// these limits are the same on every machine.
import { describe, expect, it } from 'vitest';
import { capacityBoundTask } from '../../../src/solver/bound/capacity-walks/task.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { RuleBounds } from '../../../src/solver/bound/rule-walks/task.js';
import { stationBoundTask } from '../../../src/solver/bound/station-walks/task.js';
import { interleave } from '../../../src/solver/interleave.js';
import { prepare } from '../../../src/solver/kinds.js';
import { searchTask } from '../../../src/solver/search/tasks.js';
import { whileWithin } from '../../../src/solver/task.js';
import { fullRunsDay, ratioDay, sharedDay, stationDay, timedDay, withRareCar } from './days.js';
import { boardKnowing, clashingLine, finish } from './support.js';

/** The last level's cost and bound after the bounds alone, from the day's known sequence. */
function outcomeOf({ csp, known, steps, searches, without = [] }, ...parts) {
  const prepared = prepare(csp, { bound: { without: [...without, ...parts] } });
  const incumbent = boardKnowing(csp, known);
  finish(quickBoundTask(prepared, incumbent));
  const tasks = [
    capacityBoundTask(prepared, incumbent, 0),
    stationBoundTask(prepared, incumbent, 0),
    new RuleBounds(prepared, incumbent, 0).run(),
  ];
  const isOpen = () => !incumbent.settled;
  const all = interleave(tasks.map((task) => ({ task, share: () => 1 })));
  const left = steps - finish(whileWithin(all, steps, isOpen)).steps;
  // Pruning must beat plain FC+GBJ with the same steps, and not just doing nothing.
  if (searches) finish(whileWithin(searchTask(prepared, incumbent, { seed: 0 }), left, isOpen));
  return { cost: incumbent.best.cost.at(-1), bound: incumbent.bound.at(-1) };
}

const ratios = (seed, cars, more = {}) => ratioDay(seed, { cars, on: [0, 0, 0, 0, 0], ...more });
const crowded = (seed, cars) => ratios(seed, cars, { measure: 'windows', classes: 20 });
const painted = (seed) =>
  ratioDay(seed, { cars: 200, on: [0, 0], kept: 2, paint: 1, colors: 5, limit: 30 });
const motley = (seed) =>
  ratioDay(seed, {
    cars: 800,
    on: [0, 0, 0],
    kept: 3,
    paint: 1,
    colors: 8,
    classes: 60,
    limit: 20,
  });
const stations = stationDay(1, { cars: 200, classes: 10, stations: 12 });
const PROOFS_ONLY = ['dive', 'capacity walks'];

/** The first level cannot be 0, and keeping it low is what makes the second one cost. */
function carriedDay() {
  const { constraints, ...line } = clashingLine(10);
  const [counts, first, second] = constraints;
  const capacities = [
    { ...first, weights: [1, 0] },
    { ...second, weights: [3, 0] },
    { ...first, weights: [0, 1] },
  ];
  const known = counts.counts.flatMap((count, value) => new Array(count).fill(value));
  return { csp: { ...line, levels: ['a', 'b'], constraints: [counts, ...capacities] }, known };
}

describe('the bound is higher, by at least so much, with', () => {
  it.each([
    ['time windows', 15, { ...timedDay(0, 300), steps: 100_000 }],
    ['capacity walks', 10, { ...ratios(8, 50), steps: 200_000 }],
    ['exact walks', 1, { ...crowded(19, 32), steps: 300_000, without: ['capacity pruning'] }],
    ['carried levels', 3, { ...carriedDay(), steps: 2_000_000, without: ['rule walks'] }],
    ['capacity pruning', 1, { ...crowded(21, 24), steps: 2_000_000, searches: true }],
    ['station walks', 200, { ...stations, steps: 500_000 }],
    ['rule walks', 30, { ...painted(1), steps: 500_000 }],
    ['upper bounds', 30, { ...painted(1), steps: 500_000 }],
    ['proven shares', 3, { ...sharedDay(), steps: 5_500_000, without: PROOFS_ONLY }],
    ['long runs', 3, { ...fullRunsDay(), steps: 500_000 }],
    ['branching', 1, { ...motley(3), steps: 1_500_000, without: PROOFS_ONLY }],
    ['detours', 5, { ...motley(5), steps: 1_500_000, without: PROOFS_ONLY }],
  ])('%s: %i', (part, gain, day) => {
    expect(outcomeOf(day).bound - outcomeOf(day, part).bound).toBeGreaterThanOrEqual(gain);
  });
});

describe('the sequence is cheaper, by at least so much, with', () => {
  it.each([
    ['rounding', 1000, { ...ratioDay(1, { cars: 5000, on: [0, 0, 0] }), steps: 200_000 }],
    ['beam search', 4, { ...ratios(0, 50), steps: 300_000 }],
    ['beam search', 200, { ...stations, steps: 4_000_000 }],
    ['dive', 30, { ...painted(1), steps: 1_500_000 }],
    ['partial dive', 30, { ...withRareCar(painted(1)), steps: 3_000_000 }],
  ])('%s: %i', (part, gain, day) => {
    expect(outcomeOf(day, part).cost - outcomeOf(day).cost).toBeGreaterThanOrEqual(gain);
  });
});
