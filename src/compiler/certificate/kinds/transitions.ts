import type { Transitions } from '../../../solver/constraints/transitions/definition.js';
import type { Automaton, KindChecks } from '../kind-checks.js';
import { leastRuns, longestRuns } from '../least-runs.js';
import type { ProofContext } from '../proof-context.js';
import { changesInSegments } from '../time-windows.js';

/** A `changes` constraint is one that lists no costs, so that every change costs 1. */
type Changeovers = Pick<Transitions, 'row' | 'groups' | 'before'> &
  Partial<Pick<Transitions, 'costs'>>;

export const transitionsChecks: KindChecks<Changeovers> = {
  alone(rule, part, proof) {
    const isTimed = part.timeWindows === true;
    if (part.kind === 'tally') return tallyTransitions(rule, proof, isTimed);
    if (rule.costs?.length) return undefined;
    if (part.kind === 'segments') return countSegments(rule, proof, part.cuts);
    return part.kind === 'runs' ? countRuns(rule, proof, isTimed) : undefined;
  },
  automaton: transitionsAutomaton,
  coloring: (rule) => (rule.costs?.length ? undefined : rule),
};

/** The runs that each group must start, each at the least that it costs to change to that group. */
function tallyTransitions(
  { costs = [], ...rule }: Changeovers,
  proof: ProofContext,
  isTimed: boolean,
): number {
  const row = proof.rows[rule.row];
  proof.effort.spend(100 * costs.length);
  const into: Map<number, number>[] = [];
  for (const { from, to, cost } of costs) (into[to] ??= new Map()).set(from, cost);
  const costOf = (from: number, to: number): number =>
    from < 0 || from === to ? 0 : (into[to]?.get(from) ?? 1);

  let [current, units] = [rule.before, 0];
  for (const value of row.prefix) {
    units += costOf(current, rule.groups[value]);
    current = rule.groups[value];
  }

  const runs = leastRuns(row, rule.groups, current, proof, isTimed);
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

function transitionsAutomaton(rule: Changeovers): Automaton<number> {
  const listed = new Map(rule.costs?.map(({ from, to, cost }) => [`${from} ${to}`, cost]));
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

/** The changes of the prefix, and those within each segment. */
function countSegments(rule: Changeovers, proof: ProofContext, cuts: unknown): number {
  const { groups } = rule;
  const row = proof.rows[rule.row];
  const known = [rule.before, ...row.prefix.map((value) => groups[value])];
  const changes = known.filter((group, at) => at > 0 && ![-1, group].includes(known[at - 1]));
  const limits = longestRuns(row, groups, proof);
  return (
    changes.length + changesInSegments(cuts, row, { groups, current: known.at(-1)!, limits }, proof)
  );
}

/** The changes of the prefix, and one for each run that must start after it. */
function countRuns(
  { row, groups, before }: Changeovers,
  proof: ProofContext,
  isTimed: boolean,
): number {
  let [current, changes] = [before, before === -1 ? -1 : 0];
  for (const value of proof.rows[row].prefix) {
    if (groups[value] !== current) [current, changes] = [groups[value], changes + 1];
  }

  // One run of the current group may have begun already. Two runs of a group need one between.
  let [started, alternating] = [0, 0];
  leastRuns(proof.rows[row], groups, current, proof, isTimed).forEach((count, group) => {
    started += group === current ? count - 1 : count;
    alternating = Math.max(alternating, 2 * count - (group === current ? 2 : 1));
  });
  return changes + Math.max(started, alternating);
}
