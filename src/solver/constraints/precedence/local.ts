import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import { importance, type Guide } from '../../local/start/guide.js';
import { metered, type Meter } from '../../local/state/weighted-sums.js';
import type { Move } from '../../local/state/move.js';
import { sumAfter } from '../../local/state/prefix-sums.js';
import type { Workspace } from '../../local/state/tracker.js';
import { tierWeights, type Traits } from '../../local/incremental-cost.js';
import { membership } from '../definition.js';
import type { Precedence } from './definition.js';

/** The bits of a value's label. */
const FIRST = 1;
const SECOND = 2;

/** Only the earliest of `second` matters: the cost is the number of `first` behind it. */
class PrecedenceMeter implements Meter {
  readonly traits: Traits;
  /** The origins of the two lists of prefix sums. */
  private readonly first: number;
  private readonly second: number;

  constructor(
    private readonly constraint: Precedence,
    private readonly workspace: Workspace,
  ) {
    const { row, first, second } = constraint;
    this.first = workspace.prefixSums.originOf(row, first);
    this.second = workspace.prefixSums.originOf(row, second);
    const labels = membership(first, workspace.csp.values.length);
    for (const value of second) labels[value] |= SECOND;
    this.traits = { labels, culprits: (from, to, visit) => this.forEachCulprit(from, to, visit) };
  }

  reset(): number {
    const { length } = this.workspace.csp;
    const { sums } = this.workspace.prefixSums;
    return sums[this.first + length] - sums[this.first + this.cutAfterEarliest(0, length)];
  }

  delta(move: Move, _: number, units: number): number {
    const { first, second } = this;
    const { prefixSums, csp, odometer } = this.workspace;
    const { sums } = prefixSums;
    odometer.work++;
    if (sums[second + move.start] > 0 || sums[second + move.end] === 0) return 0;
    odometer.work += 8;
    const cut = this.cutAfterEarliest(move.start, move.end, move);
    return sums[first + csp.length] - sumAfter(move, sums, first, cut) - units;
  }

  /** Holds `second` back until all of `first` are placed, and hurries those a little. */
  guide(): Guide {
    const labels = this.traits.labels!;
    const [demands] = indexOf(this.workspace.csp).demands;
    const weight = importance(tierWeights(this.constraint));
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
  private forEachCulprit(from: number, to: number, visit: (position: number) => void): void {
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

export const precedence: LocalEntry<Precedence> = { track: metered(PrecedenceMeter) };
