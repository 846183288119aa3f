import { describe, expect, it } from 'vitest';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { enumerateTask, searchTask } from '../../../src/solver/search/tasks.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { stationLine } from '../station-lines.js';
import { capacity, crowdedCsp, HARD, rowOf, strictCsp, within } from './instances.js';
import { finish } from './run.js';

const sorted = (solutions) => solutions.map((values) => values.join()).sort();

function solve(csp, options, search) {
  const incumbent = new Incumbent(csp.levels.length, ({ solution }) => {
    if (solution) expect(solution.cost).toEqual(plainCost(csp, solution.values));
  });
  finish(searchTask(prepare(csp, { search }), incumbent, options));
  const found = [];
  const complete = finish(
    enumerateTask(prepare(csp, { search }), incumbent, { limit: Infinity, ...options }, found),
  );
  return { incumbent, found, complete };
}

/** Four stations on two levels, a few of them hard, so that states often dominate each other. */
function stationCsp(seed) {
  const { constraints, ...csp } = stationLine({
    cars: 8,
    classes: 4,
    stations: 4,
    seed,
    lightest: 42,
  });
  const [demands, ...stations] = constraints;
  const weighted = stations.map((station, index) => {
    const hard = (seed + index) % 9 === 0;
    const weights = hard
      ? [0, 0]
      : [
          [1, 0],
          [0, 1],
          [2, 1],
        ][(seed >> index) % 3];
    return { ...station, hard, weights, lag: (seed * index) % 18 };
  });
  return { ...csp, levels: ['first', 'second'], constraints: [demands, ...weighted] };
}

it('lists the same optima of a line with dominance as with no nogoods at all', () => {
  for (let seed = 0; seed < 12; seed++) {
    const csp = stationLine({ cars: 11, classes: 4, stations: 6, seed, lightest: 38 });
    const [recorded, plain] = [[], ['nogoods']].map((without) => solve(csp, { seed }, { without }));
    expect(sorted(recorded.found), `seed ${seed}`).toEqual(sorted(plain.found));
  }
});

it('proves the same optimum when its table of nogoods overflows', () => {
  const csp = stationLine({ cars: 14, classes: 6, stations: 8, lightest: 40 });
  const [roomy, cramped] = [2 ** 26, 2 ** 15].map((bytes) => {
    const incumbent = new Incumbent(1);
    const search = { nogoods: { longestKey: 96, keyBytes: bytes, recordBytes: bytes } };
    finish(searchTask(prepare(csp, { search }), incumbent, { seed: 0 }));
    return incumbent;
  });
  expect(cramped.bound).toEqual(roomy.best.cost);
  expect(cramped.counters.nodes).toBeGreaterThan(roomy.counters.nodes);
});

describe('FC+GBJ on random Csps', () => {
  it.each([
    ['mixed', 2000, (seed) => randomCsp(seed)],
    ['longer', 100, (seed) => randomCsp(seed, { maxLength: 9 })],
    ['plain', 300, (seed) => randomCsp(seed, { maxLength: 8, plain: true })],
    ['wide-windowed', 300, (seed) => randomCsp(seed, { maxWindow: 40 })],
    ['crowded', 600, crowdedCsp],
    ['strict', 800, strictCsp],
    ['replanned', 300, (seed) => randomCsp(seed, { maxLength: 8, kinds: ['distance'] })],
    ['many-kinded', 2000, (seed) => randomCsp(seed, { kinds: MORE_KINDS })],
    ['longer many-kinded', 100, (seed) => randomCsp(seed, { maxLength: 9, kinds: MORE_KINDS })],
    ['station', 60, stationCsp],
    ['summed', 100, (seed) => randomCsp(seed, { maxLength: 8, plain: true, kinds: ['sum'] })],
  ])('agrees with exhaustive search on %s ones', (_, count, make) => {
    let infeasible = 0;
    for (let seed = 0; seed < count; seed++) {
      const csp = make(seed);
      const { cost, solutions } = exhaustive(csp);
      if (!cost) infeasible++;
      for (const backjump of ['graph', 'none']) {
        const { incumbent, found, complete } = solve(csp, { seed, backjump });
        expect(
          [
            incumbent.infeasible,
            incumbent.best?.cost,
            incumbent.best && incumbent.bound,
            sorted(found),
            complete,
          ],
          `seed ${seed}, backjump ${backjump}`,
        ).toEqual([!cost, cost, cost, sorted(solutions), true]);
      }
    }
    expect(infeasible).toBeGreaterThan(0);
    expect(infeasible).toBeLessThan(0.75 * count);
  });
});

describe('a list of solutions with a limit', () => {
  const csp = rowOf([2, 3], [capacity([0], 1, 2)]);

  it.each([
    [5, 5, false],
    [6, 6, true],
    [7, 6, true],
  ])('of %i holds %i of the six, and is complete: %s', (limit, length, expected) => {
    const { found, complete } = solve(csp, { seed: 0, limit });
    expect([new Set(sorted(found)).size, complete]).toEqual([length, expected]);
  });
});

describe('backjumping on a car model', () => {
  // Values 2 and 3 have a hard 1/4 option, and 3 is due in slot 5 or 6. If 2 takes slot 3, the
  // dead end at slot 6 has nothing to do with slot 4.
  const csp = rowOf([4, 4, 1, 1], [capacity([2, 3], 1, 4, HARD), within(3, 4, 5)]);

  it('finds the same solutions in fewer nodes', () => {
    const [graph, none] = ['graph', 'none'].map((backjump) => solve(csp, { seed: 0, backjump }));
    expect(sorted(graph.found)).toEqual(sorted(exhaustive(csp).solutions));
    expect(sorted(none.found)).toEqual(sorted(graph.found));
    expect(graph.incumbent.counters.nodes).toBeLessThan(none.incumbent.counters.nodes);
    expect(graph.incumbent.counters.backjumps).toBeGreaterThan(0);
    expect(none.incumbent.counters.backjumps).toBe(0);
  });
});
