import type { Definition, Weighted } from '../definition.js';

/** Each value costs what its group costs in the period in which it stands, or else for waiting. */
export interface Allocation extends Weighted {
  readonly kind: 'allocation';
  /** For each value, from 0. */
  readonly groups: readonly number[];
  /** The first position of each period, ascending from 0. */
  readonly starts: readonly number[];
  /** For each group, a whole number, 0 or more, for each period, and then one for waiting. */
  readonly costs: readonly (readonly number[])[];
}

/** For each position of a row, its period. */
export function periodsByPosition(starts: readonly number[], length: number): Int32Array {
  const periods = new Int32Array(length);
  starts.forEach((start, period) => periods.fill(period, start, starts[period + 1]));
  return periods;
}

export const allocation: Definition<Allocation> = {
  units({ row, groups, starts, costs }, { rows }) {
    const periods = periodsByPosition(starts, rows[row].length);
    return rows[row].reduce((units, value, at) => units + costs[groups[value]][periods[at]], 0);
  },
  waitingCost: ({ groups, starts, costs }, value) => costs[groups[value]][starts.length],
  costName: ({ name }) => ['allocation', name],
  grouping: ({ groups }) => ({ groups }),
  describe({ row, groups, starts, costs }, write) {
    const periods = starts.map((start, at) => `${start + 1}..${starts[at + 1] ?? write.length}`);
    return [
      `what the values cost by their slots in ${write.wholeRow(row)}, or for waiting`,
      ...write.columns([
        ['', ...periods, 'waiting'],
        ...costs.map((own, group) => [`${write.noun(groups)} ${group + 1}`, ...own.map(String)]),
      ]),
    ];
  },
};
