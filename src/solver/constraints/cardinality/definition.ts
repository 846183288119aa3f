import type { Definition } from '../definition.js';

/**
 * Value v occurs at most `counts[v]` times in the row. Except in a bank the counts add up to its
 * length, and so are exact.
 */
export interface Cardinality {
  readonly kind: 'cardinality';
  readonly row: number;
  readonly counts: readonly number[];
}

export const cardinality: Definition<Cardinality> = {
  isGiven: true,
  units({ row, counts }, { rows }) {
    const left = [...counts];
    return Number(!rows[row].every((value) => left[value]-- > 0));
  },
  restrict({ row, counts }, { demands }) {
    demands[row] = counts;
  },
  describe: ({ row, counts }, write) => [
    `cardinality: in ${write.wholeRow(row)},`,
    ...write.columns(
      counts.map((count, value) => [
        write.value(value),
        `occurs ${write.surplus > 0 ? 'at most ' : ''}${write.counted(count, 'time')}`,
      ]),
    ),
    ...(write.surplus > 0 ? [`the other ${write.surplus} wait`] : []),
  ],
};
