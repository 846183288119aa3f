import type { Measure, Model } from '../compiler/model.js';
import { withBuiltCars, withBuiltSlots, withDoneCars } from '../compiler/replan/built.js';
import type { Comparison, Names } from '../compiler/replan/moves.js';
import type { BuiltCar } from '../compiler/replan/result.js';
import type { InputChanges } from '../compiler/result/provenance.js';
import type { Breach, RuleCost, Violation } from '../compiler/result/result.js';
import { score } from '../compiler/score/score.js';
import { resolveSequence } from '../compiler/sequence/sequence.js';
import { mention } from '../lang/names.js';
import { counted } from '../lang/words.js';
import { areBuiltCars } from './built.js';
import { checkOptions } from './check-options.js';
import { MEASURES } from './choices.js';
import { unchecked, type Check, type Claims, type Scored } from './claims/check.js';
import { checkProofClaims } from './claims/proof.js';
import { builtSlotsIn, checkBuiltClaim, checkMoveClaims, moveLimitIn } from './claims/replan.js';
import { checkScoreClaims } from './claims/score.js';
import { rechecked, withMeasure } from './model.js';
import { plainNames, Replan, type ReplanOptions } from './replan.js';
import { rowsByPlan, toSequence, type SequenceInput } from './sequence.js';

/** With a `start`, the sequence must also keep to `freeze`, `built` and `maxMoves`. */
export interface VerifyOptions extends ReplanOptions {
  /** For a model that is given as text. Default: the values that the result records. */
  readonly params?: Readonly<Record<string, string | number>>;
  /** Default: the result's, or else the model's. */
  readonly measure?: Measure;
}

export interface Verification extends InputChanges {
  readonly format: 1;
  /** True if `problems` is empty. A claim that could not be checked does not make it false. */
  readonly valid: boolean;
  /** True only if the sequence is valid and this check itself has proven that none is better. */
  readonly provenOptimal: boolean;
  readonly measure: Measure;
  readonly levels: readonly string[];
  /** Null if the sequence cannot be scored. */
  readonly objective: readonly number[] | null;
  /** The bound that this check has confirmed. */
  readonly bound: readonly number[];
  /** The bound and `provenOptimal` hold among the sequences that keep this many slots. */
  readonly frozen?: number;
  /** They hold among the sequences within this many moves of the start that the result records. */
  readonly maxMoves?: number;
  /** How many moves the sequence is from the `start` that was given. */
  readonly moves?: number;
  readonly violations: readonly Violation[];
  /** As in a result. */
  readonly ruleCosts?: readonly RuleCost[];
  readonly breaches?: readonly Breach[];
  readonly alreadyBroken?: readonly string[];
  /** Unknown names, unmet demands, broken hard rules and rejected claims. */
  readonly problems: readonly string[];
  readonly checks: readonly Check[];
}

/** A verification, and what was found on the way to it. */
export interface Examination {
  readonly verification: Verification;
  readonly claims: Claims;
  /** Absent if the sequence cannot be scored. */
  readonly scored?: Scored;
  readonly built: readonly BuiltCar[];
  readonly done: readonly BuiltCar[];
  readonly comparison?: Comparison;
}

/** Scores a sequence from first principles, and checks a result's claims without searching. */
export function verifyModel(
  model: Model,
  input: SequenceInput,
  options?: VerifyOptions,
): Verification {
  return examine(model, input, options).verification;
}

export function examine(
  checkedModel: Model,
  input: SequenceInput,
  options: VerifyOptions = {},
): Examination {
  const sequence = toSequence(input);
  const claims: Claims = sequence.claims ?? {};
  const claimedMeasure = MEASURES.find((measure) => measure === claims.measure);
  const measured = withMeasure(checkedModel, options.measure ?? claimedMeasure);
  // A plan holds its built cars itself, so it can stand in for the start.
  const { freeze, maxMoves, start = options.built === undefined ? undefined : sequence } = options;
  checkOptions(measured, { start: options.start, freeze, maxMoves });
  checkOptions(measured, { start, built: options.built });
  const replan = new Replan(measured, { ...options, start });
  const recorded = areBuiltCars(measured, claims.built) ? claims.built : [];
  const isRecorded = options.built === undefined && recorded.length > 0;
  const built = isRecorded ? recorded : replan.built;
  const done = start || !areBuiltCars(measured, claims.done) ? replan.done : claims.done;
  const today = withDoneCars(measured, done);
  const model = isRecorded ? rechecked(withBuiltCars(today, built)) : start ? replan.model : today;

  const failed: Verification = {
    format: 1,
    valid: false,
    provenOptimal: false,
    measure: model.measure,
    levels: model.levels.map(({ name }) => name),
    objective: null,
    bound: model.levels.map(() => 0),
    violations: [],
    problems: [],
    checks: [],
  };
  const unscored = (problems: readonly string[], checks: Check[] = []): Examination => ({
    verification: { ...failed, problems, checks },
    claims,
    built,
    done,
  });

  if (sequence.rows.length === 0) {
    const reason = 'a proof that there is no sequence has no certificate';
    const checks = claims.status === 'infeasible' ? [unchecked('status', reason)] : [];
    return unscored(['the result holds no sequence'], checks);
  }
  const planned = rowsByPlan(model, sequence);
  if (planned.problems.length > 0) return unscored(planned.problems);
  const { arrangement, problems: unresolved } = resolveSequence(model, planned.rows);
  if (!arrangement) return unscored(unresolved);

  const claimedSlots = options.built === undefined ? builtSlotsIn(claims) : undefined;
  const excusing = withBuiltSlots(
    model,
    arrangement,
    Math.min(claimedSlots ?? 0, arrangement[0].length),
  );
  const { builtSlots } = excusing;
  const scored = { model: excusing, arrangement, ...score(excusing, arrangement) };
  const { objective, violations, ruleCosts, breaches } = scored;
  const names = plainNames(planned.rows);
  const comparison = options.start && replan.compare(names);
  const found = { claims, scored, built, done, comparison };
  const costs = {
    objective,
    violations,
    ...(ruleCosts && { ruleCosts, breaches }),
    ...(builtSlots && { alreadyBroken: scored.alreadyBroken }),
    ...(comparison && { moves: comparison.moves.length }),
  };
  const broken = [
    ...unresolved,
    ...scored.problems,
    ...departures(replan, names, comparison, maxMoves),
  ];
  if (broken.length > 0) {
    return { ...found, verification: { ...failed, ...costs, problems: [...new Set(broken)] } };
  }

  const { bound, checks: proofChecks } = checkProofClaims(claims, scored);
  const checks = [
    ...checkScoreClaims(claims, scored),
    ...(isRecorded ? checkBuiltClaim(built, claims, names[0]) : []),
    ...(builtSlots && options.built === undefined
      ? [
          unchecked(
            'builtSlots',
            `only the result says that the first ${counted(builtSlots, 'slot')} ${builtSlots > 1 ? 'are' : 'is'} built`,
          ),
        ]
      : []),
    ...(!start && done.length > 0
      ? [unchecked('done', 'only the result says which cars came before the first slot')]
      : []),
    ...checkMoveClaims(claims, scored, names),
    ...proofChecks,
  ];
  const problems = checks
    .filter(({ verdict }) => verdict === 'rejected')
    .map(({ claim, message }) => `${claim}: ${message}`);
  const valid = problems.length === 0;
  const limit = moveLimitIn(claims);
  const verification = {
    ...failed,
    ...costs,
    valid,
    provenOptimal: valid && objective.every((cost, level) => cost === bound[level]),
    bound,
    ...(typeof claims.frozen === 'number' && { frozen: claims.frozen }),
    ...(limit && { maxMoves: limit.maxMoves }),
    problems,
    checks,
  };
  return { ...found, verification };
}

/** In words, how a sequence leaves its start further than it may. */
function departures(
  { model, repaired, frozen }: Replan,
  names: Names,
  comparison: Comparison | undefined,
  maxMoves = Infinity,
): string[] {
  const thawed = (repaired?.arrangement ?? []).flatMap((row, plan) => {
    const wanted = row.slice(0, frozen).map((order) => model.orders[order].name);
    const at = wanted.findIndex((name, slot) => name !== names[plan][slot]);
    return at < 0 ? [] : `slot ${at + 1} is frozen, and must hold ${mention(wanted[at])}`;
  });
  const moves = comparison?.moves.length ?? 0;
  if (moves <= maxMoves) return thawed;
  return [
    ...thawed,
    `the sequence is ${counted(moves, 'move')} from the start, but the limit is ${maxMoves}`,
  ];
}
