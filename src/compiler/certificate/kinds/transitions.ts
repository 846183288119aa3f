import type { Changes } from '../../../solver/constraints/changes/definition.js';
import type { Transitions } from '../../../solver/constraints/transitions/definition.js';
import type { KindChecks, Machine } from '../kind-checks.js';
import { leastRuns } from '../least-runs.js';
import type { ProofContext } from '../proof-context.js';

export const transitionsChecks: KindChecks<Transitions> = {
  alone: (rule, part, proof) => (part.kind === 'tally' ? tallyTransitions(rule, proof) : undefined),
  machine: transitionsMachine,
};


/** The runs that each group must start, each at the least that it costs to change to that group. */
function tallyTransitions(rule: Transitions, proof: ProofContext): number {
  const row = proof.rows[rule.row];
  proof.effort.spend(100 * rule.costs.length);
  const into: Map<number, number>[] = [];
  for (const { from, to, cost } of rule.costs) (into[to] ??= new Map()).set(from, cost);
  const costOf = (from: number, to: number): number =>
    from < 0 || from === to ? 0 : (into[to]?.get(from) ?? 1);

  let [current, units] = [rule.before, 0];
  for (const value of row.prefix) {
    units += costOf(current, rule.groups[value]);
    current = rule.groups[value];
  }

  const runs = leastRuns(row, rule.groups, current, proof);
  const others = runs.filter(() => true).length - 1;
  let opening = Infinity;
  runs.forEach((count, group) => {
    const listed = [...(into[group] ?? [])].filter(([from]) => from in runs);
    const unlisted = listed.length === 0 || listed.length < others ? 1 : Infinity;
    const cheapest = listed.reduce((least, [, cost]) => Math.min(least, cost), unlisted);
    units += cheapest * (group === current ? count - 1 : count);
    // Whichever group takes the first slot is entered from the current one instead.
    opening = Math.min(opening, group === current ? 0 : costOf(current, group) - cheapest);
  });
  return units + opening;
}


function transitionsMachine(rule: Transitions): Machine<number> {
  const listed = new Map(rule.costs.map(({ from, to, cost }) => [`${from} ${to}`, cost]));
  return {
    row: rule.row,
    initial: rule.before,
    see: (value) => rule.groups[value],
    read: (left, group) => ({
      memory: group,
      units: left === -1 || left === group ? 0 : (listed.get(`${left} ${group}`) ?? 1),
    }),
  };
}


export const changesChecks: KindChecks<Changes> = {
  machine: changesMachine,
  coloring: (rule) => rule,
  alone({ row, groups, before }, part, proof) {
    if (part.kind !== 'runs') return undefined;
    const { prefix } = proof.rows[row];
    let [current, changes] = [before, before === -1 ? -1 : 0];
    for (const value of prefix) {
      if (groups[value] !== current) [current, changes] = [groups[value], changes + 1];
    }

    // One run of the current group may have begun already. Two runs of a group need one between.
    let [started, alternating] = [0, 0];
    leastRuns(proof.rows[row], groups, current, proof).forEach((count, group) => {
      started += group === current ? count - 1 : count;
      alternating = Math.max(alternating, 2 * count - (group === current ? 2 : 1));
    });
    return changes + Math.max(started, alternating);
  },
};


function changesMachine(rule: Changes): Machine<number> {
  return {
    row: rule.row,
    initial: rule.before,
    see: (value) => rule.groups[value],
    read: (left, group) => ({ memory: group, units: left === -1 || left === group ? 0 : 1 }),
  };
}
