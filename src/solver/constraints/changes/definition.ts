import { NO_GROUP, type Definition } from '../definition.js';
import type { Transitions } from '../transitions/definition.js';

/** Costs 1 for each pair of neighbours in different groups. A row may have any number of these. */
export interface Changes {
  readonly kind: 'changes';
  /** Absent for the paint cost. */
  readonly name?: string;
  readonly row: number;
  /** For each value, from 0. Each constraint may have a grouping of its own. */
  readonly groups: readonly number[];
  /** The group before position 0, which perhaps no value has, or `NO_GROUP`. */
  readonly before: number;
  readonly weights: readonly number[];
}

export const changes: Definition<Changes, Transitions> = {
  generalise: ({ name = 'paint changes', ...rest }) => ({
    ...rest,
    kind: 'transitions',
    name,
    hard: false,
    costs: [],
  }),
  units({ row, groups, before }, { rows }) {
    let count = 0;
    let previous = before;
    for (const value of rows[row]) {
      if (previous !== NO_GROUP && groups[value] !== previous) count++;
      previous = groups[value];
    }
    return count;
  },
  costName: ({ name }) => (name === undefined ? ['changes'] : ['changes', name]),
  grouping: ({ groups, name }) => (name === undefined ? { groups, noun: 'color' } : { groups }),
  describe: (constraint, write) => [
    `the neighbours of different ${write.noun(constraint.groups)}s in ${write.wholeRow(constraint.row)}`,
    ...write.opening(constraint),
  ],
};
