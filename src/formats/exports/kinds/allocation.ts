import {
  periodsByPosition,
  type Allocation,
} from '../../../solver/constraints/allocation/definition.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { list, ruleCost } from '../minizinc/syntax.js';
import { largest } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';

/** The most that a value costs in a slot. */
const worstOf = ({ costs }: Allocation): number =>
  largest(costs.flatMap((own) => own.slice(0, -1)));

export const cost: CostEntry<Allocation> = {
  worstUnits: (rule, { length }) => length * worstOf(rule),
};

const ALLOCATION = `% \`costs\` has a row for each group, with its cost in each period. \`first\` has the periods' first slots.
function var int: allocation_cost(int: plan, array[CLASS] of int: group, array[int] of int: first, array[int] of int: costs) =
  sum(s in SLOT)(
    let { int: period = sum(start in first)(bool2int(start <= s)) } in
    [costs[group[c] * length(first) + period] | c in CLASS][x[plan, s]]
  );`;

export const minizinc: MiniZincEntry<Allocation> = {
  definitions: [ALLOCATION],
  write(rule, index) {
    const firsts = rule.starts.map((start) => start + 1);
    const costs = rule.costs.flatMap((own) => own.slice(0, -1));
    return ruleCost(rule, index, 'allocation_cost', list(rule.groups), list(firsts), list(costs));
  },
};

export const xcsp3: Xcsp3Entry<Allocation> = {
  write(rule, index, model) {
    const { file, csp } = model;
    if (worstOf(rule) === 0) return;
    const groups = model.lookup(`group${index}`, rule.row, rule.groups).at;
    const units = file.array(`units${index}`, [csp.length], worstOf(rule));
    rule.starts.forEach((start, period) => {
      const slots = model.slots.slice(start, rule.starts[period + 1]);
      file.tables(
        rule.costs.map((own, group) => [group, own[period]]),
        slots.map((slot) => `${groups[slot]} ${units[slot]}`),
      );
    });
    model.total(index, { id: `units${index}`, at: units }, worstOf(rule));
  },
  size: ({ costs, starts }, csp) => arraysSize(csp, 2) + costs.length * starts.length,
};

export const lp: LpEntry<Allocation> = {
  write(rule, index, model) {
    periodsByPosition(rule.starts, model.csp.length).forEach((period, slot) => {
      const terms = rule.groups.flatMap((group, value): Term[] => {
        const units = rule.costs[group][period];
        return units > 0 ? [[units, model.x(value, slot, rule.row)]] : [];
      });
      const id = `${index}_${slot + 1}`;
      if (terms.length > 0) model.atMost(index, `period${id}`, terms, 0, { name: `off${id}` });
    });
  },
  size: ({ groups }, { length }) => length * groups.length,
};
