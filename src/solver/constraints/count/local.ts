import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import { REVERSE, SWAP, type Move } from '../../local/state/move.js';
import { sumAfter } from '../../local/state/prefix-sums.js';
import { distanceOutside, membership, type Weighted } from '../definition.js';
import type { Count, Stretches } from './definition.js';

/** Limits on stretches, measured on prefix sums: `sums[origin + t]` is the sum before position t. */
export abstract class StretchCost extends IncrementalCost {
  protected abstract sums: Int32Array | Float64Array;
  protected abstract readonly origin: number;
  private readonly stretches: readonly Stretches[];
  /** The first stretch that `costOver` has not added yet. */
  private next = 0;

  /** A position that adds more than `middle` is to blame for too much, and another for too little. */
  constructor(
    constraint: Weighted,
    stretches: readonly Stretches[],
    protected readonly workspace: Workspace,
    protected readonly middle: number,
  ) {
    super(constraint);
    // Copies all have one layout in memory, however the originals were made.
    this.stretches = stretches.map(({ from, length, step, times, min, max }) => {
      return {
        from,
        length,
        step: times > 1 ? step : length,
        times,
        min,
        max,
      };
    });
    this.blocks = this.stretches.find(({ step, times }) => step > 1 && times > 1);
    this.typicalChange = stretches.reduce(
      (most, { length, step, times }) => Math.max(most, Math.min(times, length / step) / 8),
      1,
    );
  }

  reset(): number {
    return this.stretches.reduce((units, stretches) => {
      this.next = 0;
      return units + this.costOver(stretches, 0, this.workspace.csp.length, undefined, Infinity);
    }, 0);
  }

  delta(move: Move, allowed: number): number {
    const { units, stretches } = this;
    this.workspace.work++;
    if (this.keepsSums(move)) return 0;

    let change = 0;
    for (let index = 0; index < stretches.length && units > 0; index++) {
      change -= this.costAround(stretches[index], move, undefined, Infinity);
    }
    for (let index = 0; index < stretches.length && change <= allowed; index++) {
      change += this.costAround(stretches[index], move, move, allowed - change);
    }
    return change;
  }

  /** True of a move among positions that add nothing, or a swap of two that add the same. */
  protected keepsSums(move: Move): boolean {
    const { sums } = this;
    const first = this.origin + move.start;
    const last = this.origin + move.end;
    if (sums[first] === sums[last]) return true;
    return move.shape === SWAP && sums[first + 1] - sums[first] === sums[last] - sums[last - 1];
  }

  /** The cost of the stretches that a move can change, as they are or once it is `made`. */
  private costAround(
    stretches: Stretches,
    move: Move,
    made: Move | undefined,
    most: number,
  ): number {
    const { start, gapStart, gapEnd, end } = move;
    const { from, length, step, times } = stretches;
    const to = from + (times - 1) * step + length;
    if (end <= from || start >= to) return 0;
    // Within one block, nothing changes.
    if (step >= length && start >= from && ((start - from) % step) + end - start <= length)
      return 0;
    this.next = 0;
    if (move.keepsGap) {
      const cost = this.costOver(stretches, start, gapStart, made, most);
      return cost > most ? cost : cost + this.costOver(stretches, gapEnd, end, made, most - cost);
    }
    if (step > 1 || start < from || end > to)
      return this.costOver(stretches, start, end, made, most);

    // Stretches that slide over all of the move are only renumbered, but for those across its cuts.
    let cost = this.costOver(stretches, start, start, made, most);
    if (move.shape !== REVERSE) {
      const second = made ? start + end - gapEnd : gapStart;
      const third = made ? start + end - gapStart : gapEnd;
      cost += this.costOver(stretches, second, second, made, most);
      cost += this.costOver(stretches, third, third, made, most);
    }
    return cost + this.costOver(stretches, end, end, made, most);
  }

  /** The cost of those from `next` on that start before `high` and end after `low`, up to past `most`. */
  private costOver(
    { from, length, step, times, min, max }: Stretches,
    low: number,
    high: number,
    made: Move | undefined,
    most: number,
  ): number {
    const { origin, sums } = this;
    const passed = low - from - length;
    const first = Math.max(this.next, passed < 0 ? 0 : ((passed / step) | 0) + 1);
    let cost = 0;
    let time = first;
    for (let start = from + time * step; time < times && start < high && cost <= most; time++) {
      const held = made
        ? sumAfter(made, sums, origin, start + length) - sumAfter(made, sums, origin, start)
        : sums[origin + start + length] - sums[origin + start];
      cost += distanceOutside(held, min, max);
      start += step;
    }
    this.next = time;
    this.workspace.work += 1 + ((time - first) >> (made ? 0 : 2));
    return cost;
  }

  override forEachBreach(low: number, high: number, visit: (position: number) => void): void {
    const { origin, sums } = this;
    for (const { from, length, step, times, min, max } of this.stretches) {
      let at = low;
      const first = Math.max(0, Math.floor((low - from - length) / step) + 1);
      const last = Math.min(high - 1, from + (times - 1) * step);
      for (let start = from + first * step; start <= last; start += step) {
        const held = sums[origin + start + length] - sums[origin + start];
        if (held >= min && held <= max) continue;
        for (at = Math.max(at, start); at < Math.min(high, start + length); at++) {
          if (sums[origin + at + 1] - sums[origin + at] > this.middle === held > max) visit(at);
        }
      }
    }
  }
}

class CountCost extends StretchCost {
  protected sums: Int32Array;
  protected readonly origin: number;

  constructor(constraint: Count, workspace: Workspace) {
    const { row, members } = constraint;
    // Small limits stay unboxed.
    const stretches = constraint.stretches.map((each) => ({
      ...each,
      max: Math.min(each.max, Math.max(each.min, each.length)),
    }));
    super(constraint, stretches, workspace, 0.5);
    this.sums = workspace.prefixSums.sums;
    this.origin = workspace.prefixSums.originOf(row, members);
    this.labels = membership(members, workspace.csp.values.length);
    const barred = stretches.filter(({ max, times }) => max === 0 && times === 1);
    if (barred.length > 0)
      this.bars = Array.from(this.labels, (isMember) => (isMember ? barred : []));
  }

  override reset(): number {
    this.sums = this.workspace.prefixSums.sums;
    return super.reset();
  }
}

export const count: LocalEntry<Count> = oneEach(CountCost);
