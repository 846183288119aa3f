import type { Incumbent } from '../incumbent.js';
import { compareCosts } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import { branchAndBound, STEPS_PER_YIELD, type CostedProblem } from './branch-and-bound.js';
import { cspProblem, type Extra } from './csp/csp-problem.js';
import { FcGbj } from './fc-gbj.js';
import type { Backjump } from './problem.js';
import { Tracer, type TraceListener } from './trace/tracer.js';

export { openVariables } from './csp/csp-problem.js';
export type { Extra };

export interface SearchOptions {
  readonly seed: number;
  /** Default `graph`. */
  readonly backjump?: Backjump;
  readonly onTrace?: TraceListener;
}

/** Posts ever better solutions, and proves each level in turn, until the incumbent is settled. */
export function* searchTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  { seed, backjump = 'graph', onTrace, extra }: SearchOptions & { readonly extra?: Extra },
): Task {
  if (incumbent.settled) return;
  const problem = yield* cspProblem(csp, incumbent, seed, extra);
  yield* branchAndBound(traced(problem, onTrace), incumbent, backjump);
}

/**
 * Adds to `found`, up to `limit` of them, the solutions that cost as much as the incumbent's best,
 * which comes first. Returns true if it has proven that there are no others.
 */
export function* enumerateTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  { seed, backjump = 'graph', onTrace, limit }: SearchOptions & { readonly limit: number },
  found: Int32Array[],
): Task<boolean> {
  const problem = yield* cspProblem(csp, incumbent, seed);
  if (!incumbent.best) return incumbent.infeasible;
  const { cost } = incumbent.best;
  problem.limits.matchBest(incumbent);
  const search = new FcGbj(
    traced({ ...problem, alike: undefined }, onTrace),
    backjump,
    incumbent.counters,
  );
  yield* search.restart();
  let allowance = problem.tuning.stepsToComplete;
  while (allowance > 0) {
    const state = search.advance();
    if (state === 'exhausted') return true;
    const solution = state === 'solution' && problem.solution(search.assignment);
    if (solution && compareCosts(solution.cost, cost) === 0) {
      if (found.length >= limit) return false;
      found.push(solution.values);
      search.steps += problem.variables >> 1;
    }
    if (search.steps < STEPS_PER_YIELD) continue;
    allowance += found.length < limit ? search.steps : -search.steps;
    yield search.steps;
    search.steps = 0;
  }
  return false;
}

function traced(problem: CostedProblem, onTrace: TraceListener | undefined): CostedProblem {
  return onTrace ? { ...problem, observer: new Tracer(problem, onTrace) } : problem;
}
