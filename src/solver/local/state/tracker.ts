import type { Csp } from '../../csp.js';
import type { Guide } from '../start/guide.js';
import type { KernelName } from './simd.js';
import type { Lineup } from './permutation.js';
import type { Move } from './move.js';
import type { Odometer } from './odometer.js';
import type { PrefixSums } from './prefix-sums.js';
import type { Watch } from '../incremental-cost.js';

/** Keeps the costs of some constraints of one kind up to date under moves. */
export interface Tracker {
  readonly watches: readonly Watch[];
  /** Takes in an assignment, just loaded. Constraints that only later tiers count may be left out. */
  reset(assignment: Int32Array, lastTier: number): void;
  /** The sum of some of its constraints, valid until the next reset. It is weighed before use. */
  term(watches: readonly Watch[]): Term;
  /** Follows a move that the lineup is about to make. True if some cost changes. */
  apply(move: Move): boolean;
  /** Its advice on building the first row. */
  guide?(): Guide | undefined;
}

/**
 * When a term is evaluated: `quick` ones take a few look-ups and go first; one that moves seldom
 * break goes last, where it only guards.
 */
export type Turn = 'quick' | 'usual' | 'seldom broken';

/** A weighted sum of costs. */
export interface Term {
  readonly turn: Turn;
  readonly watches: readonly Watch[];
  /** `hope` is the most that one constraint is hoped to gain where another has lost. */
  weigh(weightOf: (watch: Watch) => number, hope: number): void;
  /** The move's change to the sum, or anything above `allowed` once it looks sure to pass that. */
  delta(move: Move, allowed: number): number;
  /** The first cut in [from, to) to which a reversal from `cut` looks allowed, or else `to`. */
  readonly seek?: (allowed: number, cut: number, from: number, to: number) => number;
}

/** What the trackers of one state share. */
export interface Workspace {
  readonly csp: Csp;
  readonly kernel: KernelName;
  readonly lineup: Lineup;
  readonly prefixSums: PrefixSums;
  readonly odometer: Odometer;
}
