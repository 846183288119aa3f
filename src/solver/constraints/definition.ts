/** What a kind of constraint means. Every engine must agree with it. */
export interface Definition<Constraint, General = never> {
  /** The cost before weights, from scratch. A hard constraint holds exactly when this is 0. */
  units(constraint: Constraint, assignment: Assignment): number;
  /** What each waiting value adds to that, in a bank with a row of this length. Default 0. */
  waitingCost?(constraint: Constraint, value: number, length: number): number;
  /** Records what the constraint says of the domains, for the kinds that engines build on. */
  restrict?(constraint: Constraint, domains: DomainDraft): void;
  /** True if it states the problem rather than a rule, so that no explanation may drop it. */
  readonly isGiven?: true;
  /** For a special case of another kind, the constraint of that kind that means the same. */
  generalise?(constraint: Constraint, levels: readonly string[]): General;
  /**
   * For a hard one, soft constraints that count how far it is broken. Without this, a kind with a
   * soft form is just made soft.
   */
  soften?(constraint: Constraint, context: Softening): General[];
  /** A line that states it, and lines of detail. For a kind with weights, it states what is counted. */
  describe(constraint: Constraint, write: Notation): string[];
  /** For a kind with weights, the name of its cost and that name's arguments. */
  costName?(constraint: Constraint): string[];
  /** For a hard one of a kind with weights, a better first line than "what is counted is 0". */
  requirement?(constraint: Constraint, write: Notation): string;
  /** For each value, its group, if the constraint sorts the values into groups. */
  grouping?(constraint: Constraint): { readonly groups: readonly number[]; readonly noun?: string };
}

export interface Softening {
  readonly weights: readonly number[];
  /** For each row, how often each value occurs in it. */
  readonly demands: readonly (readonly number[])[];
}

/** How a printed Csp writes variables, values and groups. Slots, plans and groups count from 1. */
export interface Notation {
  /** The length of a row. */
  readonly length: number;
  /** How many values wait. */
  readonly surplus: number;
  /** With no row, the variable of any row. */
  variable(row: number | undefined, slot: number | string): string;
  wholeRow(row?: number): string;
  value(value: number): string;
  set(values: readonly number[]): string;
  /** What the groups of a grouping are called. */
  noun(groups: readonly number[]): string;
  /** A line that says which group comes before a row, if one does. */
  opening(constraint: { groups: readonly number[]; before: number; row: number }): string[];
  /** A name, in quotes if it needs them. */
  name(name: string): string;
  /** A number and its noun: "1 slot", "2 slots". */
  counted(count: number, noun: string): string;
  /** Lines in which each column starts at one place. */
  columns(rows: readonly (readonly string[])[]): string[];
}

/** A value for each variable. */
export interface Assignment {
  readonly rows: readonly Int32Array[];
  readonly valueCount: number;
  /** In a bank, the values that are left over. */
  readonly waiting?: readonly { readonly value: number; readonly count: number }[];
  /** The first and the last position of each value, over all rows. */
  extents(): { readonly first: Int32Array; readonly last: Int32Array };
}

/** One variable's value. */
export interface FixedValue {
  readonly row: number;
  readonly position: number;
  readonly value: number;
}

/** Where each value may stand, and how often it must. */
export interface DomainDraft {
  /** For each row, how often each value occurs in it. */
  readonly demands: (readonly number[])[];
  /** The values in which the rows may differ. */
  readonly free: Set<number>;
  readonly fixed: FixedValue[];
  /** The values that may not wait. */
  readonly required: Set<number>;
  /** For each value, the first and the last position that it may take in any row. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** A constraint on one row that is either hard or has a cost. */
export interface Weighted {
  /** For people to read. It does not identify the constraint: its index in the Csp does. */
  readonly name: string;
  readonly row: number;
  /** It must cost 0. Its weights are then all 0. */
  readonly hard: boolean;
  /** For each level, what one unit of cost adds to it: a whole number, 0 or more. */
  readonly weights: readonly number[];
}

/** In a list of groups, a value that is in none; before a row, that nothing comes before it. */
export const NO_GROUP = -1;

/** For each value, 1 if it is one of these. */
export function membership(members: readonly number[], valueCount: number): Uint8Array {
  const isMember = new Uint8Array(valueCount);
  for (const value of members) isMember[value] = 1;
  return isMember;
}

/** How far a number lies outside an interval. */
export function distanceOutside(number: number, min: number, max: number): number {
  return Math.max(0, min - number) + Math.max(0, number - max);
}

/** max(0, number) for a 32-bit integer, with no branch for a hot loop to mispredict. */
export function above0(number: number): number {
  return number & ~(number >> 31);
}
