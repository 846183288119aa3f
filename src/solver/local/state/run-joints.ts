import { NO_GROUP } from '../../constraints/definition.js';
import type { Permutation } from './permutation.js';
import { ALL_ROWS, REVERSE, SWAP, type Move } from './move.js';

/** What a run costs by its length: `table[length]`, and `slope` more for each position beyond. */
export interface RunCosts {
  readonly table: Float64Array;
  readonly slope: number;
  /** The run that ends just before position 0. It costs nothing unless it goes on in the row. */
  readonly before: number;
  readonly lengthBefore: number;
}

/** Runs longer than this are all alike to the evenness, which keeps its scans short. */
const LONG_RUN = 32;
const LOGARITHMS = Float64Array.from({ length: LONG_RUN + 1 }, (_, run) => Math.log(run));

/**
 * The sum of the logarithms of the runs' lengths. It falls when a short run gives to a long one,
 * which is the way to one run fewer.
 */
export function evennessOf(permutation: Permutation, row: number, groups: Int32Array): RunJoints {
  const costs = { table: LOGARITHMS, slope: 0, before: NO_GROUP, lengthBefore: 0 };
  return new RunJoints(permutation, row, groups, costs);
}

/**
 * What a move does to a sum over the runs of a row. It cuts the row into pieces, and the runs
 * within a piece stay as they are: only the joints differ, where two runs become one.
 */
export class RunJoints {
  /** The positions that scans have looked at, for the caller to count and clear. */
  scanned = 0;
  private readonly items: Int32Array;
  private readonly length: number;
  private readonly reach: number;
  /** The pieces of the row: each one's first position, direction and length. */
  private readonly pieces = new Int32Array(15);

  /** `groups` is by item. */
  constructor(
    permutation: Permutation,
    private readonly row: number,
    private readonly groups: Int32Array,
    private readonly costs: RunCosts,
  ) {
    this.items = permutation.items;
    this.length = permutation.length;
    this.reach = costs.table.length - 1;
  }

  /** `isSlack` promises that no run as it stands, nor any part of one, costs anything. */
  delta(move: Move, isSlack = false): number {
    const { groups, items } = this;
    if (move.row !== ALL_ROWS && move.row !== this.row) return 0;
    if (move.shape === SWAP && groups[items[move.start + 1]] === groups[items[move.end]]) return 0;
    return this.join(this.cut(move, true)) - (isSlack ? 0 : this.join(this.cut(move, false)));
  }

  /** Lists the pieces that are not empty, before or after the move. Gives the entries used. */
  private cut({ shape, start, gapStart, gapEnd, end }: Move, moved: boolean): number {
    let used = this.addPiece(0, 0, 1, start);
    if (shape === REVERSE) {
      used = this.addPiece(used, moved ? end - 1 : start, moved ? -1 : 1, end - start);
    } else {
      const early = gapStart - start;
      const late = end - gapEnd;
      used = this.addPiece(used, moved ? gapEnd : start, 1, moved ? late : early);
      used = this.addPiece(used, gapStart, 1, gapEnd - gapStart);
      used = this.addPiece(used, moved ? start : gapEnd, 1, moved ? early : late);
    }
    return this.addPiece(used, end, 1, this.length - end);
  }

  private addPiece(used: number, first: number, step: number, count: number): number {
    if (count === 0) return used;
    this.pieces[used] = first;
    this.pieces[used + 1] = step;
    this.pieces[used + 2] = count;
    return used + 3;
  }

  /** What joining the pieces costs beyond what each holds within itself. */
  private join(used: number): number {
    const { pieces, items, groups, reach, costs } = this;
    let total = 0;
    let group = costs.before;
    let last = 0;
    // The length of the run that ends the pieces so far, if it covers all of the last one.
    let carried = 0;
    for (let right = 0; right < used; right += 3) {
      const first = pieces[right];
      const step = pieces[right + 1];
      const count = pieces[right + 2];
      if (group === groups[items[first + 1]] && group !== NO_GROUP) {
        let tail = costs.lengthBefore;
        if (right > 0) {
          tail = carried || this.runFrom(last, -pieces[right - 2], pieces[right - 1]);
          total -= this.cost(Math.min(tail, reach));
        }
        const head = this.runFrom(first, step, count);
        const joined = Math.min(tail, reach) + head;
        total += this.cost(joined) - this.cost(head);
        carried = head === count ? joined : 0;
      } else carried = 0;
      last = first + step * (count - 1);
      group = groups[items[last + 1]];
    }
    return total;
  }

  private cost(run: number): number {
    const { reach, costs } = this;
    return run <= reach ? costs.table[run] : costs.table[reach] + costs.slope * (run - reach);
  }

  /** The length of the run from `first` on in the direction of `step`, within a piece and reach. */
  private runFrom(first: number, step: number, count: number): number {
    const { items, groups } = this;
    const most = Math.min(count, this.reach);
    const group = groups[items[first + 1]];
    let run = 1;
    while (run < most && groups[items[first + 1 + step * run]] === group) run++;
    this.scanned += run;
    return run;
  }
}
