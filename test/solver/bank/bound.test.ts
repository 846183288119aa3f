import { expect, it } from 'vitest';
import { checkCertificate } from '../../../src/compiler/certificate/check.js';
import { boundEachLevel, refuteAssignment } from '../../../src/solver/bank/bound.js';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { solveCsp } from '../../../src/solver/solve.js';
import { exhaustive } from '../../support/csp.js';
import { plant, smallBanks, toEnd } from './support.js';

function proofsOf(csp, cost) {
  const incumbent = new Incumbent(csp.levels.length);
  if (cost) incumbent.record({ kind: 'solution', solution: { values: new Int32Array(), cost } });
  toEnd(boundEachLevel(prepare(csp), incumbent));
  return incumbent.proofs;
}

const withCells = (csp, max) => ({
  ...csp,
  constraints: csp.constraints.map((each) =>
    each.kind === 'sum' ? { ...each, stretches: [{ ...each.stretches[0], max }] } : each,
  ),
});

/** A copy with one of its numbers or flags changed, or one entry of a list repeated or dropped. */
function tampered(value, random) {
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'number')
    return [value + 1, value - 1, 3 * value, -value, 0][random.below(5)];
  const keys = typeof value === 'object' ? Object.keys(value).filter((key) => key !== 'kind') : [];
  const key = keys[random.below(keys.length)];
  if (key === undefined) return value;
  if (!Array.isArray(value)) return { ...value, [key]: tampered(value[key], random) };
  const choices = [[], [value[key], value[key]], [tampered(value[key], random)]];
  return value.toSpliced(key, 1, ...choices[Math.min(2, random.below(6))]);
}

it('no proof passes the optimum of a small bank, however it is tampered with', () => {
  let [sound, refuted, accepted] = [0, 0, 0];
  for (const { csp, seed, context } of smallBanks(250, 6)) {
    const { cost } = exhaustive(csp);
    const refuter = new Incumbent(csp.levels.length);
    toEnd(refuteAssignment(prepare(csp), refuter));
    if (refuter.infeasible) expect((refuted++, cost), context).toBeUndefined();
    if (!cost) continue;
    const proofs = proofsOf(csp, cost);
    const random = new Random(seed);
    expect(checkCertificate(csp, proofs, cost).problems, context).toEqual([]);
    proofs.forEach((proof, level) => {
      if (!proof) return;
      expect((sound++, proof.bound), context).toBeLessThanOrEqual(cost[level]);
      for (let tries = 0; tries < 20; tries++) {
        const parts = tampered(tampered(proof.parts, random), random);
        const only = (bound) =>
          proofs.map((_, at) => (at === level ? { ...proof, parts, bound } : null));
        const [problem] = checkCertificate(csp, only(-1), cost).problems;
        const proven = /it proves (\d+)/.exec(problem)?.[1];
        if (proven) expect((accepted++, Number(proven)), context).toBeLessThanOrEqual(cost[level]);
      }
    });
  }
  expect([sound > 50, refuted > 20, accepted > 200]).toEqual([true, true, true]);
});

it('proves the lateness of a backlog, which building by due date reaches', () => {
  const csp = plant({ backlog: 1.3 });
  const { groups, costs } = csp.constraints.at(-1);
  const byDate = groups.toSorted().map((due, at) => costs[due][Math.floor(at / 300)]);
  expect(proofsOf(csp)[0].bound).toBe(byDate.reduce((sum, days) => sum + days));
});

it("proves the lateness that a day's limit forces, and names the limit", async () => {
  const csp = plant({ backlog: 0.9 });
  const tight = withCells(csp, 400);
  const [limited] = proofsOf(tight);
  expect(proofsOf(csp)[0]).toBeNull();
  expect(limited.bound).toBeGreaterThan(20);
  expect(checkCertificate(tight, [limited, null, null]).bound[0]).toBe(limited.bound);
  const { best, reasons } = await solveCsp(tight, { workLimit: 1e6, target: [limited.bound] });
  expect(best.cost[0]).toBeLessThanOrEqual(limited.bound + 3);
  expect(reasons[0].constraints.map((index) => tight.constraints[index].name)).toEqual([
    'cells',
    'due',
  ]);
});

it('proves that the slots take so many runs', () => {
  expect(proofsOf(plant())[2].bound).toBe(900 / 15 - 1);
});

it('proves that a large bank has no plan, and names the limit', async () => {
  const csp = withCells(plant(), 100);
  const { status, core } = await solveCsp(csp, { workLimit: 3e6 });
  expect(status).toBe('infeasible');
  expect(core.constraints.map((index) => csp.constraints[index].name)).toEqual(['cells']);
});

it('refuses, for a bank, a proof that takes every order to be built', () => {
  const csp = plant();
  const proof = { bound: 5, zeroLevels: [], parts: [{ kind: 'runs', constraint: 4 }] };
  expect(checkCertificate(csp, [null, null, proof]).problems[0]).toMatch(/every order to be built/);
});
