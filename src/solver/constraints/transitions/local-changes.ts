// The fast path for transitions that all cost 1, as the changes of color do.
import {
  firstTier,
  IncrementalCost,
  type Kernel,
  type WeightedSum,
  type Workspace,
} from '../../local/incremental-cost.js';
import { ALL_ROWS, REVERSE, type Move } from '../../local/state/move.js';
import type { Transitions } from './definition.js';

export function changesCosts(
  constraints: readonly Transitions[],
  workspace: Workspace,
): IncrementalCost[] {
  const costs = constraints
    .filter((constraint) => firstTier(constraint) >= 0)
    .map((constraint) => new ChangesCost(constraint, workspace));
  const kernel: Kernel = {
    sum: (some) => new ChangesSum(costs.filter((cost) => some.includes(cost))),
    apply(move) {
      let changed = false;
      for (const cost of costs) {
        const change = cost.delta(move);
        cost.units += change;
        changed ||= change !== 0;
      }
      return changed;
    },
  };
  for (const cost of costs) cost.kernel = kernel;
  return costs;
}

class ChangesCost extends IncrementalCost {
  /** By item. */
  private readonly groups: Int32Array;
  private readonly items: Int32Array;

  constructor(constraint: Transitions, { permutation }: Workspace) {
    super(constraint);
    const { row, groups, before } = constraint;
    this.items = permutation.items;
    this.groups = permutation.column(row, groups, before);
    this.runs = { groups, before, batches: this.groups };
    this.isGuarded = true;
    this.order = 'first';
  }

  reset(): number {
    const { items, groups } = this;
    let units = 0;
    for (let at = groups[items[0]] < 0 ? 1 : 0; at < items.length - 2; at++) {
      units += differ(groups[items[at]], groups[items[at + 1]]);
    }
    return units;
  }

  delta(move: Move): number {
    if (move.row !== ALL_ROWS && move.row !== this.row) return 0;
    const { items, groups } = this;
    const before = groups[items[move.start]];
    const first = groups[items[move.start + 1]];
    const last = groups[items[move.end]];
    const after = groups[items[move.end + 1]];
    const outer = differ(before, first) + differ(last, after);
    if (move.shape === REVERSE) return differ(before, last) + differ(first, after) - outer;

    const leftEnd = groups[items[move.gapStart]];
    const rightStart = groups[items[move.gapEnd + 1]];
    const ends = differ(before, rightStart) + differ(leftEnd, after) - outer;
    if (move.gapStart === move.gapEnd) {
      return ends + differ(last, first) - differ(leftEnd, rightStart);
    }
    const gapFirst = groups[items[move.gapStart + 1]];
    const gapLast = groups[items[move.gapEnd]];
    const inner = differ(leftEnd, gapFirst) + differ(gapLast, rightStart);
    return ends - inner + differ(last, gapFirst) + differ(gapLast, first);
  }
}

/** Nearly every move meets this first, so it calls its costs directly. */
class ChangesSum implements WeightedSum {
  private weights: readonly number[] = [];

  constructor(readonly costs: readonly ChangesCost[]) {}

  weigh(weightOf: (cost: IncrementalCost) => number): void {
    this.weights = this.costs.map(weightOf);
  }

  delta(move: Move): number {
    const { costs, weights } = this;
    let total = 0;
    for (let index = 0; index < costs.length; index++) {
      total += weights[index] * costs[index].delta(move);
    }
    return total;
  }
}

/** 1 if two groups differ, without a branch, which would be unpredictable. */
function differ(group: number, other: number): number {
  const bits = group ^ other;
  return (bits | -bits) >>> 31;
}
