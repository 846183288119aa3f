import type { Definition, Weighted } from '../definition.js';

/**
 * A closed station of a mixed-model line, where a second worker does what the first cannot finish
 * (Yano and Rachamadugu, 1991). Its cost is the sum of those overloads. All its numbers are whole,
 * in one unit of time, and from 0 to `LONGEST_TIME`.
 */
export interface Station extends Weighted {
  readonly kind: 'station';
  /** For each value, the time that it takes here. */
  readonly work: readonly number[];
  /** The time in which a value passes the station. It may be less than the takt. */
  readonly length: number;
  /** The time from one position to the next. */
  readonly takt: number;
  /** How late the work on position 0 starts: at most `roomOf` the station. */
  readonly lag: number;
}

/** Two such times add up to less than 2³¹. */
export const LONGEST_TIME = 1_000_000_000;

/** The greatest lag that there can be. */
export function roomOf({ length, takt }: Pick<Station, 'length' | 'takt'>): number {
  return Math.max(0, length - takt);
}

export const station: Definition<Station> = {
  units({ row, work, length, takt, lag }, { rows }) {
    let units = 0;
    for (const value of rows[row]) {
      const end = lag + work[value];
      units += Math.max(0, end - length);
      lag = Math.max(0, Math.min(end, length) - takt);
    }
    return units;
  },
  costName: ({ name }) => ['station', name],
  describe: ({ row, work, length, takt, lag }, write) => [
    `the sum over ${write.wholeRow(row)} of max(0, lag + work - ${length})`,
    `the first lag is ${lag}, and each next one is max(0, min(lag + work, ${length}) - ${takt})`,
    ...write.columns(work.map((time, value) => [write.value(value), `work ${time}`])),
  ],
};
