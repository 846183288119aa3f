import type { KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import { canSplitRuns } from '../../bound/run-count.js';
import { NO_GROUP } from '../definition.js';
import type { RunLength } from './definition.js';

export const runLengthBounds: KindBounds<RunLength> = {
  automaton: runLengthAutomaton,
  describe(all, rows) {
    for (const { index, constraint } of all) {
      const { row, groups, limit } = constraint;
      rows[row].runLimits.push({ index, constraint, groups, limit });
    }
  },
  *mayHold(all, premises) {
    for (const { constraint } of all) {
      if (!(yield* canSplitRuns(premises.rows[constraint.row], constraint.groups, premises)))
        return false;
    }
    return true;
  },
};

/** It remembers the group and the length of the run under way. */
function runLengthAutomaton({ row, groups, limit }: RunLength): RuleAutomaton {
  return {
    row,
    start: [NO_GROUP, 0],
    symbolOf: (value) => groups[value],
    step([last, length], group) {
      const longer = group === last ? length + 1 : 1;
      return [[group, Math.min(longer, limit)], Number(longer > limit)];
    },
  };
}
