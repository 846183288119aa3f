import type { Task } from '../../task.js';
import type { Allowance, LocalContext } from '../entry.js';
import { uses } from '../tuning.js';
import { beamBatches, stepsPerWidth } from './batch-beam.js';
import { batchProblemOf, type Scope } from './batch-problem.js';
import { BatchSearch } from './batch-search.js';
import { fitted } from './complete.js';
import { greedyStart } from './greedy.js';

/** An assignment in which the ranges hold, built from scratch for the costs of `state`. */
export function* freshStart(
  context: LocalContext,
  allowance: Allowance,
  state = context.state,
): Task<Int32Array> {
  return (
    (yield* batchStart(context, allowance, 'least lengths', state)) ??
    (yield* greedyStart({ ...context, state }))
  );
}

/**
 * Annealing single cars cannot mend batches that are in the wrong order, or too many or too few.
 * A beam search lays them out soon, and with steps to spare they are then annealed.
 */
export function* batchStart(
  context: LocalContext,
  allowance: Allowance,
  scope: Scope,
  state = context.state,
): Task<Int32Array | undefined> {
  const { csp, partial, random, settings } = context;
  const { tuning } = state;
  const { beam, batches } = tuning;
  const problem = uses(tuning, 'batch start') && batchProblemOf({ ...context, state }, scope);
  if (!problem || problem.from === problem.to) return undefined;
  const isNeeded = scope === 'least lengths';
  const { steps } = allowance;
  const mostSteps = isNeeded
    ? Math.min(beam.mostSteps, settings.pace.total / 2)
    : beam.overrun * steps;
  if (stepsPerWidth(problem, beam) > mostSteps) return undefined;

  const length = problem.to - problem.from;
  const isAnnealed = steps >= batches.fewestSteps * length && uses(tuning, 'annealed batches');
  // The narrowest beam will do for a line that is about to melt.
  const beamSteps =
    isAnnealed && length <= batches.longest ? 0 : Math.min(steps, beam.steps * length);
  let values: readonly number[] = yield* beamBatches(problem, beamSteps, tuning, random);
  if (isAnnealed)
    values = yield* new BatchSearch(context, problem, allowance, isNeeded).improve(values);
  const row = Int32Array.from([...partial.values.subarray(0, problem.from), ...values]);
  const isReady = csp.rows === 1 && !csp.preferredOrders?.length && state.ranges.holdIn(row);
  return isReady ? row : fitted(csp, partial, row.subarray(problem.from));
}
