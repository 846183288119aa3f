import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import type { Move } from '../../local/state/move.js';
import { periodsByPosition, type Allocation } from './definition.js';

/** Only a move that spans two periods changes the cost. */
class AllocationCost extends IncrementalCost {
  /** For each item. */
  private readonly groups: Int32Array;
  private readonly periods: Int32Array;
  private readonly costs: Allocation['costs'];
  /** For each group, its cost in its best period. */
  private readonly least: number[];

  constructor(
    { groups, starts, costs, ...rule }: Allocation,
    private readonly workspace: Workspace,
  ) {
    super(rule);
    this.groups = workspace.permutation.column(rule.row, groups);
    this.periods = periodsByPosition(starts, workspace.permutation.length);
    this.costs = costs;
    this.least = costs.map((own) => Math.min(...own.slice(0, -1)));
    this.labels = groups;
  }

  reset(): number {
    return this.periods.reduce((units, period, at) => units + this.costsAt(at)[period], 0);
  }

  delta(move: Move): number {
    const { start, gapStart, gapEnd, end } = move;
    if (this.periods[start] === this.periods[end - 1]) return 0;
    if (!move.keepsGap) return this.changeOver(move, start, end);
    return this.changeOver(move, start, gapStart) + this.changeOver(move, gapEnd, end);
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    const { items } = this.workspace.permutation;
    for (let at = from; at < to; at++) {
      if (this.costsAt(at)[this.periods[at]] > this.least[this.groups[items[at + 1]]]) visit(at);
    }
  }

  private changeOver(move: Move, from: number, to: number): number {
    const { periods } = this;
    let change = 0;
    for (let at = from; at < to; at++) {
      const costs = this.costsAt(at);
      change += costs[periods[move.destination(at)]] - costs[periods[at]];
    }
    this.workspace.work += to - from;
    return change;
  }

  private costsAt(position: number): readonly number[] {
    return this.costs[this.groups[this.workspace.permutation.items[position + 1]]];
  }
}

export const allocationLocal: LocalEntry<Allocation> = oneEach(AllocationCost);
