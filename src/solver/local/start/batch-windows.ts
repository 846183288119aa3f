// Time windows in the batch start. A family's cars take its positions in order, and a car's place in
// that order is its rank. So a move that carries a batch past another of its family trades their cars.
import { distanceOutside } from '../../constraints/definition.js';
import type { Move } from '../state/move.js';
import type { BatchProblem } from './batch-problem.js';
import type { RunBounds } from './batch-runs.js';

/** Costs are added up in blocks of two to this power. */
const BLOCK_BITS = 4;
/** How many cars to look through for one that is ready. */
const LOOK = 64;

/** Its window counts from the first position of the line. */
interface Car {
  readonly value: number;
  readonly earliest: number;
  readonly latest: number;
}

export class BatchWindows {
  private readonly cars: readonly Car[];
  /** For each car, the penalty for a position too early or too late. */
  readonly penalties: Float64Array;
  /** The positions that have been looked at, for the caller to count and clear. */
  scanned = 0;
  /** For each family its first rank, and then the number of ranks. */
  private readonly firstRanks: Int32Array;
  /** Each family's cars, earliest deadline first, and last ready first. */
  private readonly byDeadline: Int32Array;
  private readonly byReadiness: Int32Array;
  /** By rank. */
  private readonly order: Int32Array;
  private readonly earliest: Int32Array;
  private readonly latest: Int32Array;
  private readonly weights: Float64Array;
  private readonly positions: Int32Array;
  /** By position, and by block. */
  private readonly ranks: Int32Array;
  private readonly costs: Float64Array;
  private readonly blockCosts: Float64Array;
  /** For each family, the next rank to give out from the left, and from the right. */
  private readonly lowest: Int32Array;
  private readonly highest: Int32Array;

  /** `batches` are the runs of the families in `line`. */
  constructor(
    private readonly line: Int32Array,
    private readonly batches: RunBounds,
    { families, from }: BatchProblem,
  ) {
    const { length } = line;
    const cars = (this.cars = families
      .flatMap(({ lots }) => lots)
      .flatMap(({ values, earliest, latest }) =>
        values.map((value) => ({ value, earliest: earliest - from, latest: latest - from })),
      ));
    this.penalties = new Float64Array(length);
    this.firstRanks = new Int32Array(families.length + 1);
    this.byDeadline = Int32Array.from(cars.keys());
    this.byReadiness = this.byDeadline.slice();
    families.forEach((family, index) => {
      const end = (this.firstRanks[index + 1] = this.firstRanks[index] + family.size);
      const own = this.byReadiness.subarray(this.firstRanks[index], end);
      own.sort((a, b) => cars[b].earliest - cars[a].earliest || b - a);
    });
    [this.order, this.earliest, this.latest, this.positions, this.ranks] = Array.from(
      { length: 5 },
      () => new Int32Array(length),
    );
    this.weights = new Float64Array(length);
    this.costs = new Float64Array(length);
    this.blockCosts = new Float64Array((length >> BLOCK_BITS) + 1);
    this.lowest = this.firstRanks.slice();
    this.highest = this.firstRanks.slice();
  }

  /** To be called once the line has been loaded. */
  reset(): void {
    this.lowest.set(this.firstRanks);
    this.renew(0, this.line.length);
  }

  valueAt(position: number): number {
    return this.cars[this.order[this.ranks[position]]].value;
  }

  /** The position of the family's next car in a direction, or −1. */
  neighbour(position: number, step: number): number {
    const rank = this.ranks[position] + step;
    const family = this.line[position];
    const isInFamily = rank >= this.firstRanks[family] && rank < this.firstRanks[family + 1];
    return isInFamily ? this.positions[rank] : -1;
  }

  /** At least what a move can gain. */
  mostGain({ start, end }: Move): number {
    let total = 0;
    for (let block = start >> BLOCK_BITS; block <= (end - 1) >> BLOCK_BITS; block++) {
      total += this.blockCosts[block];
    }
    return total;
  }

  /** The move's change, or Infinity once the new costs pass `most`. Its ends travel furthest, and go first. */
  delta(move: Move, most: number): number {
    const { line, costs, lowest, highest } = this;
    this.findRanks(move);
    let after = 0;
    let before = 0;
    let left = move.start;
    for (let right = move.end - 1; left <= right && after <= most; left++, right--) {
      after += this.cost(lowest[line[move.source(left)]]++, left);
      before += costs[left];
      if (left === right) continue;
      after += this.cost(highest[line[move.source(right)]]--, right);
      before += costs[right];
    }
    this.scanned += 2 * (left - move.start);
    return after > most ? Infinity : after - before;
  }

  /** Notes the lowest and the highest rank of each family in a move's span. */
  findRanks({ start, end }: Move): void {
    const { line, ranks, lowest, highest } = this;
    const { starts, ends } = this.batches;
    for (let at = start; at < end;) {
      at = Math.min(end, ends[at]);
      highest[line[at - 1]] = ranks[at - 1];
      this.scanned += 2;
    }
    for (let at = end; at > start;) {
      at = Math.max(start, starts[at - 1]);
      lowest[line[at]] = ranks[at];
    }
  }

  /** To be called once a move has been made, with `findRanks` before it. */
  renew(from: number, to: number): void {
    const { line, ranks, positions, lowest } = this;
    for (let at = from; at < to; at++) positions[(ranks[at] = lowest[line[at]]++)] = at;
    this.price(from, to);
  }

  /**
   * Orders the cars anew: each position takes its family's most urgent car that is ready, or the same
   * from the end. The first order leaves most room to move later, and the second to move earlier.
   */
  sort(isBackwards: boolean): void {
    const { cars, firstRanks, positions, order } = this;
    const queue = (isBackwards ? this.byReadiness : this.byDeadline).slice();
    const waitOf = (index: number, at: number): number =>
      isBackwards ? at - cars[queue[index]].latest : cars[queue[index]].earliest - at;
    for (let family = 0; family + 1 < firstRanks.length; family++) {
      const end = firstRanks[family + 1];
      for (let next = firstRanks[family]; next < end; next++) {
        const rank = isBackwards ? end - 1 - next + firstRanks[family] : next;
        const at = positions[rank];
        let best = next;
        for (let index = next + 1; index < Math.min(end, next + LOOK); index++) {
          if (waitOf(best, at) <= 0) break;
          if (waitOf(index, at) < waitOf(best, at)) best = index;
        }
        order[rank] = queue[best];
        for (; best > next; best--) queue[best] = queue[best - 1];
      }
    }
    this.scanned += 4 * order.length;
  }

  /** By how many positions in all the cars miss their windows. Visits each that does. */
  survey(visit: (position: number, car: number) => void): number {
    const { cars, positions, order } = this;
    let total = 0;
    for (let rank = 0; rank < order.length; rank++) {
      const { earliest, latest } = cars[order[rank]];
      const miss = distanceOutside(positions[rank], earliest, latest);
      if (miss > 0) visit(positions[rank], order[rank]);
      total += miss;
    }
    return total;
  }

  /** To be called once the order or the penalties have changed. */
  reprice(): void {
    const { cars, order } = this;
    for (let rank = 0; rank < order.length; rank++) {
      this.earliest[rank] = cars[order[rank]].earliest;
      this.latest[rank] = cars[order[rank]].latest;
      this.weights[rank] = this.penalties[order[rank]];
    }
    this.price(0, order.length);
  }

  private price(from: number, to: number): void {
    const { ranks, costs, blockCosts } = this;
    for (let at = from; at < to; at++) {
      const cost = this.cost(ranks[at], at);
      blockCosts[at >> BLOCK_BITS] += cost - costs[at];
      costs[at] = cost;
    }
  }

  private cost(rank: number, position: number): number {
    const miss = Math.max(this.earliest[rank] - position, position - this.latest[rank]);
    return miss > 0 ? miss * this.weights[rank] : 0;
  }
}
