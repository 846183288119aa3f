import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkCertificate, proofChecker } from '../../../src/compiler/certificate/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { readModel } from '../../../src/formats/read-model.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { RuleBounds } from '../../../src/solver/bound/rule-walks/task.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { sharedDay } from '../../solver/bound/days.js';
import {
  certificateOf,
  proofOf,
  randomRelaxations,
  run,
} from '../../solver/bound/rule-walks/support.js';
import { boardKnowing } from '../../solver/bound/support.js';

function* proofs(count) {
  for (const each of randomRelaxations(count)) {
    if (each.solved.bound > 0) yield { ...each, proof: proofOf(each.setting, each.solved) };
  }
}

/** Every copy of some JSON with one number moved, or one field or item dropped or repeated. */
function* edits(json, random) {
  if (typeof json === 'number') {
    const far = Math.abs(json) > 50 ? [Math.round(2 * json * random.fraction()), -json] : [];
    yield* new Set([json + 1, json - 1, 2 * json, 0, 2 ** (20 + random.below(6)), ...far]);
  } else if (Array.isArray(json)) {
    yield [...json, random.below(6)];
    for (const [at, item] of json.entries()) {
      yield* [json.toSpliced(at, 1), [...json, item]];
      for (const edited of edits(item, random)) yield json.with(at, edited);
    }
  } else if (typeof json === 'object') {
    for (const [key, item] of Object.entries(json)) {
      for (const edited of [undefined, ...edits(item, random)]) yield { ...json, [key]: edited };
    }
  }
}

it('confirms the cuts of a stored proof only with their own dual values', async () => {
  const name = 'test/release/colors/whole-runs.carsp';
  const { csp } = lower((await readModel({ name, bytes: fs.readFileSync(name) })).model);
  const { certificate, objective } = JSON.parse(
    fs.readFileSync(name.replace('carsp', 'result.json'), 'utf8'),
  );
  expect(checkCertificate(csp, certificate, objective).problems).toEqual([]);
  for (const cut of certificate[0].parts[0].runs) cut.prices.fill(0);
  expect(checkCertificate(csp, certificate, objective).problems).toHaveLength(1);
});

it('lets a share take no more for granted than the part that it serves', () => {
  const { csp, known } = sharedDay();
  const incumbent = boardKnowing(csp, known);
  run(quickBoundTask(prepare(csp), incumbent));
  run(new RuleBounds(prepare(csp), incumbent).run());
  const { cost } = incumbent.best;
  const certificate = JSON.parse(JSON.stringify(incumbent.proofs));
  expect(checkCertificate(csp, certificate, cost)).toEqual({ bound: cost, problems: [] });
  certificate[2].parts[0].given[0].atMost++;
  expect(checkCertificate(csp, certificate, cost).problems).toEqual([
    expect.stringContaining('for granted'),
  ]);
});

describe('a proof with walks', () => {
  let drawn;
  beforeAll(() => {
    drawn = [...proofs(600)];
  }, 60_000);

  it('proves nothing false when any dual value, factor, row or upper bound in it is changed', () => {
    let [accepted, rejected] = [0, 0];
    const branching = drawn.filter(({ solved }) => solved.branches).slice(0, 6);
    for (const { seed, csp, solutions, level, proof } of [
      ...drawn.filter((it) => it.seed < 70),
      ...branching,
    ]) {
      const check = (claim) => run(proofChecker(csp)(level, claim));
      const earlier = solutions[0].cost.slice(0, level);
      const whole = {
        ...proof,
        bound: undefined,
        factors: earlier.map(() => 0),
        upperBounds: earlier,
      };
      for (const edited of edits(JSON.parse(JSON.stringify(whole)), new Random(seed))) {
        // The checker says what the parts do prove.
        const bound = Number(/it proves (\d+)/.exec(check(edited).problem)?.[1] ?? 0);
        const { given } = bound > 0 ? check({ ...edited, bound }) : {};
        if (!given) {
          rejected++;
          continue;
        }
        accepted++;
        const cheaper = solutions.find(
          ({ cost }) => cost[level] < bound && given.every((it) => cost[it.level] <= it.atMost),
        );
        expect(cheaper, `seed ${seed}: ${JSON.stringify(edited)}`).toBeUndefined();
      }
    }
    expect(Math.min(accepted, rejected)).toBeGreaterThan(1000);
  });

  it('proves just what the engine says, and only while the sequence keeps within its upper bounds', () => {
    const seen = { upperBounds: 0, branches: 0, sideConstraints: 0 };
    for (const { seed, csp, solutions, level, solved, proof } of drawn) {
      const { cost } = solutions[0];
      const problemsOf = (claim, objective) =>
        checkCertificate(csp, certificateOf(csp, { level, proof: claim }), objective).problems;
      expect(proof.bound, `seed ${seed}`).toBeLessThanOrEqual(cost[level]);
      expect(problemsOf(proof, cost), `seed ${seed}`).toEqual([]);
      expect(problemsOf({ ...proof, bound: proof.bound + 1 }, cost)).toHaveLength(1);
      for (const { level: given, atMost } of proof.parts[0].given) {
        seen.upperBounds++;
        expect(problemsOf(proof, cost.with(given, atMost + 1)), `seed ${seed}`).toHaveLength(1);
      }
      seen.branches += Number(!!solved.branches);
      seen.sideConstraints += solved.selection.rules.filter(
        ({ table }) => table.sideConstraints.length > 0,
      ).length;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });
});
