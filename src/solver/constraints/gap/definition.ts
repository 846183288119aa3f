import { membership, type Definition, type Weighted } from '../definition.js';

/** Costs 1 for each member that has one of `after` among the `reach` positions before it. */
export interface Gap extends Weighted {
  readonly kind: 'gap';
  /** Values, ascending. A value may be in both lists. */
  readonly members: readonly number[];
  readonly after: readonly number[];
  /** 1 or more. */
  readonly reach: number;
  /** How many of the row's first positions are within reach of what came before it: 0 to `reach`. */
  readonly barred: number;
}

export const gap: Definition<Gap> = {
  units({ row, members, after, reach, barred }, { rows, valueCount }) {
    const isMember = membership(members, valueCount);
    const bars = membership(after, valueCount);
    let units = 0;
    let clearFrom = barred;
    rows[row].forEach((value, position) => {
      if (position < clearFrom) units += isMember[value];
      if (bars[value]) clearFrom = position + 1 + reach;
    });
    return units;
  },
  costName: ({ name }) => ['gap', name],
  describe: ({ row, members, after, reach, barred }, write) => [
    `the members in ${write.wholeRow(row)} within ${write.counted(reach, 'slot')} after one of ${write.set(after)}`,
    `members: ${write.set(members)}`,
    ...(barred > 0 ? [`any member in ${write.variable(row, `1..${barred}`)} counts`] : []),
  ],
};
