import type { Agreement } from './constraints/agreement/definition.js';
import type { Allocation } from './constraints/allocation/definition.js';
import type { Capacity } from './constraints/capacity/definition.js';
import type { Cardinality } from './constraints/cardinality/definition.js';
import type { Changes } from './constraints/changes/definition.js';
import type { Count } from './constraints/count/definition.js';
import type { Distance } from './constraints/distance/definition.js';
import type { Fixed } from './constraints/fixed/definition.js';
import type { Gap } from './constraints/gap/definition.js';
import type { Precedence } from './constraints/precedence/definition.js';
import type { RunLength } from './constraints/run-length/definition.js';
import type { Runs } from './constraints/runs/definition.js';
import type { Spread } from './constraints/spread/definition.js';
import type { Station } from './constraints/station/definition.js';
import type { Sum } from './constraints/sum/definition.js';
import type { Timing } from './constraints/timing/definition.js';
import type { Transitions } from './constraints/transitions/definition.js';
import type { Within } from './constraints/within/definition.js';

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

export type Constraint =
  | Cardinality
  | Capacity
  | RunLength
  | Changes
  | Fixed
  | Within
  | Agreement
  | Count
  | Spread
  | Runs
  | Transitions
  | Gap
  | Precedence
  | Timing
  | Allocation
  | Station
  | Sum
  | Distance;

export type Kind = Constraint['kind'];

/** The engines and the exporters see only these: the other two are special cases of them. */
export type GeneralKind = Exclude<Kind, 'changes' | 'run-length'>;
export type GeneralConstraint = Extract<Constraint, { kind: GeneralKind }>;

export interface NormalCsp extends Csp {
  readonly constraints: readonly GeneralConstraint[];
}

type KindMap = { [Each in Constraint as Each['kind']]: Each };

/** A layer's table is typed `{ [K in Kind]: Entry<OfKind<K>> }`, so it cannot miss a kind. */
export type OfKind<K extends Kind> = KindMap[K];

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
