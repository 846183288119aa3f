import {
  forcesNothing,
  type Forced,
  type KindBounds,
  type Premises,
  type RuleAutomaton,
} from '../../bound/kind-bounds.js';
import { fewestRuns, runLimitsOf, type RunNeed } from '../../bound/run-count.js';
import { bestSegments, timeWindowsOf } from '../../bound/time-windows.js';
import type { Numbered } from '../../csp-index.js';
import type { Task } from '../../task.js';
import { NO_GROUP } from '../definition.js';
import { transitionCosts, type Transitions } from './definition.js';

export const transitionsBounds: KindBounds<Transitions> = {
  alone,
  mayHold: forcesNothing(alone),
  leansOnOthers: true,
  automaton: transitionsAutomaton,
  coloring: (constraint) => (isUniform(constraint) && !constraint.hard ? constraint : undefined),
};

/** Whether every change costs 1. */
function isUniform({ costs }: Transitions): boolean {
  return costs.length === 0;
}

function* alone(all: readonly Numbered<Transitions>[], premises: Premises): Task<Forced[]> {
  const forced: Forced[] = [];
  for (const each of all) {
    const proofs = yield* proofsOf(each, premises);
    forced.push(proofs.reduce((best, other) => (other.units > best.units ? other : best)));
  }
  return forced;
}

/** The plainest comes first. */
function* proofsOf(
  { index, constraint }: Numbered<Transitions>,
  premises: Premises,
): Task<Forced[]> {
  const { groups, costs } = constraint;
  const row = premises.rows[constraint.row];
  const costOf = transitionCosts(constraint);
  let [previous, spent] = [constraint.before, 0];
  for (const value of row.prefix) {
    spent += costOf(previous, groups[value]);
    previous = groups[value];
  }
  yield costs.length;
  const part = { kind: isUniform(constraint) ? 'runs' : 'tally', constraint: index } as const;
  const unitsOf = (needs: readonly RunNeed[]): number =>
    spent +
    (isUniform(constraint)
      ? fewestChanges(needs, previous)
      : leastChangeover(constraint, needs, previous));

  const proofs: Forced[] = [
    { units: unitsOf(yield* fewestRuns(row, groups, previous, premises)), part },
  ];
  const windows = yield* timeWindowsOf(row, premises);
  if (!windows) return proofs;
  const needs = yield* fewestRuns(row, groups, previous, premises, windows);
  proofs.push({ units: unitsOf(needs), part: { ...part, timeWindows: true } });
  if (!isUniform(constraint)) return proofs;
  const limitOf = runLimitsOf(row, groups, premises);
  const { changes, cuts } = yield* bestSegments(row, groups, previous, windows, limitOf);
  return [
    ...proofs,
    { units: spent + changes, part: { kind: 'segments', constraint: index, cuts } },
  ];
}

/** All runs that must start, or those of one group and the others that must come between them. */
function fewestChanges(needs: readonly RunNeed[], previous: number): number {
  let [total, alternating] = [0, 0];
  for (const { runs, separators } of needs) {
    total += runs;
    alternating = Math.max(alternating, runs + separators);
  }
  return Math.max(total, alternating) - (previous === NO_GROUP ? 1 : 0);
}

/** Each run that a group needs is entered at its cheapest, but the first from what came before. */
function leastChangeover(
  constraint: Transitions,
  needs: readonly RunNeed[],
  previous: number,
): number {
  const costOf = transitionCosts(constraint);
  const listedInto = new Map(needs.map(({ group }) => [group, { count: 0, least: Infinity }]));
  for (const { from, to, cost } of constraint.costs) {
    const listed = listedInto.has(from) && listedInto.get(to);
    if (listed)
      listedInto.set(to, { count: listed.count + 1, least: Math.min(listed.least, cost) });
  }

  let [units, first] = [0, Infinity];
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
