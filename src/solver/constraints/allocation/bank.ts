import type { BankEntry } from '../../bank/entry.js';
import { PositionCost, type PositionCosts } from '../../bank/swap-cost.js';
import type { Csp } from '../../csp.js';
import { periodsByPosition, type Allocation } from './definition.js';

export const allocationBank: BankEntry<Allocation> = {
  /** Within one period, no order costs more than another. */
  excerpt(rule, excerpt) {
    const { from, end } = excerpt;
    const first = rule.starts.findLastIndex((start) => start <= from);
    const last = rule.starts.findLastIndex((start) => start < end);
    if (first >= last) return [];
    const starts = rule.starts.slice(first, last + 1).map((start) => Math.max(0, start - from));
    const costs = rule.costs.map((own) => [...own.slice(first, last + 1), 0]);
    return [{ ...rule, groups: excerpt.column(rule.groups), starts, costs }];
  },
  swapCost: (rule, csp) => new PositionCost(positionCosts(rule, csp)),
  cuts: ({ starts }) => [...starts],
  positionCosts,
};

function positionCosts({ groups, starts, costs }: Allocation, { length }: Csp): PositionCosts {
  const periods = periodsByPosition(starts, length);
  return {
    labels: Float64Array.from(groups),
    least(value, from, to) {
      const own = costs[groups[value]];
      let least = own[periods[from]];
      for (let at = periods[from] + 1; at <= periods[to - 1]; at++)
        least = Math.min(least, own[at]);
      return least;
    },
    waiting: (value) => costs[groups[value]][starts.length],
  };
}
