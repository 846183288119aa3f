/** Something that is true or false of a car. */
export type Condition = NamedCondition | AttributeTest | Inequality | Negation | Junction;

/** The car has this option, or is in this group. */
export interface NamedCondition {
  readonly kind: 'option' | 'group';
  readonly name: string;
}

/** `in` takes one value or more, and the other operators exactly one. */
export interface AttributeTest {
  readonly kind: 'test';
  /** `id`, `color` or one of `Model.attributes`. */
  readonly attribute: string;
  readonly operator: '=' | '!=' | 'in' | 'has';
  readonly values: readonly string[];
}

/** A number that each car has: a declared amount, or an attribute whose values are numbers. */
export type Quantity =
  | { readonly kind: 'amount'; readonly name: string }
  | { readonly kind: 'attribute'; readonly attribute: string };

/** A car whose attribute is empty matches no comparison. */
export interface Inequality {
  readonly kind: 'compare';
  readonly of: Quantity;
  readonly operator: '<' | '<=' | '>' | '>=';
  /** A number, or for an attribute of dates one such as `2027-04-05`. */
  readonly value: number | string;
}

export interface Negation {
  readonly kind: 'not';
  readonly operand: Condition;
}

export interface Junction {
  readonly kind: 'and' | 'or';
  /** Two or more. */
  readonly operands: readonly Condition[];
}

export type Leaf = NamedCondition | AttributeTest | Inequality;

/** The names and the tests that a condition is made of. */
export function leavesOf(condition: Condition): Leaf[] {
  if ('operands' in condition) return condition.operands.flatMap(leavesOf);
  return condition.kind === 'not' ? leavesOf(condition.operand) : [condition];
}
