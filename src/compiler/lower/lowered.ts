import type { Constraint, Csp } from '../../solver/csp.js';
import type { Priced } from '../levels.js';
import type { Arrangement, Located, Model } from '../model.js';
import type { CitedRule } from '../result/result.js';

/** Which orders the solver need not tell apart. */
export interface Grouping {
  /** For each value, its orders in declaration order: a class, a fleet, or identical cars. */
  readonly ordersOf: readonly (readonly number[])[];
  /** For each order, its value. */
  readonly valueOf: Int32Array;
}

/** The rule of the model that a constraint stands for. */
export interface Origin extends Located, Pick<CitedRule, 'kind' | 'text'> {}

/** How the model's costs, which may have decimals, are counted in the `Csp`'s whole numbers. */
export interface CostUnits {
  /** For each of the Csp's levels, the decimal place of one unit. */
  readonly places: readonly number[];
  /** The model's limits, in units. They are the Csp's first levels. */
  readonly limits: readonly number[];
  /** The decimal place that the constraints of one of the model's options or rules count in. */
  placesIn(priced: Priced): number;
  /** For each level, the units that one unit of those constraints adds to it. */
  weightsOf(priced: Priced): number[];
  /** A number of units on each of the Csp's levels, as the costs of the model's. */
  costs(units: readonly number[]): number[];
  /** The reverse: the limits, and the most units that are within each level's cost. */
  units(costs: readonly number[]): number[];
}

export interface Lowered extends Grouping {
  readonly csp: Csp;
  readonly units: CostUnits;
  /** For each constraint; undefined for demands, the plans' agreement and color changes. */
  readonly origins: readonly (Origin | undefined)[];
  /** For the solver's `Csp.ruleOf`. It stands apart, as `csp` is also printed and stored. */
  readonly ruleOf: readonly number[];
  /** The start as values, for the solver. */
  readonly start?: Int32Array;
  /** The start as orders, so that its cars can keep their slots. */
  readonly startArrangement?: Arrangement;
  /** Each set of cars that share a name. */
  readonly namesakes: readonly (readonly number[])[];
  /** How many slots are frozen. */
  readonly frozen: number;
}

/** What the parts of lowering share. */
export interface LoweringContext extends Grouping {
  readonly model: Model;
  readonly rows: readonly number[];
  readonly units: CostUnits;
  add(constraint: Constraint, origin?: Origin): void;
}

export function originOf(
  kind: Origin['kind'],
  text: string,
  { span, source, line }: Located,
): Origin {
  return { kind, text, span, source, line };
}

/** An origin, as a result tells of it. */
export function cited({ kind, text, line, source }: Origin): CitedRule {
  return line === undefined
    ? { kind, text }
    : { kind, text, line, ...(source && { file: source.name }) };
}
