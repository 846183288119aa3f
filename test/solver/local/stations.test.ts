import { describe, expect, it } from 'vitest';
import { compile, readModelFile } from '../../../src/index.js';
import { LONGEST_TIME } from '../../../src/solver/constraints/station/definition.js';
import { Move } from '../../../src/solver/local/state/move.js';
import { LOCAL_TUNING } from '../../../src/solver/local/tuning.js';
import { Random } from '../../../src/solver/random.js';
import { plainCost } from '../../support/csp.js';
import { dataPath, describeWithData } from '../../support/data.js';
import { rowOf } from '../search/instances.js';
import { stationLine } from '../station-lines.js';
import { search, stateFor } from './support.js';

/** Eleven stations with this room, whose work goes to the ends of its range as often as not. */
function extremeLine(room, random) {
  const takt = Math.min(room, LONGEST_TIME - room);
  const time = () => [0, takt + room, LONGEST_TIME][random.below(6)] ?? random.below(takt + room);
  const counts = [9, 8, 7, 6, 5, 5];
  const stations = Array.from({ length: 11 }, (_, index) => ({
    ...{ kind: 'station', name: `s${index}`, row: 0, hard: false, weights: [1 + (index % 3)] },
    ...{ work: counts.map(time), length: takt + room, takt, lag: random.below(2) * room },
  }));
  return { csp: rowOf(counts, stations), counts };
}

describe('the kernel for stations', () => {
  // The largest rooms for 16-bit lanes and for 32-bit ones, the next ones up, and the largest of all.
  it.each([20, 8191, 8192, 2 ** 29 - 1, 2 ** 29, LONGEST_TIME - 1])(
    'measures moves as its twin and the plain scorer do, with a room of %i',
    (room) => {
      const random = new Random(room);
      const { csp, counts } = extremeLine(room, random);
      const values = Int32Array.from(counts.flatMap((count, value) => Array(count).fill(value)));
      const states = [true, false].map((simd) => stateFor(csp, { simd }));
      for (const state of states) state.reset(values);
      const move = new Move();
      for (let step = 0; step < 400; step++) {
        const [a, b, c, d] = [0, 0, 0, 0].map(() => random.below(41)).sort((x, y) => x - y);
        if (a === b || c === d || d === 40) continue;
        [() => move.reverse(a, d + 1), () => move.swap(a, d), () => move.exchange(a, b, c, d)][
          step % 3
        ]();
        const [before] = plainCost(csp, values);
        const deltas = states.map((state) => state.delta(move, 1));
        for (const state of states) state.apply(move);
        states[0].permutation.save(values);
        const [after] = plainCost(csp, values);
        expect(deltas).toEqual([after - before, after - before]);
        expect(states.map(({ cost }) => cost[1])).toEqual([after, after]);
      }
    },
  );

  it.each([1, 1000])('leads to the same sequence as its twin, in 1/%i seconds', (scale) => {
    const csp = stationLine({ cars: 60, classes: 15, stations: 12, scale });
    const [simd, typed] = [true, false].map((simd) => search(csp, 60_000, { simd }));
    expect(simd.cost[0]).toBeGreaterThan(0);
    expect(typed).toEqual(simd);
  });
});

describe('local search on stations', () => {
  const shape = { cars: 200, classes: 40, stations: 10, lightest: 20 };

  it('builds a start with less than half the overload of one that ignores them', () => {
    const csp = stationLine(shape);
    const [guided, blind] = [[], ['greedy start']].map(
      (without) => search(csp, 1e6, { without, goal: [Infinity] }).cost[0],
    );
    expect(guided).toBeLessThan(blind / 2);
  });

  it('anneals in milliseconds better with a grain than without', () => {
    const csp = stationLine({ cars: 100, classes: 25, stations: 16, lightest: 26, scale: 1000 });
    const stations = { ...LOCAL_TUNING.stations, meltingPoint: 0 };
    const costWith = (tuning) => search(csp, 1.5e7, { stations, ...tuning }).cost[0];
    expect(costWith({})).toBeLessThan(0.93 * costWith({ grains: { station: 0, sum: 0 } }));
  });
});

describeWithData('a public line with an overworked station', () => {
  it('anneals far better from its melting point than from the usual temperatures', async () => {
    const { model } = await readModelFile(dataPath('stations', 'instance606.mix'));
    const { stations } = LOCAL_TUNING;
    const costWith = (tuning) => search(compile(model), 1e7, tuning).cost[0];
    expect(costWith({})).toBeLessThan(
      0.92 * costWith({ stations: { ...stations, meltingPoint: 0 } }),
    );
  });
});
