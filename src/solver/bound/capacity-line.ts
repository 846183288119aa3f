import { lastWindowStart, type Capacity } from '../constraints/capacity/definition.js';
import type { Numbered } from '../csp-index.js';
import type { BoundRow } from './kind-bounds.js';

/**
 * One capacity over what is left of its row. A window is named by the slot it starts at, which is
 * negative if it starts in the history or the prefix.
 */
export interface CapacityLine extends Numbered<Capacity> {
  readonly slots: number;
  /** How many members are still to be placed. */
  readonly demand: number;
  /** The first and the last window that hold a slot. */
  readonly first: number;
  readonly last: number;
  /** `behind[n]`: the members among the last n positions before slot 0, for n up to −`first`. */
  readonly behind: Int32Array;
  /** The units of cost that the history and the prefix cause alone. */
  readonly forced: number;
}

export function lineOf(row: BoundRow, { index, constraint }: Numbered<Capacity>): CapacityLine {
  const { members, capacity, window, history, open, measure } = constraint;
  const isMember = new Uint8Array(row.prefix.length > 0 ? row.counts.length : 0);
  let demand = 0;
  for (const value of members) {
    demand += row.counts[value];
    if (value < isMember.length) isMember[value] = 1;
  }

  const known = history.length + row.prefix.length;
  const before = new Int32Array(known + 1);
  for (let position = 0; position < known; position++) {
    const offset = position - history.length;
    before[position + 1] =
      before[position] + (offset < 0 ? history[position] : isMember[row.prefix[offset]]);
  }

  const last = lastWindowStart(known + row.slots, window, open) - known;
  let forced = 0;
  for (let start = 0; start < known && start - known <= last; start++) {
    const excess = before[Math.min(known, start + window)] - before[start] - capacity;
    if (excess > 0) forced += measure === 'excess' ? excess : 1;
  }

  const reach = Math.min(known, window - 1);
  const behind = new Int32Array(reach + 1).map((_, back) => before[known] - before[known - back]);
  return { index, constraint, slots: row.slots, demand, first: 0 - reach, last, behind, forced };
}

/** How many more members a window can take: negative if it is overloaded already. */
export function roomIn(line: CapacityLine, start: number): number {
  return line.constraint.capacity - (start < 0 ? line.behind[-start] : 0);
}

/** True if it is plain, without looking at the slots, that the members need add no cost. */
export function isRoomy({ constraint, slots, demand, first }: CapacityLine): boolean {
  const { capacity, window } = constraint;
  const periods = Math.floor(slots / window) - (first < 0 ? 1 : 0);
  return demand <= Math.max(0, periods) * capacity || capacity >= window;
}

/** The first window that is not overloaded already; past `last` if they all are. */
export function firstSound(line: CapacityLine): number {
  let start = line.first;
  while (start <= line.last && roomIn(line, start) < 0) start++;
  return start;
}

/** The most members that fit without overloading a sound window: each goes as early as it can. */
export function mostMembers(line: CapacityLine): number {
  const sound = firstSound(line);
  const placed = new Int32Array(line.slots + 1);
  for (let slot = 0; slot < line.slots; slot++) {
    // Of the windows that hold this slot, the earliest is the fullest.
    const start = Math.max(sound, slot - line.constraint.window + 1);
    const fits =
      start > line.last || placed[slot] - placed[Math.max(0, start)] < roomIn(line, start);
    placed[slot + 1] = placed[slot] + Number(fits);
  }
  return placed[line.slots];
}
