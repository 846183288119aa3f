import type { Constraint, GeneralConstraint, Kind, OfKind } from './definitions.js';

export type { Constraint, GeneralConstraint, GeneralKind, Kind, OfKind } from './definitions.js';

/**
 * A constraint problem as plain data, so that it can be printed, exported and posted to a thread.
 *
 * Its variables form `rows` rows of `length`; variable `row * length + position` takes an index
 * into `values`. Every row has exactly one cardinality constraint. If that asks for more values than
 * the row has positions, the Csp is a *bank*: it has one row, and the values left over *wait*.
 */
export interface Csp {
  readonly rows: number;
  readonly length: number;
  /** A name for each value. */
  readonly values: readonly string[];
  /** A name for each level of the objective, most important first. Never empty. */
  readonly levels: readonly string[];
  /**
   * The first levels may be limits: hard rules that they cost at most these. The engines count a
   * lower cost as the limit itself, and so minimise such a level only until it is kept.
   */
  readonly limits?: readonly number[];
  /** A constraint's identity is its index here. */
  readonly constraints: readonly Constraint[];
  /**
   * For each constraint, a number for the rule that it stands for. An explanation names a rule's
   * constraints together or not at all. Without this, each constraint is a rule.
   */
  readonly ruleOf?: readonly number[];
  /** The first position of each day, ascending from 0. It divides the work, and is never a rule. */
  readonly days?: readonly number[];
  /** A few short lists of values that local search tries to keep in that order. Never a rule. */
  readonly preferredOrders?: readonly (readonly number[])[];
}

export interface NormalCsp extends Csp {
  readonly constraints: readonly GeneralConstraint[];
}

/** A constraint with a cost on each level, unless it is hard. */
export type Costed = Extract<Constraint, { weights: unknown }>;

export function hasWeights(constraint: Constraint): constraint is Costed {
  return 'weights' in constraint;
}

/** Whether its kind has both a hard and a soft form. */
export function canBeHard(
  constraint: Constraint,
): constraint is Extract<Costed, { hard: boolean }> {
  return 'hard' in constraint;
}

export function isHard(constraint: Constraint): boolean {
  return !hasWeights(constraint) || (canBeHard(constraint) && constraint.hard);
}

/** What one unit of the constraint's cost adds to a level. */
export function weightOn(constraint: Constraint, level: number): number {
  return hasWeights(constraint) ? constraint.weights[level] : 0;
}

/** The constraints of one kind, in order. Only that kind's modules ask for them by name. */
export function constraintsOf<K extends Kind>(csp: Csp, kind: K): OfKind<K>[] {
  return csp.constraints.filter((each): each is OfKind<K> => each.kind === kind);
}
