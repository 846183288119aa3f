import { describe, expect, it } from 'vitest';
import { checkCertificate, proofChecker } from '../../../src/compiler/certificate/check.js';
import { Random } from '../../../src/solver/random.js';
import {
  certificateOf,
  proofOf,
  randomRelaxations,
  run,
} from '../../solver/bound/rule-walks/support.js';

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

describe('a proof with walks', () => {
  it('proves nothing false when any dual, factor, row or upper in it is changed', () => {
    let [accepted, rejected] = [0, 0];
    for (const { seed, csp, solutions, level, proof } of proofs(70)) {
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

  it('proves just what the engine says, and only while the sequence keeps within its upperBounds', () => {
    const seen = { upperBounds: 0, cuts: 0, sideConstraints: 0 };
    for (const { seed, csp, solutions, level, solved, proof } of proofs(900)) {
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
      seen.cuts += solved.cuts.size;
      seen.sideConstraints += solved.selection.rules.filter(
        ({ table }) => table.sideConstraints.length > 0,
      ).length;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });
});
