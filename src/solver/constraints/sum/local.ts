import { indexOf } from '../../csp-index.js';
import { oneEach, type LocalEntry } from '../../local/entry.js';
import type { Workspace } from '../../local/incremental-cost.js';
import { importance, type Guide } from '../../local/start/guide.js';
import type { Move } from '../../local/state/move.js';
import { sumAfter } from '../../local/state/prefix-sums.js';
import type { Stretch, Stretches } from '../count/definition.js';
import { StretchCost } from '../count/local.js';
import { distanceOutside } from '../definition.js';
import { byEnd, type Sum } from './definition.js';

const isPrefix = ({ from, times }: Stretches): boolean => from === 0 && times === 1;

/** There may be a stretch for each beginning of the row, so those are kept apart, by their ends. */
class SumCost extends StretchCost {
  protected sums: Float64Array;
  protected readonly origin = 0;
  private readonly spare: Float64Array;
  private readonly prefixes: Stretch[];
  /** For each position, the first of them that ends there or later. */
  private readonly firstEnding: Int32Array;
  /** How far an amount typically is from the mean. */
  private readonly deviation: number;

  constructor(
    private readonly constraint: Sum,
    workspace: Workspace,
  ) {
    const { row, amounts, stretches } = constraint;
    const { csp } = workspace;
    const counts = indexOf(csp).demands[row];
    const meanOf = (of: (amount: number) => number): number =>
      amounts.reduce((sum, amount, value) => sum + of(amount) * counts[value], 0) / csp.length;
    const mean = meanOf((amount) => amount);
    super(
      constraint,
      stretches.filter((each) => !isPrefix(each)),
      workspace,
      mean,
    );
    this.sums = new Float64Array(csp.length + 1);
    this.spare = new Float64Array(csp.length + 1);
    ({ stretches: this.prefixes, firstEnding: this.firstEnding } = byEnd(
      stretches.filter(isPrefix),
      csp.length,
    ));
    this.labels = amounts;
    this.deviation = Math.max(
      1,
      meanOf((amount) => Math.abs(amount - mean)),
    );
    this.typicalChange *= this.deviation;
    this.grain = Math.max(1, workspace.tuning.grains.sum * this.deviation);
  }

  override reset(): number {
    const { sums, constraint } = this;
    this.workspace.permutation.values[this.row].forEach(
      (value, at) => (sums[at + 1] = sums[at] + constraint.amounts[value]),
    );
    return this.prefixes.reduce(
      (units, { to, min, max }) => units + distanceOutside(sums[to + 1], min, max),
      super.reset(),
    );
  }

  override delta(move: Move, allowed: number): number {
    const { sums, prefixes, firstEnding } = this;
    if (this.keepsSums(move)) return 0;
    const first = firstEnding[move.start];
    const last = firstEnding[move.end - 1];
    let gain = this.units;
    const most = allowed + this.workspace.tuning.sums.laterGain * this.deviation;
    let change = 0;
    let at = first;
    for (; at < last && change - gain <= allowed && change <= most; at++) {
      const { to, min, max } = prefixes[at];
      const old = distanceOutside(sums[to + 1], min, max);
      change += distanceOutside(sumAfter(move, sums, 0, to + 1), min, max) - old;
      gain -= old;
    }
    this.workspace.work += at - first;
    return at < last ? Infinity : change + super.delta(move, allowed - change);
  }

  override apply(move: Move): void {
    if (this.keepsSums(move)) return;
    const { sums, spare } = this;
    for (let at = move.start + 1; at < move.end; at++) spare[at] = sumAfter(move, sums, 0, at);
    for (let at = move.start + 1; at < move.end; at++) sums[at] = spare[at];
    this.workspace.work += (move.end - move.start) >> 1;
  }

  /** A beginning is mended at its last position or the one after it. */
  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    super.forEachBreach(from, to, visit);
    for (let at = this.firstEnding[from]; at < this.firstEnding[to]; at++) {
      const { to: last, min, max } = this.prefixes[at];
      if (distanceOutside(this.sums[last + 1], min, max) === 0) continue;
      visit(last);
      visit(last + 1);
    }
  }

  /** Keeps the sum so far near an even pace, and near what the next limit on a beginning leaves. */
  override guide(): Guide {
    const { amounts } = this.constraint;
    const weight = importance(this.weights) / 4;
    let held = 0;
    let wanted = 0;
    return {
      effort: 1,
      prepare: (position) => {
        wanted = this.middle * (position + 1) - held;
        const next = this.prefixes.at(this.firstEnding[position]);
        if (!next) return;
        const left = next.to + 1 - position;
        wanted = Math.max((next.min - held) / left, Math.min((next.max - held) / left, wanted));
      },
      score: (value) => weight * Math.max(0, Math.abs(amounts[value] - wanted) - this.deviation),
      append: (_position, value) => void (held += amounts[value]),
    };
  }
}

export const sum: LocalEntry<Sum> = oneEach(SumCost);
