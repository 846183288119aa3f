// Each part of FC+GBJ, on a day that shows what it is for. Steps are counted, so the results are exact.
import { expect, it } from 'vitest';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { searchTask } from '../../../src/solver/search/tasks.js';
import { stationLine } from '../station-lines.js';
import { capacity, count, HARD, rowOf, within } from './instances.js';
import { runFor } from './run.js';

const RATIOS = [
  [1, 2],
  [2, 3],
  [1, 3],
  [2, 5],
  [1, 5],
];

/** Five options, each on this share of the cars that its ratio allows. */
function optionDay(cars, classes, load, seed, rest) {
  const random = new Random(seed);
  const counts = Array(classes).fill(1);
  for (let car = classes; car < cars; car++) counts[random.below(classes)]++;
  const options = RATIOS.map(([q, p]) => {
    const order = [...counts.keys()]
      .map((value) => [random.fraction(), value])
      .sort((a, b) => a[0] - b[0]);
    let room = (load * cars * q) / p;
    const members = order.flatMap(([, value]) =>
      counts[value] <= room ? ((room -= counts[value]), value) : [],
    );
    return capacity(
      members.sort((a, b) => a - b),
      q,
      p,
      rest,
    );
  });
  return rowOf(counts, options);
}

function search(csp, steps, without) {
  const incumbent = new Incumbent(1);
  runFor(searchTask(prepare(csp, { search: { without } }), incumbent, { seed: 0 }), steps);
  return incumbent;
}

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const singles = (cars, constraints) => rowOf(Array(cars).fill(1), constraints);

it.each([
  ['value heuristics', optionDay(100, 20, 0.9, 0), 80_000],
  ['nogoods', optionDay(24, 6, 1.1, 0), 300_000],
  ['dominance', stationLine({ cars: 14, classes: 6, stations: 8, lightest: 40 }), 500_000],
  ['cost tables', optionDay(24, 6, 1.3, 1), 600_000],
  [
    'interchangeable values',
    singles(40, [capacity(range(0, 12), 1, 4), capacity(range(6, 20), 1, 3)]),
    30_000,
  ],
  [
    'deadlines',
    singles(
      60,
      range(0, 40).map((value) => within(value, value < 20 ? 20 : 0, 39)),
    ),
    50_000,
  ],
  [
    'joint quotas',
    rowOf([40, 160], [capacity([0], 1, 4, HARD), count([0], { from: 150, length: 12, min: 4 })]),
    20_000,
  ],
])('settles a day that stays open without its %s', (part, csp, steps) => {
  expect([[], [part]].map((without) => search(csp, steps, without).settled)).toEqual([true, false]);
});

it.each([
  ['restarts', optionDay(100, 24, 0.97, 0), 500_000],
  ['solution guidance', optionDay(300, 24, 0.97, 1), 5_000_000],
])('finds a worse sequence without its %s', (part, csp, steps) => {
  const [whole, weakened] = [[], [part]].map((without) => search(csp, steps, without).best.cost[0]);
  expect(weakened).toBeGreaterThan(1.1 * whole);
});
