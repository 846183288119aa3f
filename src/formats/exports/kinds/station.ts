import { roomOf, type Station } from '../../../solver/constraints/station/definition.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { list, ruleCost } from '../minizinc/syntax.js';
import { largest, totalOf } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';

/** For each value, its overload after the greatest lag. */
const worstOf = (rule: Station): number[] =>
  rule.work.map((time) => Math.max(0, roomOf(rule) + time - rule.length));

export const cost: CostEntry<Station> = {
  worstUnits: (rule, csp) =>
    sum(worstOf(rule).map((worst, value) => worst * totalOf(csp, rule.row, [value]))),
};

const STATION = `% The work that cannot be finished inside a station. \`lag\` is how late the work on a slot starts.
function var int: station_cost(
  int: plan, array[CLASS] of int: work, int: size, int: takt, int: first_lag
) =
  let {
    array[1..card(SLOT) + 1] of var 0..max(0, size - takt): lag;
    constraint lag[1] = first_lag;
    constraint forall(s in SLOT)(lag[s + 1] = max(0, min(lag[s] + work[x[plan, s]], size) - takt));
  } in sum(s in SLOT)(max(0, lag[s] + work[x[plan, s]] - size));`;

export const minizinc: MiniZincEntry<Station> = {
  definitions: [STATION],
  write: (rule, index) =>
    ruleCost(rule, index, 'station_cost', list(rule.work), rule.length, rule.takt, rule.lag),
};

export const xcsp3: Xcsp3Entry<Station> = {
  write(rule, index, model) {
    const { length, takt, lag } = rule;
    const work = model.lookup(`work${index}`, rule.row, rule.work);
    const next = `max(0,sub(min(add(%1,%2),${length}),${takt}))`;
    const lags = [lag, ...model.scan(`lag${index}`, roomOf(rule), next, lag, work).at];
    const lists = work.at.map((time, slot) => [lags[slot], time]);
    model.charge(index, largest(worstOf(rule)), `max(0,sub(add(%1,%2),${length}))`, lists);
  },
  size: (_, csp) => arraysSize(csp, 3),
};

/** An overload may be declared before it is needed, but that never makes the sum less. */
export const lp: LpEntry<Station> = {
  write(rule, index, model) {
    const pace = Math.min(rule.takt, rule.length);
    for (const slot of model.slots) {
      const id = `${index}_${slot + 1}`;
      const terms = rule.work.flatMap((time, value): Term[] =>
        time > 0 ? [[time, model.x(value, slot, rule.row)]] : [],
      );
      if (slot > 0) terms.push([1, `lag${index}_${slot}`]);
      terms.push([-1, `lag${id}`]);
      model.atMost(index, `work${id}`, terms, pace - (slot > 0 ? 0 : rule.lag), {
        name: `over${id}`,
      });
      model.file.add(`room${id}`, [[1, `lag${id}`]], '<=', roomOf(rule));
    }
  },
  size: ({ work }, { length }) => length * (work.length + 4),
};
