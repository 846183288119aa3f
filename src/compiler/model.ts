import type { Diagnostic, Source, Span } from '../lang/diagnostic.js';
import type { Condition, Quantity } from './conditions/condition.js';
import type { Hours, Range } from './range.js';
import type { Form } from './rules/form.js';

export type Measure = 'windows' | 'excess';
export type Horizon = 'closed' | 'open';

/** Where something was written. A model built in code has none. */
export interface Located {
  readonly span?: Span;
  /** The file that `span` is in, when it is not the model's own. */
  readonly source?: Source;
  /** From 1, for the rules of a `.carsp` model, so that an explanation can cite them. */
  readonly line?: number;
}

/** At most `capacity` cars with the option in any `window` in a row. */
export interface Option extends Located {
  readonly name: string;
  readonly capacity: number;
  readonly window: number;
  readonly hard: boolean;
  /** The term that counts its overloads: the declared priority, or else `violations`. */
  readonly priority: string;
  readonly weight: number;
  /** Exactly the cars that match have the option, and their `options` list it. */
  readonly when?: Condition;
}

/** A name for a condition. */
export interface Group extends Located {
  readonly name: string;
  readonly when: Condition;
}

/** Gives each car a number, 0 or more: the sum of the terms that apply to it. */
export interface Amount extends Located {
  readonly name: string;
  readonly terms: readonly AmountTerm[];
}

/** `number`, or that many times `of`, rounded to three decimals. */
export interface AmountTerm {
  readonly number: number;
  readonly of?: Quantity;
  readonly when?: Condition;
}

/** What `details from` looks up, for the cars that a replan brings. The model's own cars have their values. */
export interface Details {
  readonly by: string;
  readonly attributes: readonly string[];
  /** Each has a value of `by`, and then one for each of `attributes`. */
  readonly rows: readonly (readonly string[])[];
}

/** As declared: `shiftSlots` cuts it to the day. Without `to`, it runs to the last slot. */
export interface Shift extends Located {
  readonly name: string;
  readonly from: number;
  readonly to?: number;
}

/** One shift of one date. If it passes midnight, it still belongs to the date on which it starts. */
export interface CalendarShift extends Hours, Located {
  /** As `2027-04-09`. */
  readonly date: string;
  readonly name: string;
  readonly breaks: readonly Hours[];
  /** It has no more slots than this, whatever the takt allows. */
  readonly slots?: number;
}

/** With the takt, it gives the slots and their times. */
export interface Calendar extends Located {
  readonly shifts: readonly CalendarShift[];
}

/** A `rule` statement. A hard rule must cost 0; a soft one adds cost × weight to its priority. */
export interface Rule extends Located {
  readonly name: string;
  readonly hard: boolean;
  /** The declared priority, or else `violations`. */
  readonly priority: string;
  readonly weight: number;
  readonly form: Form;
}

/** What a car needs, and what else is known of it. */
export interface Equipment {
  /** Indexes into `Model.options`, ascending. */
  readonly options: readonly number[];
  readonly color?: string;
  /** Its value for each of `Model.attributes`. Those that it lacks are empty. */
  readonly attributes?: readonly string[];
}

/** A class, a car or a fleet. A car's demand is 1; a fleet's is 0, as the plans give it. */
export interface Order extends Equipment, Located {
  readonly kind: 'class' | 'car' | 'fleet';
  readonly name: string;
  readonly demand: number;
}

/** One car already on the line, written as a class's name or as a car of its own. */
export interface PreviousCar extends Equipment, Located {
  readonly kind: 'class' | 'car';
  readonly name: string;
}

/** `at`: slot `from` (= `to`) holds the order. `in`: all its cars are within. Slots count from 1. */
export interface Placement extends Located {
  readonly kind: 'at' | 'in';
  /** An index into `Model.orders`: a class or a car. */
  readonly order: number;
  readonly from: number;
  readonly to: number;
  /** The range as written, if it depends on the day's length. It overrules `from` and `to`. */
  readonly range?: Range;
}

export interface Plan extends Located {
  readonly name: string;
  /** `order` indexes a fleet in `Model.orders`; each is listed at most once. */
  readonly fleets: readonly { readonly order: number; readonly demand: number }[];
}

/** A sum of terms. A term's name is a priority, `violations` or `paint`. */
export interface Level extends Located {
  /** As written, such as `10 * high + paint`. */
  readonly name: string;
  readonly terms: readonly { readonly name: string; readonly factor: number }[];
}

/** A hard rule that a sum of terms costs at most so much. Its name is the whole statement. */
export interface Limit extends Level {
  readonly most: number;
  /** In a replan: the built cars have passed it, so `most` has been raised to what they cost. */
  readonly isAlreadyBroken?: true;
}

/** A checked problem, in the planner's terms, with every default filled in. Plain data. */
export interface Model {
  readonly title?: string;
  readonly measure: Measure;
  readonly horizon: Horizon;
  readonly options: readonly Option[];
  readonly orders: readonly Order[];
  /** Oldest first. */
  readonly previous: readonly PreviousCar[];
  readonly paintLimit?: Located & { readonly cars: number };
  readonly placements: readonly Placement[];
  /** Empty in a model without fleets. */
  readonly plans: readonly Plan[];
  /** Never empty. */
  readonly levels: readonly Level[];
  /** The names of the attributes that the model uses, other than `id` and `color`. */
  readonly attributes?: readonly string[];
  readonly groups?: readonly Group[];
  readonly shifts?: readonly Shift[];
  readonly rules?: readonly Rule[];
  readonly limits?: readonly Limit[];
  /** An attribute that is used as a number has values such as `1200` and `-0.5`, or none. */
  readonly amounts?: readonly Amount[];
  readonly details?: readonly Details[];
  /** The seconds from one car to the next. */
  readonly takt?: number;
  /** A model with a calendar has a takt, and neither `shifts` nor `slots`. */
  readonly calendar?: Calendar;
  /** No more cars than this are built. The others wait. */
  readonly slots?: number;
  /** In a replan whose built cars have joined `orders`: the orders without them. */
  readonly ordered?: readonly Order[];
  /** In a replan whose built cars have broken a hard rule: how many of the first slots they hold. */
  readonly builtSlots?: number;
}

/** For each plan (one, if the model has none), the index into `Model.orders` in each slot. The other cars wait. */
export type Arrangement = readonly (readonly number[])[];

/** What reading any input gives. There is a model unless a diagnostic is an error. */
export interface Checked {
  readonly model?: Model;
  readonly diagnostics: readonly Diagnostic[];
}
