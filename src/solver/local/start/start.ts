import type { Task } from '../../task.js';
import type { LocalContext } from '../entry.js';
import { uses } from '../tuning.js';
import { BatchBeam, stepsPerWidth } from './batch-beam.js';
import { batchProblemOf, lateStarts, mirrored, type Scope } from './batch-problem.js';
import { fitted } from './complete.js';
import { greedyStart } from './greedy.js';

/** An assignment in which the ranges hold, built from scratch in about this many steps. */
export function* freshStart(context: LocalContext, steps: number, caution = 1): Task<Int32Array> {
  return (
    (yield* batchStart(context, steps, 'least lengths', caution)) ?? (yield* greedyStart(context))
  );
}

/**
 * Annealing single cars cannot mend batches that are in the wrong order, or too many or too few.
 * With more `caution` they keep more slack, at the cost of more changes. */
export function* batchStart(
  context: LocalContext,
  steps: number,
  scope: Scope,
  caution = 1,
): Task<Int32Array | undefined> {
  const { csp, state, partial, random } = context;
  const tuning = state.tuning.batches;
  const problem = uses(state.tuning, 'batch start') ? batchProblemOf(context, scope) : undefined;
  if (!problem || problem.from === problem.to) return undefined;
  const widths = Math.floor(steps / stepsPerWidth(problem, tuning));
  const mostSteps = Math.min(tuning.mostSteps, context.settings.pace.total / 2);
  const isNeeded = scope === 'least lengths';
  if (stepsPerWidth(problem, tuning) > (isNeeded ? mostSteps : tuning.overrun * steps))
    return undefined;

  // The search looks ahead to deadlines, so it also runs backwards if ready times bind more.
  const isReadyBound = lateStarts(problem) > tuning.backwards * (problem.to - problem.from);
  const ways = isReadyBound && uses(state.tuning, 'batches from the end') ? [true, false] : [false];
  const attempts = (problem.timeWeight > 0 ? tuning.slackWeights : [0])
    .flatMap((weight) => ways.map((isBackwards) => ({ weight: caution * weight, isBackwards })))
    .slice(0, Math.min(widths || 1, tuning.slackWeights.length));
  let best = { values: [] as number[], cost: Infinity };
  for (const { weight, isBackwards } of attempts) {
    const beam = new BatchBeam(isBackwards ? mirrored(problem) : problem, weight, tuning, random);
    const found = yield* beam.search(Math.floor(widths / attempts.length) || 1);
    if (isBackwards) found.values.reverse();
    if (found.cost < best.cost) best = found;
  }
  const row = Int32Array.from([...partial.values.subarray(0, problem.from), ...best.values]);
  const isReady = csp.rows === 1 && !csp.preferredOrders?.length && state.ranges.holdIn(row);
  return isReady ? row : fitted(csp, partial, row.subarray(problem.from));
}
