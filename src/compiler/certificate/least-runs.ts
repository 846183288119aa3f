import type { CheckedRow, RunGrounds } from './proof-context.js';
import { runBlocks, timeWindows } from './time-windows.js';

/**
 * For each group with values after the prefix, the fewest runs that reach into the slots. The run
 * of `current`, the group just before them, counts as one whether it goes on or not.
 */
export function leastRuns(
  row: CheckedRow,
  groups: readonly number[],
  current: number,
  proof: RunGrounds,
  isTimed: boolean,
): number[] {
  const { prefix, counts } = row;
  proof.effort.spend(10 * groups.length * (row.capacities.size + row.runLimits.length));
  const sizes = totalsByGroup(row, groups, [...counts.keys()]);
  const limits = longestRuns(row, groups, proof);
  const begun = prefix.length - 1 - prefix.findLastIndex((value) => groups[value] !== current);
  const runs = sizes.map((size, group) =>
    Math.ceil((size + (group === current ? begun : 0)) / limits[group]),
  );

  for (const rule of row.capacities.values()) {
    const { members, capacity, window } = rule;
    if (!proof.isHard(rule) || capacity === 0 || capacity >= window) continue;
    totalsByGroup(row, groups, members).forEach((count, group) => {
      const limit = limits[group];
      const mostInRun = capacity * Math.floor(limit / window) + Math.min(capacity, limit % window);
      const gaps = Math.floor((sizes[group] - count) / (window - capacity));
      const blocks = Math.ceil(count / capacity);
      runs[group] = Math.max(runs[group], blocks - gaps, Math.ceil(count / mostInRun));
    });
  }

  // Places too far apart for one run. Each run starts as late as it may, and so reaches furthest.
  const windows = isTimed ? timeWindows(row, proof) : undefined;
  const blockAfter = windows && runBlocks(row, groups, windows, proof);
  const places = row.places
    .concat(Array.from(windows ?? [], ([value, own]) => ({ value, ...own })))
    .filter(({ value, to }) => counts[value] > 0 && to >= prefix.length)
    .sort((a, b) => a.to - b.to);
  const endOf = (group: number, start: number): number =>
    Math.min(start + Math.min(limits[group], sizes[group]), blockAfter?.(group, start) ?? Infinity);
  const reach = sizes.map((_, group) => (group === current ? endOf(group, prefix.length) : 0));
  const apart = sizes.map((_, group) => (group === current ? 1 : 0));
  for (const { value, from, to } of places) {
    const group = groups[value];
    if (from < reach[group]) continue;
    reach[group] = endOf(group, to);
    runs[group] = Math.max(runs[group], ++apart[group]);
  }
  return runs;
}

/** How often these values occur after the prefix, for each group where that is not 0. */
function totalsByGroup(
  { counts }: CheckedRow,
  groups: readonly number[],
  values: readonly number[],
): number[] {
  const totals: number[] = [];
  for (const value of values) {
    if (counts[value] > 0) totals[groups[value]] = (totals[groups[value]] ?? 0) + counts[value];
  }
  return totals;
}

/** A limit on another grouping binds a group only if all its values share one of those groups. */
export function longestRuns(
  row: CheckedRow,
  groups: readonly number[],
  proof: RunGrounds,
): number[] {
  const valuesOf: number[][] = [];
  row.demands.forEach(
    (demand, value) => demand > 0 && (valuesOf[groups[value]] ??= []).push(value),
  );
  const limits = row.runLimits.filter(({ rule }) => proof.isHard(rule));
  return valuesOf.map((values) =>
    limits.reduce((least, { groups: theirs, limit }) => {
      const outer = theirs[values[0]];
      const binds = outer >= 0 && values.every((value) => theirs[value] === outer);
      return binds ? Math.min(least, limit) : least;
    }, proof.csp.length),
  );
}
