import { weightOn, type NormalCsp } from '../../solver/csp.js';
import { entryOf } from './kinds.js';
import { waitingCosts } from './waiting.js';
import type { WeightedSum } from './weighted-sum.js';

export function weightedSum(csp: NormalCsp): WeightedSum {
  const { constraints, levels, limits = [] } = csp;
  const worstUnits = constraints.map((each) =>
    waitingCosts(each, csp).reduce(
      (units, { worst }) => units + worst,
      entryOf(each.kind).cost.worstUnits(each, csp),
    ),
  );
  const factors = levels.map((_, level) => Number(level >= limits.length));
  for (let level = levels.length - 1; level > limits.length; level--) {
    const weights = constraints.map((constraint) => weightOn(constraint, level));
    factors[level - 1] = factors[level] * (dot(weights, worstUnits) + 1);
  }
  const weights = constraints.map((constraint) =>
    dot(
      factors,
      levels.map((_, level) => weightOn(constraint, level)),
    ),
  );
  return { factors, weights, worstUnits };
}

/** No number in the sum, and no value of it, is larger. */
export function reachOf({ factors, weights, worstUnits }: WeightedSum): number {
  return Math.max(
    ...factors,
    dot(
      weights,
      worstUnits.map((units) => Math.max(1, units)),
    ),
  );
}

function dot(one: readonly number[], other: readonly number[]): number {
  return one.reduce((sum, number, index) => sum + number * other[index], 0);
}
