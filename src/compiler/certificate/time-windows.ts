// The positions that each car may take, and what they say of runs.
import { insist, list, whole } from './claims.js';
import type { CheckedRow, RunGrounds, TimeWindow } from './proof-context.js';

/**
 * For each value with cars left, what the constraints that are taken as hard leave to those cars.
 */
export function timeWindows(row: CheckedRow, proof: RunGrounds): Map<number, TimeWindow> {
  const windows = new Map<number, TimeWindow>();
  row.counts.forEach((count, value) => {
    if (count > 0) windows.set(value, { from: row.prefix.length, to: proof.csp.length - 1 });
  });
  const rules = row.confinements.filter(({ rule }) => proof.isHard(rule));
  for (let hasChanged = true; hasChanged; rules.reverse()) {
    hasChanged = false;
    for (const { confined } of rules) {
      proof.effort.spend(100);
      for (const { value, from, to } of confined(windows, row)) {
        proof.effort.spend(100);
        const own = windows.get(value);
        if (!own || (from <= own.from && to >= own.to)) continue;
        windows.set(value, { from: Math.max(from, own.from), to: Math.min(to, own.to) });
        insist(Math.max(from, own.from) <= Math.min(to, own.to), 'it leaves no sequence at all');
        hasChanged = true;
      }
    }
  }
  return windows;
}

/**
 * Tells, for a group and a position, the first later one that a run over it cannot reach: because
 * too few of the group's cars may stand in some stretch between them, or another car must.
 */
export function runBlocks(
  row: CheckedRow,
  groups: readonly number[],
  windows: ReadonlyMap<number, TimeWindow>,
  { csp, effort }: RunGrounds,
): (group: number, start: number) => number {
  const closing = Array.from({ length: csp.length }, (): number[] => []);
  const cars: TimeWindow[][] = [];
  for (const [value, window] of windows) {
    closing[window.to].push(value);
    for (let left = row.counts[value]; left > 0; left--) (cars[groups[value]] ??= []).push(window);
  }
  const opened = cars.map((own) => counterOf(own.map(({ from }) => from)));
  const closed = cars.map((own) => counterOf(own.map(({ to }) => to)));
  effort.spend(200 * csp.length);

  return (group, start) => {
    // The stretch from x to y has opened(y + 1) − closed(x) cars for its y + 1 − x positions.
    for (let y = start, worst = -Infinity; y < csp.length; y++) {
      effort.spend(20 + 10 * closing[y].length);
      worst = Math.max(worst, closed[group](y) - y);
      const isTaken = closing[y].some(
        (it) => groups[it] !== group && windows.get(it)!.from >= start,
      );
      if (isTaken || opened[group](y + 1) - (y + 1) < worst) return Math.max(y, start + 1);
    }
    return csp.length;
  };
}

/** Tells how many of these positions lie before one. It is quick for one near the last. */
function counterOf(positions: number[]): (position: number) => number {
  positions.sort((a, b) => a - b);
  let count = 0;
  return (position) => {
    while (positions[count] < position) count++;
    while (positions[count - 1] >= position) count--;
    return count;
  };
}

/**
 * The changes within the segments that `claim` cuts the slots into. `current` is the group before.
 */
export function changesInSegments(
  claim: unknown,
  row: CheckedRow,
  {
    groups,
    current,
    limits,
  }: { groups: readonly number[]; current: number; limits: readonly number[] },
  proof: RunGrounds,
): number {
  const cuts = new Set(list(claim, '`cuts`').map((each) => whole(each, 'a cut', 1, row.slots - 1)));
  const segmentAt = row.prefix.map(() => 0);
  for (let slot = 0, segment = 0; slot < row.slots; slot++) {
    segmentAt.push((segment += Number(cuts.has(slot))));
  }
  const sizes = Array.from({ length: cuts.size + 1 }, () => new Map<number, number>());
  for (const [value, { from, to }] of timeWindows(row, proof)) {
    const own = sizes[segmentAt[from]];
    if (segmentAt[from] !== segmentAt[to]) continue;
    own.set(groups[value], (own.get(groups[value]) ?? 0) + row.counts[value]);
  }
  return sizes.reduce((changes, own, segment) => {
    let runs = segment === 0 && current >= 0 && !own.has(current) ? 1 : 0;
    for (const [group, size] of own) runs += Math.ceil(size / limits[group]);
    return changes + Math.max(0, runs - 1);
  }, 0);
}
