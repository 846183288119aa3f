import { lastWindowStart, type Capacity } from '../../../solver/constraints/capacity/definition.js';
import type { Stretch } from '../../../solver/constraints/count/definition.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each } from '../lp/model.js';
import { classSet, list, MARKS } from '../minizinc/syntax.js';
import { totalOf } from '../row-facts.js';
import { label } from '../text.js';
import { arraysSize } from '../xcsp3/model.js';
import { limitStretches } from '../xcsp3/stretches.js';

/** The parts of the row in the windows that are long enough to be overloaded. */
function windowsOf(rule: Capacity, length: number): Stretch[] {
  const { history, window } = rule;
  const line = history.length + length;
  const windows: Stretch[] = [];
  let past = sum(history);
  for (let start = 0; start <= lastWindowStart(line, window, rule.open); start++) {
    const from = Math.max(0, start - history.length);
    const to = Math.min(line, start + window) - 1 - history.length;
    const max = rule.capacity - past;
    if (to - from + 1 > max) windows.push({ from, to, min: 0, max });
    past -= history[start] ?? 0;
  }
  return windows;
}

const worstExcess = ({ from, to, max }: Stretch): number => to - from + 1 - max;

export const title = ({ name, capacity, window }: Capacity): string =>
  `option ${label(name)} ${capacity}/${window}`;

export const cost: CostEntry<Capacity> = {
  worstUnits(rule, csp) {
    const { capacity, window, measure } = rule;
    const members = totalOf(csp, rule.row, rule.members);
    const overloads = windowsOf(rule, csp.length).map((each) =>
      Math.min(measure === 'windows' ? 1 : worstExcess(each), Math.max(0, members - each.max)),
    );
    // A member is in `window` windows at most. An overloaded one holds over `capacity` of them, and
    // is over by no larger a share of its load than a full one is.
    const share = measure === 'windows' ? window / (capacity + 1) : Math.max(0, window - capacity);
    return Math.min(sum(overloads), Math.ceil((members + sum(rule.history)) * share));
  },
};

const LOADS = `% The number of cars with an option in each window. \`history\` marks the previous cars that have it.
function array[int] of var int: loads(
  int: plan, set of CLASS: members, int: window, array[int] of int: history, bool: is_open
) =
  let {
    array[int] of var int: line = history ++ marks(plan, members);
    int: size = length(line);
    int: last = if is_open then size else max(1, size - window + 1) endif;
  } in [sum(i in first..min(size, first + window - 1))(line[i]) | first in 1..last];

function var int: windows_over(int: capacity, array[int] of var int: held) =
  sum(load in held)(bool2int(load > capacity));

function var int: excess_over(int: capacity, array[int] of var int: held) =
  sum(load in held)(max(0, load - capacity));`;

export const minizinc: MiniZincEntry<Capacity> = {
  definitions: [MARKS, LOADS],
  write({ row, members, capacity, window, history, open, hard, measure }, index) {
    const loads = `loads(${row + 1}, ${classSet(members)}, ${window}, ${list(history)}, ${open})`;
    return hard
      ? `constraint forall(load in ${loads})(load <= ${capacity});`
      : `var int: cost${index} = ${measure}_over(${capacity}, ${loads});`;
  },
};

export const xcsp3: Xcsp3Entry<Capacity> = {
  write(rule, index, model) {
    const windows = windowsOf(rule, model.csp.length);
    if (windows.length === 0) return;
    const has = model.has(`has${index}`, rule.row, rule.members);
    limitStretches(model, index, has, windows, { isCounted: rule.measure === 'windows' });
  },
  size: (_, csp) => arraysSize(csp, 3),
};

export const lp: LpEntry<Capacity> = {
  write(rule, index, model) {
    const has = model.has(index, rule.row, rule.members);
    const isBinary = rule.measure === 'windows';
    windowsOf(rule, model.csp.length).forEach((window, number) => {
      const id = `${index}_${number + 1}`;
      const terms = each(has.slice(window.from, window.to + 1));
      const slack = { name: `over${id}`, scale: isBinary ? worstExcess(window) : 1, isBinary };
      model.atMost(index, `window${id}`, terms, window.max, slack);
    });
  },
  size: ({ members, window }, { length }) => length * (members.length + Math.min(window, length)),
};
