// How many runs each group of a grouping needs: the bound on changes, and on much else.
import { NO_GROUP } from '../constraints/definition.js';
import type { Task } from '../task.js';
import type { BoundRow, Premises, TimeWindows, Visit } from './kind-bounds.js';
import { runEnds } from './time-windows.js';

/** False if a run of the prefix is too long, or a group cannot be split into short enough runs. */
export function* canSplitRuns(
  row: BoundRow,
  groups: readonly number[],
  premises: Premises,
): Task<boolean> {
  const limitOf = runLimitsOf(row, groups, premises);
  let previous = NO_GROUP;
  let length = 0;
  for (const value of row.prefix) {
    length = groups[value] === previous ? length + 1 : 1;
    previous = groups[value];
    if (length > limitOf(previous)) return false;
  }
  const needs = yield* fewestRuns(row, groups, previous, premises);
  return needs.every(({ size, separators }) => separators <= row.slots - size);
}

/** The longest run of each group. A limit binds a group that lies wholly in one of its own. */
export function runLimitsOf(
  row: BoundRow,
  groups: readonly number[],
  { isHard }: Premises,
): (group: number) => number {
  const values = [...row.counts.keys()].filter((value) => row.counts[value] > 0).concat(row.prefix);
  const limits = new Map<number, number>();
  const limitOf = (group: number): number => limits.get(group) ?? row.prefix.length + row.slots;
  for (const { constraint, groups: theirs, limit } of row.runLimits) {
    if (!isHard(constraint)) continue;
    const within = new Map<number, number>();
    for (const value of values) {
      const agrees = (within.get(groups[value]) ?? theirs[value]) === theirs[value];
      within.set(groups[value], agrees ? theirs[value] : NO_GROUP);
    }
    for (const [group, outer] of within) {
      if (outer !== NO_GROUP) limits.set(group, Math.min(limitOf(group), limit));
    }
  }
  return limitOf;
}

/** What a group with values after the prefix needs there. */
export interface RunNeed {
  readonly group: number;
  /** How many slots it fills. */
  readonly size: number;
  /** The runs that it must start, besides one that is under way. */
  readonly runs: number;
  /** The runs of other groups that must come before or between those. */
  readonly separators: number;
}

/** `groups` has a group for every value, and `previous` is the one just before slot 0. */
export function* fewestRuns(
  row: BoundRow,
  groups: readonly number[],
  previous: number,
  premises: Premises,
  windows?: TimeWindows,
): Task<RunNeed[]> {
  const limitOf = runLimitsOf(row, groups, premises);
  const sizes = tally(row, groups, row.counts.keys());
  const needed = new Map<number, number>();
  for (const [group, size] of sizes) needed.set(group, Math.ceil(size / limitOf(group)));
  yield 1 + ((groups.length * (1 + row.runLimits.length)) >> 1);

  for (const { constraint } of row.capacities) {
    const { members, capacity, window } = constraint;
    if (!premises.isHard(constraint) || capacity === 0 || capacity >= window) continue;
    for (const [group, count] of tally(row, groups, members)) {
      const limit = limitOf(group);
      const perRun = Math.floor(limit / window) * capacity + Math.min(capacity, limit % window);
      // Within a run, each further `capacity` members need `window − capacity` others before them.
      const spacers = Math.floor((sizes.get(group)! - count) / (window - capacity));
      const runs = Math.max(Math.ceil(count / perRun), Math.ceil(count / capacity) - spacers);
      needed.set(group, Math.max(needed.get(group)!, runs));
    }
    yield members.length;
  }

  const running = row.prefix.length - 1 - row.prefix.findLastIndex((v) => groups[v] !== previous);
  const longest = (group: number): number => Math.min(limitOf(group), sizes.get(group) ?? 1);
  const visits = [...row.visits];
  const blockAfter = windows && runEnds(row, groups, windows);
  if (windows) {
    const { from, to } = windows;
    row.counts.forEach(
      (count, value) => count > 0 && visits.push({ value, from: from[value], to: to[value] }),
    );
    yield 10 * (row.slots + groups.length);
  }
  const apart = runsApart(visits, groups, previous, (group, start) =>
    Math.min(start + longest(group), blockAfter?.(group, start) ?? Infinity),
  );
  return Array.from(sizes, ([group, size]) => {
    let runs = needed.get(group)!;
    if (group === previous) runs = Math.max(runs, Math.ceil((size + running) / limitOf(group))) - 1;
    runs = Math.max(runs, apart.get(group) ?? 0);
    return { group, size, runs, separators: group === previous ? runs : runs - 1 };
  });
}

/**
 * By group, the new runs it takes to make all visits when a run over a slot stops by `endOf` it.
 */
function runsApart(
  visits: Visit[],
  groups: readonly number[],
  previous: number,
  endOf: (group: number, slot: number) => number,
): Map<number, number> {
  const runs = new Map<number, number>();
  const ends = new Map([[previous, endOf(previous, 0)]]);
  // Each run starts as late as it may, and so reaches furthest.
  for (const { value, from, to } of visits.sort((a, b) => a.to - b.to)) {
    const group = groups[value];
    if (from < (ends.get(group) ?? -Infinity)) continue;
    ends.set(group, endOf(group, to));
    runs.set(group, (runs.get(group) ?? 0) + 1);
  }
  return runs;
}

/** How often these values occur after the prefix, by group; groups that do not are left out. */
function tally(
  row: BoundRow,
  groups: readonly number[],
  values: Iterable<number>,
): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) {
    if (row.counts[value] === 0) continue;
    counts.set(groups[value], (counts.get(groups[value]) ?? 0) + row.counts[value]);
  }
  return counts;
}
