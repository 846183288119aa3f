import { NO_GROUP } from '../../constraints/definition.js';
import type { Permutation } from './permutation.js';
import { ALL_ROWS, SWAP, type Move } from './move.js';
import { Pieces } from './pieces.js';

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
  private readonly reach: number;
  private readonly pieces: Pieces;

  /** `groups` is by item. */
  constructor(
    permutation: Permutation,
    private readonly row: number,
    private readonly groups: Int32Array,
    private readonly costs: RunCosts,
  ) {
    this.items = permutation.items;
    this.pieces = new Pieces(permutation.length);
    this.reach = costs.table.length - 1;
  }

  /** `isSlack` promises that no run as it stands, nor any part of one, costs anything. */
  delta(move: Move, isSlack = false): number {
    const { groups, items, pieces } = this;
    if (move.row !== ALL_ROWS && move.row !== this.row) return 0;
    if (move.shape === SWAP && groups[items[move.start + 1]] === groups[items[move.end]]) return 0;
    return this.join(pieces.after(move)) - (isSlack ? 0 : this.join(pieces.before(move)));
  }

  /** What joining the pieces costs beyond what each holds within itself. */
  private join({ list: pieces, used }: Pieces): number {
    const { items, groups, reach, costs } = this;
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
