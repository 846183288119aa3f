import { NO_GROUP } from '../../../solver/constraints/definition.js';
import type { Runs } from '../../../solver/constraints/runs/definition.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each, type LpModel } from '../lp/model.js';
import { GROUPS, list, ruleCost } from '../minizinc/syntax.js';
import { heldGroups, largest } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';

/** The most that a run can cost for each of its values. */
const worstEach = ({ min }: Runs): number => Math.max(1, min - 1);

export const cost: CostEntry<Runs> = {
  worstUnits: (rule, csp) => worstEach(rule) * sum(heldGroups(csp, rule).map(({ total }) => total)),
};

const RUNS = `% The cars by which runs are short or long. Runs of group -1 do not count, and \`most\` is -1 for no limit.
function var int: runs_cost(
  int: plan, array[CLASS] of int: group, int: least, int: most, int: before, int: length_before
) =
  let {
    array[SLOT] of var int: line = groups_in(plan, group);
    array[SLOT] of var 1..length_before + card(SLOT): run;
    constraint run[1] = 1 + length_before * bool2int(line[1] = before);
    constraint forall(s in 2..card(SLOT))(run[s] = 1 + run[s - 1] * bool2int(line[s] = line[s - 1]));
  } in sum(s in SLOT)(
    bool2int(line[s] >= 0 /\\ most >= 0 /\\ run[s] > most) +
    bool2int(line[s] >= 0 /\\ (s = card(SLOT) \\/ run[min(s + 1, card(SLOT))] = 1)) * max(0, least - run[s])
  );`;

export const minizinc: MiniZincEntry<Runs> = {
  definitions: [GROUPS, RUNS],
  write(rule, index) {
    const { groups, min, max = -1, before, lengthBefore } = rule;
    return ruleCost(rule, index, 'runs_cost', list(groups), min, max, before, lengthBefore);
  },
};

/** `run` is how long the run is up to each slot, as far as that matters; 0 if it does not count. */
export const xcsp3: Xcsp3Entry<Runs> = {
  write(rule, index, model) {
    const { row, groups, min, before, lengthBefore } = rule;
    const totals = heldGroups(model.csp, rule).map(({ total }) => total);
    const longest = lengthBefore + Math.min(model.csp.length, largest(totals, 1));
    const max = Math.min(rule.max ?? longest, longest);
    const most = Math.min(longest, Math.max(1, min, max < longest ? max + 1 : 0));
    const { at } = model.lookup(
      `group${index}`,
      row,
      groups.map((group) => group - NO_GROUP),
    );
    // 0 for a value in no group, 1 for one that starts a run, and 2 for one that goes on with it.
    const pairs = at.map((group, slot) => [group, slot > 0 ? at[slot - 1] : before - NO_GROUP]);
    const steps = model.define(`step${index}`, 2, 'if(eq(%1,0),0,if(eq(%1,%2),2,1))', pairs);
    const growth = `if(eq(%2,2),min(add(%1,1),${most}),%2)`;
    const runs = model.scan(`run${index}`, most, growth, lengthBefore, steps);
    const shortage = `if(or(eq(%1,0),eq(%2,2)),0,max(0,sub(${min},%1)))`;
    const lists = runs.at.map((run, slot) => [run, steps.at[slot + 1] ?? 0]);
    // ACE crashes on a comparison that no value of the variable meets.
    const units = max < most ? `if(gt(%1,${max}),1,${shortage})` : shortage;
    model.charge(index, worstEach(rule), units, lists);
  },
  size: (_, csp) => arraysSize(csp, 4),
};

export const lp: LpEntry<Runs> = {
  write(rule, index, model) {
    for (const { group, members, total } of heldGroups(model.csp, rule)) {
      const id = `${index}_${group}`;
      const has = model.has(id, rule.row, members);
      const earlier = group === rule.before ? rule.lengthBefore : 0;
      const { max = Infinity } = rule;
      for (let to = Math.max(0, max - earlier); to < has.length && total + earlier > max; to++) {
        const from = Math.max(0, to - max);
        model.limit(index, `${id}_${to + 1}`, has, { from, to, min: 0, max: to - from });
      }
      for (const slot of model.slots) {
        addShortage(model, index, id, has, slot, rule.min - (slot === 0 ? earlier : 0));
      }
    }
  },
  size(rule, csp) {
    const { length } = csp;
    const perGroup = heldGroups(csp, rule).map(
      ({ total }) => Math.min(rule.max ?? 0, total) + 4 * Math.min(rule.min, length),
    );
    return length * (rule.groups.length + sum(perGroup));
  },
};

/** A run that starts at `slot` is short by what it still needs at the first slot that it lacks. */
function addShortage(
  model: LpModel,
  index: number,
  id: string,
  has: readonly string[],
  slot: number,
  needed: number,
): void {
  for (let length = 1; length < needed && slot + length <= has.length; length++) {
    const short = needed - length;
    const others = [has[slot - 1], has[slot + length]].filter((name) => name !== undefined);
    const terms = [...each([has[slot]], short), ...each(others, -short)];
    model.atMost(index, `least${id}_${slot + 1}_${length}`, terms, 0, {
      name: `under${index}_${slot + 1}`,
    });
  }
}
