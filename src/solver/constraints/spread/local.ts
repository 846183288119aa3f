import { indexOf } from '../../csp-index.js';
import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import { deadlineScore, importance, type Guide } from '../../local/start/guide.js';
import { SWAP, type Move } from '../../local/state/move.js';
import { distanceOutside, NO_GROUP } from '../definition.js';
import { evenPositions, type Spread } from './definition.js';

const TYPICAL_CHANGE = 8;

/** A spread seen from its members. A rank is "the j-th of this group", whichever item that is. */
class Ranks {
  /** For each group its first rank, and then the number of ranks. */
  readonly first: Int32Array;
  /** For each rank. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;

  constructor({ groups, tolerance }: Spread, demands: readonly number[], length: number) {
    const totals = new Int32Array(groups.reduce((most, group) => Math.max(most, group + 1), 0));
    groups.forEach((group, value) => group !== NO_GROUP && (totals[group] += demands[value]));
    this.first = new Int32Array(totals.length + 1);
    this.earliest = new Int32Array(length);
    this.latest = new Int32Array(length);
    totals.forEach((total, group) => {
      const first = this.first[group];
      this.first[group + 1] = first + total;
      for (let ahead = 0; ahead < total; ahead++) {
        const rank = first + ahead;
        [this.earliest[rank], this.latest[rank]] = evenPositions(ahead, total, length, tolerance);
      }
    });
  }
}

/** The cost is the sum, over the ranks, of how far each stands outside its interval. */
class SpreadCost extends IncrementalCost {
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
    super(constraint);
    const { csp, permutation } = workspace;
    this.groups = permutation.column(constraint.row, constraint.groups);
    this.ranks = new Ranks(constraint, indexOf(csp).demands[constraint.row], csp.length);
    this.positions = new Int32Array(csp.length);
    this.rankAt = new Int32Array(csp.length);
    this.next = this.ranks.first.slice();
    this.walkOf = new Float64Array(this.next.length);
    this.labels = constraint.groups;
    this.typicalChange = TYPICAL_CHANGE;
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

  delta(move: Move, allowed: number): number {
    const { units } = this;
    if (move.shape !== SWAP) return this.renumber(move, allowed + units, false);
    const { start, gapEnd } = move;
    this.workspace.work++;
    if (this.groupAt(start) === this.groupAt(gapEnd)) return 0;
    const change = this.carry(start, gapEnd, 1, allowed + units);
    return change > allowed + units
      ? change
      : change + this.carry(gapEnd, start, -1, allowed + units - change);
  }

  override apply(move: Move): void {
    if (move.shape === SWAP && this.groupAt(move.start) === this.groupAt(move.gapEnd)) return;
    this.renumber(move, Infinity, true);
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    for (let at = from; at < to; at++) {
      if (this.groupAt(at) !== NO_GROUP && this.cost(this.rankAt[at], at) > 0) visit(at);
    }
  }

  /** Likes the group whose next member is due soonest. */
  override guide(): Guide {
    const { groups } = this.constraint;
    const { first, earliest, latest } = this.ranks;
    const weight = importance(this.weights);
    const next = first.slice();
    let position = 0;
    return {
      effort: 1,
      prepare: (at) => void (position = at),
      score(value) {
        // A value in no group fills in until a member is due.
        if (groups[value] === NO_GROUP) return weight * deadlineScore(position, 0, position + 1);
        const rank = next[groups[value]];
        return weight * deadlineScore(position, earliest[rank], latest[rank]);
      },
      append(_, value) {
        if (groups[value] !== NO_GROUP) next[groups[value]]++;
      },
    };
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
      this.workspace.work++;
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
    this.workspace.work += 4 + at - move.start;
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
    return this.groups[this.workspace.permutation.items[position + 1]];
  }

  private cost(rank: number, position: number): number {
    return distanceOutside(position, this.ranks.earliest[rank], this.ranks.latest[rank]);
  }
}

export const spread: LocalEntry<Spread> = oneEach(SpreadCost);
