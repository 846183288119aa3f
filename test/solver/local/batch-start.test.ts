import { expect, it } from 'vitest';
import { plantedDay } from '../../../bench/support/planting.js';
import { ownSteps } from '../../../src/solver/local/entry.js';
import { BatchLine } from '../../../src/solver/local/start/batch-line.js';
import { BatchMoves } from '../../../src/solver/local/start/batch-moves.js';
import { batchStart } from '../../../src/solver/local/start/start.js';
import { LOCAL_TUNING } from '../../../src/solver/local/tuning.js';
import { placeRestricted } from '../../../src/solver/partial-assignment.js';
import { Random } from '../../../src/solver/random.js';
import { MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { cspOf, stateFor } from './support.js';

function layOut(csp, steps, tuning, seed = 0) {
  const state = stateFor(csp, tuning);
  const [partial, random] = [placeRestricted(csp), new Random(seed)];
  const settings = { pace: { total: Infinity } };
  const context = { csp, state, partial, random, settings, steps: 0 };
  const task = batchStart(context, ownSteps(context, steps), 'every grouping');
  let turn = task.next();
  while (!turn.done) turn = task.next();
  return turn.value;
}

const keep = (csp, kinds) => ({
  ...csp,
  constraints: csp.constraints.filter(({ kind }) => kinds.includes(kind)),
});
const STRUCTURE = ['fixed', 'within', 'cardinality', 'agreement'];

it.each([
  ['by the beam', 1500, {}],
  ['annealed', 5000, { fewestSteps: 0 }],
  ['annealed by stretches', 5000, { fewestSteps: 0, longest: 0, stretch: 8 }],
])('holds every car once, within the ranges: %s', (_, steps, changed) => {
  const tuning = { batches: { ...LOCAL_TUNING.batches, shortest: 1, ...changed } };
  const kinds = MORE_KINDS.filter((kind) => kind !== 'distance');
  let laidOut = 0;
  for (let seed = 0; seed < 250; seed++) {
    const csp = randomCsp(seed, { maxLength: 30, kinds });
    const values = placeRestricted(csp) && layOut(csp, steps, tuning, seed);
    if (!values) continue;
    expect(plainCost(keep(csp, STRUCTURE), values), `seed ${seed}`).toBeDefined();
    laidOut++;
  }
  expect(laidOut).toBeGreaterThan(40);
});

/** Each value is one car. Least lengths stay below 3, where a short run's penalty is its true cost. */
function randomProblem(random) {
  const from = 3 * random.below(2);
  const length = 6 + random.below(50);
  const batchings = [0, 1].map(() => {
    const costs = Array.from({ length: 9 }, () => 1 + random.below(4));
    const before = random.below(4) - 1;
    return {
      groups: Array.from({ length }, () => random.below(4) - 1),
      least: 1 + random.below(2),
      limit: 2 + random.below(4),
      weight: 1 + random.below(3),
      changeWeight: 2,
      changeCost: (one, next) => costs[3 * one + next],
      before,
      lengthBefore: before < 0 ? 0 : 1 + random.below(2),
    };
  });
  const cars = Array.from({ length }, (_, value) => {
    const earliest = from + random.below(length);
    return { earliest, latest: earliest + random.below(20), values: [value] };
  });
  const groupsOf = ({ values }) => batchings.map(({ groups }) => groups[values[0]]);
  const families = [...new Set(cars.map((car) => groupsOf(car).join()))].map((key) => {
    const lots = cars.filter((car) => groupsOf(car).join() === key);
    lots.sort((a, b) => a.latest - b.latest);
    return { groups: groupsOf(lots[0]), size: lots.length, lots };
  });
  return { from, to: from + length, batchings, families, timeWeight: 0.5, cars };
}

function costOf({ from, batchings, cars, timeWeight }, values) {
  const outside = (number, least, most) => Math.max(0, least - number, number - most);
  let cost = 0;
  values.forEach((value, at) => {
    cost += timeWeight * outside(from + at, cars[value].earliest, cars[value].latest);
  });
  for (const { groups, least, limit, weight, changeCost, before, lengthBefore } of batchings) {
    const runs = [{ group: before, length: lengthBefore, counts: from > 0 }];
    for (const group of values.map((value) => groups[value])) {
      const last = runs.at(-1);
      if (group !== last.group) runs.push({ group, length: 0 });
      if (group !== last.group && group >= 0 && last.group >= 0)
        cost += changeCost(last.group, group);
      runs.at(-1).length++;
      runs.at(-1).counts = true;
    }
    for (const { group, length, counts } of runs)
      if (group >= 0 && counts) cost += weight * outside(length, least, limit);
  }
  return cost;
}

it('measures a move of batches as a count from scratch does', () => {
  let moved = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const problem = randomProblem(random);
    const line = new BatchLine(problem);
    const { runs, windows } = line;
    const values = () => problem.cars.map((_, at) => windows.valueAt(at));
    line.load([...problem.cars.keys()]);
    for (const { penalties, batching } of runs) penalties.fill(batching.weight);
    windows.penalties.fill(problem.timeWeight);
    windows.sort(seed % 2 === 1);
    windows.reprice();
    const moves = new BatchMoves(line, LOCAL_TUNING.batches, random);
    moves.keepTo(0, problem.cars.length, [2]);

    for (let draw = 0; draw < 100; draw++) {
      if (!moves.draw() || !line.allows(moves.move, Infinity, Infinity)) continue;
      let change = -400;
      for (let step = 512; step >= 0.5; step /= 2)
        if (!line.allows(moves.move, change + step - 0.25, Infinity)) change += step;
      const before = costOf(problem, values());
      line.apply(moves.move);
      expect(change, `seed ${seed}`).toBe(costOf(problem, values()) - before);
      moved++;
    }
    const surveyed = runs.reduce((sum, each) => sum + each.survey(() => {}), 0);
    const misses = windows.survey(() => {});
    expect(surveyed + problem.timeWeight * misses, `seed ${seed}`).toBe(costOf(problem, values()));
    expect(values().sort((a, b) => a - b)).toEqual([...problem.cars.keys()]);
  }
  expect(moved).toBeGreaterThan(2000);
});

it('lays out the same batches, whatever factor the changes have', () => {
  const { text } = plantedDay(6, { cars: 200, shapes: ['batches', 'dies', 'due'], hard: true });
  const steep = text.replace('minimize paint', 'minimize 1024 * paint');
  expect(steep).not.toBe(text);
  expect(layOut(cspOf(steep), 4e5, {})).toEqual(layOut(cspOf(text), 4e5, {}));
});

/** The day's seed, cars and shapes; the steps; the most changes of a valid layout; and the parts needed. */
it.each([
  [
    'two batchings that are due',
    6,
    400,
    ['batches', 'dies', 'due'],
    2e6,
    36,
    ['annealed batches', 'breakout'],
  ],
  ['a shortage', 0, 400, ['dies', 'near', 'shortage'], 1e6, 34, ['bars']],
  ['a long line', 0, 2200, ['due'], 4e6, 140, ['batches by stretches']],
])('needs its parts on %s', (_, seed, cars, shapes, steps, goal, parts) => {
  const { text } = plantedDay(seed, { cars, shapes, hard: true });
  const csp = cspOf(text.replaceAll(/(option.*) hard/g, '$1'));
  const reaches = (without) => {
    const cost = plainCost(csp, layOut(csp, steps, { without }));
    return !!cost && cost[0] <= goal;
  };
  expect(reaches([])).toBe(true);
  expect(parts.filter((part) => reaches([part]))).toEqual([]);
});
