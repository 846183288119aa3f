import { membership, type Definition, type Weighted } from '../definition.js';

/** Costs 1 for each of `first` that stands anywhere after one of `second`. */
export interface Precedence extends Weighted {
  readonly kind: 'precedence';
  /** Values, ascending. A value may be in both lists. */
  readonly first: readonly number[];
  readonly second: readonly number[];
}

export const precedence: Definition<Precedence> = {
  units({ row, first, second }, { rows, valueCount }) {
    const isFirst = membership(first, valueCount);
    const isSecond = membership(second, valueCount);
    let units = 0;
    let isLate = false;
    for (const value of rows[row]) {
      if (isLate) units += isFirst[value];
      if (isSecond[value]) isLate = true;
    }
    return units;
  },
  costName: ({ name }) => ['precedence', name],
  describe: ({ row, first, second }, write) => [
    `the members in ${write.wholeRow(row)} anywhere after one of ${write.set(second)}`,
    `members: ${write.set(first)}`,
  ],
};
