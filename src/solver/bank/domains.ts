// What the Csp's index says of where values stand, in the bank's terms.
import { indexOf } from '../csp-index.js';
import type { Csp } from '../csp.js';
import { UNASSIGNED } from '../partial-assignment.js';
import { labelsOf, type PositionCosts } from './swap-cost.js';

/** 1 for a value outside its range, or that waits and may not. */
export function rangeCosts(csp: Csp): PositionCosts {
  const { from: first, to: last, required } = indexOf(csp);
  const mustBeBuilt = Uint8Array.from(csp.values, (_, value) => Number(required.has(value)));
  return {
    labels: labelsOf(csp.values.length, first, last, mustBeBuilt),
    least: (value, from, to) => Number(to <= first[value] || from > last[value]),
    waiting: (value) => mustBeBuilt[value],
  };
}

/**
 * A line with the fixed values, and then as much of a start as the orders allow. Its other
 * positions are `UNASSIGNED`. Undefined if the fixed values contradict each other or the orders.
 */
export function keptLine(csp: Csp, start?: Int32Array): Int32Array | undefined {
  const { demands, fixed } = indexOf(csp);
  const stock = [...demands[0]];
  const line = new Int32Array(csp.length).fill(UNASSIGNED);
  for (const { position, value } of fixed) {
    if (line[position] === value) continue;
    if (line[position] !== UNASSIGNED || stock[value]-- === 0) return undefined;
    line[position] = value;
  }
  start?.forEach((value, at) => {
    if (line[at] === UNASSIGNED && value !== UNASSIGNED && stock[value]-- > 0) line[at] = value;
  });
  return line;
}
