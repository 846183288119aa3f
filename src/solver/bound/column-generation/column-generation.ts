// Column generation for a Lagrangian bound (Desrosiers and Lübbecke, "A primer in column
// generation"), with the dual values smoothed toward the best so far, as by Wentges.
import type { Task } from '../../task.js';
import type { Stabilisation } from '../tuning.js';
import {
  RestrictedMaster,
  type AnyWalk,
  type Column,
  type MasterRow,
} from './restricted-master.js';

/** Finds the cheapest walk when each row pays its dual value. It works in whole numbers. */
export interface PricingProblem<Walk> {
  readonly rows: readonly MasterRow[];
  /** So many of the first rows count cars, so that every step of a walk adds to one of them. */
  readonly demandRows: number;
  /** The denominator of the dual values. Below 1 if the costs are too large to be exact. */
  readonly scale: number;
  /** The least cost that a step can have above 0. The master counts in these. */
  readonly unit: number;
  cheapest(duals: Float64Array, totals: readonly number[]): Task<Cheapest<Walk>>;
  /** Adds what the walk has in each row to `entries`, and gives its cost. */
  measure(walk: Walk, entries: Float64Array): number;
}

export interface Cheapest<Walk> {
  /**
   * The least reduced cost, scaled: −Infinity if some cycle gains, Infinity if there is no walk.
   */
  readonly value: number;
  /** A walk of that cost, or the cycles that gain, and any others that may help the master. */
  readonly walks: readonly Walk[];
  /** How many passes over the graph that took, if it varies. The checker will need as many. */
  readonly passes?: number;
}

/**
 * The dual values of each iteration are whole numbers over a scale, and so a proof as they stand.
 */
export class ColumnGeneration<Walk extends AnyWalk, Pricing extends PricingProblem<Walk>> {
  /** The best dual values so far, scaled. */
  duals: Float64Array;
  /** What they prove before rounding up, and after. Infinity if there is no walk. */
  lower = -Infinity;
  bound = 0;
  /** No dual values prove more than this. */
  upper = Infinity;
  /** Those of the pricing that proved `lower`. */
  passes = 0;
  iterations = 0;
  readonly master: RestrictedMaster<Walk>;

  /** `start` are scaled dual values. */
  constructor(
    readonly pricing: Pricing,
    public totals: readonly number[],
    start: ArrayLike<number>,
    private readonly tuning: Stabilisation,
  ) {
    this.duals = Float64Array.from(start, (dual, row) => this.allowed(dual, row));
    this.master = new RestrictedMaster(pricing.rows, totals, tuning);
  }

  /** Whether other dual values might prove more than this whole number. */
  mayPass(bound: number): boolean {
    return this.upper > bound + 1e-4 * this.pricing.unit;
  }

  get hasConverged(): boolean {
    return this.upper - this.lower <= this.tuning.tolerance;
  }

  /** Goes on with other totals, once the pricing has been given another start. */
  retarget(totals: readonly number[]): void {
    [this.totals, this.lower, this.upper, this.iterations] = [totals, -Infinity, Infinity, 0];
    this.master.retarget(totals);
  }

  /** Leaves the pricing with the tables of the best dual values. False if they prove nothing. */
  *settle(): Task<boolean> {
    yield* this.price(this.duals);
    return this.lower > -Infinity;
  }

  /** Prices one set of dual values, and solves the master again. False if there can be no more. */
  *iterate(): Task<boolean> {
    const { master, pricing } = this;
    const { scale, unit } = pricing;
    const { smoothing, margin, iterationsPerRow } = this.tuning;
    const isCold = this.lower === -Infinity;
    const duals = this.duals.map((best, row) => {
      if (isCold) return best;
      const latest = (master.duals[row] - (row < pricing.demandRows ? margin : 0)) * unit * scale;
      return this.allowed(smoothing * best + (1 - smoothing) * latest, row);
    });
    const columns = (yield* this.price(duals)).map((walk) => this.columnOf(walk));
    if (columns.length === 0) return false;
    if (this.lower === -Infinity) this.stopGains(columns);

    const centre = this.duals.map((dual) => dual / scale / unit);
    yield* master.solve(columns, centre, isCold);
    this.upper = Math.min(this.upper, master.value * unit);
    return ++this.iterations < iterationsPerRow * (duals.length + 5);
  }

  /** Keeps the dual values if they prove the most so far. */
  private *price(duals: Float64Array): Task<readonly Walk[]> {
    const { pricing, totals } = this;
    const { scale } = pricing;
    const { value, walks, passes = 1 } = yield* pricing.cheapest(duals, totals);
    const lower = totals.reduce((sum, total, row) => sum + total * duals[row], value) / scale;
    if (value === Infinity) this.bound = Infinity;
    else if (lower > this.lower) {
      const add = (sum: bigint, total: number, row: number): bigint =>
        sum + BigInt(total) * BigInt(duals[row]);
      const exact = totals.reduce(add, BigInt(value));
      this.bound = exact > 0n ? Number((exact + BigInt(scale - 1)) / BigInt(scale)) : 0;
      [this.duals, this.lower, this.passes] = [duals, lower, passes];
    }
    return walks;
  }

  private columnOf(walk: Walk): Column<Walk> {
    const all = new Float64Array(this.totals.length + 1);
    all[this.totals.length] = Number(!walk.isCycle);
    const cost = this.pricing.measure(walk, all) / this.pricing.unit;
    const used: number[] = [];
    for (let row = 0; row < all.length; row++) if (all[row] !== 0) used.push(row);
    const entries = new Float64Array(used.map((row) => all[row]));
    return { cost, rows: new Int32Array(used), entries, walk };
  }

  /** Dual values taken from another relaxation may let cycles gain. This takes their gain away. */
  private stopGains(cycles: readonly Column<Walk>[]): void {
    const { duals } = this;
    const { scale, unit, demandRows } = this.pricing;
    let cut = 0;
    for (const { cost, rows, entries } of cycles) {
      const gain = rows.reduce((sum, row, at) => sum + (duals[row] ?? 0) * entries[at], 0);
      const cars = rows.reduce((sum, row, at) => sum + (row < demandRows ? entries[at] : 0), 0);
      cut = Math.max(cut, (gain - cost * unit * scale) / cars);
    }
    cut = 1.2 * cut + 1e-4 * scale;
    this.duals = duals.map((dual, row) =>
      row < demandRows ? this.allowed(dual - cut, row) : dual,
    );
  }

  private allowed(dual: number, row: number): number {
    const { isExact, limit } = this.pricing.rows[row];
    return Math.max(isExact ? -limit : 0, Math.min(limit, Math.floor(dual) || 0));
  }
}
