// What a kind of constraint implements for local search. Incremental costs are the "differentiable
// objects" of Van Hentenryck and Michel, Constraint-Based Local Search (2005).
import type { Weighted } from '../constraints/definition.js';
import type { Csp } from '../csp.js';
import type { Guide } from './start/guide.js';
import type { Move } from './state/move.js';
import type { Permutation } from './state/permutation.js';
import type { PrefixSums } from './state/prefix-sums.js';
import type { LocalTuning } from './tuning.js';

/**
 * One constraint's cost on its row, kept up to date under moves. `reset` and `delta` are all that a
 * kind must write. The rest helps the search to choose its moves.
 */
export abstract class IncrementalCost {
  /** The cost before weights. The search keeps it. */
  units = 0;
  readonly row: number;
  /** For each tier. */
  readonly weights: readonly number[];
  readonly firstTier: number;
  /** For each value, a number: the constraint cannot tell values with one number apart. */
  labels: ArrayLike<number> | undefined;
  /** The units by which a useful move typically changes the cost. Temperatures follow it. */
  typicalChange = 1;
  /**
   * For a cost in fine units, such as milliseconds: how many of them count as one for temperatures
   * and penalties. The search then works alike in whatever unit it is counted.
   */
  grain = 1;
  /** A cooling starts from at least this temperature, in its units. */
  meltingPoint = 0;
  /** True if search does best by refusing the moves that break it, rather than by a penalty. */
  isGuarded = false;
  /** When a move is tested: `first` takes a few look-ups, and `last` is seldom broken. */
  order: 'first' | 'usual' | 'last' = 'usual';
  runs: RunRule | undefined;
  blocks: Blocks | undefined;
  timeWindows: TimeWindows | undefined;
  /** For each value, the stretches that it should keep out of. */
  bars: readonly (readonly Stretch[])[] | undefined;
  /** Takes the place of `delta` and `apply` in the search. Costs of one kind may share it. */
  kernel: Kernel | undefined;

  constructor(readonly source: Weighted) {
    this.row = source.row;
    this.weights = tierWeights(source);
    this.firstTier = firstTier(source);
  }

  /** The cost of the permutation, which has just been loaded: each item is at its own position. */
  abstract reset(): number;
  /** The move's change to the cost, or anything above `allowed` once it looks sure to pass that. */
  abstract delta(move: Move, allowed: number): number;
  /** Follows a move that the permutation is about to make. */
  apply?(move: Move): void;
  /** Visits the positions at which it is broken: all from `from` up to `to`, and perhaps others. */
  forEachBreach?(from: number, to: number, visit: (position: number) => void): void;
  /** Its advice on building the first row. */
  guide?(): Guide | undefined;
}

export interface Stretch {
  readonly from: number;
  readonly length: number;
}

/** The first of some stretches of one length, back to back, in each of which a constraint counts. */
export type Blocks = Stretch;

/** For each value, the first and the last position at which a constraint wants it. */
export interface TimeWindows {
  readonly earliest: readonly number[];
  readonly latest: readonly number[];
}

/** What a constraint wants of the runs of a grouping. */
export interface RunRule {
  /** For each value. */
  readonly groups: readonly number[];
  /** The group before position 0. */
  readonly before: number;
  /** For each item, its group. Present if fewer runs tend to cost less. */
  readonly batches?: Int32Array;
  /** The shortest and the longest that a run may be. Both are absent if it counts changes. */
  readonly least?: number;
  readonly limit?: number;
  readonly lengthBefore?: number;
  /** What a change costs, if not always 1. */
  readonly changeCost?: (from: number, to: number) => number;
}

/** Measures several costs in one call, where that is much faster than one by one. */
export interface Kernel {
  /** Takes in an assignment before its costs are reset. Those after `lastTier` may be left out. */
  load?(assignment: Int32Array, lastTier: number): void;
  /** The sum of some of its costs, valid until the next `load`. */
  sum(costs: readonly IncrementalCost[]): WeightedSum;
  /** Follows a move that is about to be made, and sets its costs' `units`. True if one changes. */
  apply(move: Move): boolean;
  /** Advice for all its costs at once. */
  guide?(): Guide | undefined;
}

export interface WeightedSum {
  readonly costs: readonly IncrementalCost[];
  /** To be called before use. It may assume that its later terms gain `mostGain` at most. */
  weigh(weightOf: (cost: IncrementalCost) => number, mostGain: number): void;
  /** The move's change to the sum, or anything above `allowed` once it looks sure to pass that. */
  delta(move: Move, allowed: number): number;
  /** The first cut in [from, to) to which a reversal from `cut` looks allowed, or else `to`. */
  readonly seek?: (allowed: number, cut: number, from: number, to: number) => number;
}

/** What the costs of one search share. */
export interface Workspace {
  readonly csp: Csp;
  readonly tuning: LocalTuning;
  readonly permutation: Permutation;
  readonly prefixSums: PrefixSums;
  /** The work done so far. A cost adds what it does beyond a few look-ups. */
  work: number;
}

/** Work is counted in quarters of a step. */
export const WORK_PER_STEP = 4;

/** A constraint's weight on each tier: tier 0 is for the hard ones, and tier k + 1 is level k. */
function tierWeights({ hard, weights }: Weighted): number[] {
  return [hard ? 1 : 0, ...weights];
}

/** The first tier that counts a constraint, or −1 if none does. */
export function firstTier(constraint: Weighted): number {
  return tierWeights(constraint).findIndex((weight) => weight > 0);
}
