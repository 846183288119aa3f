import { demandsOf, slotCount } from '../compiler/demand.js';
import { costUnitsOf } from '../compiler/lower/units.js';
import type { Model } from '../compiler/model.js';
import type { Result } from '../compiler/result/result.js';
import { bankFields, byPlan, slotsOf } from '../compiler/sequence/sequence.js';
import { pileNotes } from '../report/piles.js';
import { boundBy } from './bound-by.js';
import type { Scored } from './claims/check.js';
import { withoutClaims, type SequenceInput } from './sequence.js';
import { examine, type Examination, type VerifyOptions } from './verify.js';

export interface Assessment {
  /**
   * Absent unless the sequence holds exactly the day's cars. If it breaks a hard rule, the status
   * is `unknown`: no valid sequence is known.
   */
  readonly result?: Result;
  /** As in a verification. */
  readonly problems: readonly string[];
}

/** The result for a sequence that exists. Of what the sequence claims, it keeps what is confirmed. */
export function assess(day: Model, sequence: SequenceInput, options?: VerifyOptions): Assessment {
  return assessed(examine(day, sequence, options));
}

export function assessed(examination: Examination): Assessment {
  const { verification, claims, scored, built, done, comparison } = examination;
  const { valid, provenOptimal, measure, levels, problems } = verification;
  if (!scored || !holdsTheCars(scored)) return { problems };

  const { model, arrangement, objective, violations, violationsOmitted } = scored;
  const { ruleCosts, breaches, breachesOmitted } = scored;
  const rows = arrangement.map((row) => slotsOf(model, row));
  const sound = valid ? (claims as Partial<Result>) : {};
  const bound = valid ? verification.bound : levels.map(() => 0);
  const proofs = sound.certificate?.map((proof, level) => (bound[level] > 0 ? proof : null));
  const certificate = proofs?.some(Boolean) ? proofs : undefined;
  const { maxMoves, start, moves, added, cancelled } = sound;
  const { builtSlots } = model;
  // A result's built cars are read as frozen.
  const frozen = Math.max(sound.frozen ?? 0, builtSlots ?? 0, built.at(-1)?.slot ?? 0);
  // A verification without checks ended at a broken rule.
  const keepsRules = valid || verification.checks.length > 0;
  const bank = bankFields(model, arrangement[0]);
  const notes = pileNotes(model, { measure, violations, ...bank });
  const result: Result = {
    format: 1,
    status: provenOptimal ? 'optimal' : keepsRules ? 'feasible' : 'unknown',
    measure,
    levels,
    objective,
    bound,
    boundBy: boundBy({ bound, certificate }, costUnitsOf(model)),
    ...(scored.terms && { terms: scored.terms }),
    sequence: rows[0],
    ...bank,
    violations,
    ...(violationsOmitted ? { violationsOmitted } : {}),
    ...(ruleCosts && { ruleCosts, breaches }),
    ...(breachesOmitted ? { breachesOmitted } : {}),
    ...(model.plans.length > 0 && { plans: byPlan(model, rows) }),
    ...(frozen ? { frozen } : {}),
    ...(maxMoves === undefined ? comparison : { maxMoves, start, moves, added, cancelled }),
    ...(built.length > 0 && { built }),
    ...(done.length > 0 && { done }),
    ...(builtSlots && { builtSlots, alreadyBroken: scored.alreadyBroken }),
    ...(certificate && { certificate }),
    ...(notes.length > 0 && { notes }),
    statistics: { seconds: 0, secondsToBest: 0, nodes: 0, backjumps: 0, moves: 0 },
  };
  return { result, problems };
}

/** A result's closest attempt as a result of its own, which every writer marks as not valid. */
export function assessClosest(model: Model, result: Result): Assessment {
  if (!result.closest) return { problems: [] };
  const { result: plan, problems } = assess(model, withoutClaims({ ...result, ...result.closest }));
  const why =
    result.status === 'infeasible' ? 'can keep them all' : 'that keeps them was found in time';
  const note = `This is the closest attempt at the hard rules. No sequence ${why}.`;
  const { frozen, explanation, closest, notes = [] } = result;
  return {
    result: plan && { ...plan, frozen, explanation, closest, notes: [note, ...notes] },
    problems,
  };
}

function holdsTheCars({ model, arrangement }: Scored): boolean {
  return demandsOf(model).every((left, plan) => {
    for (const order of arrangement[plan]) left[order]--;
    return arrangement[plan].length === slotCount(model) && left.every((count) => count >= 0);
  });
}
