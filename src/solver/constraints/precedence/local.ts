import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import { firstTier, IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import { importance, type Guide } from '../../local/start/guide.js';
import type { Move } from '../../local/state/move.js';
import { sumAfter } from '../../local/state/prefix-sums.js';
import { uses } from '../../local/tuning.js';
import { membership } from '../definition.js';
import { TimingCost } from '../timing/local.js';
import type { Precedence } from './definition.js';
import { follows, impliedWindows } from './local-windows.js';

/** The bits of a value's label. */
const FIRST = 1;
const SECOND = 2;

/** Only the earliest of `second` matters: the cost is the number of `first` behind it. */
class PrecedenceCost extends IncrementalCost {
  /** The origins of the two lists of prefix sums. */
  private readonly first: number;
  private readonly second: number;

  constructor(
    private readonly constraint: Precedence,
    private readonly workspace: Workspace,
  ) {
    super(constraint);
    const { row, first, second } = constraint;
    this.first = workspace.prefixSums.originOf(row, first);
    this.second = workspace.prefixSums.originOf(row, second);
    const labels = membership(first, workspace.csp.values.length);
    for (const value of second) labels[value] |= SECOND;
    this.labels = labels;
  }

  reset(): number {
    const { length } = this.workspace.csp;
    const { sums } = this.workspace.prefixSums;
    return sums[this.first + length] - sums[this.first + this.cutAfterEarliest(0, length)];
  }

  delta(move: Move): number {
    const { units } = this;
    const { first, second } = this;
    const { prefixSums, csp } = this.workspace;
    const { sums } = prefixSums;
    this.workspace.work++;
    if (sums[second + move.start] > 0 || sums[second + move.end] === 0) return 0;
    this.workspace.work += 8;
    const cut = this.cutAfterEarliest(move.start, move.end, move);
    return sums[first + csp.length] - sumAfter(move, sums, first, cut) - units;
  }

  /** Holds `second` back until all of `first` are placed, and hurries those a little. */
  override guide(): Guide {
    const labels = this.labels!;
    const [demands] = indexOf(this.workspace.csp).demands;
    const weight = importance(this.weights);
    let left = this.constraint.first.reduce((sum, value) => sum + demands[value], 0);
    return {
      effort: 0,
      score(value) {
        if (labels[value] === FIRST) return -weight / 4;
        return labels[value] & SECOND && left > (labels[value] & FIRST) ? weight * 4 : 0;
      },
      append: (_, value) => void (left -= labels[value] & FIRST),
    };
  }

  /** By bisection: it lies after `low`, and is `high` at most. */
  private cutAfterEarliest(low: number, high: number, made?: Move): number {
    const { second } = this;
    const { sums } = this.workspace.prefixSums;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((made ? sumAfter(made, sums, second, middle) : sums[second + middle]) > 0) high = middle;
      else low = middle;
    }
    return high;
  }

  /** Those of `first` that are late, and the earliest of `second` as often. */
  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    const { first } = this;
    const { sums } = this.workspace.prefixSums;
    const cut = this.cutAfterEarliest(0, this.workspace.csp.length);
    for (let at = Math.max(from, cut); at < to; at++) {
      if (sums[first + at + 1] === sums[first + at]) continue;
      visit(at);
      visit(cut - 1);
    }
  }
}

export const precedence: LocalEntry<Precedence> = {
  costs(constraints, workspace) {
    const counted = constraints.filter((each) => firstTier(each) >= 0);
    const alike = new Map<string, Precedence[]>();
    for (const each of counted) {
      const key = `${each.row} ${firstTier(each)}`;
      if (!alike.get(key)?.push(each)) alike.set(key, [each]);
    }
    return [...alike.values()].flatMap((some) => {
      const [{ row }] = some;
      const heeded = counted.filter(
        (each) => each.row === row && firstTier(each) <= firstTier(some[0]),
      );
      return costsOf(some, heeded, workspace);
    });
  },
};

/**
 * One early car makes a whole lot late, so the cost shows no way down. The time windows that the
 * constraints imply do, and for lots in a chain they are all that needs to be measured. `heeded`
 * has these constraints, and those of earlier tiers.
 */
function costsOf(
  constraints: readonly Precedence[],
  heeded: readonly Precedence[],
  workspace: Workspace,
): IncrementalCost[] {
  const { csp, tuning } = workspace;
  const costOf = (each: Precedence): IncrementalCost => new PrecedenceCost(each, workspace);
  if (!uses(tuning, 'implied time windows')) return constraints.map(costOf);
  const [{ name, row, hard, weights }] = constraints;
  const windows = impliedWindows(heeded, indexOf(csp).demands[row], csp.length);
  if (hard) {
    const timing = new TimingCost(
      { kind: 'timing', name, row, hard, weights, ...windows },
      workspace,
    );
    return [timing, ...constraints.filter((each) => !follows(each, windows)).map(costOf)];
  }
  const costs = constraints.map(costOf);
  costs[0].timeWindows = windows;
  return costs;
}
