import type { Gap } from '../../../solver/constraints/gap/definition.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each } from '../lp/model.js';
import { classSet, ruleCost } from '../minizinc/syntax.js';
import { totalOf } from '../row-facts.js';
import { range } from '../text.js';
import { arraysSize } from '../xcsp3/model.js';

export const cost: CostEntry<Gap> = {
  worstUnits: ({ row, members }, csp) => totalOf(csp, row, members),
};

const GAP = `% The members with one of \`after\` among the \`reach\` cars before them. The previous cars reach \`barred\` slots.
function var int: gap_cost(int: plan, set of CLASS: members, set of CLASS: after, int: reach, int: barred) =
  sum(s in SLOT)(bool2int(
    x[plan, s] in members /\\ (s <= barred \\/ exists(t in max(1, s - reach)..s - 1)(x[plan, t] in after))
  ));`;

export const minizinc: MiniZincEntry<Gap> = {
  definitions: [GAP],
  write: (rule, index) =>
    ruleCost(
      rule,
      index,
      'gap_cost',
      classSet(rule.members),
      classSet(rule.after),
      rule.reach,
      rule.barred,
    ),
};

/** `barred` is how many slots after each are within reach. */
export const xcsp3: Xcsp3Entry<Gap> = {
  write(rule, index, model) {
    const [reach, before] = [rule.reach, rule.barred].map((slots) =>
      Math.min(slots, model.csp.length),
    );
    const has = model.has(`has${index}`, rule.row, rule.members);
    const after = model.has(`after${index}`, rule.row, rule.after);
    const barred = model.scan(
      `barred${index}`,
      reach,
      `max(sub(%1,1),mul(%2,${reach}))`,
      before,
      after,
    );
    const lists = has.at.map((member, slot) => [member, slot > 0 ? barred.at[slot - 1] : before]);
    model.charge(index, 1, 'min(%1,%2)', lists);
  },
  size: (_, csp) => arraysSize(csp, 4),
};

export const lp: LpEntry<Gap> = {
  write(rule, index, model) {
    const has = model.has(index, rule.row, rule.members);
    const after = model.has(`${index}_after`, rule.row, rule.after);
    has.forEach((member, slot) => {
      const id = `${index}_${slot + 1}`;
      const slack = { name: `near${id}`, isBinary: true };
      if (slot < rule.barred) return model.atMost(index, `gap${id}`, each([member]), 0, slack);
      for (const earlier of range(Math.max(0, slot - rule.reach), slot - 1)) {
        model.atMost(index, `gap${id}_${earlier + 1}`, each([member, after[earlier]]), 1, slack);
      }
    });
  },
  size: ({ members, after, reach }, { length }) =>
    length * (members.length + after.length + 5 * Math.min(reach, length)),
};
