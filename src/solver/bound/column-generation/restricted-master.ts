// The restricted master problem of Dantzig-Wolfe decomposition, with its dual values kept in a box
// (Marsten, Hogan and Blankenship's boxstep method).
import type { Task } from '../../task.js';
import type { Stabilisation } from '../tuning.js';
import { Simplex, unitColumn, type SparseColumn } from './simplex.js';

/** A way through a graph: from the start to the end, or round a cycle. */
export interface AnyWalk {
  readonly isCycle: boolean;
}

export interface Column<Walk> extends SparseColumn {
  /** Absent in the artificial columns, which only keep the dual values in their box. */
  readonly walk?: Walk;
}

/** A sum along a walk that every solution holds at its total, or at least at that. */
export interface MasterRow {
  readonly isExact: boolean;
  /** No scaled dual value of it may be further from 0, or the pricing would not be exact. */
  readonly limit: number;
}

/** The cost of a mix with no walk from start to end, and of an amount below 0. */
const NO_WALK = 1e5;
const NEGATIVE = 1e3;

/**
 * A linear program that mixes the walks found so far, in all one from start to end and any number
 * of cycles, so that every row meets its total. Its last row is the convexity constraint.
 */
export class RestrictedMaster<Walk extends AnyWalk> {
  private readonly simplex: Simplex<Column<Walk>>;
  /** For each row, one that bounds its dual value from above and one from below. */
  private readonly artificials: Column<Walk>[];
  /** The columns that go from the start to the end. */
  private readonly paths: Column<Walk>[] = [];
  private box: number;

  constructor(
    private readonly rows: readonly MasterRow[],
    totals: readonly number[],
    private readonly tuning: Stabilisation,
  ) {
    const all = [...totals, 1];
    const pair = (row: number): Column<Walk>[] =>
      [1, -1].map((sign) => unitColumn(row, sign, NO_WALK));
    this.artificials = all.flatMap((_, row) => pair(row)).slice(0, -1);
    const side = (total: number): number => Number(total < 0);
    const units = all.map((total, row) => this.artificials[2 * row + side(total)]);
    this.simplex = new Simplex(all, units);
    totals.forEach((total, row) => this.simplex.add(this.artificials[2 * row + 1 - side(total)]));
    this.box = tuning.box;
  }

  get duals(): Float64Array {
    return this.simplex.duals;
  }

  /** The cost of the mix; Infinity if it needs an artificial column other than a mere surplus. */
  get value(): number {
    const { basis, amounts, value } = this.simplex;
    const isBoxed = basis.some(({ walk, cost, rows, entries }, row) => {
      const isSurplus = cost === 0 && entries[0] < 0 && !this.rows[rows[0]]?.isExact;
      return !walk && !isSurplus && amounts[row] > 1e-5;
    });
    return isBoxed ? Infinity : value;
  }

  /** The walks of the mix, and how much of each it takes. */
  get mix(): { walk: Walk; amount: number }[] {
    const { basis, amounts } = this.simplex;
    return basis.flatMap(({ walk }, row) => (walk ? { walk, amount: amounts[row] } : []));
  }

  /** What the mix has in each row. */
  get sums(): Float64Array {
    const { basis, amounts } = this.simplex;
    const sums = new Float64Array(basis.length);
    basis.forEach(({ walk, rows, entries }, basic) => {
      if (walk) rows.forEach((row, at) => (sums[row] += amounts[basic] * entries[at]));
    });
    return sums;
  }

  /** Goes on with other totals and another start. The cycles stay. */
  retarget(totals: readonly number[]): void {
    this.box = this.tuning.box;
    for (const path of this.paths.splice(0)) path.cost = 2 * NO_WALK;
    this.simplex.retarget([...totals, 1], ({ rows, entries }) => ({
      cost: NEGATIVE,
      rows,
      entries: entries.map((entry) => -entry),
    }));
  }

  /** Takes in the columns that gain, or all if the duals are stale, and solves within the box. */
  *solve(columns: readonly Column<Walk>[], centre: Float64Array, isStale: boolean): Task {
    const { simplex, artificials, tuning } = this;
    const useful = columns.filter((column) => isStale || simplex.reducedCost(column) < -1e-7);
    if (useful.length === 0 && this.value === Infinity) this.box *= tuning.boxGrowth;
    simplex.thin(tuning.columnsPerRow * centre.length, artificials);
    for (const column of useful) simplex.add(column);
    this.paths.push(...useful.filter(({ walk }) => !walk!.isCycle));
    this.rows.forEach(({ isExact }, row) => {
      artificials[2 * row].cost = centre[row] + this.box;
      artificials[2 * row + 1].cost = Math.min(isExact ? Infinity : 0, this.box - centre[row]);
    });
    yield* simplex.solve();
  }
}
