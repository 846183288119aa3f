// Confirms a certificate without searching. It shares no code with the engines, and trusts
// nothing in the certificate. docs/internals/certificates.md has the arguments.
import type { ProofChecker, ProofVerdict } from '../../solver/certificate.js';
import type { Csp } from '../../solver/csp.js';
import { checkAssignment } from './assignment.js';
import { checkBatches } from './batches.js';
import { checkCapacityWalks } from './capacity-walks/check.js';
import { Effort, insist, list, record, Rejection, sum, whole, type Checking } from './claims.js';
import { checksOf, readRows } from './kinds.js';
import { ProofContext } from './proof-context.js';
import { checkRuleWalks } from './rule-walks/check.js';
import type { PartCheck } from './rule-walks/upper-bounds.js';
import { checkLags } from './station-walks.js';

type Objective = readonly number[] | null | undefined;

/** The arguments about several constraints. Those about one belong to its kind. */
const GROUP_PARTS = new Map<unknown, PartCheck>([
  ['assignment', checkAssignment],
  ['batches', checkBatches],
  ['prices', checkCapacityWalks],
  ['lags', checkLags],
  ['walk', (part, proof) => checkRuleWalks(part, proof, checkPart)],
]);
/** The only ones that hold where some cars wait. */
const FOR_BANKS = new Set<unknown>(['assignment', 'batches']);

/**
 * For each level the bound that the certificate proves (0 where it proves none), and what is wrong
 * with it. `objective` is the cost of a solution that the caller has checked.
 */
export function checkCertificate(
  csp: Csp,
  certificate: unknown,
  objective: Objective,
): { bound: number[]; problems: string[] } {
  const bound = csp.levels.map((_, level) => csp.limits?.[level] ?? 0);
  if (!Array.isArray(certificate) || certificate.length !== bound.length) {
    return { bound, problems: ['the certificate does not have one entry for each level'] };
  }

  const problems: string[] = [];
  const effort = new Effort();
  for (const [level, proof] of certificate.entries()) {
    if (proof === null) continue;
    const { problem, given = [] } = toEnd(checkProof(csp, level, proof, objective, effort));
    const passed = given.find((each) => !objective || objective[each.level] > each.atMost);
    const fault =
      problem ??
      (passed &&
        `it takes level ${passed.level + 1} to be at most ${passed.atMost}, which it is not`);
    if (fault) {
      problems.push(`the proof of level ${level + 1} is not valid: ${fault}`);
      continue;
    }
    // A level's optimum is at most the solution's cost if that is optimal on the levels before it.
    const last = given.reduce((latest, each) => Math.max(latest, each.level), 0);
    if (bound.slice(0, last).every((value, at) => value === objective?.[at]))
      bound[level] = proof.bound;
  }
  return { bound, problems };
}

/** For the solver. The proofs that it last passed on each level are, together, not too large. */
export function proofChecker(csp: Csp): ProofChecker {
  const spent = csp.levels.map(() => 0);
  return function* (level, proof) {
    const others = sum(spent) - spent[level];
    const effort = new Effort(others);
    const verdict = yield* checkProof(csp, level, proof, undefined, effort);
    if (!verdict.problem) spent[level] = effort.spent - others;
    return verdict;
  };
}

function* checkProof(
  csp: Csp,
  level: number,
  claim: unknown,
  objective: Objective,
  effort: Effort,
): Checking<ProofVerdict> {
  try {
    const proof = record(claim, 'it');
    const zeroLevels = [...new Set(list(proof.zeroLevels, '`zeroLevels`'))].map((each) =>
      whole(each, 'an earlier level', 0, level - 1),
    );
    const factors = list(proof.factors ?? [], '`factors`').map((each) =>
      whole(each, 'a factor', 0, Number.MAX_SAFE_INTEGER),
    );
    insist(factors.length <= level, 'it has factors for levels that are not earlier');
    const carriedCosts = list(proof.ceilings ?? objective ?? [], '`ceilings`');
    insist(factors.length <= carriedCosts.length, 'it has factors, but no costs to take off');

    const context = new ProofContext(csp, readRows(csp), effort, { level, zeroLevels, factors });
    for (const earlier of zeroLevels) context.assume(earlier, 0);
    const carried = factors.map((factor, earlier) =>
      factor === 0 ? 0 : factor * context.assume(earlier, carriedCosts[earlier]).atMost,
    );
    let total = 0;
    for (const part of list(proof.parts, '`parts`')) total += yield* checkPart(part, context);
    const proven = total - sum(carried);
    insist(Number.isSafeInteger(total) && proven >= 0, 'its sums are out of range');
    insist(proof.bound === proven, `it proves ${proven}, which is not the bound that it states`);
    return { given: context.upperBounds };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return { problem: error.message };
  }
}

function toEnd<Value>(checking: Checking<Value>): Value {
  for (;;) {
    const turn = checking.next();
    if (turn.done) return turn.value;
  }
}

function* checkPart(claim: unknown, proof: ProofContext): Checking<number> {
  const part = record(claim, 'a part');
  const isBank = sum(proof.rows[0].demands) > proof.csp.length;
  insist(!isBank || FOR_BANKS.has(part.kind), 'it takes every order to be built');
  return Math.max(0, yield* (GROUP_PARTS.get(part.kind) ?? checkAlone)(part, proof));
}

function* checkAlone(part: Record<string, unknown>, proof: ProofContext): Checking<number> {
  const index = proof.constraint(part.constraint);
  const rule = proof.csp.constraints[index];
  proof.count(index);
  const units = checksOf(rule.kind).alone?.(rule, part, proof);
  insist(units !== undefined, `a part does not suit constraint ${index}`);
  yield 10 * (proof.csp.length + proof.csp.values.length);
  return proof.weightOf(rule) * units;
}
