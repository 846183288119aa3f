import { eachStretch, type Stretches } from '../../../solver/constraints/count/definition.js';
import { largestAmount, type Sum } from '../../../solver/constraints/sum/definition.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { list, OUTSIDE, ruleCost, stretchLists } from '../minizinc/syntax.js';
import { totalOf } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';
import { limitStretches } from '../xcsp3/stretches.js';

export const cost: CostEntry<Sum> = {
  worstUnits(rule, csp) {
    const largest = largestAmount(rule);
    const smallest = rule.amounts.reduce((least, amount) => Math.min(least, amount), largest);
    const total = sum(
      rule.amounts.map((amount, value) => amount * totalOf(csp, rule.row, [value])),
    );
    const worstOf = ({ length, times, min, max }: Stretches): number =>
      times * Math.max(0, min - length * smallest, Math.min(total, length * largest) - max);
    return sum(rule.stretches.map(worstOf));
  },
};

const SUM = `% How far the amounts are over or under in \`times\` stretches, which start \`step\` slots apart.
function var int: sum_cost(
  int: plan, array[CLASS] of int: amount, array[int] of int: first, array[int] of int: size,
  array[int] of int: step, array[int] of int: times, array[int] of int: least, array[int] of int: most
) =
  let {
    array[1..card(SLOT) + 1] of var 0..card(SLOT) * max(amount): before;
    constraint before[1] = 0 /\\ forall(s in SLOT)(before[s + 1] = before[s] + amount[x[plan, s]]);
  } in sum(i in index_set(first), t in 0..times[i] - 1)(
    outside(before[first[i] + t * step[i] + size[i]] - before[first[i] + t * step[i]], least[i], most[i])
  );`;

export const minizinc: MiniZincEntry<Sum> = {
  definitions: [OUTSIDE, SUM],
  write: (rule, index) =>
    ruleCost(rule, index, 'sum_cost', list(rule.amounts), ...stretchLists(rule.stretches)),
};

export const xcsp3: Xcsp3Entry<Sum> = {
  write(rule, index, model) {
    const amounts = model.lookup(`amount${index}`, rule.row, rule.amounts);
    limitStretches(model, index, amounts, eachStretch(rule.stretches), {
      most: largestAmount(rule),
    });
  },
  size: (_, csp) => arraysSize(csp, 3),
};

/** `held` is the sum up to each slot, so that a stretch of any length takes two terms. */
export const lp: LpEntry<Sum> = {
  write(rule, index, model) {
    const held = (slot: number, sign: number): Term[] =>
      slot < 0 ? [] : [[sign, `held${index}_${slot + 1}`]];
    for (const slot of model.slots) {
      const added = rule.amounts.flatMap((amount, value): Term[] =>
        amount > 0 ? [[amount, model.x(value, slot, rule.row)]] : [],
      );
      const terms = [...added, ...held(slot - 1, 1), ...held(slot, -1)];
      model.file.add(`define_held${index}_${slot + 1}`, terms, '=', 0);
    }
    eachStretch(rule.stretches).forEach(({ from, to, min, max }, at) => {
      const id = `${index}_${at + 1}`;
      const terms = (sign: number): Term[] => [...held(to, sign), ...held(from - 1, -sign)];
      model.atMost(index, `most${id}`, terms(1), max, { name: `off${id}` });
      if (min > 0) model.atMost(index, `least${id}`, terms(-1), -min, { name: `off${id}` });
    });
  },
  size: ({ amounts, stretches }, { length }) =>
    length * (amounts.length + 2) + 6 * sum(stretches.map(({ times }) => times)),
};
