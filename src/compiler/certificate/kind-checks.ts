import type { Effort } from './claims.js';
import type { CheckedRow, ProofContext, RowFacts } from './proof-context.js';

/** What the checker knows of one kind. It ignores the rest, which can only lower a bound. */
export interface KindChecks<Rule> {
  /** Adds to the rows what the arguments about other kinds may use. */
  describe?(rule: Rule, rows: readonly RowFacts[], index: number): void;
  /**
   * What a part proves that the constraint costs alone, before weights. Undefined if it is no
   * argument about such a constraint.
   */
  alone?(rule: Rule, part: Record<string, unknown>, proof: ProofContext): number | undefined;
  /**
   * If its cost is a sum over the cars, each by its own slot: the least that a value costs in a
   * stretch, or with none for waiting.
   */
  leastUnits?(rule: Rule, value: number, stretch: Stretch | undefined, length: number): number;
  /** What the constraint sums in a stretch, if it does set this limit there, or a tighter one. */
  limitOn?(rule: Rule, claim: ClaimedLimit): LimitedSum | undefined;
  /** How a `walk` part follows it. */
  automaton?(rule: Rule, setup: AutomatonSetup): Automaton;
  /** If it costs 1 for each change of group, so that a `walk` part may follow it run by run. */
  coloring?(rule: Rule): { row: number; groups: readonly number[]; before: number } | undefined;
}

/** The positions from `from` up to, but not including, `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface ClaimedLimit extends Stretch {
  readonly isMaximum: boolean;
  readonly limit: number;
}

export interface LimitedSum {
  /** Never negative. */
  readonly amountOf: (value: number) => number;
  /** Each so many beyond the limit cost a unit. */
  readonly divisor: number;
  /**
   * If so, that cost is the stretch's own. Otherwise it is only that of no stretch apart from it.
   */
  readonly isOwnStretch: boolean;
}

/**
 * How a walk follows one constraint, from the first position of its row. It never charges more
 * than the constraint costs. Memories are one if their JSON is.
 */
export interface Automaton<Memory = unknown> {
  /** Absent if the constraint holds in every row. */
  readonly row?: number;
  readonly initial: Memory;
  /** What the history costs alone. */
  readonly forced?: number;
  /** What it sees of a value. */
  see(value: number): number;
  /** Positions with one phase must be alike to `read`, and lie in the same side constraints. */
  phase?(position: number): unknown;
  read(memory: Memory, seen: number, position: number): { memory: Memory; units: number };
  /** What it charges at the end of the row. */
  close?(memory: Memory): number;
  readonly sideConstraints?: readonly SideConstraint[];
}

/** The positions from `start` up to `end` hold at least, or at most, so many that are seen as 1. */
export interface SideConstraint {
  readonly start: number;
  readonly end: number;
  readonly isMaximum: boolean;
  readonly cars: number;
}

export interface AutomatonSetup {
  readonly row: CheckedRow;
  /** Whether the constraint is known to cost nothing. */
  readonly holds: boolean;
  readonly effort: Effort;
}

/** 1 for these values, and 0 for the others. */
export function among(values: readonly number[]): (value: number) => number {
  const set = new Set(values);
  return (value) => Number(set.has(value));
}
