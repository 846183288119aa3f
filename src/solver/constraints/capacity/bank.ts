import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import { membership } from '../definition.js';
import { lastWindowStart, type Capacity } from './definition.js';

export const capacityBank: BankEntry<Capacity> = {
  excerpt(rule, excerpt) {
    const { csp, line, from, to } = excerpt;
    const members = excerpt.members(rule.members);
    if (from === 0) return [{ ...rule, members, open: rule.open && to === csp.length }];
    const isMember = membership(rule.members, csp.values.length);
    const before = line.subarray(Math.max(0, from - rule.window), from);
    const all = [...rule.history, ...before.map((value) => isMember[value])];
    const history = all.slice(Math.max(0, all.length - rule.window + 1));
    let room = rule.hard ? rule.capacity : Infinity;
    for (let at = history.length - 1; at >= 0; at--)
      if (history[at] && room-- <= 0) history[at] = 0;
    return [{ ...rule, members, history, open: rule.open && to === csp.length }];
  },
  reach: ({ window }) => window - 1,
  swapCost: (rule, { values }) => new CapacityCost(rule, membership(rule.members, values.length)),
  /** Windows laid end to end, and one more that ends with the day, hold only so many. */
  limits({ members, capacity, window, measure }, { values }, days) {
    if (capacity >= window) return [];
    const amounts = membership(members, values.length);
    const divisor = measure === 'excess' ? 1 : window - capacity;
    return days
      .filter(({ from, to }) => to - from >= window)
      .map(({ from, to }) => {
        const whole = Math.floor((to - from) / window);
        const limit = whole * capacity + Math.min(capacity, (to - from) % window);
        return { from, to, amounts, isMaximum: true, limit, divisor, isLoose: true };
      });
  },
};

class CapacityCost extends LineCost<Capacity> {
  protected override reach = this.rule.window - 1;
  /** For each window, its members less the capacity. The history comes before position 0. */
  private excess = new Int32Array();
  private readonly past = this.rule.history.length;
  private readonly countsExcess = this.rule.measure === 'excess';

  protected override load(): void {
    const { history, window, capacity, open } = this.rule;
    const line = Int32Array.from([...history, ...this.line]);
    this.excess = new Int32Array(lastWindowStart(line.length, window, open) + 1);
    let load = line.subarray(0, window).reduce((sum, member) => sum + member, 0);
    for (let start = 0; start < this.excess.length; start++) {
      this.excess[start] = load - capacity;
      load += (line[start + window] ?? 0) - line[start];
    }
  }

  protected change(position: number, member: number): number {
    const { excess } = this;
    const last = Math.min(position + this.past, excess.length - 1);
    // A window changes its cost if, with the member, it is over: by just 1, unless excess counts.
    let count = 0;
    for (let start = Math.max(0, position + this.past - this.reach); start <= last; start++) {
      const over = excess[start] + member;
      if (over === 1 || (over > 1 && this.countsExcess)) count++;
    }
    return member ? count : -count | 0;
  }

  protected override put(position: number, member: number): void {
    const { excess } = this;
    const last = Math.min(position + this.past, excess.length - 1);
    for (let start = Math.max(0, position + this.past - this.reach); start <= last; start++) {
      excess[start] += 2 * member - 1;
    }
    this.line[position] = member;
  }

  forEachBreach(visit: BreachVisitor): void {
    const { excess, line, past } = this;
    for (let start = 0; start < excess.length; start++) {
      if (excess[start] <= 0) continue;
      const end = Math.min(line.length, start - past + this.rule.window);
      for (let at = Math.max(0, start - past); at < end; at++) if (line[at]) visit(at, at + 1);
    }
  }
}
