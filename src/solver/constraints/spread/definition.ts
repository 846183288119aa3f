import { distanceOutside, NO_GROUP, type Definition, type Weighted } from '../definition.js';

/**
 * Each group should be spread evenly. If the row of n holds d of a group, its first k positions
 * should hold ⌊kd/n⌋ − `tolerance` to ⌈kd/n⌉ + `tolerance`. The cost is the distance from that
 * interval, summed over k = 1 … n and over the groups.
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
  units({ row, groups, tolerance }, { rows }) {
    const values = rows[row];
    const totals = new Map<number, number>();
    for (const value of values) totals.set(groups[value], (totals.get(groups[value]) ?? 0) + 1);
    const seen = new Map<number, number>();
    return values.reduce((units, value, at) => {
      const group = groups[value];
      if (group === NO_GROUP) return units;
      const ahead = seen.get(group) ?? 0;
      seen.set(group, ahead + 1);
      const interval = evenPositions(ahead, totals.get(group)!, values.length, tolerance);
      return units + distanceOutside(at, ...interval);
    }, 0);
  },
  costName: ({ name }) => ['spread', name],
  grouping: ({ groups }) => ({ groups }),
  describe: ({ row, groups, tolerance }, write) => [
    `the sum, over each ${write.noun(groups)} and each k, of how far its count in ${write.variable(row, '1..k')} is from its share`,
    `with d in the row, its share is floor(kd/${write.length}) - ${tolerance} to ceil(kd/${write.length}) + ${tolerance}`,
  ],
};
