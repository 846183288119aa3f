import type { Changes } from '../../../solver/constraints/changes/definition.js';
import { NO_GROUP } from '../../../solver/constraints/definition.js';
import { isBank } from '../../../solver/csp-index.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { each } from '../lp/model.js';
import { GROUPS, list } from '../minizinc/syntax.js';
import { heldGroups } from '../row-facts.js';
import { label } from '../text.js';
import { arraysSize } from '../xcsp3/model.js';

const title = ({ name }: Changes): string =>
  name === undefined ? 'paint changes' : `rule ${label(name)}`;

export const cost: CostEntry<Changes> = { worstUnits: (_, csp) => csp.length };

const CHANGES = `% \`before\` is the group of the last previous car, or -1.
function var int: changes_cost(int: plan, array[CLASS] of int: group, int: before) =
  let { array[SLOT] of var int: line = groups_in(plan, group) } in
  bool2int(before >= 0 /\\ line[1] != before) + sum(s in 2..card(SLOT))(bool2int(line[s] != line[s - 1]));`;

export const minizinc: MiniZincEntry<Changes> = {
  definitions: [GROUPS, CHANGES],
  write: (rule, index) =>
    `% ${title(rule)}\nvar int: cost${index} = changes_cost(${rule.row + 1}, ${list(rule.groups)}, ${rule.before});`,
};

export const xcsp3: Xcsp3Entry<Changes> = {
  write(rule, index, model) {
    model.file.comment(title(rule));
    const { at } = model.lookup(`group${index}`, rule.row, rule.groups);
    const pairs = at.map((group, slot) => [group, slot > 0 ? at[slot - 1] : rule.before]);
    model.charge(index, 1, 'ne(%1,%2)', pairs.slice(rule.before === NO_GROUP ? 1 : 0));
  },
  size: (_, csp) => arraysSize(csp, 2),
};

/**
 * A change is the start of a run. With a variable for each group, and a row that says that each has
 * a run, the relaxation counts the groups; with one variable for each slot it would be 0.
 */
export const lp: LpEntry<Changes> = {
  write(rule, index, model) {
    const { name = 'paint changes', row, before } = rule;
    model.describe('rule', index, { name, row });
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
  },
  size: (rule, csp) => csp.length * (rule.groups.length + 7 * heldGroups(csp, rule).length),
};
