import { NO_GROUP, type Definition, type Weighted } from '../definition.js';

/**
 * Each run, a longest stretch of values of one group, should be `min` to `max` long. Only runs
 * that reach into the row count, but their length includes what came before it.
 */
export interface Runs extends Weighted {
  readonly kind: 'runs';
  /** For each value, from 0, or `NO_GROUP` if its runs do not count. */
  readonly groups: readonly number[];
  /** Up to 1 it never binds. */
  readonly min: number;
  /** 0 or more, and at least `min`. Absent if there is no limit. */
  readonly max?: number;
  /** The group of the run that ends just before position 0, which perhaps no value has, or `NO_GROUP`. */
  readonly before: number;
  /** That run's length; 0 with `NO_GROUP`. */
  readonly lengthBefore: number;
}

/** The cost of a run of this length, of which `inRow` positions are in the row. */
export function runCost({ min, max = Infinity }: Runs, length: number, inRow: number): number {
  return Math.max(0, min - length) + Math.min(inRow, Math.max(0, length - max));
}

export const runs: Definition<Runs> = {
  units(constraint, { rows }) {
    const { row, groups, before, lengthBefore } = constraint;
    const values = rows[row];
    let units = 0;
    for (let start = 0, end = 0; start < values.length; start = end) {
      const group = groups[values[start]];
      while (end < values.length && groups[values[end]] === group) end++;
      if (group === NO_GROUP) continue;
      const earlier = start === 0 && group === before ? lengthBefore : 0;
      units += runCost(constraint, earlier + end - start, end - start);
    }
    return units;
  },
  costName: ({ name }) => ['runs', name],
  grouping: ({ groups }) => ({ groups }),
  describe(constraint, write) {
    const { row, groups, min, max, lengthBefore } = constraint;
    const length =
      max === undefined ? `at least ${min}` : min > 1 ? `${min} to ${max}` : `at most ${max}`;
    return [
      `the slots by which the runs of one ${write.noun(groups)} in ${write.wholeRow(row)} miss a length of ${length}`,
      ...write.opening(constraint).map((line) => `${line}, in a run of ${lengthBefore}`),
    ];
  },
};
