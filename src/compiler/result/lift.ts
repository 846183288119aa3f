import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Outcome } from '../../solver/outcome.js';
import { capacityOf, carCount } from '../demand.js';
import { explanationsOf } from './explanation.js';
import { identify } from './identities.js';
import { groupDigits } from '../../lang/limits.js';
import type { Lowered } from '../lower/lowered.js';
import type { Arrangement, Model } from '../model.js';
import type { Result, Slot } from './result.js';
import { score, type Score } from '../score/score.js';
import { bankFields, byPlan, slotsOf } from '../sequence/sequence.js';

/** Gives each slot of an assignment its class or its car back. */
export function liftValues(lowered: Lowered, values: ArrayLike<number>): Arrangement {
  const { rows, length } = lowered.csp;
  const all = values instanceof Int32Array ? values : Int32Array.from(values);
  return Array.from({ length: rows }, (_, row) =>
    identify(
      lowered,
      all.subarray(row * length, (row + 1) * length),
      lowered.startArrangement?.[row],
    ),
  );
}

/** The plain scorer has the last word: a sequence that it judges otherwise is never shown. */
function rescore(model: Model, arrangement: Arrangement, cost: readonly number[]): Score {
  const scored = score(model, arrangement);
  if (scored.problems.length > 0) {
    throw new Error(`the solver's sequence breaks a rule: ${scored.problems[0]}`);
  }
  if (String(scored.objective) !== String(cost)) {
    throw new Error(
      `the solver reports a cost of ${cost}, but its sequence scores ${scored.objective}`,
    );
  }
  return scored;
}

/** A bound holds only where the earlier levels are optimal, so only the first difference tells. */
function confirmBound({ bound, status }: Outcome, objective: readonly number[]): void {
  const level = objective.findIndex((cost, index) => cost !== bound[index]);
  if (level >= 0 && (bound[level] > objective[level] || status === 'optimal')) {
    throw new Error(
      `the solver reports ${status} with a bound of ${bound}, but its sequence scores ${objective}`,
    );
  }
}

function namesakeNotes(sequence: readonly Slot[]): string[] {
  const swapped = sequence.find(({ namesake }) => namesake !== undefined);
  if (!swapped) return [];
  return [
    `The cars named ${mention(swapped.car!)} are not sequenced in the order of their declarations. A list of names cannot show that; the JSON result gives each its \`namesake\` number.`,
  ];
}

function earlyEndNotes(model: Model): string[] {
  const [cars, slots] = [carCount(model), capacityOf(model)];
  if (cars >= slots || slots === Infinity) return [];
  return [
    `The sequence ends early: the orders fill ${groupDigits(cars)} of the ${counted(slots, 'slot')}.`,
  ];
}

/** The solver's outcome in the model's terms. Throws if the plain scorer disagrees with it. */
export function lift(model: Model, lowered: Lowered, outcome: Outcome): Result {
  const { best, enumeration, counters } = outcome;
  const certificate = outcome.certificate.slice(lowered.units.limits.length);
  const arrangement = best && liftValues(lowered, best.values);
  const [cost, bound] = [best?.cost ?? [], outcome.bound].map(lowered.units.costs);
  const scored = arrangement && rescore(model, arrangement, cost);
  if (scored) confirmBound({ ...outcome, bound }, scored.objective);
  const sequences = arrangement?.map((row) => slotsOf(model, row));
  const solutions = enumeration?.solutions.map((values) => {
    const solution = liftValues(lowered, values);
    rescore(model, solution, cost);
    return solution.map((row) => slotsOf(model, row));
  });
  const hasPlans = model.plans.length > 0;
  const notes = [
    ...outcome.failures,
    ...(outcome.doubts ?? []),
    ...namesakeNotes(sequences?.[0] ?? []),
    ...(sequences ? earlyEndNotes(model) : []),
  ];
  const violationsOmitted = scored?.violationsOmitted;
  if (violationsOmitted) {
    notes.push(
      `The list of overloaded windows leaves out the last ${groupDigits(violationsOmitted)}.`,
    );
  }
  const breachesOmitted = scored?.breachesOmitted;
  if (breachesOmitted)
    notes.push(`The list of breaches leaves out the last ${groupDigits(breachesOmitted)}.`);
  return {
    format: 1,
    status: outcome.status,
    measure: model.measure,
    levels: model.levels.map(({ name }) => name),
    objective: scored?.objective ?? null,
    bound,
    ...(scored?.terms && { terms: scored.terms }),
    sequence: sequences?.[0] ?? null,
    ...(arrangement && bankFields(model, arrangement[0])),
    violations: scored?.violations ?? [],
    ...(violationsOmitted ? { violationsOmitted } : {}),
    ...(model.rules?.length
      ? { ruleCosts: scored?.ruleCosts ?? [], breaches: scored?.breaches ?? [] }
      : {}),
    ...(breachesOmitted ? { breachesOmitted } : {}),
    ...(sequences && hasPlans && { plans: byPlan(model, sequences) }),
    ...(solutions && { solutions: solutions.map(([first]) => first) }),
    ...(solutions && hasPlans && { solutionPlans: solutions.map((rows) => byPlan(model, rows)) }),
    ...(enumeration && { complete: enumeration.complete }),
    ...(lowered.frozen > 0 && { frozen: lowered.frozen }),
    ...(scored &&
      model.builtSlots && { builtSlots: model.builtSlots, alreadyBroken: scored.alreadyBroken }),
    ...(certificate.some((proof) => proof !== null) && { certificate }),
    ...explanationsOf(model, lowered, outcome),
    ...(notes.length > 0 && { notes }),
    statistics: {
      seconds: outcome.seconds,
      secondsToBest: outcome.secondsToBest,
      nodes: counters.nodes,
      backjumps: counters.backjumps,
      moves: counters.moves,
    },
  };
}
