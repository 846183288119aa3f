import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import { NO_GROUP } from '../definition.js';
import { runCost, type Runs } from './definition.js';

export const runsBank: BankEntry<Runs> = {
  excerpt(rule, excerpt) {
    const { csp, line, from, end, to, order } = excerpt;
    const groups = excerpt.column(rule.groups);
    // The margin's last run may be cut short, so only its first one counts.
    let first = end;
    while (first < to && rule.groups[line[first]] === rule.groups[line[end]]) first++;
    if (to < csp.length) for (const value of order.subarray(first - from)) groups[value] = NO_GROUP;
    if (from === 0) return [{ ...rule, groups }];

    const before = rule.groups[line[from - 1]];
    let start = from;
    while (start > 0 && rule.groups[line[start - 1]] === before) start--;
    const earlier = start === 0 && before === rule.before ? rule.lengthBefore : 0;
    const lengthBefore = before === NO_GROUP ? 0 : earlier + from - start;
    const own: Runs = { ...rule, groups, before, lengthBefore };
    const lacking = before === NO_GROUP ? 0 : Math.min(rule.min - lengthBefore, order.length);
    if (lacking <= 0) return [own];
    // A run that ends before a row is not charged there, but this one is part of the line.
    const members = [...excerpt.values.keys()].filter(
      (it) => rule.groups[excerpt.values[it]] === before,
    );
    const stretch = { from: 0, length: lacking, step: 1, times: 1, min: lacking, max: lacking };
    const { name, row, hard, weights } = rule;
    return [own, { kind: 'count', name, row, hard, weights, members, stretches: [stretch] }];
  },
  reach: ({ min, max = 0 }) => Math.max(min, max),
  swapCost: (rule) => new RunsCost(rule, rule.groups),
  batches: ({ groups, min, max }) => ({
    groups,
    wantsFew: min > 1,
    longest: max,
  }),
};

class RunsCost extends LineCost<Runs> {
  protected change(position: number, group: number): number {
    const { line } = this;
    let [from, to] = [position, position + 1];
    while (from > 0 && line[from - 1] === line[position - 1] && line[from - 1] !== NO_GROUP) from--;
    while (to < line.length && line[to] === line[position + 1] && line[to] !== NO_GROUP) to++;
    return this.around(from, position, to, group) - this.around(from, position, to, line[position]);
  }

  forEachBreach(visit: BreachVisitor): void {
    const { line } = this;
    for (let from = 0, to = 0; from < line.length; from = to) {
      while (to < line.length && line[to] === line[from]) to++;
      if (this.costOf(line[from], from, to) === 0) continue;
      visit(Math.max(0, from - 1), Math.min(line.length, to + 1));
    }
  }

  /** The cost of a position with this group, and of the runs on its two sides. */
  private around(from: number, position: number, to: number, group: number): number {
    const { line } = this;
    const start = from < position && line[from] === group ? from : position;
    const end = position + 1 < to && line[to - 1] === group ? to : position + 1;
    return (
      this.costOf(line[from], from, start) +
      this.costOf(group, start, end) +
      this.costOf(line[to - 1], end, to)
    );
  }

  private costOf(group: number, from: number, to: number): number {
    const { rule } = this;
    if (group === NO_GROUP || from === to) return 0;
    const earlier = from === 0 && group === rule.before ? rule.lengthBefore : 0;
    return runCost(rule, earlier + to - from, to - from);
  }
}
