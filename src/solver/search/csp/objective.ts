import type { Domain } from '../domain.js';
import type { Limits } from '../branch-and-bound.js';
import type { SearchConstraint } from '../problem.js';
import type { CostBound } from './propagator.js';

/**
 * Removes the values after which the cost so far, plus a bound on the rest, passes a limit. Each
 * soft constraint is bounded alone, and the bounds are added up. Its scope is every variable.
 */
export class ObjectiveConstraint implements SearchConstraint {
  /** Those of the latest check, which depend on whether it had to look at each value. */
  steps = 1;
  private readonly sizes: number[];

  constructor(
    private readonly byRow: readonly (readonly CostBound[])[],
    private readonly limits: Limits,
  ) {
    this.sizes = byRow.map((costs) => costs.reduce((sum, { size }) => sum + size, 0));
  }

  spent(level: number): number {
    let sum = 0;
    for (const costs of this.byRow) for (const cost of costs) sum += cost.spent(level);
    return sum;
  }

  prune(variable: number, domain: Domain): void {
    const { byRow, limits } = this;
    const own = byRow[variable % byRow.length];
    const size = this.sizes[variable % byRow.length];
    this.steps = 1 + size + (byRow.length >> 2);
    for (let level = 0; level < limits.levels; level++) {
      let room = limits.most[level];
      for (const costs of byRow) {
        if (costs !== own) for (const cost of costs) room -= cost.least(level);
      }
      let worst = 0;
      for (const cost of own) worst += cost.leastAtWorst(level);
      if (worst <= room) continue;
      let checked = 0;
      for (let value = domain.next(0); value >= 0; value = domain.next(value + 1)) {
        checked++;
        let least = 0;
        for (const cost of own) least += cost.leastWith(value, level);
        if (least > room) domain.remove(value);
      }
      this.steps += (checked * (8 * own.length + size)) >> 5;
    }
  }
}
