import type { Diagnostic, Span } from '../../lang/diagnostic.js';
import type { SupplyNode } from '../../lang/forms/supply.js';
import type { StationStatement } from '../../lang/statements/numbers.js';
import type { FormNode } from '../../lang/statements/rule.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import type { Weighted } from '../../solver/constraints/definition.js';
import type { Costed } from '../../solver/csp.js';
import type { Remedy } from '../check/findings.js';
import type { Shape } from '../check/shapes.js';
import type { CellValue } from '../check/tables.js';
import type { Condition, Quantity } from '../conditions/condition.js';
import type { AttributeColumn, Matcher } from '../conditions/match.js';
import type { Priced } from '../levels.js';
import type { LoweringContext, Origin } from '../lower/lowered.js';
import type { Located, Model, Rule } from '../model.js';
import type { Range, SlotSpan } from '../range.js';
import type { Aspect, ChangeCost, FormKind, FormOf, Worth, Subject } from './form.js';
import type * as Tree from '../../lang/tree.js';

/** All that the compiler knows of a form of rule, but for its plain cost. */
export interface FormDefinition<K extends FormKind> {
  /** All that the form asks about a car. */
  subjects(form: FormOf<K>): Aspect[];
  /** Those that it also asks about the previous cars. */
  subjectsOfPrevious(form: FormOf<K>): Aspect[];
  /** Set if the values of its attribute may be the names of shifts. */
  readonly readsShiftNames?: true;
  /** Set if an ordinary day pays it many times, as it does for paint. Unless hard, it is no fault. */
  readonly isRunningCost?: true;
  /** As the language writes it. */
  write(form: FormOf<K>): string;
  /** In plain words, with no capital and no full stop. */
  say(form: FormOf<K>): string;
  /** What `what-if` shows of it, where the whole would be too much. */
  brief?(form: FormOf<K>): string;
  /** One step looser, so that no sequence costs more; undefined if there is no such step. */
  loosen(form: FormOf<K>): FormOf<K> | undefined;

  /** Resolves the names of a form as it was parsed. */
  read(
    node: K extends 'station' ? Required<StationStatement> : FormNode<K>,
    reader: FormReader,
  ): FormOf<K>;
  /** The attribute whose values name shifts, if it has one. */
  shiftAttribute?(node: FormNode<K>): Tree.Name;
  /** What the form must look like in a model built in code. */
  shape(shapes: FormShapes): Shape;
  /** What is wrong with it, or odd, on this day. */
  validate?(form: FormOf<K>, rule: Rule, day: CheckedDay): Iterable<Diagnostic>;
  /** The decimals that its cost may have. Its constraints count in units of the last. */
  places?(form: FormOf<K>, day: Day): number;
  /** No sequence costs more. */
  worstCost(form: FormOf<K>, day: Day): number;
  /** If it is hard, what it implies of how many cars stand where. */
  quotas?(form: FormOf<K>, day: CheckedDay): CarQuota[];
  /** The slots in which an order costs nothing, if the form gives each car its own. */
  slotsFor?(form: FormOf<K>, order: number, day: Day): SlotSpan;
  /** If it is hard, why it alone cannot be kept with these demands, where quotas do not show that. */
  obstacle?(form: FormOf<K>, demands: readonly number[], day: CheckedDay): string | undefined;

  /** Set if its constraints depend on the demands, so that `lower` is called for each row. */
  readonly differsByPlan?: true;
  /** Constraints on the first row, whose costs add up to the rule's. The other rows get copies. */
  lower(form: FormOf<K>, values: ValueFacts, weighted: Weighted): Costed[];
  /**
   * Lists with a whole number below 2^31 for each order. Orders that agree in all are the same to this
   * rule. Without it, the form's subjects tell them apart.
   */
  traits?(form: FormOf<K>, day: Day): ArrayLike<number>[];
}

/** Resolves names, and reports those that are faulty. A rule with an error is left out of the model. */
export interface FormReader {
  condition(node: Tree.Condition): Condition;
  attribute(name: Tree.Name): string;
  /** Warns if no car has it. */
  value(attribute: string, name: Tree.Name): string;
  quantity(name: Tree.Name): Quantity;
  subject(node: Tree.Selector): Subject;
  worth(node: Tree.Worth): Worth;
  range(node: Tree.Range): Range;
  /** The texts that the model keeps for a column of moments. */
  moments(cells: readonly (CellValue & Located)[]): string[];
  isMoment(text: string): boolean;
  /** Reports the words at `at` if the model has no calendar. */
  needCalendar(words: string, at: Span): void;
  number(count: Tree.Count): number;
  /** The attribute's values among today's cars and the previous ones. */
  column(attribute: string): AttributeColumn;
  /** The cells of each delivery in the table that a `supply` names. */
  deliveryTable(node: SupplyNode): WrittenDelivery[];
  changeTable(path: Tree.Name, sheet?: Tree.Name): readonly (ChangeCost & Located)[];
  error(code: string, message: string, at: Span | Located, advice?: Remedy): void;
  warn(code: string, message: string, at: Span | Located, advice?: Remedy): void;
}

export interface WrittenDelivery {
  readonly quantity: number;
  readonly at: CellValue & Located & { readonly label?: string };
}

export interface FormShapes {
  readonly attribute: Shape;
  readonly condition: Shape;
  readonly quantity: Shape;
  readonly subject: Shape;
  readonly worth: Shape;
  readonly range: Shape;
}

/** Where an order's value of an attribute is written, and what a message calls that place. */
export type CellFinder = (
  order: number,
  attribute: string,
) => (Located & { readonly label?: string }) | undefined;

export interface CheckedDay extends Day {
  readonly cellOf?: CellFinder;
}

/** Each of these stretches must hold from `min` to `max` of the cars that match. */
export interface CarQuota {
  readonly condition: Condition;
  readonly stretches: readonly Stretches[];
}

/** At most `max` in any `length` of the day's slots in a row. */
export function slidingQuota(
  condition: Condition,
  max: number,
  length: number,
  slots: number,
): CarQuota[] {
  if (length > slots) return [];
  return [
    {
      condition,
      stretches: [{ from: 0, length, step: 1, times: slots - length + 1, min: 0, max }],
    },
  ];
}

/** What is true of the solver's values, and of the previous cars. */
export interface ValueFacts {
  readonly model: Model;
  readonly slots: number;
  readonly valueCount: number;
  /** For what is asked of the orders themselves. */
  readonly day: Day;
  /** What `places` gave for this rule. */
  readonly places: number;
  /** The values that match, ascending. */
  members(condition: Condition): number[];
  /** For each previous car, oldest first, 1 if it matches. */
  history(condition: Condition): Uint8Array;
  /** For each value and each previous car, its amount in units of this decimal place. */
  amounts(
    of: Quantity,
    places: number,
  ): { readonly amounts: number[]; readonly previous: number[] };
  /** A group for each value and for each previous car. A condition has one group, and `NO_GROUP`. */
  groups(subject: Subject): { readonly groups: number[]; readonly previous: number[] };
  /** Its codes are for the values, and then the previous cars. They are the groups of `by`. */
  column(attribute: string): AttributeColumn;
}

/** A model, as checking and lowering a rule see it. */
export interface Day {
  readonly model: Model;
  readonly slots: number;
  /** Tests the model's orders. */
  readonly matcher: Matcher;
  /** Tests the previous cars. */
  readonly previous: Matcher;
}

/** A hard option, rule or placement, as counting sees it. */
export interface HardRule {
  readonly origin: Origin;
  quotas(): CarQuota[];
  obstacle?(demands: readonly number[]): string | undefined;
}

/** One sort of statement that restricts or prices the sequence: options, paint, `place` or rules. */
export interface Requirement {
  /** What is wrong with the model's statements of this sort, or odd, on this day. */
  check(day: CheckedDay): Iterable<Diagnostic>;
  /** Each that has a cost, and a cost that no sequence passes, before its weight. */
  worstCosts?(day: Day): (readonly [Priced, number])[];
  hardRules?(day: CheckedDay): HardRule[];
  lower(context: LoweringContext): void;
}
