import type { Definition } from '../definition.js';

/** Value v occurs exactly `counts[v]` times in the row. The counts add up to its length. */
export interface Cardinality {
  readonly kind: 'cardinality';
  readonly row: number;
  readonly counts: readonly number[];
}

export const cardinality: Definition<Cardinality> = {
  isGiven: true,
  units({ row, counts }, { rows }) {
    const left = [...counts];
    for (const value of rows[row]) left[value]--;
    return Number(left.some((count) => count !== 0));
  },
  restrict({ row, counts }, { demands }) {
    demands[row] = counts;
  },
  describe: ({ row, counts }, write) => [
    `cardinality: in ${write.wholeRow(row)},`,
    ...write.columns(
      counts.map((count, value) => [write.value(value), `occurs ${write.counted(count, 'time')}`]),
    ),
  ],
};
