import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import { membership } from '../definition.js';
import type { Precedence } from './definition.js';

/** The bits of a label. */
const [FIRST, SECOND] = [1, 2];

export const precedenceBank: BankEntry<Precedence> = {
  /** After one of the second values, no order costs more than another. */
  excerpt(rule, excerpt) {
    const isSecond = membership(rule.second, excerpt.csp.values.length);
    if (excerpt.line.subarray(0, excerpt.from).some((value) => isSecond[value])) return [];
    return [{ ...rule, first: excerpt.members(rule.first), second: excerpt.members(rule.second) }];
  },
  swapCost(rule, { values }) {
    const labels = membership(rule.first, values.length);
    for (const value of rule.second) labels[value] |= SECOND;
    return new PrecedenceCost(rule, labels);
  },
};

class PrecedenceCost extends LineCost<Precedence> {
  /** The position of the earliest of the second values, or the line's length. */
  private earliest = 0;

  protected override load(): void {
    this.earliest = this.nextSecond(0);
  }

  protected change(position: number, label: number): number {
    const { line, earliest } = this;
    if (position > earliest) return (label & FIRST) - (line[position] & FIRST);
    if (label & SECOND) return this.firstsIn(position + 1, earliest + 1);
    if (position < earliest) return 0;
    return -this.firstsIn(position + 1, this.nextSecond(position + 1) + 1) | 0;
  }

  protected override put(position: number, label: number): void {
    this.line[position] = label;
    if (position > this.earliest) return;
    if (label & SECOND || position === this.earliest) this.earliest = this.nextSecond(position);
  }

  forEachBreach(visit: BreachVisitor): void {
    const { line, earliest } = this;
    for (let at = earliest + 1; at < line.length; at++) {
      if (!(line[at] & FIRST)) continue;
      visit(at, at + 1);
      visit(earliest, earliest + 1);
    }
  }

  private nextSecond(from: number): number {
    while (from < this.line.length && !(this.line[from] & SECOND)) from++;
    return from;
  }

  private firstsIn(from: number, to: number): number {
    return this.line.subarray(from, to).reduce((count, label) => count + (label & FIRST), 0);
  }
}
