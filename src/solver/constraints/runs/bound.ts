import {
  byTally,
  type BoundRow,
  type KindBounds,
  type RuleAutomaton,
  type RuleState,
} from '../../bound/kind-bounds.js';
import { canSplitRuns } from '../../bound/run-count.js';
import { NO_GROUP } from '../definition.js';
import type { Runs } from './definition.js';

const byLengths = byTally(leastMisfit);

export const runsBounds: KindBounds<Runs> = {
  alone: byLengths.alone,
  *mayHold(all, premises) {
    for (const { constraint } of all) {
      const { row, groups, max } = constraint;
      if (max && !(yield* canSplitRuns(premises.rows[row], groups, premises))) return false;
    }
    return yield* byLengths.mayHold(all, premises);
  },
  automaton: runsAutomaton,
  describe(all, rows) {
    for (const { index, constraint } of all) {
      const { row, groups, max } = constraint;
      if (max) rows[row].runLimits.push({ index, constraint, groups, limit: max });
    }
  },
};

/**
 * Each group takes the number of runs that suits it best, of those that the others can separate.
 */
function leastMisfit(constraint: Runs, { prefix, slots, counts }: BoundRow): number {
  const { groups, min, max = Infinity, before, lengthBefore } = constraint;
  const sizes = new Map<number, number>();
  const add = (value: number, count: number): void =>
    void sizes.set(groups[value], (sizes.get(groups[value]) ?? 0) + count);
  counts.forEach((count, value) => count > 0 && add(value, count));
  for (const value of prefix) add(value, 1);
  sizes.delete(NO_GROUP);

  let units = 0;
  for (const [group, size] of sizes) {
    const longest = size + (group === before ? lengthBefore : 0);
    const mostRuns = Math.min(size, prefix.length + slots - size + 1);
    let least = Infinity;
    for (let runs = 1; runs <= mostRuns && least > 0; runs++) {
      least = Math.min(least, Math.max(0, runs * min - longest) + Math.max(0, size - runs * max));
    }
    units += least;
  }
  return units;
}

const NO_RUN: RuleState = [NO_GROUP, 0, 0];

/**
 * It remembers the group of the run under way, its length as far as that matters, and what it
 * costs if it ends here. A run that has not reached into the row ends for free.
 */
function runsAutomaton({ row, groups, min, max, before, lengthBefore }: Runs): RuleAutomaton {
  const longest = max ?? min;
  return {
    row,
    start: [before, Math.min(lengthBefore, longest), 0],
    symbolOf: (value) => groups[value],
    step([last, length, shortfall], group) {
      if (group === NO_GROUP) return [NO_RUN, shortfall];
      const longer = group === last ? length + 1 : 1;
      const units = (group === last ? 0 : shortfall) + Number(longer > (max ?? Infinity));
      return [[group, Math.min(longer, longest), Math.max(0, min - longer)], units];
    },
    finish: ([, , shortfall]) => shortfall,
  };
}
