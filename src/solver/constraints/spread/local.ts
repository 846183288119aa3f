import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import type { Guide } from '../../local/start/guide.js';
import { metered, type Meter } from '../../local/state/weighted-sums.js';
import { SWAP, type Move } from '../../local/state/move.js';
import type { Workspace } from '../../local/state/tracker.js';
import type { Traits } from '../../local/incremental-cost.js';
import { distanceOutside, NO_GROUP } from '../definition.js';
import type { Spread } from './definition.js';
import { spreadGuide } from './local-guide.js';
import { Ranks } from './local-ranks.js';

const SWING = 8;

/** The cost is the sum, over the ranks, of how far each stands outside its interval. */
class SpreadMeter implements Meter {
  readonly traits: Traits;
  /** By item. */
  private readonly groups: Int32Array;
  private readonly ranks: Ranks;
  /** For each rank its position, and for each position that holds a group its rank. */
  private readonly positions: Int32Array;
  private readonly rankAt: Int32Array;
  /** For each group, the rank that a walk gives out next, if `walkOf` says that it is this walk's. */
  private readonly next: Int32Array;
  private readonly walkOf: Float64Array;
  private walk = 0;

  constructor(
    private readonly constraint: Spread,
    private readonly workspace: Workspace,
  ) {
    const { csp, lineup } = workspace;
    this.groups = lineup.column(constraint.row, constraint.groups);
    this.ranks = new Ranks(constraint, indexOf(csp).demands[constraint.row], csp.length);
    this.positions = new Int32Array(csp.length);
    this.rankAt = new Int32Array(csp.length);
    this.next = this.ranks.first.slice();
    this.walkOf = new Float64Array(this.next.length);
    this.traits = {
      labels: constraint.groups,
      culprits: (from, to, visit) => {
        for (let at = from; at < to; at++) {
          if (this.groupAt(at) !== NO_GROUP && this.cost(this.rankAt[at], at) > 0) visit(at);
        }
      },
      swing: SWING,
    };
  }

  reset(): number {
    this.next.set(this.ranks.first);
    let units = 0;
    for (let at = 0; at < this.positions.length; at++) {
      if (this.groupAt(at) === NO_GROUP) continue;
      const rank = (this.rankAt[at] = this.next[this.groupAt(at)]++);
      units += this.cost(rank, (this.positions[rank] = at));
    }
    return units;
  }

  delta(move: Move, allowed: number, units: number): number {
    if (move.shape !== SWAP) return this.renumber(move, allowed + units, false);
    const { start, gapEnd } = move;
    this.workspace.odometer.work++;
    if (this.groupAt(start) === this.groupAt(gapEnd)) return 0;
    const change = this.carry(start, gapEnd, 1, allowed + units);
    return change > allowed + units
      ? change
      : change + this.carry(gapEnd, start, -1, allowed + units - change);
  }

  apply(move: Move): void {
    if (move.shape === SWAP && this.groupAt(move.start) === this.groupAt(move.gapEnd)) return;
    this.renumber(move, Infinity, true);
  }

  guide(): Guide {
    return spreadGuide(this.constraint, this.ranks);
  }

  /** The change when one item goes from `from` to `to`: each rank on its way takes the next's place. */
  private carry(from: number, to: number, step: number, most: number): number {
    const { positions } = this;
    const group = this.groupAt(from);
    if (group === NO_GROUP) return 0;
    const last = step > 0 ? this.ranks.first[group + 1] - 1 : this.ranks.first[group];
    for (let rank = this.rankAt[from], change = 0; ; rank += step) {
      const isLast = rank === last || (positions[rank + step] - to) * step > 0;
      change +=
        this.cost(rank, isLast ? to : positions[rank + step]) - this.cost(rank, positions[rank]);
      this.workspace.odometer.work++;
      if (isLast || change > most) return change;
    }
  }

  /** Gives out the ranks of the move's span in its order to come, and gives the change. */
  private renumber(move: Move, most: number, isMade: boolean): number {
    const { positions, next, walkOf } = this;
    const walk = ++this.walk;
    let change = 0;
    let at = move.start;
    for (; at < move.end && change <= most; at++) {
      const group = this.groupAt(move.source(at));
      if (group === NO_GROUP) continue;
      if (walkOf[group] !== walk) next[group] = this.firstRankFrom(group, move.start);
      walkOf[group] = walk;
      const rank = next[group]++;
      change += this.cost(rank, at) - this.cost(rank, positions[rank]);
      if (isMade) positions[(this.rankAt[at] = rank)] = at;
    }
    this.workspace.odometer.work += 4 + at - move.start;
    return change;
  }

  private firstRankFrom(group: number, position: number): number {
    let low = this.ranks.first[group];
    for (let high = this.ranks.first[group + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.positions[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private groupAt(position: number): number {
    return this.groups[this.workspace.lineup.items[position + 1]];
  }

  private cost(rank: number, position: number): number {
    return distanceOutside(position, this.ranks.earliest[rank], this.ranks.latest[rank]);
  }
}

export const spread: LocalEntry<Spread> = { track: metered(SpreadMeter) };
