import {
  upperBoundsOf,
  type UpperBound,
  type LevelProof,
  type ProofPart,
  type SinglePart,
} from '../certificate.js';
import { isHard, weightOn, type Constraint } from '../csp.js';
import { definitionOf } from '../definitions.js';
import { rulesOf, type RuleIndexes } from '../derive.js';
import type { Incumbent } from '../incumbent.js';
import type { ForcedCost, Solution } from '../outcome.js';
import { boundsOf, type PreparedCsp } from '../prepared-csp.js';

/** A level's bound, as something to explain. */
export interface Claim extends ForcedCost {
  readonly best: Solution;
  /** Absent if the bound comes from exhausted search. */
  readonly proof: LevelProof | undefined;
}

/** The claim of each level whose bound is above 0. */
export function claimsOf({ best, bound, proofs, limits }: Incumbent): Claim[] {
  // Without a solution, the question is why there is none, and a cost does not answer it.
  if (!best) return [];
  return bound.flatMap((atLeast, level) => {
    if (atLeast <= (limits[level] ?? 0)) return [];
    const proof = proofs[level]?.bound === atLeast ? proofs[level] : undefined;
    const given = proof
      ? earlierUpperBounds(proof, level)
      : best.cost.slice(0, level).map((atMost, earlier) => ({ level: earlier, atMost }));
    return { level, atLeast, given, best, proof };
  });
}

/** The claim, or a weaker one on its level, that needs no word about what earlier levels cost. */
export function standingAlone(claim: Claim, { proofs }: Incumbent): Claim | undefined {
  const proof = proofs[claim.level];
  const weaker = proof
    ? [{ ...claim, atLeast: proof.bound, given: earlierUpperBounds(proof, claim.level), proof }]
    : [];
  return [claim, ...weaker].find(({ given }) => given.every(({ atMost }) => atMost === 0));
}

/** An upper bound on the proof's own level is no condition: what passes it passes the bound too. */
function earlierUpperBounds(proof: LevelProof, level: number): UpperBound[] {
  return upperBoundsOf(proof).filter((upper) => upper.level < level);
}

export function isSingle(part: ProofPart): part is SinglePart {
  return 'constraint' in part;
}

/** Whether the claim takes it to cost nothing. */
export function isKept(constraint: Constraint, { given }: Claim): boolean {
  return (
    isHard(constraint) || given.some((it) => it.atMost === 0 && weightOn(constraint, it.level))
  );
}

/** The constraints whose parts may lean on hard ones that they do not name. */
export function leaningIn(csp: PreparedCsp, { proof }: Claim): number[] {
  const singles = proof?.parts.filter(isSingle).map((part) => part.constraint) ?? [];
  return singles.filter((index) => csp.kinds.bound[csp.constraints[index].kind].leansOnOthers);
}

/** The rules that a claim may rest on. */
export interface Grounds {
  /** Those that the proof's parts name, or without a proof all that bear on the cost. */
  readonly named: readonly RuleIndexes[];
  /** Those that say where values stand, which a part may use without naming them. */
  readonly placing: readonly RuleIndexes[];
  /** The other hard ones, if a part may lean on them. */
  readonly helping: readonly RuleIndexes[];
}

export function groundsOf(csp: PreparedCsp, claim: Claim): Grounds {
  const { proof, level, given } = claim;
  const parts = proof?.parts ?? [];
  const inParts = new Set(parts.flatMap((it) => (isSingle(it) ? it.constraint : it.constraints)));
  const levels = [level, ...given.map((upper) => upper.level)];
  const isNamed = (constraint: Constraint, index: number): boolean =>
    proof
      ? inParts.has(index)
      : isHard(constraint) || levels.some((each) => weightOn(constraint, each) > 0);
  const usesRanges = !parts.every(isPlainPart);
  const isPlacing = ({ kind }: Constraint): boolean =>
    !!definitionOf(kind).restrict && (usesRanges || !!boundsOf(csp, kind).inCapacityWalks);
  const leans = leaningIn(csp, claim).length > 0;

  const grounds = { named: [], placing: [], helping: [] } as Record<keyof Grounds, RuleIndexes[]>;
  for (const rule of rulesOf(csp, () => true)) {
    const has = (test: typeof isNamed): boolean => rule.some((at) => test(csp.constraints[at], at));
    if (has(isNamed)) grounds.named.push(rule);
    else if (has(isPlacing)) grounds.placing.push(rule);
    else if (leans && has((constraint) => isKept(constraint, claim))) grounds.helping.push(rule);
  }
  return grounds;
}

/** Whether it comes from the one-constraint bounds or the walks over capacities. */
export function isPlainPart(part: ProofPart): boolean {
  return isSingle(part) || part.kind === 'prices';
}
