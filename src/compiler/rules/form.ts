// The forms of rule as a `Model` holds them. They stand apart from their modules, which read models.
import type { Condition, Quantity } from '../conditions/condition.js';
import type { Range } from '../range.js';

/** What a rule sorts cars by: those that match a condition, or each value of an attribute. */
export type Subject = { readonly of: Condition } | { readonly by: string };

/** What a car counts for: 1 if it matches, or its amount. */
export type Worth = { readonly of: Condition } | { readonly amount: Quantity };

/** Something that a rule asks about a car. */
export type Aspect = Subject | Worth;

/** Where a rule counts. */
export interface CountPlace {
  /** `in any P` or `in each P`. Without it, each part of the day is one stretch. */
  readonly stretch?: { readonly kind: 'any' | 'each'; readonly length: number };
  /** The part of the day. Without it, the whole. */
  readonly part?: Range | { readonly kind: 'each shift' } | { readonly kind: 'each day' };
}

export type LimitKind = 'at most' | 'at least' | 'exactly';

/** `at most N C`, `at least N C` or `exactly N C`, in each of some stretches. `no C` is at most 0. */
export interface CountForm extends CountPlace {
  readonly kind: 'count';
  readonly relation: LimitKind;
  readonly count: number;
  /** `count` is a percentage of each stretch's slots, and may have decimals. */
  readonly isPercent?: true;
  readonly condition: Condition;
}

/** `runs of C` or `runs by ATTRIBUTE`, with one limit or both. */
export interface RunsForm {
  readonly kind: 'runs';
  readonly subject: Subject;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** `changes by ATTRIBUTE`. A change that `costs` does not list costs 1. */
export interface ChangesForm {
  readonly kind: 'changes';
  readonly attribute: string;
  /** Each pair of different values at most once. */
  readonly costs: readonly ChangeCost[];
  /**
   * In `costs`, `*` stands for any value. A change costs what is listed for it, or else the higher
   * of the costs that name one of its values, or else that of `*` to `*`.
   */
  readonly hasWildcards?: true;
}

export interface ChangeCost {
  readonly from: string;
  readonly to: string;
  readonly cost: number;
}

/** `never C after D within N`. */
export interface NeverForm {
  readonly kind: 'never';
  readonly condition: Condition;
  readonly after: Condition;
  readonly within: number;
}

/** `all C before D`. */
export interface BeforeForm {
  readonly kind: 'before';
  readonly condition: Condition;
  readonly before: Condition;
}

/** `spread C within T` or `spread by ATTRIBUTE within T`. */
export interface SpreadForm {
  readonly kind: 'spread';
  readonly subject: Subject;
  readonly within: number;
}

/** `due by ATTRIBUTE`, `ready by ATTRIBUTE` or `near ATTRIBUTE within N`. */
export interface TimingForm {
  readonly kind: 'timing';
  readonly relation: 'due' | 'ready' | 'near';
  /** Each of its values is empty, or names a moment: a slot, a shift, a date or a time. */
  readonly attribute: string;
  /** 0 for `due` and `ready`. */
  readonly within: number;
  /** It counts the calendar's days, and not slots. Never for `near`. */
  readonly inDays?: true;
}

/** `build C` or `build of AMOUNT`. */
export interface BuildForm {
  readonly kind: 'build';
  readonly subject: Worth;
}

/** `at most N of AMOUNT`, `at least N of AMOUNT` or `exactly N of AMOUNT`, in each of some stretches. */
export interface SumForm extends CountPlace {
  readonly kind: 'sum';
  readonly relation: LimitKind;
  readonly limit: number;
  readonly amount: Quantity;
}

/** What a `station` statement says. It costs the seconds of overload, at the model's `takt`. */
export interface StationForm {
  readonly kind: 'station';
  /** The seconds that a car takes to pass. */
  readonly length: number;
  /** Each car's seconds of work. */
  readonly work: Quantity;
}

/** `at most N per ATTRIBUTE` and the like: a count for each value that an order has, but the empty one. */
export interface PerForm extends CountPlace {
  readonly kind: 'per';
  readonly relation: LimitKind;
  readonly count: number;
  readonly attribute: string;
}

/** `spread of AMOUNT within T`. */
export interface SpreadOfForm {
  readonly kind: 'spread of';
  readonly amount: Quantity;
  readonly within: number;
}

/** `supply C` or `supply of AMOUNT`, with its deliveries. */
export interface SupplyForm {
  readonly kind: 'supply';
  readonly use: Worth;
  readonly deliveries: readonly Delivery[];
}

export interface Delivery {
  readonly quantity: number;
  /** A moment, as a value of `ready` is: a slot's number, a shift, a date or a time. */
  readonly at: string;
}

/** What a `rule` statement says after its colon. */
export type Form =
  | CountForm
  | RunsForm
  | ChangesForm
  | NeverForm
  | BeforeForm
  | SpreadForm
  | TimingForm
  | BuildForm
  | SumForm
  | StationForm
  | PerForm
  | SpreadOfForm
  | SupplyForm;

export type FormKind = Form['kind'];

type FormMap = { [Each in Form as Each['kind']]: Each };

/** A table is typed `{ [K in FormKind]: Entry<FormOf<K>> }`, so it cannot miss a form. */
export type FormOf<K extends FormKind> = FormMap[K];
