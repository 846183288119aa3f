import type { Assignment } from './constraints/definition.js';
import { indexOf, isBank } from './csp-index.js';
import { hasWeights, isHard, type Constraint, type Csp } from './csp.js';
import { definitionOf } from './definitions.js';

/** An assignment's cost on each level, or undefined if it breaks a hard constraint. */
export function costOf(csp: Csp, values: Int32Array): number[] | undefined {
  const assignment = assignmentOf(csp, values);
  const cost = csp.levels.map(() => 0);
  for (const constraint of csp.constraints) {
    const units = unitsOf(constraint, assignment);
    if (units === 0) continue;
    if (isHard(constraint) || !hasWeights(constraint)) return undefined;
    constraint.weights.forEach((weight, level) => (cost[level] += weight * units));
  }
  return raisedToLimits(csp, cost);
}

/** All costs within a limit are equally good, so they count as the limit itself. */
export function raisedToLimits({ limits = [] }: Csp, cost: readonly number[]): number[] {
  return cost.map((value, level) => Math.max(value, limits[level] ?? 0));
}

/** A soft constraint's cost before weights; for a hard one, 0 exactly when it holds. */
export function unitsOf(constraint: Constraint, assignment: Assignment): number {
  const { rows, waiting } = assignment;
  const definition = definitionOf(constraint.kind);
  let units = definition.units(constraint, assignment);
  if (!waiting || !definition.waitingCost) return units;
  for (const { value, count } of waiting) {
    units += count * definition.waitingCost(constraint, value, rows[0].length);
  }
  return units;
}

/** For each value, how many of it are ordered and not in the first row. */
export function waitingIn(csp: Csp, values: Int32Array): Int32Array {
  const waiting = Int32Array.from(indexOf(csp).demands[0]);
  for (let at = 0; at < csp.length; at++) waiting[values[at]]--;
  return waiting;
}

export function assignmentOf(csp: Csp, values: Int32Array): Assignment {
  const rows = Array.from({ length: csp.rows }, (_, row) =>
    values.subarray(row * csp.length, (row + 1) * csp.length),
  );
  let extents: ReturnType<Assignment['extents']> | undefined;
  return {
    rows,
    valueCount: csp.values.length,
    waiting: isBank(csp) ? listed(waitingIn(csp, values)) : undefined,
    extents: () => (extents ??= extentsOf(csp, rows)),
  };
}

function listed(counts: Int32Array): Assignment['waiting'] {
  const list: { value: number; count: number }[] = [];
  counts.forEach((count, value) => count > 0 && list.push({ value, count }));
  return list;
}

function extentsOf(csp: Csp, rows: readonly Int32Array[]): ReturnType<Assignment['extents']> {
  const first = new Int32Array(csp.values.length).fill(csp.length);
  const last = new Int32Array(csp.values.length).fill(-1);
  for (const row of rows) {
    row.forEach((value, position) => {
      first[value] = Math.min(first[value], position);
      last[value] = Math.max(last[value], position);
    });
  }
  return { first, last };
}
