// What a kind of constraint says of itself to the order bank.
import type { GeneralConstraint, Csp, GeneralKind, OfKind } from '../csp.js';
import type { PositionCosts, SwapCost } from './swap-cost.js';

/** A kind's entry in the bank's table. Each call is for one constraint, on a Csp of one row. */
export interface BankEntry<Each> {
  /**
   * Constraints that judge the orders of an excerpt's values as this one does. Where the excerpt
   * is exact, its units less theirs must be the same for every order, and not below 0: the proofs
   * of exhaustive search rest on that. Elsewhere a likeness will do, as the result is scored again.
   */
  excerpt(constraint: Each, excerpt: Excerpt): GeneralConstraint[];
  /** How many positions after a change bear on what the change costs. Default 0. */
  reach?(constraint: Each): number;
  /** Absent if the Csp's index describes the kind. */
  swapCost?(constraint: Each, csp: Csp): SwapCost;
  /** The grouping whose runs it counts or limits. */
  batches?(constraint: Each): Batches;
  /** Positions at which a period should start, for its part in the linear program to be tight. */
  cuts?(constraint: Each, csp: Csp): number[];
  /** If its cost is a sum over the values, each by its own position. */
  positionCosts?(constraint: Each, csp: Csp): PositionCosts;
  /** Sums that it limits. `days` are stretches that do not overlap, for a kind with none of its own. */
  limits?(constraint: Each, csp: Csp, days: readonly Span[]): Limit[];
}

export type BankKinds = { readonly [K in GeneralKind]: BankEntry<OfKind<K>> };

/** The positions from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * A stretch of a line, as a problem with exact demands whose position 0 is `from`. The positions
 * from `end` on are its *margin*: they keep their values, each under a number of its own.
 */
export interface Excerpt extends Span {
  readonly end: number;
  /** The whole problem, and the line that the stretch is taken from. */
  readonly csp: Csp;
  readonly line: Int32Array;
  /** For each of its values, that of the whole problem. */
  readonly values: readonly number[];
  /** The stretch as it stands, in its own values. */
  readonly order: Int32Array;
  /** If so, it is the whole line, and its values have their old numbers. */
  readonly isExact: boolean;
  /** Its number for a value, if that stands before the margin. */
  numberOf(value: number): number | undefined;
  /** A table by value, for its values. */
  column<Entry>(byValue: readonly Entry[]): Entry[];
  /** Those of its values that are among these. */
  members(values: readonly number[]): number[];
}

export interface Batches {
  /** For each value. */
  readonly groups: readonly number[];
  /** Whether fewer runs tend to cost less. */
  readonly wantsFew: boolean;
  /** A longer run costs. */
  readonly longest?: number;
  /** If it costs 1 for each change of group, the group before the row, or `NO_GROUP`. */
  readonly changesFrom?: number;
}

/**
 * The amounts in a stretch should add up to at most, or at least, `limit`. Each `divisor` beyond
 * that costs a unit, and no two of a constraint's limits count the same unit.
 */
export interface Limit extends Span {
  /** For each value, 0 or more. The limits of a constraint share one list. */
  readonly amounts: ArrayLike<number>;
  readonly isMaximum: boolean;
  readonly limit: number;
  readonly divisor: number;
  /** True if it gets hard to find an order without cost well before the limit is reached. */
  readonly isLoose?: boolean;
}

export function entryOf<K extends GeneralKind>(kinds: BankKinds, kind: K): BankEntry<OfKind<K>> {
  return kinds[kind];
}

export function batchesIn(
  { kinds }: { readonly kinds: { readonly bank: BankKinds } },
  constraint: GeneralConstraint,
): Batches | undefined {
  return entryOf(kinds.bank, constraint.kind).batches?.(constraint);
}
