import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../src/compiler/certificate/check.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { stationBoundTask } from '../../../src/solver/bound/station-walks/task.js';
import { BOUND_TUNING } from '../../../src/solver/bound/tuning.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { stationDay } from './days.js';
import { allSolutions } from './rule-walks/support.js';
import { boardKnowing, finish } from './support.js';

/** Seven cars at up to six stations, some hard, on two levels, and perhaps with fixed slots. */
function* smallLines(count) {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const counts = [
      [2, 2, 3],
      [1, 3, 3],
      [1, 1, 2, 3],
      [3, 4],
    ][seed % 4];
    const line = { rows: 1, length: 7, values: counts.map(String), levels: ['a', 'b'] };
    const station = () => {
      const [room, hard] = [random.below(7), random.below(12) === 0];
      const heavy = random.below(counts.length);
      const work = counts.map(
        (_, value) =>
          (value === heavy || !random.below(4) ? 11 + room : 10) - random.below(room + 2),
      );
      const level = hard ? -1 : Number(random.below(4) === 0);
      const weights = [0, 1].map((each) => (each === level ? 1 + random.below(2) : 0));
      return {
        kind: 'station',
        row: 0,
        hard,
        weights,
        work,
        length: 10 + room,
        takt: 10,
        lag: random.below(room + 1),
      };
    };
    const constraints = [
      { kind: 'cardinality', row: 0, counts },
      ...Array.from({ length: 3 + random.below(4) }, station),
    ];
    for (let position = 0; random.below(3) === 0; position += 1 + random.below(2)) {
      constraints.push({ kind: 'fixed', row: 0, position: position % 7, value: random.below(2) });
    }
    const csp = { ...line, constraints };
    const solutions = allSolutions(csp);
    if (solutions.length > 0) yield { seed, csp, solutions, random };
  }
}

function bounded(csp, known, mostStates) {
  const incumbent = boardKnowing(csp, known);
  const prepared = prepare(csp, {
    bound: { stationWalks: { ...BOUND_TUNING.stationWalks, mostStates } },
  });
  finish(quickBoundTask(prepared, incumbent));
  finish(stationBoundTask(prepared, incumbent));
  return incumbent;
}

const lagsIn = (proof) => proof?.parts.find(({ kind }) => kind === 'lags');

describe('walks through several stations', () => {
  const lines = [...smallLines(600)].map((each) => {
    const { csp, solutions, seed } = each;
    return { ...each, incumbent: bounded(csp, solutions.at(-(seed % 2)).values, 30) };
  });

  it('never pass the optimum, and the checker confirms just what they state', () => {
    const seen = { parts: 0, mirrored: 0 };
    for (const { seed, csp, solutions, incumbent } of lines) {
      const { bound, proofs } = incumbent;
      const { cost } = solutions[0];
      expect(
        bound.some((each, level) => each > cost[level]),
        `seed ${seed}`,
      ).toBe(false);
      expect(checkCertificate(csp, proofs, cost), `seed ${seed}`).toEqual({ bound, problems: [] });
      const raised = proofs.map((proof) => proof && { ...proof, bound: proof.bound + 1 });
      expect(checkCertificate(csp, raised, cost).bound).toEqual([0, 0]);
      seen.parts += proofs.filter(lagsIn).length;
      seen.mirrored += proofs.filter((proof) => lagsIn(proof)?.mirrored.length).length;
    }
    expect(seen.parts).toBeGreaterThan(20);
    expect(seen.mirrored).toBeGreaterThan(5);
  });

  it('prove nothing false with other dual values, histories or mirrors', () => {
    let confirmed = 0;
    for (const { seed, csp, solutions, random, incumbent } of lines) {
      const part = lagsIn(incumbent.proofs[0]);
      for (let forgery = 0; part && forgery < 60; forgery++) {
        const forged = {
          ...part,
          mirrored: part.constraints.filter(() => random.below(2)),
          histories: part.histories.map((arc) => (random.below(4) ? arc : random.below(arc + 1))),
          prices: part.prices.map((price) => price + ((random.below(5) - 3) * part.scale) / 2),
        };
        const proof = { bound: -1, zeroLevels: [], parts: [forged] };
        const [problem] = checkCertificate(csp, [proof, null], undefined).problems;
        const proven = Number(/it proves (\d+)/.exec(problem)?.[1] ?? 0);
        expect(proven, `seed ${seed}`).toBeLessThanOrEqual(solutions[0].cost[0]);
        confirmed += Number(proven > 0);
      }
    }
    expect(confirmed).toBeGreaterThan(100);
  });

  it('split the stations when their classes are too many for one group', () => {
    const { csp: few } = stationDay(1, { cars: 40, classes: 6, stations: 12 });
    // Each class comes in twenty variants, which only one more station tells apart.
    const variants = (list) => list.flatMap((each) => new Array(20).fill(each));
    const [{ counts }, ...stations] = few.constraints;
    const work = variants(counts).map((_, value) => 41 + (value % 20));
    const constraints = [
      { kind: 'cardinality', row: 0, counts: variants(counts) },
      ...stations.map((each) => ({ ...each, work: variants(each.work) })),
      { ...stations[0], length: 80, work },
    ];
    const csp = { ...few, length: 800, values: variants(few.values), constraints };
    const known = variants(counts).flatMap((count, value) => new Array(count).fill(value));
    const { bound, proofs, best } = bounded(csp, known, 100);
    expect(lagsIn(proofs[0]).constraints.length).toBe(12);
    expect(checkCertificate(csp, proofs, best.cost)).toEqual({ bound, problems: [] });
  });

  it('stay exact with times near the largest', () => {
    const { csp, known } = stationDay(1, { cars: 40, classes: 6, stations: 12 });
    const {
      bound: [unit],
      proofs: [proof],
    } = bounded(csp, known, 100);
    expect(lagsIn(proof)).toBeDefined();
    for (const factor of [1000, 10_000_000]) {
      const scaled = ({ work, length, takt }) =>
        work && {
          work: work.map((it) => it * factor),
          length: length * factor,
          takt: takt * factor,
        };
      const large = {
        ...csp,
        constraints: csp.constraints.map((it) => ({ ...it, ...scaled(it) })),
      };
      const { bound, proofs, best } = bounded(large, known, 100);
      expect(bound[0]).toBeLessThanOrEqual((unit + 1) * factor);
      expect(bound[0]).toBeGreaterThan(factor === 1000 ? 0.95 * unit * factor : 0);
      expect(checkCertificate(large, proofs, best.cost)).toEqual({ bound, problems: [] });
    }
  });
});
