import type { Incumbent } from '../incumbent.js';
import type { Solution } from '../outcome.js';
import type { Task } from '../task.js';
import { FcGbj } from './fc-gbj.js';
import type { Backjump, SearchProblem } from './problem.js';
import { uses, type SearchTuning } from './tuning.js';

/** The most that a solution may cost on each level. The search sets it; constraints enforce it. */
export class Limits {
  readonly most: number[];
  /** How many levels, from the first, have a limit. The search restarts when this changes. */
  levels = 0;
  /** How many levels, from the first, are limited to their proven optimum. */
  proven = 0;

  /** The first `capped` levels have a limit of the Csp's own, which a solution may well stay under. */
  constructor(
    levels: number,
    private readonly capped = 0,
  ) {
    this.most = new Array<number>(levels).fill(Infinity);
  }

  /** Whether no solution costs less than the limit on this level. */
  isOptimum(level: number): boolean {
    return level >= this.capped && level < this.proven;
  }

  /** Asks for a gain on the first level that is not proven, and no loss on those before it. */
  beatBest(incumbent: Incumbent): void {
    this.matchBest(incumbent);
    if (!incumbent.best || this.proven === this.most.length) return;
    this.levels = this.proven + 1;
    this.most[this.proven]--;
    this.most.fill(Infinity, this.levels);
  }

  /** Asks for no loss on any level. */
  matchBest({ best, openLevel }: Incumbent): void {
    if (!best) return;
    best.cost.forEach((cost, level) => (this.most[level] = cost));
    this.levels = this.most.length;
    this.proven = openLevel < 0 ? this.levels : openLevel;
  }
}

/** A problem whose constraints keep its cost within `limits`. */
export interface CostedProblem extends SearchProblem {
  readonly limits: Limits;
  readonly tuning: SearchTuning;
  /** A copy of the complete assignment that the search stands on, with its cost. */
  solution(assignment: Int32Array): Solution;
}

export const STEPS_PER_YIELD = 20_000;

/**
 * Minimises one level after another. Each solution, from here or from another engine, tightens
 * the limit on the level; when no solution is left within it, the level is proven.
 */
export function* branchAndBound(
  problem: CostedProblem,
  incumbent: Incumbent,
  backjump: Backjump,
): Task {
  const { limits, order, tuning } = problem;
  const search = new FcGbj(problem, backjump, incumbent.counters);
  const { leastDeadEnds, deadEndsPerVariable } = tuning.restarts;
  const deadEndsPerRun = Math.max(
    leastDeadEnds,
    Math.floor(deadEndsPerVariable * problem.variables),
  );
  const restarts = !!order.restart && uses(tuning, 'restarts');
  let runs = 0;
  let cutoff = 0;
  while (!incumbent.settled) {
    const levels = limits.levels;
    limits.beatBest(incumbent);
    if (limits.levels !== levels || search.deadEnds >= cutoff) {
      yield* search.restart();
      order.restart?.();
      cutoff = restarts ? search.deadEnds + deadEndsPerRun * luby(++runs) : Infinity;
      // The incumbent may have changed during the restart.
      continue;
    }

    let state = search.advance();
    while (state === 'searching' && search.deadEnds < cutoff && search.steps < STEPS_PER_YIELD) {
      state = search.advance();
    }
    if (state === 'solution') {
      incumbent.post({ kind: 'solution', solution: problem.solution(search.assignment) });
    } else if (state === 'exhausted') {
      const level = limits.proven;
      if (limits.levels === 0) incumbent.post({ kind: 'infeasible' });
      else incumbent.post({ kind: 'bound', level, bound: limits.most[level] + 1 });
    }
    if (state !== 'searching' || search.steps >= STEPS_PER_YIELD) {
      yield search.steps;
      search.steps = 0;
    }
  }
}

/** Term `index` (from 1) of Luby's sequence, 1 1 2 1 1 2 4 …. It has no ceiling, so restarts stay complete. */
function luby(index: number): number {
  for (;;) {
    const half = 2 ** (31 - Math.clz32(index));
    if (index === 2 * half - 1) return half;
    index -= half - 1;
  }
}
