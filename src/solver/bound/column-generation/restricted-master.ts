import type { Task } from '../../task.js';
import type { Route } from '../rule-walks/pricing/cheapest-walk.js';
import type { Relaxation } from '../rule-walks/relaxation/relaxation.js';
import { Simplex, unitColumn, type SparseColumn } from './simplex.js';

export interface RouteColumn extends SparseColumn {
  /** Absent in the walls: the columns that only keep the prices in a box. */
  readonly route?: Route;
}

/** How far a price may stray from the best prices so far. */
const BOX = 0.5;
const BOX_GROWTH = 1.5;
/** The cost of a mix with no walk from start to end, and of an amount below 0. */
const NO_WALK = 1e5;
const NEGATIVE = 1e3;
const COLUMNS_PER_ROW = 3;

/**
 * The master problem of column generation. It mixes routes, in all one from the origin to the end
 * and any number of cycles, so that every sum meets its total. Its duals are prices.
 */
export class MasterProblem {
  private readonly program: Simplex<RouteColumn>;
  /** For each row, one above its price and one below. */
  private readonly walls: RouteColumn[];
  /** The columns that go from the origin to the end. */
  private readonly walks: RouteColumn[] = [];
  private readonly scratch: Float64Array;
  private box = BOX;

  constructor(
    private readonly relaxation: Relaxation,
    totals: readonly number[],
  ) {
    const all = [...totals, 1];
    const wall = (row: number, sign: number): RouteColumn => unitColumn(row, sign, NO_WALK);
    this.walls = all.flatMap((_, row) => [wall(row, 1), wall(row, -1)]).slice(0, -1);
    const side = (total: number): number => Number(total < 0);
    const units = all.map((total, row) => this.walls[2 * row + side(total)]);
    this.program = new Simplex(all, units);
    totals.forEach((total, row) => this.program.add(this.walls[2 * row + 1 - side(total)]));
    this.scratch = new Float64Array(all.length);
  }

  get duals(): Float64Array {
    return this.program.duals;
  }

  /** The cost of the mix; Infinity if it needs a wall. One that costs nothing is a mere surplus. */
  get value(): number {
    const { basis, amounts, value } = this.program;
    const isBoxed = basis.some(({ route, cost, rows, entries }, row) => {
      const isSurplus = cost === 0 && entries[0] < 0 && !this.relaxation.sums[rows[0]]?.isExact;
      return !route && !isSurplus && amounts[row] > 1e-5;
    });
    return isBoxed ? Infinity : value;
  }

  /** The routes of the mix, and how much of each it takes. */
  get mix(): { column: RouteColumn; amount: number }[] {
    const { basis, amounts } = this.program;
    return basis.flatMap((column, row) => (column.route ? { column, amount: amounts[row] } : []));
  }

  /** What the mix has of each sum. */
  get sums(): Float64Array {
    const sums = new Float64Array(this.scratch.length);
    for (const { column, amount } of this.mix) {
      column.rows.forEach((sum, at) => (sums[sum] += amount * column.entries[at]));
    }
    return sums;
  }

  /** Goes on with other totals and another origin. The cycles stay. */
  retarget(totals: readonly number[]): void {
    this.box = BOX;
    for (const walk of this.walks.splice(0)) walk.cost = 2 * NO_WALK;
    this.program.retarget([...totals, 1], ({ rows, entries }) => ({
      cost: NEGATIVE,
      rows,
      entries: entries.map((entry) => -entry),
    }));
  }

  /** Takes in the columns that gain, or all if the duals are stale, and solves within the box. */
  *solve(columns: readonly RouteColumn[], centre: Float64Array, isStale: boolean): Task {
    const { program, walls } = this;
    const useful = columns.filter((column) => isStale || program.reducedCost(column) < -1e-7);
    if (useful.length === 0 && this.value === Infinity) this.box *= BOX_GROWTH;
    program.thin(COLUMNS_PER_ROW * centre.length, walls);
    for (const column of useful) program.add(column);
    this.walks.push(...useful.filter(({ route }) => !route!.isCycle));
    this.relaxation.sums.forEach(({ isExact }, sum) => {
      walls[2 * sum].cost = centre[sum] + this.box;
      walls[2 * sum + 1].cost = Math.min(isExact ? Infinity : 0, this.box - centre[sum]);
    });
    yield* program.solve();
  }

  columnOf(route: Route): RouteColumn {
    const { scratch } = this;
    const { graph, costs, firstTerm, termSums, termAmounts } = this.relaxation;
    let cost = 0;
    scratch.fill(0)[scratch.length - 1] = Number(!route.isCycle);
    for (const arc of route.arcs) {
      const label = graph.labelOf[arc];
      cost += costs[label];
      for (let term = firstTerm[label]; term < firstTerm[label + 1]; term++) {
        scratch[termSums[term]] += termAmounts[term];
      }
    }
    const used: number[] = [];
    for (let row = 0; row < scratch.length; row++) if (scratch[row] !== 0) used.push(row);
    const entries = new Float64Array(used.map((row) => scratch[row]));
    return { cost, rows: new Int32Array(used), entries, route };
  }
}
