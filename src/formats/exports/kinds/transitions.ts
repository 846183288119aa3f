import { NO_GROUP } from '../../../solver/constraints/definition.js';
import {
  transitionCosts,
  type Transitions,
} from '../../../solver/constraints/transitions/definition.js';
import { isBank } from '../../../solver/csp-index.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { each, type LpModel } from '../lp/model.js';
import { GROUPS, list, ruleCost } from '../minizinc/syntax.js';
import { heldGroups, largest } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';

const dearest = ({ costs }: Transitions): number =>
  largest(
    costs.map(({ cost }) => cost),
    1,
  );

const countsRuns = ({ costs, hard }: Transitions): boolean => costs.length === 0 && !hard;

export const cost: CostEntry<Transitions> = {
  worstUnits: (rule, csp) => csp.length * dearest(rule),
};

const TRANSITIONS = `% A change of group costs 1, unless it is listed. \`before\` is the group of the last previous car, or -1.
function var int: transitions_cost(
  int: plan, array[CLASS] of int: group, int: before,
  array[int] of int: source, array[int] of int: target, array[int] of int: price
) =
  let {
    array[SLOT] of var int: line = groups_in(plan, group);
    set of int: GROUP = -1..max(group ++ [before]);
    array[GROUP, GROUP] of int: prices = array2d(GROUP, GROUP, [
      bool2int(a >= 0 /\\ a != b) +
      sum(i in index_set(price) where source[i] = a /\\ target[i] = b)(price[i] - 1)
    | a, b in GROUP]);
  } in prices[before, line[1]] + sum(s in 2..card(SLOT))(prices[line[s - 1], line[s]]);`;

const CHANGES = `% Each change of group costs 1.
function var int: changes_cost(int: plan, array[CLASS] of int: group, int: before) =
  let { array[SLOT] of var int: line = groups_in(plan, group) } in
  bool2int(before >= 0 /\\ line[1] != before) + sum(s in 2..card(SLOT))(bool2int(line[s] != line[s - 1]));`;

export const minizinc: MiniZincEntry<Transitions> = {
  definitions: [GROUPS, TRANSITIONS, CHANGES],
  write(rule, index) {
    if (rule.costs.length === 0)
      return ruleCost(rule, index, 'changes_cost', list(rule.groups), rule.before);
    const listed = (['from', 'to', 'cost'] as const).map((field) =>
      list(rule.costs.map((pair) => pair[field])),
    );
    return ruleCost(rule, index, 'transitions_cost', list(rule.groups), rule.before, ...listed);
  },
};

export const xcsp3: Xcsp3Entry<Transitions> = {
  write(rule, index, model) {
    const { file } = model;
    const { at } = model.lookup(`group${index}`, rule.row, rule.groups);
    if (rule.costs.length === 0) {
      const pairs = at.map((group, slot) => [group, slot > 0 ? at[slot - 1] : rule.before]);
      return model.charge(index, 1, 'ne(%1,%2)', pairs.slice(rule.before === NO_GROUP ? 1 : 0));
    }
    const costOf = transitionCosts(rule);
    const groups = [...new Set(rule.groups)].sort((a, b) => a - b);
    const id = `units${index}`;
    const units = file.array(id, [at.length], dearest(rule));
    file.tables(
      groups.map((to) => [to, costOf(rule.before, to)]),
      [`${at[0]} ${units[0]}`],
    );
    file.tables(
      groups.flatMap((from) => groups.map((to) => [from, to, costOf(from, to)])),
      at.slice(1).map((group, slot) => `${at[slot]} ${group} ${units[slot + 1]}`),
    );
    model.total(index, { id, at: units }, dearest(rule));
  },
  size: ({ groups, costs }, csp) =>
    arraysSize(csp, 2) + (costs.length > 0 ? 3 * new Set(groups).size ** 2 : 0),
};

/** For each group, a row that prices the slot after it, and does not bind after another. */
export const lp: LpEntry<Transitions> = {
  write(rule, index, model) {
    if (countsRuns(rule)) return addRunStarts(rule, index, model);
    const costOf = transitionCosts(rule);
    const held = heldGroups(model.csp, rule);
    const has = held.map(({ group, members }) => model.has(`${index}_${group}`, rule.row, members));
    const price = (from: number, slot: number, previous?: string): void => {
      const costs = held.map(({ group }) => costOf(from, group));
      const terms = costs.flatMap((cost, to): Term[] => (cost > 0 ? [[cost, has[to][slot]]] : []));
      if (terms.length === 0) return;
      const most = previous ? largest(costs) : 0;
      if (previous) terms.push([most, previous]);
      const slack = { name: `change${index}_${slot + 1}` };
      model.atMost(index, `after${index}_${from}_${slot + 1}`, terms, most, slack);
    };
    if (rule.before !== NO_GROUP) price(rule.before, 0);
    for (const slot of model.slots.slice(1)) {
      held.forEach(({ group }, at) => price(group, slot, has[at][slot - 1]));
    }
  },
  size(rule, csp) {
    const groups = heldGroups(csp, rule).length;
    return csp.length * (rule.groups.length + (countsRuns(rule) ? 7 * groups : (groups + 1) ** 2));
  },
};

/**
 * A change is the start of a run. With a variable for each group, and a row that says that each has
 * a run, the relaxation counts the groups; with one variable for each slot it would be 0.
 */
function addRunStarts(rule: Transitions, index: number, model: LpModel): void {
  const { row, before } = rule;
  for (const { group, members } of heldGroups(model.csp, rule)) {
    const id = `${index}_${group}`;
    const has = model.has(id, row, members);
    const isFirstFree = before === NO_GROUP || before === group;
    const starts = has.map((here, slot) => {
      if (slot === 0 && isFirstFree) return here;
      const slack = { name: `change${id}_${slot + 1}`, isBinary: true };
      const terms: Term[] = [[1, here], ...each(has.slice(Math.max(0, slot - 1), slot), -1)];
      model.atMost(index, `start${id}_${slot + 1}`, terms, 0, slack);
      return slack.name;
    });
    if (!isBank(model.csp)) model.file.add(`run${id}`, each(starts), '>=', 1);
  }
}
