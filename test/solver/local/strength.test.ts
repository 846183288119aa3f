// Each part of local search has a generated day, and a number of steps, at which the result is
// clearly worse without it. Steps are counted, so the results are the same on every machine.
import { describe, expect, it } from 'vitest';
import { plantDay, randomNumbers } from '../../../bench/support/plant-day.js';
import { plantedDay } from '../../../bench/support/planting.js';
import { compareCosts } from '../../../src/solver/outcome.js';
import { solveCsp } from '../../../src/solver/solve.js';
import { plainCost } from '../../support/csp.js';
import { cspOf, search } from './support.js';

const RATIOS = ['1/2', '2/3', '1/3', '2/5', '1/5', '1/4'];

/** Cars in ten colors, with three high and three low options that fill this share of their room. */
function ratioDay(cars, share, ...statements) {
  const random = randomNumbers(cars);
  const options = RATIOS.map(
    (ratio, index) => `option o${index} ${ratio} priority ${index < 3 ? 'high' : 'low'}`,
  );
  const orders = Array.from({ length: cars }, (_, car) => {
    const needs = RATIOS.flatMap((ratio, index) => {
      const [most, window] = ratio.split('/');
      return random() < (share * most) / window ? `o${index}` : [];
    });
    const color = `c${Math.floor(10 * random() ** 2)}`;
    return `car V${car} color ${color} ${needs.length > 0 ? `with ${needs.join(', ')}` : ''}`;
  });
  return ['measure excess', ...options, ...orders, ...statements].join('\n');
}

const planted = (seed, cars, shapes, runs?) =>
  plantedDay(seed, { cars, shapes, runs, hard: true }).text;
const withoutRatios = (text) => text.replaceAll(/(option.*) hard/g, '$1');
const RATIOS_FIRST = 'minimize high + low then paint';

/** The day, the steps, a cost that is reached, and the parts that it is not reached without. */
const CASES = {
  'a long line': [() => ratioDay(3000, 0.8, 'minimize high + low'), 5e5, [50], ['greedy start']],
  'tight ratios': [() => ratioDay(400, 0.97, 'minimize high + low'), 5e5, [40], ['seek']],
  'ratios, then paint': [
    () => ratioDay(400, 0.85, 'paint limit 15', RATIOS_FIRST),
    1e6,
    [0, 72],
    ['guarded annealing', 'moves by runs'],
  ],
  'tight ratios, then paint': [
    () => ratioDay(500, 0.9, 'paint limit 15', RATIOS_FIRST),
    1.5e6,
    [10, 180],
    ['moves between alike values'],
  ],
  'long runs': [
    () => ratioDay(700, 0.9, 'paint limit 40', RATIOS_FIRST),
    2e6,
    [0, 99],
    ['uneven runs'],
  ],
  'a steep sum': [
    () => ratioDay(400, 0.85, 'paint limit 15', 'minimize 1000000 * high + 1000 * paint + low'),
    1e6,
    [37_500],
    ['split levels'],
  ],
  'a plant': [
    () => plantDay(1200, 2),
    1.5e6,
    [122],
    ['penalty annealing', 'moves in step', 'aimed moves'],
  ],
  'batches that are due': [
    () =>
      withoutRatios(planted(0, 600, ['batches', 'due'], [8, 9])).replace(
        'at least 6 at most 9',
        'at least 8 at most 20',
      ),
    1e6,
    [60],
    ['batch start'],
  ],
  'two batchings': [
    () => withoutRatios(planted(5, 600, ['batches', 'dies'], [12, 13])),
    1.2e6,
    [51],
    ['batch start'],
  ],
  'batches that wait for parts': [
    () => withoutRatios(planted(0, 600, ['dies', 'ready'])),
    1e6,
    [71],
    ['batches from the end'],
  ],
  'colors and setups': [() => plantedDay(22).text, 4e6, [0, 183], ['moves by common runs']],
  lots: [
    () => withoutRatios(planted(5, 2000, ['lots', 'limit'])),
    1e6,
    [170],
    ['implied time windows'],
  ],
  'time windows': [() => planted(1, 1200, ['near']), 3e6, [175], ['compression']],
  'batches under many rules': [
    () => planted(3, 400, ['batches', 'due', 'spacing', 'flow']),
    3e6,
    [Infinity],
    ['stretches at breaches'],
  ],
  'hard rules and paint': [() => plantedDay(15).text, 8e6, [Infinity], ['hard rules first']],
  'a few stubborn breaches': [() => plantedDay(74).text, 6e6, [Infinity], ['overtime']],
  'wide time windows': [
    () => withoutRatios(planted(1, 3000, ['near'])),
    1.5e6,
    [680],
    ['short stretches'],
  ],
};

it.each(Object.entries(CASES))('needs its parts on %s', (_, [day, steps, goal, parts]) => {
  const csp = cspOf(day());
  const reaches = (without) => {
    const best = search(csp, steps, { without, goal });
    return !!best && compareCosts(goal, plainCost(csp, best.values)) >= 0;
  };
  expect(reaches([])).toBe(true);
  expect(parts.filter((part) => reaches([part]))).toEqual([]);
});

describe('a replan', () => {
  const csp = cspOf(ratioDay(400, 0.85, 'paint limit 15', RATIOS_FIRST));
  const groups = [...csp.values.keys()];
  let morning;
  const plan = () => (morning ??= search(csp, 2e6)).values;
  const within = (start, limit) => ({
    ...csp,
    constraints: [...csp.constraints, { kind: 'distance', groups, starts: [[...start]], limit }],
  });

  /** The plan, with some cars taken out of their places and put at the end, as new orders are. */
  function disturbed() {
    const isLate = (_, at) => at % 50 === 25;
    const kept = [...plan()].filter((value, at) => !isLate(value, at));
    return { kept, start: Int32Array.from([...kept, ...plan().filter(isLate)]) };
  }

  it('finds a plan in a shortage with just enough moves', () => {
    // The cars that lack a part come eight at a time, so each that leaves pulls in the next.
    const start = Int32Array.from({ length: 400 }, (_, at) => (at % 22 >= 14 ? 0 : 1 + (at % 7)));
    const values = [...new Set(start)].sort();
    const counts = values.map((value) => start.filter((each) => each === value).length);
    const stretches = [{ from: 0, length: 154, step: 1, times: 1, min: 0, max: 0 }];
    const noon = {
      ...{ rows: 1, length: start.length, values: values.map(String), levels: ['cost'] },
      constraints: [
        { kind: 'cardinality', row: 0, counts },
        { kind: 'count', name: 'short', row: 0, hard: true, weights: [0], members: [0], stretches },
        { kind: 'distance', groups: values, starts: [[...start]], limit: 80 },
      ],
    };
    const found = (without) => search(noon, 1e6, { start, without, goal: [0] });
    expect(plainCost(noon, found([]).values)).toEqual([0]);
    expect(found(['carrying off'])).toBeUndefined();
  });

  it('never costs more for a larger limit', () => {
    const { start } = disturbed();
    const rises = (without) =>
      [5, 10, 20, 21, 50]
        .map((limit) => search(within(start, limit), 4e5, { start, without }).cost)
        .some((cost, at, costs) => at > 0 && compareCosts(cost, costs[at - 1]) > 0);
    expect(rises([])).toBe(false);
    expect(rises(['all limits at once'])).toBe(true);
  });

  it('mends a start that has gained cars before it anneals', async () => {
    const cost = async (without) =>
      (
        await solveCsp(csp, {
          ...disturbed(),
          engine: 'local',
          workLimit: 1e6,
          tuning: { local: { without } },
        })
      ).best.cost;
    expect(compareCosts(await cost([]), morning.cost)).toBeLessThanOrEqual(0);
    expect(compareCosts(await cost(['mending']), morning.cost)).toBeGreaterThan(0);
  });
});
