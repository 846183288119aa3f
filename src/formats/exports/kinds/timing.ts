import { distanceOutside } from '../../../solver/constraints/definition.js';
import type { Timing } from '../../../solver/constraints/timing/definition.js';
import type { Csp } from '../../../solver/csp.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import type { Term } from '../lp/file.js';
import { list, ruleCost } from '../minizinc/syntax.js';
import { largest, totalOf } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';
import { OUTSIDE } from '../xcsp3/stretches.js';

/** For each value, the most that it can cost. */
const worstOf = ({ earliest, latest }: Timing, { length }: Csp): number[] =>
  earliest.map((first, value) => Math.max(first, length - 1 - latest[value]));

/** No slot is past the row's end, so a larger number would only widen a domain. */
const latestOf = ({ latest }: Timing, { length }: Csp): number[] =>
  latest.map((last) => Math.min(last, length - 1));

export const cost: CostEntry<Timing> = {
  worstUnits: (rule, csp) =>
    sum(worstOf(rule, csp).map((worst, value) => worst * totalOf(csp, rule.row, [value]))),
};

const TIMING = `% The slots by which the cars stand before their first or after their last.
function var int: timing_cost(int: plan, array[CLASS] of int: first, array[CLASS] of int: last) =
  sum(s in SLOT)([max([0, first[c] - s, s - last[c]]) | c in CLASS][x[plan, s]]);`;

export const minizinc: MiniZincEntry<Timing> = {
  definitions: [TIMING],
  write(rule, index, csp) {
    const slots = [rule.earliest, latestOf(rule, csp)].map((each) =>
      list(each.map((at) => at + 1)),
    );
    return ruleCost(rule, index, 'timing_cost', ...slots);
  },
};

export const xcsp3: Xcsp3Entry<Timing> = {
  write(rule, index, model) {
    const earliest = model.lookup(`earliest${index}`, rule.row, rule.earliest);
    const latest = model.lookup(`latest${index}`, rule.row, latestOf(rule, model.csp));
    const lists = model.slots.map((slot) => [slot, earliest.at[slot], latest.at[slot]]);
    model.charge(index, largest(worstOf(rule, model.csp)), OUTSIDE, lists);
  },
  size: (_, csp) => arraysSize(csp, 3),
};

export const lp: LpEntry<Timing> = {
  write(rule, index, model) {
    for (const slot of model.slots) {
      const terms = model.values.flatMap((value): Term[] => {
        const off = distanceOutside(slot, rule.earliest[value], rule.latest[value]);
        return off > 0 ? [[off, model.x(value, slot, rule.row)]] : [];
      });
      const id = `${index}_${slot + 1}`;
      if (terms.length > 0) model.atMost(index, `time${id}`, terms, 0, { name: `off${id}` });
    }
  },
  size: ({ earliest }, { length }) => length * earliest.length,
};
