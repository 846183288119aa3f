import type { UpperBound, Certificate } from './certificate.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

/** An assignment that meets every hard constraint, and its cost on each level. */
export interface Solution {
  readonly values: Int32Array;
  readonly cost: readonly number[];
}

export interface Counters {
  nodes: number;
  backjumps: number;
  moves: number;
}

/** A small set of constraints that, with the cardinalities, force a cost or allow no solution. */
export interface Core {
  /** Indexes into `Csp.constraints`. */
  readonly constraints: readonly number[];
  /** Absent when the constraints allow no solution. */
  readonly forces?: ForcedCost;
  /** In a conflict, those of the constraints that may play no part in it. */
  readonly doubtful?: readonly number[];
}

export interface ForcedCost {
  readonly level: number;
  readonly atLeast: number;
  /** It is forced on the assignments that keep within these. */
  readonly given: readonly UpperBound[];
}

export interface CostCore extends Core {
  readonly forces: ForcedCost;
}

/** What the solver found. */
export interface Outcome {
  readonly status: Status;
  readonly best?: Solution;
  readonly bound: readonly number[];
  readonly certificate: Certificate;
  /** Why there is no solution, or else the one reason for a cost that matters most. */
  readonly core?: Core;
  /** With a solution, the reason for each bound above 0. */
  readonly reasons?: readonly CostCore[];
  /** A message for each proof that the checker rejected, or had no time for. */
  readonly doubts?: readonly string[];
  /** When asked for: optimal assignments, and whether there are no others. */
  readonly enumeration?: { readonly solutions: readonly Int32Array[]; readonly complete: boolean };
  /** A message for each thread that failed. The others went on without it. */
  readonly failures: readonly string[];
  readonly counters: Readonly<Counters>;
  readonly seconds: number;
  readonly secondsToBest: number;
}

/** Orders costs level by level: negative if `a` is better. */
export function compareCosts(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let level = 0; level < a.length; level++) {
    if (a[level] !== b[level]) return a[level] - b[level];
  }
  return 0;
}
