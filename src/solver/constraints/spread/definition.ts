import { distanceOutside, NO_GROUP, type Definition, type Weighted } from '../definition.js';

/**
 * Each group should be spread evenly. If the row of n holds d of a group, its first k positions
 * should hold ⌊kd/n⌋ − `tolerance` to ⌈kd/n⌉ + `tolerance`. The cost is the distance from that
 * interval, summed over k = 1 … n and over the groups. In a bank, d and n count the waiting
 * values too, and k stops at the row's end.
 */
export interface Spread extends Weighted {
  readonly kind: 'spread';
  /** For each value, from 0, or `NO_GROUP` if it does not count. */
  readonly groups: readonly number[];
  readonly tolerance: number;
}

/**
 * The positions at which a group's member costs nothing, when `ahead` of its `total` come before it.
 * Each prefix that holds it too early, or lacks it too late, costs 1: so it costs its distance from
 * this interval.
 */
export function evenPositions(
  ahead: number,
  total: number,
  length: number,
  tolerance: number,
): [earliest: number, latest: number] {
  const earliest = Math.floor(((ahead - tolerance) * length) / total);
  const latest = Math.ceil(((ahead + 1 + tolerance) * length) / total) - 1;
  return [Math.max(0, earliest), Math.min(length, latest)];
}

export const spread: Definition<Spread> = {
  units({ row, groups, tolerance }, { rows, waiting = [] }) {
    const { length } = rows[row];
    const line = Array.from(rows[row], (value) => groups[value]);
    for (const { value, count } of waiting)
      for (let k = 0; k < count; k++) line.push(groups[value]);
    const totals = new Map<number, number>();
    for (const group of line) totals.set(group, (totals.get(group) ?? 0) + 1);
    const seen = new Map<number, number>();
    // No prefix holds a waiting value, just as if it stood right after the row.
    const inRow = (position: number): number => Math.min(position, length);
    return line.reduce((units, group, at) => {
      if (group === NO_GROUP) return units;
      const ahead = seen.get(group) ?? 0;
      seen.set(group, ahead + 1);
      const [earliest, latest] = evenPositions(ahead, totals.get(group)!, line.length, tolerance);
      return units + distanceOutside(inRow(at), inRow(earliest), latest);
    }, 0);
  },
  costName: ({ name }) => ['spread', name],
  grouping: ({ groups }) => ({ groups }),
  describe: ({ row, groups, tolerance }, write) => [
    `the sum, over each ${write.noun(groups)} and each k, of how far its count in ${write.variable(row, '1..k')} is from its share`,
    `with d ${write.surplus > 0 ? 'ordered' : 'in the row'}, its share is floor(kd/${write.length + write.surplus}) - ${tolerance} to ceil(kd/${write.length + write.surplus}) + ${tolerance}`,
  ],
};
