import type { Forced, KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import { fewestChanges } from '../../bound/run-count.js';
import { NO_GROUP } from '../definition.js';
import type { Changes } from './definition.js';

export const changesBounds: KindBounds<Changes> = {
  automaton: changesAutomaton,
  coloring: (constraint) => constraint,
  leansOnOthers: true,
  *alone(all, premises) {
    const forced: Forced[] = [];
    for (const { index, constraint } of all) {
      const units = yield* fewestChanges(premises.rows[constraint.row], constraint, premises);
      forced.push({ units, part: { kind: 'runs', constraint: index } });
    }
    return forced;
  },
};

/** It remembers the last group. */
function changesAutomaton({ row, groups, before }: Changes): RuleAutomaton {
  return {
    row,
    start: [before],
    symbolOf: (value) => groups[value],
    step: ([last], group) => [[group], Number(last !== NO_GROUP && last !== group)],
  };
}
