import type { Permutation } from '../../local/state/permutation.js';
import type { Random } from '../../random.js';
import { commonSubsequence } from './common-subsequence.js';
import { sharedCount, type Distance } from './definition.js';

const NONE = -1;

/** Where an item would stand in the start's order again: at any cut from `from` to `to`. */
export interface Home {
  readonly item: number;
  readonly rank: number;
  readonly from: number;
  readonly to: number;
}

/**
 * A common subsequence of the line and the start. Its items are anchored, and keep the start's
 * order. The others are loose: they are new or have been moved, and may go anywhere for nothing.
 */
export class Anchors {
  readonly loose: number[] = [];
  /** The distance, for which each row is taken to share the first row's anchors. */
  moves = 0;
  /** For each item its place in the start, and for each place its item; or `NONE`. */
  private readonly rankOf: Int32Array;
  private readonly itemAt: Int32Array;
  private vacantRanks: number[] = [];

  constructor(
    private readonly constraint: Distance,
    private readonly permutation: Permutation,
  ) {
    this.rankOf = new Int32Array(permutation.length);
    this.itemAt = new Int32Array(constraint.starts[0].length);
  }

  /** Anchors as many items as can be, in a line that was just loaded. */
  reset(): void {
    const { groups, starts } = this.constraint;
    this.rankOf.fill(NONE);
    this.itemAt.fill(NONE);
    this.moves = 0;
    this.permutation.values.forEach((values, row) => {
      const line = values.map((value) => groups[value]);
      const matches = commonSubsequence(Int32Array.from(starts[row]), line);
      this.moves += sharedCount(starts[row], line) - matches.length;
      if (row > 0) return;
      for (const [rank, item] of matches) [this.rankOf[item], this.itemAt[rank]] = [rank, item];
    });
    this.loose.length = 0;
    this.rankOf.forEach((rank, item) => rank === NONE && this.loose.push(item));
    this.vacantRanks = [...this.itemAt.keys()].filter((rank) => this.itemAt[rank] === NONE);
  }

  /** The moves that it takes to carry off the item at this position. */
  movesAt(position: number): number {
    return this.rankOf[this.permutation.items[position + 1]] === NONE
      ? 0
      : this.permutation.values.length;
  }

  loosen(position: number): void {
    const item = this.permutation.items[position + 1];
    const rank = this.rankOf[item];
    if (rank === NONE) return;
    this.rankOf[item] = this.itemAt[rank] = NONE;
    this.loose.push(item);
    this.vacantRanks.push(rank);
    this.moves += this.permutation.values.length;
  }

  /** A vacant place of the start, and a loose item that could fill it. */
  drawHome(random: Random): Home | undefined {
    const { loose, vacantRanks, itemAt, permutation } = this;
    const { groups, starts } = this.constraint;
    if (vacantRanks.length === 0) return undefined;
    const rank = vacantRanks[random.below(vacantRanks.length)];
    const offset = random.below(loose.length);
    for (let tried = 0; tried < loose.length; tried++) {
      const item = loose[(offset + tried) % loose.length];
      if (groups[permutation.values[0][item]] !== starts[0][rank]) continue;
      let [before, after] = [rank, rank];
      while (before >= 0 && itemAt[before] === NONE) before--;
      while (after < itemAt.length && itemAt[after] === NONE) after++;
      const from = before < 0 ? 0 : permutation.positions[itemAt[before]] + 1;
      const to = after < itemAt.length ? permutation.positions[itemAt[after]] : permutation.length;
      return { item, rank, from, to };
    }
    return undefined;
  }

  /** To be called once the item is at home. */
  anchor({ item, rank }: Home): void {
    [this.rankOf[item], this.itemAt[rank]] = [rank, item];
    remove(this.loose, item);
    remove(this.vacantRanks, rank);
    this.moves -= this.permutation.values.length;
  }
}

function remove(list: number[], entry: number): void {
  list[list.indexOf(entry)] = list[list.length - 1];
  list.pop();
}
