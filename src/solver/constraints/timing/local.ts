import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import type { Move } from '../../local/state/move.js';
import { distanceOutside } from '../definition.js';
import type { Timing } from './definition.js';

const TYPICAL_CHANGE = 16;

export class TimingCost extends IncrementalCost {
  /** By item. */
  private readonly earliest: Int32Array;
  private readonly latest: Int32Array;
  /** What a value that is due past the row's end costs wherever it stands. */
  private readonly beyond: readonly number[];

  constructor(
    private readonly constraint: Timing,
    private readonly workspace: Workspace,
  ) {
    super(constraint);
    const { permutation } = workspace;
    const [earliest, latest] = [constraint.earliest, constraint.latest].map((positions) =>
      positions.map((position) => Math.min(position, permutation.length)),
    );
    this.earliest = permutation.column(constraint.row, earliest);
    this.latest = permutation.column(constraint.row, latest);
    this.beyond = earliest.map((position, value) => constraint.earliest[value] - position);
    this.labels = earliest.map((first, value) => first * (permutation.length + 1) + latest[value]);
    this.timeWindows = constraint;
    this.typicalChange = TYPICAL_CHANGE;
  }

  reset(): number {
    const values = this.workspace.permutation.values[this.constraint.row];
    return values.reduce((units, value, at) => units + this.cost(at, at) + this.beyond[value], 0);
  }

  delta(move: Move, allowed: number): number {
    const { units } = this;
    const { start, gapStart, gapEnd, end } = move;
    // The blocks travel furthest, so they go first. A reversal is all gap.
    const most = allowed + units;
    let change = this.changeOver(move, start, gapStart, most);
    if (change <= most) change += this.changeOver(move, gapEnd, end, most - change);
    if (move.keepsGap || change > most) return change;
    return change + this.changeOver(move, gapStart, gapEnd, most - change);
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    const { items } = this.workspace.permutation;
    for (let at = from; at < to; at++) if (this.cost(items[at + 1], at) > 0) visit(at);
  }

  private changeOver(move: Move, from: number, to: number, most: number): number {
    const { items } = this.workspace.permutation;
    let change = 0;
    let at = from;
    for (; at < to && change <= most; at++) {
      change += this.cost(items[at + 1], move.destination(at)) - this.cost(items[at + 1], at);
    }
    this.workspace.work += 1 + ((at - from) >> 1);
    return change;
  }

  private cost(item: number, position: number): number {
    return distanceOutside(position, this.earliest[item], this.latest[item]);
  }
}

export const timing: LocalEntry<Timing> = oneEach(TimingCost);
