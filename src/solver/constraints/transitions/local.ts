import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import { REVERSE, type Move } from '../../local/state/move.js';
import { NO_GROUP } from '../definition.js';
import { transitionCosts, type Transitions } from './definition.js';
import { changesCosts } from './local-changes.js';

/** Up to this many groups, every pair's cost is looked up in advance. */
const MOST_TABULATED = 512;

class TransitionsCost extends IncrementalCost {
  /** By item. */
  private readonly groups: Int32Array;
  private readonly items: Int32Array;
  private readonly lookUp: (from: number, to: number) => number;
  /** By `(from + 1) * width + to + 1`, or empty. */
  private readonly table: Float64Array;
  private readonly width: number;
  /** What reading the row backwards up to each position would add. Right up to `skewKnown`. */
  private readonly skew: Float64Array;
  private skewKnown = 0;

  constructor(
    constraint: Transitions,
    private readonly workspace: Workspace,
  ) {
    super(constraint);
    const { row, groups, before, costs } = constraint;
    const { permutation } = workspace;
    this.items = permutation.items;
    this.groups = permutation.column(row, groups, before);
    this.skew = new Float64Array(permutation.length);
    const costOf = transitionCosts(constraint);
    this.lookUp = (from, to) => (to === NO_GROUP ? 0 : costOf(from, to));
    const width = (this.width = 2 + groups.reduce((most, group) => Math.max(most, group), before));
    this.table = new Float64Array(width <= MOST_TABULATED ? width * width : 0).map((_, index) =>
      this.lookUp(Math.floor(index / width) - 1, (index % width) - 1),
    );
    const listed = costs.reduce((sum, { cost }) => sum + cost, 0);
    const pairs = Math.max(1, costs.length, (width - 1) * (width - 2));
    this.typicalChange = Math.max(1, (listed + pairs - costs.length) / pairs);
    this.runs = { groups, before, batches: this.groups, changeCost: costOf };
    this.order = 'first';
  }

  reset(): number {
    this.skewKnown = 0;
    let units = 0;
    for (let at = 0; at < this.skew.length; at++) units += this.cost(at - 1, at);
    return units;
  }

  delta({ shape, start, gapStart, gapEnd, end }: Move): number {
    const outer = this.cost(start - 1, start) + this.cost(end - 1, end);
    this.workspace.work += 2;
    if (shape === REVERSE) {
      const inner = this.skewUpTo(end - 1) - this.skew[start];
      return this.cost(start - 1, end - 1) + inner + this.cost(start, end) - outer;
    }
    const ends = this.cost(start - 1, gapEnd) + this.cost(gapStart - 1, end) - outer;
    if (gapStart === gapEnd)
      return ends + this.cost(end - 1, start) - this.cost(gapEnd - 1, gapEnd);
    const inner = this.cost(gapStart - 1, gapStart) + this.cost(gapEnd - 1, gapEnd);
    return ends - inner + this.cost(end - 1, gapStart) + this.cost(gapEnd - 1, start);
  }

  override apply({ start }: Move): void {
    this.skewKnown = Math.min(this.skewKnown, Math.max(0, start - 1));
  }

  private skewUpTo(position: number): number {
    const { skew } = this;
    if (position > this.skewKnown) this.workspace.work += (position - this.skewKnown) >> 1;
    for (; this.skewKnown < position; this.skewKnown++) {
      const at = this.skewKnown;
      skew[at + 1] = skew[at] + this.cost(at + 1, at) - this.cost(at, at + 1);
    }
    return skew[position];
  }

  /** The cost of the item at one position following that at another. Either may be just off the row. */
  private cost(position: number, follower: number): number {
    const { groups, items, table } = this;
    const from = groups[items[position + 1]];
    const to = groups[items[follower + 1]];
    return table.length > 0 ? table[(from + 1) * this.width + to + 1] : this.lookUp(from, to);
  }
}

export const transitions: LocalEntry<Transitions> = {
  costs(constraints, workspace) {
    const isPlain = ({ costs, hard }: Transitions): boolean => costs.length === 0 && !hard;
    const tabled = constraints.filter((each) => !isPlain(each));
    return [
      ...changesCosts(constraints.filter(isPlain), workspace),
      ...oneEach(TransitionsCost).costs(tabled, workspace),
    ];
  },
};
