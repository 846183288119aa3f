import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../../src/compiler/certificate/check.js';
import { lower } from '../../../../src/compiler/lower/lower.js';
import { readModel } from '../../../../src/formats/read-model.js';
import { Stages } from '../../../../src/solver/bound/capacity-walks/stages.js';
import { capacityBoundTask } from '../../../../src/solver/bound/capacity-walks/task.js';
import { quickBoundTask } from '../../../../src/solver/bound/quick.js';
import { BOUND_TUNING } from '../../../../src/solver/bound/tuning.js';
import { Incumbent } from '../../../../src/solver/incumbent.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { whileWithin } from '../../../../src/solver/task.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../../support/csp.js';
import { dataPath, describeWithData } from '../../../support/data.js';
import { boardKnowing, clashingLine, finish } from '../support.js';

const partsOf = ({ proofs }) => proofs.flatMap((proof) => proof?.parts ?? []);

describe('on random Csps', () => {
  const PLAIN = { maxLength: 8, maxWindow: 4, plain: true };

  it.each([
    ['mixed', { maxLength: 7 }, undefined],
    ['every kind', { maxLength: 7, kinds: MORE_KINDS }, undefined],
    ['plain', PLAIN, undefined],
    ['plain, with the options split', PLAIN, 1500],
  ])(
    'never passes the optimum, and the certificate checks: %s',
    (_, shape, memoryBytes = 2 ** 26) => {
      const capacityWalks = { ...BOUND_TUNING.capacityWalks, memoryBytes };
      let priced = 0;
      for (let seed = 0; seed < 1200; seed++) {
        const csp = randomCsp(seed, shape);
        const optimum = exhaustive(csp);
        if (!optimum.cost) continue;
        const incumbent = boardKnowing(csp, optimum.solutions[0]);
        for (const level of csp.levels.keys()) {
          if (level > 0 && incumbent.bound[level - 1] < optimum.cost[level - 1]) break;
          // Where it can, the solution stays hidden, as it would spare the groups that cannot gain.
          const blind = new Incumbent(csp.levels.length, (news) => incumbent.record(news));
          optimum.cost.slice(0, level).forEach((bound, at) => (blind.bound[at] = bound));
          if (level > 0) blind.best = incumbent.best;
          finish(new Stages(prepare(csp, { bound: { capacityWalks } }), blind, level).run());
        }
        const isTooHigh = incumbent.bound.some((bound, level) => bound > optimum.cost[level]);
        expect(incumbent.infeasible || isTooHigh, `seed ${seed}`).toBe(false);
        const checked = checkCertificate(csp, incumbent.proofs, optimum.cost);
        expect(checked, `seed ${seed}`).toEqual({ bound: incumbent.bound, problems: [] });
        priced += Number(partsOf(incumbent).some(({ kind }) => kind === 'prices'));
      }
      expect(priced).toBeGreaterThan(20);
    },
  );

  it('with its hints and its pruned search, agrees with exhaustive search', () => {
    let settled = 0;
    for (let seed = 0; seed < 1200; seed++) {
      const csp = randomCsp(seed, seed % 2 === 0 ? PLAIN : { maxLength: 6 });
      const { cost } = exhaustive(csp);
      const incumbent = new Incumbent(csp.levels.length, ({ kind, values }) => {
        const counts = { ...csp, constraints: [csp.constraints[0]] };
        if (kind === 'hint') expect(plainCost(counts, values), `seed ${seed}`).toBeDefined();
      });
      finish(quickBoundTask(prepare(csp), incumbent));
      finish(capacityBoundTask(prepare(csp), incumbent, seed));
      if (incumbent.best)
        expect(plainCost(csp, incumbent.best.values)).toEqual(incumbent.best.cost);
      if (incumbent.settled) expect(incumbent.best?.cost, `seed ${seed}`).toEqual(cost);
      else if (cost) expect(incumbent.bound[0], `seed ${seed}`).toBeLessThanOrEqual(cost[0]);
      settled += Number(incumbent.settled);
    }
    expect(settled).toBeGreaterThan(800);
  });
});

function solved(csp, steps = Infinity) {
  const incumbent = new Incumbent(csp.levels.length);
  const task = whileWithin(capacityBoundTask(prepare(csp), incumbent, 0), steps);
  return Object.assign(incumbent, { steps: finish(task).steps });
}

describe('options that clash', () => {
  it('force a cost that none forces alone', () => {
    const csp = clashingLine(10);
    const quick = new Incumbent(1);
    finish(quickBoundTask(prepare(csp), quick));
    const { bound, best, proofs } = solved(csp);
    expect(quick.bound).toEqual([0]);
    expect(bound[0]).toBeGreaterThan(0);
    expect(plainCost(csp, best.values)).toEqual(bound);
    expect(checkCertificate(csp, proofs, bound)).toEqual({ bound, problems: [] });
  });

  it('allow no solution if they are hard', () => {
    expect(solved(clashingLine(10, { hard: true, weights: [0] })).infeasible).toBe(true);
  });

  it('take no more work to bound in a row of 96,000', () => {
    const csp = clashingLine(8000);
    const { bound, proofs } = solved(csp, 300_000);
    expect(bound[0]).toBeGreaterThan(700 * solved(clashingLine(10)).bound[0]);
    expect(checkCertificate(csp, proofs, undefined)).toEqual({ bound, problems: [] });
  });

  it('stay exact under weights near the limit of whole numbers', () => {
    const [unit] = solved(clashingLine(4)).bound;
    for (const weight of [1000, 2 ** 30 + 1, 2 ** 45 + 1]) {
      const csp = clashingLine(4, { weights: [weight] });
      const { bound, proofs } = solved(csp, 300_000);
      expect(bound[0]).toBeLessThanOrEqual(unit * weight);
      expect(checkCertificate(csp, proofs, undefined).problems).toEqual([]);
    }
  });

  it('bound a later level, though the earlier one cannot be 0', () => {
    const { constraints, ...line } = clashingLine(10);
    const [counts, first, second] = constraints;
    const again = { ...first, name: 'again', weights: [0, 1] };
    const earlier = [
      { ...first, weights: [1, 0] },
      { ...second, weights: [3, 0] },
    ];
    const csp = { ...line, levels: ['a', 'b'], constraints: [counts, ...earlier, again] };
    const { bound, best, proofs } = solved(csp, 3_000_000);
    expect(proofs[1].factors).toHaveLength(1);
    expect(bound).toEqual(plainCost(csp, best.values));
    expect(checkCertificate(csp, proofs, best.cost)).toEqual({ bound, problems: [] });
  });
});

describeWithData('CSPLib', () => {
  it('proves the reference bound, and never passes the best sequence known', async () => {
    const [, ...rows] = fs.readFileSync(dataPath('csplib.csv'), 'utf8').trim().split('\n');
    for (const [name, set, , best, reference] of rows.map((row) => row.split(','))) {
      const bytes = fs.readFileSync(dataPath('csplib', `${name}.txt`));
      const { csp } = lower((await readModel({ name, bytes })).model);
      const incumbent = new Incumbent(1);
      const stages = new Stages(prepare(csp), incumbent, 0).run();
      finish(whileWithin(stages, 20_000_000, () => incumbent.bound[0] < Number(reference)));
      finish(whileWithin(stages, set === 'lee' ? 30_000 : 300_000));
      expect(incumbent.bound[0], name).toBeGreaterThanOrEqual(Number(reference));
      expect(incumbent.bound[0], name).toBeLessThanOrEqual(Number(best));
      expect(checkCertificate(csp, incumbent.proofs, undefined).bound, name).toEqual(
        incumbent.bound,
      );
    }
  }, 120_000);
});
