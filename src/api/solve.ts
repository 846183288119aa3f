import { proofChecker } from '../compiler/certificate/check.js';
import { countingConflicts } from '../compiler/check/conflicts.js';
import { exactDifference } from '../compiler/decimals.js';
import { slotCount } from '../compiler/demand.js';
import type { Model } from '../compiler/model.js';
import { lift } from '../compiler/result/lift.js';
import type { Result } from '../compiler/result/result.js';
import { pileNotes } from '../report/piles.js';
import { compareCosts, type Outcome } from '../solver/outcome.js';
import { traceInWords } from '../solver/search/trace/words.js';
import type { Progress } from '../solver/settings.js';
import { solveCsp } from '../solver/solve.js';
import { boundBy } from './bound-by.js';
import { checkOptions, unknownOptionNotes } from './check-options.js';
import { closestValues, describeClosest, validSolution } from './closest.js';
import { withMeasure } from './model.js';
import type { HostOptions, SolveOptions, SolveProgress } from './options.js';
import { Replan } from './replan.js';

const DEFAULT_TIME_LIMIT = 30;
/** With no sequence after this share of the time, the rest goes to the closest attempt. */
const PATIENCE = 0.85;
/** What a closest attempt may take if it was not asked for, for up to this many slots. */
const BRIEFLY = { seconds: 1, steps: 2_000_000, slots: 2000 };
const MOST_LISTED_SLOTS = 4_000_000;

export type { SolveOptions, SolveProgress };

export async function solveModel(
  checkedModel: Model,
  options: SolveOptions & HostOptions = {},
): Promise<Result> {
  const since = options.since ?? performance.now();
  checkOptions(checkedModel, options);

  const { measure, onProgress, onTrace, target, closest, ...given } = options;
  const replan = new Replan(withMeasure(checkedModel, measure), options);
  const { model } = replan;
  const lowered = replan.lower();
  const settings = { ...given, target: target && lowered.units.units(target) };
  const [conflict] = countingConflicts(model);
  const secondsLeft = (): number =>
    Math.max(0, timeLimitOf(options) - (performance.now() - since) / 1000);
  const kept = replan.toMend?.map((order) => lowered.valueOf[order]);
  const setUp = (performance.now() - since) / 1000;
  const { maxSolutions } = settings;
  const threads = settings.startThread ? settings.threads : 1;
  const listed = maxSolutions && Math.min(maxSolutions, mostListed(model));

  function resultOf(outcome: Outcome): Result {
    const failures = [...new Set(outcome.failures)].map(
      (reason) => `A thread failed, and the search went on without it: ${reason}.`,
    );
    const result = replan.describe(lift(model, lowered, { ...outcome, failures }));
    const notes = [
      ...unknownOptionNotes(options),
      ...(result.notes ?? []),
      ...pileNotes(model, result),
    ];
    if (listed !== maxSolutions && result.solutions?.length === listed && !result.complete) {
      notes.push(`The list stops at ${listed} sequences, which is all that a result can hold.`);
    }
    // Spread last, the result keeps these fields in front and in this order.
    const { format, status, measure, levels, objective, bound } = result;
    const head = {
      format,
      status,
      measure,
      levels,
      objective,
      bound,
      boundBy: boundBy(result, lowered.units),
    };
    return delayed({ ...head, ...result, ...(notes.length > 0 && { notes }) }, setUp);
  }

  function report(progress: Progress): void {
    const { costs } = lowered.units;
    const [cost, bound] = [progress.cost && costs(progress.cost), costs(progress.bound)];
    const outcome = outcomeSoFar(progress);
    onProgress?.({
      kind: progress.kind,
      seconds: setUp + progress.seconds,
      objective: cost ?? null,
      bound,
      gap: gapOf(cost ?? null, bound),
      result: () => resultOf(outcome),
    });
  }

  /** A result with no sequence gets the closest attempt, which may turn out to be valid. */
  async function concluded(outcome: Outcome): Promise<Result> {
    if (outcome.best || closest === false) return resultOf(outcome);
    const { seed, signal, startThread, workLimit } = settings;
    const isBrief = !closest && outcome.status === 'infeasible';
    const scale = Math.ceil(lowered.csp.length / BRIEFLY.slots) || 1;
    const values = await closestValues(model, lowered, {
      ...{ seed, signal, startThread, threads, start: lowered.start },
      seconds: Math.min(secondsLeft(), isBrief ? scale * BRIEFLY.seconds : Infinity),
      workLimit: isBrief ? Math.min(workLimit ?? Infinity, scale * BRIEFLY.steps) : workLimit,
    });
    const seconds = (performance.now() - since) / 1000 - setUp;
    const attempt = values && describeClosest(model, lowered, values);
    const valid = values && outcome.status === 'unknown' && validSolution(lowered.csp, values);
    if (!valid)
      return { ...resultOf({ ...outcome, seconds }), ...(attempt && { closest: attempt }) };
    const status = compareCosts(valid.cost, outcome.bound) <= 0 ? 'optimal' : 'feasible';
    return resultOf({ ...outcome, status, best: valid, seconds, secondsToBest: seconds });
  }

  if (conflict) {
    const bound = lowered.csp.levels.map(() => 0);
    const outcome = outcomeSoFar({ values: undefined, cost: undefined, bound, seconds: 0 });
    const enumeration = listed ? { solutions: [], complete: true } : undefined;
    const { message, rules } = conflict;
    return {
      ...(await concluded({ ...outcome, status: 'infeasible', enumeration })),
      explanation: { message, rules },
    };
  }

  const plans = model.plans.map(({ name }) => name);
  const outcome = await solveCsp(
    { ...lowered.csp, ruleOf: lowered.ruleOf },
    {
      ...settings,
      maxSolutions: listed,
      threads,
      patience: closest === false ? 1 : PATIENCE,
      seconds: secondsLeft(),
      start: lowered.start,
      kept,
      checker: proofChecker(lowered.csp),
      onProgress: onProgress && report,
      onTrace: onTrace && traceInWords(lowered.csp, plans, onTrace),
    },
  );
  return concluded(outcome);
}

export function timeLimitOf({
  timeLimit,
  workLimit,
}: Pick<SolveOptions, 'timeLimit' | 'workLimit'>): number {
  return timeLimit ?? (workLimit === undefined ? DEFAULT_TIME_LIMIT : Infinity);
}

/** A model can have more optimal sequences than any memory holds. */
export function mostListed(model: Model): number {
  const slots = slotCount(model) * Math.max(1, model.plans.length);
  return Math.ceil(MOST_LISTED_SLOTS / Math.max(1, slots));
}

/** A later level can be below its bound, which holds only once the earlier ones are optimal. */
function gapOf(objective: readonly number[] | null, bound: readonly number[]): number[] | null {
  return (
    objective && objective.map((cost, level) => Math.max(0, exactDifference(cost, bound[level])))
  );
}

/** The result with its times counted from `seconds` earlier, to the millisecond. */
function delayed(result: Result, seconds: number): Result {
  const later = (time: number): number => Math.round((time + seconds) * 1000) / 1000;
  const { statistics } = result;
  return {
    ...result,
    statistics: {
      ...statistics,
      seconds: later(statistics.seconds),
      secondsToBest: result.sequence ? later(statistics.secondsToBest) : 0,
    },
  };
}

function outcomeSoFar({ values, cost, bound, seconds }: Omit<Progress, 'kind'>): Outcome {
  const best = values && cost && { values, cost };
  return {
    status: best ? 'feasible' : 'unknown',
    best,
    bound: [...bound],
    certificate: bound.map(() => null),
    failures: [],
    counters: { nodes: 0, backjumps: 0, moves: 0 },
    seconds,
    secondsToBest: seconds,
  };
}
