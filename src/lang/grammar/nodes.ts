// The parts of the tree that many statements share.
import type { Span } from '../diagnostic.js';
import type { Expected } from './expected.js';

/** A name, without its quotes and escapes. */
export interface Name extends Span {
  readonly text: string;
}

export interface Count extends Span {
  readonly value: number;
}

/** A statement or an entry. It holds what came before a syntax error, so any part may be absent. */
export interface Node {
  readonly kind: string;
  readonly start: number;
  end: number;
  /** What the parser wanted where it gave up. Absent if the node is whole. */
  expected?: Expected;
  /** In order, the names in its conditions, ranges and forms, even in those that were cut short. */
  mentions?: Mention[];
}

/** A name in a condition, a range, a form, a table's clause or `NAME = VALUE`. */
export interface Mention {
  /** A `condition` is an option or a group. A `value` is one of the last `attribute` before it.
   * An `amount` may be an attribute, and a `dated` attribute is compared with a date. */
  readonly role:
    'condition' | 'attribute' | 'amount' | 'dated' | 'value' | 'shift' | 'column' | 'sheet';
  readonly name: Name;
}

export type Condition =
  | { readonly kind: 'name'; readonly name: Name }
  | {
      readonly kind: 'test';
      readonly attribute: Name;
      readonly operator: '=' | '!=' | 'in' | 'has';
      readonly values: readonly Name[];
    }
  | {
      readonly kind: 'compare';
      readonly of: Name;
      readonly operator: '<' | '<=' | '>' | '>=';
      /** A number, or else a date. */
      readonly value: Count | Name;
    }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

export type Range = Span &
  (
    | { readonly kind: 'slots'; readonly from: Count; readonly to?: Count }
    | { readonly kind: 'last'; readonly count: Count }
    /** On a calendar, the name may be a date. */
    | { readonly kind: 'shift'; readonly name: Name }
    | {
        readonly kind: 'calendar';
        readonly date?: Name;
        readonly shift?: Name;
        readonly hours?: Hours;
      }
  );

/** `06:00..14:00`. */
export interface Hours extends Span {
  readonly from: Name;
  readonly to: Name;
}

/** What a rule sorts cars by. */
export type Selector = { readonly of: Condition } | { readonly by: Name };

/** What an option and a rule have in common. */
export interface CostClauses {
  name?: Name;
  hard?: Span;
  priority?: Name;
  weight?: Count;
}

/** What a car counts for: 1 if it matches, or its amount. */
export type Worth = { readonly of: Condition } | { readonly amount: Name };
