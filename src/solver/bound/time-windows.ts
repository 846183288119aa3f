// What the slots that each car may take say of the runs of a grouping.
import { NO_GROUP } from '../constraints/definition.js';
import type { Task } from '../task.js';
import type { BoundRow, Premises, TimeWindows } from './kind-bounds.js';

/** The segments' dynamic program tries only so many cuts: where most time windows begin or end. */
const MOST_CUTS = 100;

/**
 * The time windows that the hard constraints leave to the cars after the prefix. Undefined if they
 * confine no car, or leave one no slot.
 */
export function* timeWindowsOf(row: BoundRow, { isHard }: Premises): Task<TimeWindows | undefined> {
  const confining = row.confinements.filter(({ constraint }) => isHard(constraint));
  if (confining.length === 0) return undefined;
  const values = [...row.counts.keys()].filter((value) => row.counts[value] > 0);
  const from = row.counts.map(() => 0);
  const to = row.counts.map(() => row.slots - 1);
  let [passes, hasNarrowed] = [0, true];
  const windows: TimeWindows = {
    from,
    to,
    narrow(value, first, last) {
      if (row.counts[value] === 0 || (first <= from[value] && last >= to[value])) return;
      from[value] = Math.max(from[value], first);
      to[value] = Math.min(to[value], last);
      hasNarrowed = true;
    },
  };
  // A chain of precedences is followed in one pass if it is taken from the right end.
  for (; hasNarrowed; passes++, confining.reverse()) {
    hasNarrowed = false;
    for (const { confine } of confining) yield 1 + (confine(windows) >> 2);
    if (values.some((value) => from[value] > to[value])) return undefined;
  }
  return passes > 1 ? windows : undefined;
}

/**
 * For a group and a slot, the first later slot that no run of the group over that slot can reach.
 * A run must fill every slot on its way: so no other group's car may be confined there, and each
 * stretch of it needs as many of the group's cars that may stand there (Hall's condition).
 */
export function runEnds(
  { counts, slots }: BoundRow,
  groups: readonly number[],
  { from, to }: TimeWindows,
): (group: number, start: number) => number {
  const cars = new Map<number, number[]>();
  // For each slot, of the values that are due there, the latest ready slot in each group.
  const due = Array.from({ length: slots }, () => new Map<number, number>());
  counts.forEach((count, value) => {
    if (count === 0) return;
    const group = groups[value];
    if (!cars.has(group)) cars.set(group, []);
    while (count-- > 0) cars.get(group)!.push(value);
    due[to[value]].set(group, Math.max(from[value], due[to[value]].get(group) ?? 0));
  });
  const sorted = (limits: readonly number[]): Map<number, Int32Array> =>
    new Map(
      [...cars].map(([group, own]) => [group, Int32Array.from(own, (it) => limits[it]).sort()]),
    );
  const [readySlots, dueSlots] = [sorted(from), sorted(to)];

  return (group, start) => {
    if (!cars.has(group)) return start + 1;
    // The ready cars that it takes to fill every stretch that ends here: some are overdue by then.
    let needed = 0;
    for (let slot = start; slot < slots; slot++) {
      needed = 1 + Math.max(needed, countBelow(dueSlots.get(group)!, slot));
      let isBlocked = needed > countBelow(readySlots.get(group)!, slot + 1);
      for (const [other, ready] of due[slot]) isBlocked ||= other !== group && ready >= start;
      if (isBlocked) return Math.max(slot, start + 1);
    }
    return slots;
  };
}

/**
 * Cuts the slots into segments so that they force the most changes. In a segment, each group needs
 * the runs for its cars that are confined there, and all but one of those runs follow a change.
 */
export function* bestSegments(
  { counts, slots }: BoundRow,
  groups: readonly number[],
  previous: number,
  { from, to }: TimeWindows,
  limitOf: (group: number) => number,
): Task<{ changes: number; cuts: number[] }> {
  const values = [...counts.keys()]
    .filter((value) => counts[value] > 0)
    .sort((a, b) => to[a] - to[b]);
  const carsAt = new Map<number, number>();
  for (const value of values) {
    for (const cut of [from[value], to[value] + 1])
      carsAt.set(cut, (carsAt.get(cut) ?? 0) + counts[value]);
  }
  const likeliest = [...carsAt.keys()].sort((a, b) => carsAt.get(b)! - carsAt.get(a)!);
  const cuts = [...new Set([0, slots, ...likeliest.slice(0, MOST_CUTS)])].sort((a, b) => a - b);

  // For each cut, the most changes before it, and the cut at which its last segment begins.
  const best = cuts.map(() => ({ changes: 0, after: 0 }));
  for (let first = 0; first < cuts.length - 1; first++) {
    const sizes = new Map<number, number>();
    const underWay = first === 0 ? previous : NO_GROUP;
    let runs = Number(underWay !== NO_GROUP);
    const runsOf = (group: number): number =>
      Math.max(Number(group === underWay), Math.ceil((sizes.get(group) ?? 0) / limitOf(group)));
    for (let last = first + 1, next = 0; last < cuts.length; last++) {
      for (; next < values.length && to[values[next]] < cuts[last]; next++) {
        const value = values[next];
        if (from[value] < cuts[first]) continue;
        runs -= runsOf(groups[value]);
        sizes.set(groups[value], (sizes.get(groups[value]) ?? 0) + counts[value]);
        runs += runsOf(groups[value]);
      }
      const changes = best[first].changes + Math.max(0, runs - 1);
      if (changes > best[last].changes) best[last] = { changes, after: first };
    }
    yield cuts.length + (values.length >> 1);
  }
  const chosen: number[] = [];
  for (let at = best.at(-1)!.after; at > 0; at = best[at].after) chosen.unshift(cuts[at]);
  return { changes: best.at(-1)!.changes, cuts: chosen };
}

function countBelow(ascending: Int32Array, limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
