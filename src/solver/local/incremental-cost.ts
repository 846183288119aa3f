/** What the search needs to know of a constraint, whatever its kind. */
export interface Traits {
  /** For each value, a number: the constraint cannot tell values with one number apart. */
  labels?: ArrayLike<number>;
  /** Visits the positions at which it is broken: all from `from` up to `to`, and perhaps others. */
  readonly culprits?: (from: number, to: number, visit: (position: number) => void) => void;
  /** The units by which a useful move typically changes its cost, if more than 1. */
  readonly swing?: number;
  readonly runs?: RunTraits;
  readonly blocks?: Blocks;
  /** True if search does best by refusing the moves that break it, rather than pricing them. */
  isGuarded?: boolean;
}

/** Stretches of one length, back to back, in each of which a constraint counts. */
export interface Blocks {
  readonly from: number;
  readonly length: number;
}

/** What a constraint wants of the runs of a grouping. */
export interface RunTraits {
  /** For each value. */
  readonly groups: readonly number[];
  /** The group before position 0. */
  readonly before: number;
  /** For each item, its group. Present if fewer runs tend to cost less. */
  readonly batches?: Int32Array;
  /** The longest that a run may be. */
  readonly limit?: number;
}

interface Judged {
  readonly row: number;
  readonly hard?: boolean;
  readonly weights: readonly number[];
}

/** A constraint's weight on each tier: tier 0 is for the hard ones, and tier k + 1 is level k. */
export function tierWeights({ hard, weights }: Judged): number[] {
  return [hard ? 1 : 0, ...weights];
}

/** The first tier that counts a constraint, or −1 if none does. */
export function firstTier(constraint: Judged): number {
  return tierWeights(constraint).findIndex((weight) => weight > 0);
}

/** A constraint under local search. */
export class Watch {
  /** Its cost before weights, kept by its tracker. */
  units = 0;
  readonly row: number;
  /** For each tier. */
  readonly weights: readonly number[];
  readonly firstTier: number;

  constructor(
    constraint: Judged,
    readonly traits: Traits,
  ) {
    this.row = constraint.row;
    this.weights = tierWeights(constraint);
    this.firstTier = firstTier(constraint);
  }
}
