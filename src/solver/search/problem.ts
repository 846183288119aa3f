import type { ConflictSet } from './conflict-set.js';
import type { Bitset, Domain } from './domain.js';
import type { Domains, RemovalListener } from './domains.js';

/**
 * A constraint as the search sees it. Variables are assigned in order, from 0, and unassigned in
 * reverse; each method is called only for variables in the constraint's scope.
 *
 * A constraint may remove a value only if no solution within the `Limits` has it after the
 * assignments made so far. That rules out symmetry breaking, which recorded nogoods would turn
 * into false proofs.
 */
export interface SearchConstraint {
  /** Takes note of an assignment, and forward checks the later variables. */
  assign?(variable: number, value: number, future: Domains): void;
  unassign?(variable: number, value: number): void;
  /**
   * Looks ahead: removes from the next variable the values that leave no way to finish. It runs
   * again whenever the search comes back to `variable`, as the limits may have tightened.
   */
  prune?(variable: number, domain: Domain): void;
  /** Told that the assignments before `variable`, which still stand, lead to no solution. */
  refute?(variable: number): void;
  /** About how many steps of work it adds to a node. Default 1. */
  readonly steps?: number;
}

export interface ValueOrder {
  /** The value to try next, from a domain that is not empty. */
  choose(variable: number, domain: Domain): number;
  /** Called before each run from the root. Without it, the search never restarts. */
  restart?(): void;
  /** About how many steps of work it adds to a node. Default 1. */
  readonly steps?: number;
}

/** Follows a search, step by step. */
export interface Observer {
  /** False once it wants to hear no more. */
  readonly isWanted: boolean;
  assigned(variable: number, value: number): void;
  readonly removed: RemovalListener;
  /** The next variable has this domain. */
  narrowed(variable: number, domain: Domain, future: Domains): void;
  /** A wipe-out, or else a dead end: a variable whose last value has been tried. */
  failed(variable: number, conflicts: ConflictSet, isWipeOut: boolean): void;
  /** The search takes back `culprit` and all later assignments, or ends if that is −1. */
  wentBack(culprit: number, skipped: number): void;
  solved(assignment: Int32Array): void;
  restarted(): void;
}

/** Variables 0 to `variables` − 1, each of which takes a value from 0 to `values` − 1. */
export interface SearchProblem {
  readonly variables: number;
  readonly values: number;
  /** The variables take turns among this many rows. Default 1. */
  readonly rows?: number;
  /** Removes the values that a variable can never take. */
  restrict?(variable: number, domain: Domain): void;
  /** The forward checks that come before any assignment. */
  start?(future: Domains): void;
  /** The constraints with `variable` in their scope. Those with the fewest culprits come first. */
  constraintsOn(variable: number): readonly SearchConstraint[];
  /**
   * The values that may swap places with this one in any solution, at no change in the costs that
   * have a limit. Once one has been tried for a variable, the others need not be.
   */
  alike?(value: number): Bitset | undefined;
  readonly order: ValueOrder;
  readonly observer?: Observer;
}

/** `none` always steps back to the previous variable. */
export type Backjump = 'graph' | 'none';
