import type { Precedence } from '../../../solver/constraints/precedence/definition.js';
import { isBank } from '../../../solver/csp-index.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each } from '../lp/model.js';
import { classSet, ruleCost } from '../minizinc/syntax.js';
import { totalOf } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';

export const cost: CostEntry<Precedence> = {
  worstUnits: ({ row, first }, csp) => totalOf(csp, row, first),
};

const PRECEDENCE = `% The cars of \`first\` that stand after one of \`second\`.
function var int: precedence_cost(int: plan, set of CLASS: first, set of CLASS: second) =
  let {
    array[SLOT] of var bool: is_late;
    constraint forall(s in SLOT)(
      is_late[s] = if s = 1 then false else is_late[s - 1] \\/ x[plan, s - 1] in second endif
    );
  } in sum(s in SLOT)(bool2int(is_late[s] /\\ x[plan, s] in first));`;

export const minizinc: MiniZincEntry<Precedence> = {
  definitions: [PRECEDENCE],
  write: (rule, index) =>
    ruleCost(rule, index, 'precedence_cost', classSet(rule.first), classSet(rule.second)),
};

/** `seen` is 1 from the first of the second values on. */
export const xcsp3: Xcsp3Entry<Precedence> = {
  write(rule, index, model) {
    const first = model.has(`has${index}`, rule.row, rule.first);
    const second = model.has(`second${index}`, rule.row, rule.second);
    const seen = model.scan(`seen${index}`, 1, 'max(%1,%2)', 0, second);
    model.charge(
      index,
      1,
      'min(%1,%2)',
      first.at.slice(1).map((has, slot) => [has, seen.at[slot]]),
    );
  },
  size: (_, csp) => arraysSize(csp, 4),
};

export const lp: LpEntry<Precedence> = {
  write(rule, index, model) {
    const { file, csp } = model;
    const first = model.has(index, rule.row, rule.first);
    const second = model.has(`${index}_second`, rule.row, rule.second);
    const seen = model.slots.map((slot) => `seen${index}_${slot + 1}`);
    for (const slot of model.slots.slice(0, -1)) {
      const id = `${index}_${slot + 1}`;
      file.add(
        `see${id}`,
        [
          [1, seen[slot]],
          [-1, second[slot]],
        ],
        '>=',
        0,
      );
      if (slot > 0)
        file.add(
          `keep${id}`,
          [
            [1, seen[slot]],
            [-1, seen[slot - 1]],
          ],
          '>=',
          0,
        );
      const slack = { name: `late${index}_${slot + 2}`, isBinary: true };
      model.atMost(index, `order${id}`, each([seen[slot], first[slot + 1]]), 1, slack);
    }
    if (!rule.hard || isBank(csp)) return;
    // Implied, but not by the relaxation: each side needs room at its end of the row.
    const only = (own: readonly number[], other: readonly number[]): number => {
      const excluded = new Set(other);
      return totalOf(
        csp,
        rule.row,
        own.filter((value) => !excluded.has(value)),
      );
    };
    file.add(`head${index}`, each(second.slice(0, only(rule.first, rule.second))), '=', 0);
    file.add(`tail${index}`, each(first.slice(csp.length - only(rule.second, rule.first))), '=', 0);
  },
  size: ({ first, second }, { length }) => length * (first.length + second.length + 12),
};
