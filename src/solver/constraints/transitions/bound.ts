import {
  byTally,
  type BoundRow,
  type KindBounds,
  type Premises,
  type RuleAutomaton,
} from '../../bound/kind-bounds.js';
import { fewestChanges, fewestRuns } from '../../bound/run-count.js';
import type { Task } from '../../task.js';
import { transitionCosts, type Transitions } from './definition.js';

export const transitionsBounds: KindBounds<Transitions> = {
  ...byTally<Transitions>(
    (constraint, row, premises) =>
      isUniform(constraint)
        ? fewestChanges(row, constraint, premises)
        : leastChangeover(constraint, row, premises),
    (constraint) => (isUniform(constraint) ? 'runs' : 'tally'),
  ),
  leansOnOthers: true,
  automaton: transitionsAutomaton,
  coloring: (constraint) => (isUniform(constraint) && !constraint.hard ? constraint : undefined),
};

/** Whether every change costs 1. */
function isUniform({ costs }: Transitions): boolean {
  return costs.length === 0;
}

/** Each run that a group needs is entered at its cheapest, but the first from what came before. */
function* leastChangeover(
  constraint: Transitions,
  row: BoundRow,
  premises: Premises,
): Task<number> {
  const { groups, costs } = constraint;
  const costOf = transitionCosts(constraint);
  let previous = constraint.before;
  let units = 0;
  for (const value of row.prefix) {
    units += costOf(previous, groups[value]);
    previous = groups[value];
  }

  const needs = yield* fewestRuns(row, groups, previous, premises);
  const listedInto = new Map(needs.map(({ group }) => [group, { count: 0, least: Infinity }]));
  for (const { from, to, cost } of costs) {
    const listed = listedInto.has(from) && listedInto.get(to);
    if (listed)
      listedInto.set(to, { count: listed.count + 1, least: Math.min(listed.least, cost) });
  }
  yield costs.length;

  let first = Infinity;
  for (const { group, runs } of needs) {
    const { count, least } = listedInto.get(group)!;
    const entry = count > 0 && count === needs.length - 1 ? least : Math.min(least, 1);
    units += runs * entry;
    first = Math.min(first, group === previous ? 0 : costOf(previous, group) - entry);
  }
  return units + first;
}

/** It remembers the last group. */
function transitionsAutomaton(constraint: Transitions): RuleAutomaton {
  const costOf = transitionCosts(constraint);
  return {
    row: constraint.row,
    start: [constraint.before],
    symbolOf: (value) => constraint.groups[value],
    step: ([last], group) => [[group], costOf(last, group)],
  };
}
