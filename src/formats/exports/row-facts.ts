// What the exports read off a Csp's rows.
import { NO_GROUP } from '../../solver/constraints/definition.js';
import { indexOf } from '../../solver/csp-index.js';
import type { Csp } from '../../solver/csp.js';
import { sum } from '../text/numbers.js';

/** The values of one group, and how many of them a row holds. */
export interface HeldGroup {
  readonly group: number;
  readonly members: readonly number[];
  readonly total: number;
}

/** How many of these values a row holds. */
export function totalOf(csp: Csp, row: number, members: readonly number[]): number {
  const counts = indexOf(csp).demands[row];
  return sum(members.map((value) => counts[value]));
}

/** The groups that a row holds, without `NO_GROUP`. */
export function heldGroups(
  csp: Csp,
  { row, groups }: { readonly row: number; readonly groups: readonly number[] },
): HeldGroup[] {
  const byGroup = new Map<number, number[]>();
  groups.forEach((group, value) => {
    if (!byGroup.has(group)) byGroup.set(group, []);
    byGroup.get(group)!.push(value);
  });
  return [...byGroup]
    .map(([group, members]) => ({ group, members, total: totalOf(csp, row, members) }))
    .filter(({ group, total }) => group !== NO_GROUP && total > 0);
}

export function largest(numbers: readonly number[], least = 0): number {
  return numbers.reduce((one, other) => Math.max(one, other), least);
}
