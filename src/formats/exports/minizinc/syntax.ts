import type { Stretches } from '../../../solver/constraints/count/definition.js';
import type { Weighted } from '../../../solver/constraints/definition.js';

export function list(elements: readonly (string | number)[]): string {
  return `[${elements.join(', ')}]`;
}

export function classSet(values: readonly number[]): string {
  return `{${values.map((value) => value + 1).join(', ')}}`;
}

/** The arguments `first`, `size`, `step`, `times`, `least` and `most`. */
export function stretchLists(stretches: readonly Stretches[]): string[] {
  const rest = (['length', 'step', 'times', 'min', 'max'] as const).map((field) =>
    list(stretches.map((each) => each[field])),
  );
  return [list(stretches.map(({ from }) => from + 1)), ...rest];
}

/** A rule whose cost is a function's value at its plan and these arguments. */
export function ruleCost(
  { row, hard }: Weighted,
  index: number,
  costFunction: string,
  ...rest: readonly (string | number)[]
): string {
  const cost = `${costFunction}(${[row + 1, ...rest].join(', ')})`;
  return hard ? `constraint ${cost} = 0;` : `var int: cost${index} = ${cost};`;
}

export const MARKS = `% For each slot, 1 if it holds one of the members.
function array[SLOT] of var 0..1: marks(int: plan, set of CLASS: members) =
  [bool2int(x[plan, s] in members) | s in SLOT];`;

export const GROUPS = `% For each slot, the group of its class.
function array[SLOT] of var int: groups_in(int: plan, array[CLASS] of int: group) =
  [group[x[plan, s]] | s in SLOT];`;

export const OUTSIDE = `function var int: outside(var int: number, int: least, int: most) =
  max(0, least - number) + max(0, number - most);`;
