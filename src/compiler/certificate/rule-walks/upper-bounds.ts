// What the upper bounds of a `walk` part leave to its constraints.
import type { UpperBound } from '../../../solver/certificate.js';
import { isHard, weightOn } from '../../../solver/csp.js';
import { insist, list, record, sum, type Checking } from '../claims.js';
import { ProofContext } from '../proof-context.js';

/** Gives the weighted cost that a part proves. It trusts nothing in the part. */
export type PartCheck = (part: Record<string, unknown>, proof: ProofContext) => Checking<number>;

/** A level costs at most `atMost`, of which some constraints are known to take their share. */
export interface SharedUpperBound {
  readonly level: number;
  readonly atMost: number;
  readonly shares: ReadonlyMap<unknown, number>;
}

export function* readUpperBounds(
  claim: unknown,
  proof: ProofContext,
  checkPart: PartCheck,
): Checking<SharedUpperBound[]> {
  const given: SharedUpperBound[] = [];
  for (const each of list(claim, '`given`')) {
    const item = record(each, 'an upper bound');
    const { level, atMost } = proof.assume(item.level, item.atMost);
    insist(
      level > (given.at(-1)?.level ?? -1),
      'its upper bounds are not in the order of the levels',
    );
    const plain = { level, zeroLevels: [], factors: [] };
    const onLevel = new ProofContext(proof.csp, proof.rows, proof.effort, plain);
    const shares = new Map<unknown, number>();
    for (const part of list(item.parts, '`parts`').map((own) => record(own, 'a part'))) {
      const isWalk = part.kind === 'walk' && level < proof.assumptions.level;
      const counted = isWalk ? list(part.counted, '`counted`') : [part.constraint];
      insist(
        counted.length === 1 && (isWalk || !('constraints' in part)),
        'a share is not that of one constraint',
      );
      shares.set(counted[0], yield* checkPart(part, onLevel));
    }
    insist(sum(shares.values()) <= atMost, 'an upper bound leaves no sequence at all');
    given.push({ level, atMost, shares });
    const isGiven = (own: UpperBound): boolean =>
      given.some((it) => it.level === own.level && it.atMost <= own.atMost);
    insist(onLevel.upperBounds.every(isGiven), 'a share takes more for granted than its part does');
  }
  return given;
}

/** The most that these constraints can cost together on the level. */
export function roomFor({ atMost, shares }: SharedUpperBound, indexes: readonly number[]): number {
  return atMost - sum(shares.values()) + sum(indexes.map((index) => shares.get(index) ?? 0));
}

/** Whether a constraint is hard, or has no room on some level for more than so many units. */
export function costsAtMost(
  units: number,
  index: number,
  given: readonly SharedUpperBound[],
  { csp }: ProofContext,
): boolean {
  const rule = csp.constraints[index];
  if (isHard(rule)) return true;
  return given.some((each) => roomFor(each, [index]) / weightOn(rule, each.level) < units + 1);
}
