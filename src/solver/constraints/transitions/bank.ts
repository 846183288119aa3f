import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import { transitionCosts, type Transitions } from './definition.js';

export const transitionsBank: BankEntry<Transitions> = {
  excerpt(rule, excerpt) {
    const { line, from } = excerpt;
    const before = from > 0 ? rule.groups[line[from - 1]] : rule.before;
    return [{ ...rule, groups: excerpt.column(rule.groups), before }];
  },
  reach: () => 1,
  swapCost: (rule) => new TransitionsCost(rule, rule.groups),
  batches: ({ groups, costs, before }) => ({
    groups,
    wantsFew: true,
    changesFrom: costs.length === 0 ? before : undefined,
  }),
};

class TransitionsCost extends LineCost<Transitions> {
  protected override reach = 1;
  private readonly costOf = transitionCosts(this.rule);

  protected change(position: number, group: number): number {
    return this.around(position, group) - this.around(position, this.line[position]);
  }

  forEachBreach(visit: BreachVisitor): void {
    const { line } = this;
    for (let at = 1; at < line.length; at++) {
      if (this.costOf(line[at - 1], line[at]) > 0) visit(at - 1, at + 1);
    }
  }

  private around(position: number, group: number): number {
    const { line } = this;
    const into = this.costOf(position > 0 ? line[position - 1] : this.rule.before, group);
    return position + 1 < line.length ? into + this.costOf(group, line[position + 1]) : into;
  }
}
