// What a kind of constraint gives the search.
import type { Csp, GeneralConstraint } from '../../csp.js';
import type { Task } from '../../task.js';
import type { Domains } from '../domains.js';
import type { StatePart } from '../nogoods/state.js';
import type { SearchConstraint } from '../problem.js';
import type { ValueHeuristic } from './value-order.js';
import type { SearchRow } from './row.js';

/** A kind's entry in the search's table. Each call gets all the constraints of that kind. */
export interface SearchEntry<Each> {
  /** Constraints of other kinds that follow from these, and help to prune. */
  implied?(constraints: readonly Each[], csp: Csp): GeneralConstraint[];
  /** They leave a search about as small as one of this many variables. */
  openVariables?(constraints: readonly Each[], csp: Csp): number;
  /** Adds to the rows' quotas, inferences and run limits, before any kind makes its propagators. */
  declare?(constraints: readonly Each[], rows: readonly SearchRow[]): void;
  propagators(
    constraints: readonly Each[],
    rows: readonly SearchRow[],
  ): Task<Propagator[]> | Propagator[];
}

/** For a kind that the Csp's index describes, and so `Places` enforces. */
export const KEPT_BY_PLACES: SearchEntry<unknown> = { propagators: () => [] };

/** Enforces or prices some constraints. Its row has taken note of each change before it does. */
export interface Propagator extends SearchConstraint {
  /** Undefined if its scope is every row. */
  readonly row: SearchRow | undefined;
  /** The forward checks that come before any assignment. */
  start?(future: Domains): void;
  /**
   * All that it remembers of the assignments so far and that bears on what it allows from here on,
   * or charges on the first `levels` levels. Leaving something out would give false proofs.
   */
  state(levels: number): StatePart[];
  /** Only for one row. */
  readonly cost?: CostBound;
  readonly heuristic?: ValueHeuristic;
}

/** What some constraints on one row have cost on a level, and the least that they will in the end. */
export interface CostBound {
  /** Exact once the row is full. What it goes on to add depends on nothing but the state. */
  spent(level: number): number;
  least(level: number): number;
  /** The same, if `value` comes next. It is exact at the last position. */
  leastWith(value: number, level: number): number;
  /** No value's `leastWith` is higher than this. */
  leastAtWorst(level: number): number;
  /** How many constraints it stands for. */
  readonly size: number;
}

/** True if the constraint must hold, or costs something on the first `levels` levels. */
export function matters(
  { hard, weights }: { readonly hard: boolean; readonly weights: readonly number[] },
  levels = weights.length,
): boolean {
  return hard || weights.some((weight, level) => level < levels && weight > 0);
}
