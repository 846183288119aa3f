import type { Spread } from '../../../solver/constraints/spread/definition.js';
import { indexOf } from '../../../solver/csp-index.js';
import type { Csp } from '../../../solver/csp.js';
import { sum } from '../../text/numbers.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each } from '../lp/model.js';
import { list, MARKS, OUTSIDE as OUTSIDE_FUNCTION, ruleCost } from '../minizinc/syntax.js';
import { heldGroups, largest } from '../row-facts.js';
import { arraysSize } from '../xcsp3/model.js';
import { OUTSIDE } from '../xcsp3/stretches.js';

const orderedIn = (csp: Csp): number => csp.length + indexOf(csp).surplus;

/** How many of a group's `total` the slots up to this one should hold. */
function shareOf(
  { tolerance }: Spread,
  csp: Csp,
  total: number,
  slot: number,
): [min: number, max: number] {
  const share = ((slot + 1) * total) / orderedIn(csp);
  return [
    Math.max(0, Math.floor(share) - tolerance),
    Math.min(total, Math.ceil(share) + tolerance),
  ];
}

/** No value is further from its share than there are values of other groups. */
export const cost: CostEntry<Spread> = {
  worstUnits: (rule, csp) =>
    sum(heldGroups(csp, rule).map(({ total }) => total * (orderedIn(csp) - total))),
};

const SPREAD = `% How far each group's count in the first s slots is from its share. Group -1 does not count.
function var int: spread_cost(int: plan, array[CLASS] of int: group, int: tolerance, array[int] of int: totals, int: cars) =
  sum(g in index_set(totals) where totals[g] > 0)(
    let {
      array[SLOT] of var int: has = marks(plan, {c | c in CLASS where group[c] = g - 1});
      array[0..card(SLOT)] of var 0..totals[g]: held;
      constraint held[0] = 0 /\\ forall(s in SLOT)(held[s] = held[s - 1] + has[s]);
    } in sum(s in SLOT)(outside(
      held[s],
      s * totals[g] div cars - tolerance,
      (s * totals[g] + cars - 1) div cars + tolerance
    ))
  );`;

export const minizinc: MiniZincEntry<Spread> = {
  definitions: [MARKS, OUTSIDE_FUNCTION, SPREAD],
  write(rule, index, csp) {
    const totals = new Array<number>(largest(rule.groups) + 1).fill(0);
    for (const { group, total } of heldGroups(csp, rule)) totals[group] = total;
    return ruleCost(
      rule,
      index,
      'spread_cost',
      list(rule.groups),
      rule.tolerance,
      list(totals),
      orderedIn(csp),
    );
  },
};

export const xcsp3: Xcsp3Entry<Spread> = {
  write(rule, index, model) {
    const { csp } = model;
    const groups = heldGroups(csp, rule);
    const lists = groups.flatMap(({ group, members, total }) => {
      const has = model.has(`has${index}_${group}`, rule.row, members);
      const held = model.scan(`held${index}_${group}`, total, 'add(%1,%2)', 0, has);
      return held.at.map((count, slot) => [count, ...shareOf(rule, csp, total, slot)]);
    });
    model.charge(index, largest(groups.map(({ total }) => total)), OUTSIDE, lists);
  },
  size: (rule, csp) => arraysSize(csp, 3 * heldGroups(csp, rule).length),
};

export const lp: LpEntry<Spread> = {
  write(rule, index, model) {
    for (const { group, members, total } of heldGroups(model.csp, rule)) {
      const has = model.has(`${index}_${group}`, rule.row, members);
      const held = model.slots.map((slot) => `held${index}_${group}_${slot + 1}`);
      for (const slot of model.slots) {
        const id = `${index}_${group}_${slot + 1}`;
        const parts = slot > 0 ? [held[slot - 1], has[slot]] : [has[slot]];
        model.file.add(`define_${held[slot]}`, [...each(parts), [-1, held[slot]]], '=', 0);
        const [min, max] = shareOf(rule, model.csp, total, slot);
        model.atMost(index, `most${id}`, [[1, held[slot]]], max, { name: `off${id}` });
        if (min > 0)
          model.atMost(index, `least${id}`, [[-1, held[slot]]], -min, { name: `off${id}` });
      }
    }
  },
  size: (rule, csp) => csp.length * (rule.groups.length + 12 * heldGroups(csp, rule).length),
};
