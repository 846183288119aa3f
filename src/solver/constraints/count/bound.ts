import {
  byTally,
  type AutomatonContext,
  type BoundRow,
  type KindBounds,
  type RuleAutomaton,
  type SideConstraint,
  type TimeWindows,
} from '../../bound/kind-bounds.js';
import { distanceOutside, membership } from '../definition.js';
import type { Count, Stretches } from './definition.js';

export const countBounds: KindBounds<Count> = {
  ...byTally(leastMiscount),
  automaton: countAutomaton,
  describe(all, rows) {
    for (const each of all) {
      const row = rows[each.constraint.row];
      const ranges = each.constraint.stretches.filter(
        ({ times, min, max }) => times === 1 && (min > 0 || max === 0),
      );
      if (ranges.length === 0) continue;
      row.confinements.push({
        ...each,
        confine: (windows) => confine(each.constraint.members, ranges, row, windows),
      });
    }
  },
};

/**
 * A range that must hold every member confines them. One that may hold none trims their time
 * windows.
 */
function confine(
  members: readonly number[],
  ranges: readonly Stretches[],
  { prefix, counts }: BoundRow,
  windows: TimeWindows,
): number {
  const isMember = new Set(members);
  const left = members.reduce((sum, value) => sum + counts[value], 0);
  const total = left + prefix.filter((value) => isMember.has(value)).length;
  for (const { from, length, min, max } of ranges) {
    const [first, last] = [from - prefix.length, from + length - 1 - prefix.length];
    for (const value of members) {
      if (min >= total) windows.narrow(value, first, last);
      if (max > 0) continue;
      if (windows.from[value] >= first) windows.narrow(value, last + 1, Infinity);
      if (windows.to[value] <= last) windows.narrow(value, 0, first - 1);
    }
  }
  return prefix.length + (2 + ranges.length) * members.length;
}

/** A stretch, from `start` up to `end`. */
interface Tile {
  readonly start: number;
  readonly end: number;
  readonly min: number;
  readonly max: number;
}

/** Deals stretches into tilings, in each of which no two share a position. */
export function* tilingsOf(stretches: readonly Stretches[]): Iterable<Tile[]> {
  const tilings: Tile[][] = [];
  let end = 0;
  for (const { from, length, step, times, min, max } of stretches) {
    if (from < end) yield* tilings.splice(0);
    for (let time = 0, start = from; time < times; time++, start += step) {
      end = start + length;
      (tilings[time % Math.ceil(length / step)] ??= []).push({ start, end, min, max });
    }
  }
  yield* tilings;
}

/** Each tiling costs the members, and the other values, that it needs and the row lacks. */
function leastMiscount({ members, stretches }: Count, { prefix, slots, counts }: BoundRow): number {
  const isMember = membership(members, counts.length);
  const before = new Int32Array(prefix.length + 1);
  prefix.forEach((value, at) => (before[at + 1] = before[at] + isMember[value]));
  const known = (position: number): number => Math.min(position, prefix.length);

  const demand = members.reduce((sum, value) => sum + counts[value], 0);
  let units = 0;
  for (const tiling of tilingsOf(stretches)) {
    let [needed, others] = [0, 0];
    for (const { start, end, min, max } of tiling) {
      const held = before[known(end)] - before[known(start)];
      const open = end - start - (known(end) - known(start));
      units += Math.max(0, held - max) + Math.max(0, min - held - open);
      needed += Math.min(open, Math.max(0, min - held));
      others += Math.min(open, Math.max(0, held + open - max));
    }
    units += Math.max(0, needed - demand) + Math.max(0, others - (slots - demand));
  }
  return units;
}

// Both limits are part of the certificate's format.
/** Blocks are counted in the state up to this many members. */
const MOST_COUNTED = 4;
/** Blocks that hold more are priced, if there are at most this many. */
const MOST_PRICED = 12;

/** Follows one list of stretches. It remembers a list of numbers, empty outside them. */
interface Follower {
  phaseAt(offset: number): number;
  step?(memory: readonly number[], member: number, offset: number): [number[], number];
  readonly sideConstraints?: readonly SideConstraint[];
}

/** A state is the followers' memories, each after its length. */
function countAutomaton(
  { row, members, stretches }: Count,
  { valueCount, mustHold }: AutomatonContext,
): RuleAutomaton {
  const isMember = membership(members, valueCount);
  const followers = stretches.flatMap((each) => {
    const follower = followerOf(each, mustHold);
    const { from, length, step, times } = each;
    return follower ? { ...follower, from, to: from + (times - 1) * step + length } : [];
  });
  return {
    row,
    start: followers.map(() => 0),
    symbolOf: (value) => isMember[value],
    phaseAt: (position) =>
      followers
        .map(({ from, to, phaseAt }) =>
          position < from ? 'before' : position < to ? phaseAt(position - from) : 'after',
        )
        .join(),
    step(state, member, position) {
      const next: number[] = [];
      let [at, units] = [0, 0];
      for (const { from, to, step } of followers) {
        const memory = state.slice(at + 1, (at += 1 + state[at]));
        const [kept, charged] =
          step && position >= from && position < to
            ? step(memory, member, position - from)
            : [[], 0];
        next.push(kept.length, ...kept);
        units += charged;
      }
      return [next, units];
    },
    sideConstraints: followers.flatMap(({ sideConstraints = [] }) => sideConstraints),
  };
}

function followerOf(stretches: Stretches, mustHold: boolean): Follower | undefined {
  const { length, step, times, min, max } = stretches;
  if (min === 0 && max >= length) return undefined;
  if (times > 1 && step < length) return sliding(stretches);
  if ((max < length ? max : min) <= MOST_COUNTED) return counted(stretches);
  return mustHold && times <= MOST_PRICED ? priced(stretches) : undefined;
}

/** It remembers how far back the latest members lie, and charges a stretch at its end. */
function sliding({ length, min, max }: Stretches): Follower {
  const remembered = max < length ? max + 1 : min;
  return {
    phaseAt: (offset) => Number(offset >= length - 1),
    step(ages, member, offset) {
      const held = (member ? [0, ...ages] : ages).slice(0, remembered);
      const units = offset >= length - 1 ? distanceOutside(held.length, min, max) : 0;
      return [held.map((age) => age + 1).filter((age) => age < length), units];
    },
  };
}

/** A member too many is charged when it comes, and those too few at the block's end. */
function counted({ length, times, min, max }: Stretches): Follower {
  const endsBlock = (offset: number): boolean => offset % length === length - 1;
  return {
    phaseAt: (offset) => (times > 1 ? offset % length : Number(min > 0 && endsBlock(offset))),
    step([before = 0], member, offset) {
      const held = Math.min(before + member, max < length ? max : min);
      const surplus = max < length ? before + member - held : 0;
      if (endsBlock(offset) && (times > 1 || min > 0)) {
        return [[], surplus + Math.max(0, min - held)];
      }
      return [held > 0 ? [held] : [], surplus];
    },
  };
}

function priced({ from, length, times, min, max }: Stretches): Follower {
  const sideConstraints: SideConstraint[] = [];
  for (let start = from; start < from + times * length; start += length) {
    const block = { from: start, to: start + length };
    if (min > 0) sideConstraints.push({ ...block, sign: 1, least: min });
    if (max < length) sideConstraints.push({ ...block, sign: -1, least: -max });
  }
  return { phaseAt: (offset) => Math.floor(offset / length), sideConstraints };
}
