import type { Task } from '../../task.js';
import { WalkFinder } from '../rule-walks/pricing/cheapest-walk.js';
import { pairOf, type Relaxation } from '../rule-walks/relaxation/relaxation.js';
import { MasterProblem, type RouteColumn } from './restricted-master.js';

/** How far a trial leans toward the best prices so far. */
const SMOOTHING = 0.5;
const TRIALS_PER_ROW = 60;
const FINEST_SCALE = 2 ** 24;
/** No term of an arc's weight is larger, so that sums along a walk stay exact. */
const LARGEST_TERM = 2 ** 36;
/** Taken off each pair's price, so that no cycle gains by rounding alone. */
const MARGIN = 2 ** -19;

/**
 * Column generation for the prices of a relaxation. Each trial's prices are whole numbers over
 * `scale`, and so a proof as they stand.
 */
export class WalkPricing {
  /** Below 1 if the weights are too large to be exact. */
  readonly scale: number;
  /** The best prices so far, and what they prove before rounding up, in the objective's unit. */
  prices: Float64Array;
  lower = -Infinity;
  /** That, rounded up exactly. */
  units = 0;
  /** No prices prove more than this. */
  upper = Infinity;
  /** How many sweeps of the graph it takes to confirm the prices. */
  sweeps = 0;
  trials = 0;
  readonly finder: WalkFinder;
  readonly master: MasterProblem;
  private readonly limits: Float64Array;

  /** `start` are prices in the objective's unit, and `totals` those of the relaxation's sums. */
  constructor(
    readonly relaxation: Relaxation,
    public totals: readonly number[],
    start: readonly number[],
  ) {
    const { graph, costs, termSums, termAmounts } = relaxation;
    const dearest = costs.reduce((most, cost) => Math.max(most, cost), 1);
    this.scale = Math.min(FINEST_SCALE, 2 ** Math.floor(Math.log2(LARGEST_TERM / 64 / dearest)));
    const limits = (this.limits = new Float64Array(totals.length).fill(LARGEST_TERM));
    termSums.forEach((sum, at) => {
      limits[sum] = Math.min(limits[sum], Math.floor(LARGEST_TERM / Math.abs(termAmounts[at])));
    });
    this.prices = Float64Array.from(start, (price, sum) => this.allowed(price * this.scale, sum));
    this.finder = new WalkFinder(graph, (label) => pairOf(relaxation, label));
    this.master = new MasterProblem(relaxation, totals);
  }

  /** Whether other prices might prove more than so many units. */
  mayPass(units: number): boolean {
    return this.upper > units + 1e-4;
  }

  /** Goes on with what is left after a walk has come to `origin`. */
  resume(origin: number, totals: readonly number[]): void {
    [this.finder.origin, this.totals] = [origin, totals];
    [this.lower, this.upper, this.trials] = [-Infinity, Infinity, 0];
    this.master.retarget(totals);
  }

  /** Leaves the finder with the weights and the values of the best prices. False if they prove nothing. */
  *settle(): Task<boolean> {
    yield* this.tryPrices(this.prices);
    return this.lower > -Infinity;
  }

  /** Tries one set of prices. False once there is nothing left to try. */
  *improve(): Task<boolean> {
    const { master, scale } = this;
    const isCold = this.lower === -Infinity;
    const trial = this.prices.map((price, sum) => {
      if (isCold) return price;
      const margin = sum < this.relaxation.pairs.length ? MARGIN : 0;
      const dual = (master.duals[sum] - margin) * scale;
      return this.allowed(SMOOTHING * price + (1 - SMOOTHING) * dual, sum);
    });
    const columns = yield* this.tryPrices(trial);
    if (columns.length === 0) return false;
    if (this.lower === -Infinity) this.lowerPairs(columns);

    yield* master.solve(
      columns,
      this.prices.map((price) => price / scale),
      isCold,
    );
    this.upper = Math.min(this.upper, master.value);
    return this.upper - this.lower > 0.005 && ++this.trials < TRIALS_PER_ROW * (trial.length + 5);
  }

  /** Keeps the prices if they prove the most so far. */
  private *tryPrices(prices: Float64Array): Task<RouteColumn[]> {
    const { finder, scale, totals } = this;
    const { costs, firstTerm, termSums, termAmounts } = this.relaxation;
    for (let label = 0, term = 0; label < costs.length; label++) {
      // Only a dive sells a pair out.
      const pair = pairOf(this.relaxation, label);
      const isSoldOut = pair >= 0 && totals[pair] === 0;
      let weight = isSoldOut ? Infinity : costs[label] * scale;
      for (; term < firstTerm[label + 1]; term++)
        weight -= prices[termSums[term]] * termAmounts[term];
      finder.kernel.weights[label] = weight;
    }
    yield 100 + 4 * totals.length + (termSums.length >> 3);
    const { value, routes } = yield* finder.find();
    const proven = totals.reduce((sum, total, at) => sum + total * prices[at], value) / scale;
    if (proven > this.lower && value < Infinity) {
      const add = (sum: bigint, total: number, at: number): bigint =>
        sum + BigInt(total) * BigInt(prices[at]);
      const exact = totals.reduce(add, BigInt(value));
      this.units = exact > 0n ? Number((exact + BigInt(scale - 1)) / BigInt(scale)) : 0;
      [this.prices, this.lower, this.sweeps] = [prices, proven, finder.sweeps];
    }
    yield routes.reduce((steps, { arcs }) => steps + 40 + arcs.length + (totals.length >> 3), 1);
    return routes.map((route) => this.master.columnOf(route));
  }

  /** Prices taken from another relaxation may let cycles gain. This takes their gain away. */
  private lowerPairs(cycles: readonly RouteColumn[]): void {
    const { prices, scale } = this;
    const pairs = this.relaxation.pairs.length;
    let cut = 0;
    for (const { cost, rows, entries } of cycles) {
      const gain = rows.reduce((sum, row, at) => sum + (prices[row] ?? 0) * entries[at], 0);
      const cars = rows.reduce((sum, row, at) => sum + (row < pairs ? entries[at] : 0), 0);
      cut = Math.max(cut, (gain - cost * scale) / cars);
    }
    cut = 1.2 * cut + 1e-4 * scale;
    this.prices = prices.map((price, sum) =>
      sum < pairs ? this.allowed(price - cut, sum) : price,
    );
  }

  private allowed(price: number, sum: number): number {
    const least = this.relaxation.sums[sum].isExact ? -this.limits[sum] : 0;
    return Math.max(least, Math.min(this.limits[sum], Math.floor(price) || 0));
  }
}
