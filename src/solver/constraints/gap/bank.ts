import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import { membership } from '../definition.js';
import type { Gap } from './definition.js';

/** The bits of a label. */
const [MEMBER, BARS] = [1, 2];

export const gapBank: BankEntry<Gap> = {
  excerpt(rule, excerpt) {
    const { csp, line, from } = excerpt;
    const bars = membership(rule.after, csp.values.length);
    const last = line.subarray(0, from).findLastIndex((value) => bars[value]);
    const barred = Math.max(0, (last < 0 ? rule.barred : last + 1 + rule.reach) - from);
    const [members, after] = [excerpt.members(rule.members), excerpt.members(rule.after)];
    return [{ ...rule, members, after, barred }];
  },
  reach: ({ reach }) => reach,
  swapCost(rule, { values }) {
    const labels = membership(rule.members, values.length);
    for (const value of rule.after) labels[value] |= BARS;
    return new GapCost(rule, labels);
  },
};

class GapCost extends LineCost<Gap> {
  protected override reach = this.rule.reach;

  protected change(position: number, label: number): number {
    const { line } = this;
    const [old, to] = [line[position], Math.min(line.length, position + 1 + this.reach)];
    const before = this.breaches(position, to);
    line[position] = label;
    const after = this.breaches(position, to);
    line[position] = old;
    return after - before;
  }

  forEachBreach(visit: BreachVisitor): void {
    this.breaches(0, this.line.length, visit);
  }

  private breaches(from: number, to: number, visit?: BreachVisitor): number {
    const { line, reach } = this;
    let units = 0;
    let clearFrom = this.rule.barred;
    for (let at = Math.max(0, from - reach); at < to; at++) {
      if (at >= from && at < clearFrom && line[at] & MEMBER) {
        units++;
        visit?.(Math.max(0, clearFrom - 1 - reach), at + 1);
      }
      if (line[at] & BARS) clearFrom = at + 1 + reach;
    }
    return units;
  }
}
