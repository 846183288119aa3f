import { eachStretch, type Count } from '../../../solver/constraints/count/definition.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { classSet, MARKS, OUTSIDE, ruleCost, stretchLists } from '../minizinc/syntax.js';
import { totalOf } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';
import { limitStretches } from '../xcsp3/stretches.js';

export const cost: CostEntry<Count> = {
  worstUnits({ row, members, stretches }, csp) {
    const total = totalOf(csp, row, members);
    return sum(
      stretches.map(
        ({ length, times, min, max }) => times * Math.max(min, Math.min(length, total) - max),
      ),
    );
  },
};

const COUNT = `% The members too many or too few in \`times\` stretches, which start \`step\` slots apart.
function var int: count_cost(
  int: plan, set of CLASS: members, array[int] of int: first, array[int] of int: size,
  array[int] of int: step, array[int] of int: times, array[int] of int: least, array[int] of int: most
) =
  let { array[SLOT] of var int: has = marks(plan, members) } in
  sum(i in index_set(first), t in 0..times[i] - 1)(
    outside(sum(s in 0..size[i] - 1)(has[first[i] + t * step[i] + s]), least[i], most[i])
  );`;

export const minizinc: MiniZincEntry<Count> = {
  definitions: [MARKS, OUTSIDE, COUNT],
  write: (rule, index) =>
    ruleCost(rule, index, 'count_cost', classSet(rule.members), ...stretchLists(rule.stretches)),
};

export const xcsp3: Xcsp3Entry<Count> = {
  write(rule, index, model) {
    limitStretches(
      model,
      index,
      model.has(`has${index}`, rule.row, rule.members),
      eachStretch(rule.stretches),
    );
  },
  size: (_, csp) => arraysSize(csp, 3),
};

export const lp: LpEntry<Count> = {
  write(rule, index, model) {
    const has = model.has(index, rule.row, rule.members);
    eachStretch(rule.stretches).forEach((each, at) =>
      model.limit(index, `${index}_${at + 1}`, has, each),
    );
  },
  size: ({ members, stretches }, csp) =>
    csp.length * members.length + sum(stretches.map(({ length, times }) => 2 * length * times)),
};
