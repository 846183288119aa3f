import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import { REVERSE, SWAP, type Move } from '../../local/state/move.js';
import { membership } from '../definition.js';
import type { Gap } from './definition.js';

/** The bits of a value's role. */
const MEMBER = 1;
const BARS = 2;

class GapCost extends IncrementalCost {
  /** By item. */
  private readonly roles: Int32Array;
  private readonly reach: number;
  private readonly barred: number;

  constructor(
    constraint: Gap,
    private readonly workspace: Workspace,
  ) {
    super(constraint);
    const { row, members, after, reach, barred } = constraint;
    const labels = membership(members, workspace.csp.values.length);
    for (const value of after) labels[value] |= BARS;
    this.roles = workspace.permutation.column(row, labels);
    this.reach = Math.min(reach, workspace.csp.length);
    this.barred = barred;
    this.labels = labels;
  }

  reset(): number {
    return this.costOver(0, this.workspace.csp.length, undefined, Infinity);
  }

  delta(move: Move, allowed: number): number {
    const { units } = this;
    const { roles } = this;
    const { items } = this.workspace.permutation;
    this.workspace.work++;
    if (move.shape === SWAP && roles[items[move.start + 1]] === roles[items[move.end]]) return 0;
    const before = units > 0 ? this.costAround(move, undefined, Infinity) : 0;
    return this.costAround(move, move, allowed + before) - before;
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    this.costOver(from, to, undefined, Infinity, visit);
  }

  /** The cost of the positions whose past a move changes, as they are or once it is `made`. */
  private costAround(move: Move, made: Move | undefined, most: number): number {
    const { reach } = this;
    const { start, gapStart, gapEnd, end } = move;
    const cost = this.costOver(end, Math.min(end + reach, this.workspace.csp.length), made, most);
    if (move.shape === REVERSE) return cost + this.costOver(start, end, made, most - cost);
    const second = made ? start + end - gapEnd : gapStart;
    const third = made ? start + end - gapStart : gapEnd;
    return (
      cost +
      this.costOver(start, Math.min(start + reach, second), made, most) +
      this.costOver(second, Math.min(second + reach, third), made, most) +
      this.costOver(third, Math.min(third + reach, end), made, most)
    );
  }

  /** The cost of the positions from `from` up to `to`, as far as past `most`. */
  private costOver(
    from: number,
    to: number,
    made: Move | undefined,
    most: number,
    visit?: (position: number) => void,
  ): number {
    const { roles, reach } = this;
    const { items } = this.workspace.permutation;
    const first = Math.max(0, from - reach);
    let cost = 0;
    let clearFrom = this.barred;
    let at = first;
    for (; at < to && cost <= most; at++) {
      const role = roles[items[(made ? made.source(at) : at) + 1]];
      if (role & MEMBER && at < clearFrom && at >= from) {
        cost++;
        visit?.(at);
      }
      if (role & BARS) clearFrom = at + 1 + reach;
    }
    this.workspace.work += 1 + ((at - first) >> 2);
    return cost;
  }
}

export const gap: LocalEntry<Gap> = oneEach(GapCost);
