import type { Task } from '../../task.js';
import { Simplex, unitColumn, type SparseColumn } from '../column-generation/simplex.js';
import { Walker, type Walk } from './pricing.js';

interface WalkColumn extends SparseColumn {
  /** Absent in the columns that only keep the prices in a box. */
  readonly walk?: Walk;
}

/** How far a trial leans toward the best prices so far, and how far a price may stray from them. */
const COLD = { smoothing: 0.5, box: 0.5 };
const WARM = { smoothing: 0.7, box: 0.02 };
const BOX_GROWTH = 1.5;
/** The cost of a mix with no walk from start to end. */
const NO_WALK = 1e6;
const COLUMNS_PER_ROW = 5;
const TRIALS_PER_ROW = 60;

/**
 * Column generation for the prices of one product. The linear program mixes walks, in all one from
 * start to end and any number of cycles, so that each signature meets its demand; its duals are
 * prices. Costs are in units of the least weight.
 */
export class Pricing {
  /** The best prices so far, whole numbers over `walker.scale`. */
  prices: Float64Array;
  /** What they prove, before rounding up. */
  lower = -Infinity;
  /** No prices prove more than this. */
  upper = Infinity;
  /** No walk that meets the demands costs less. Infinity if there is no such walk. */
  bound = 0;
  private readonly program: Simplex<WalkColumn>;
  private readonly walls: WalkColumn[];
  readonly unit: number;
  private readonly smoothing: number;
  private box: number;
  private trials = 0;

  constructor(
    readonly walker: Walker,
    start?: Float64Array,
  ) {
    const { demands, automata } = walker.product;
    const rows = demands.length + 1;
    const wall = (row: number, sign: number): WalkColumn => unitColumn(row, sign, 0);
    const above = Array.from({ length: rows }, (_, row) => wall(row, 1));
    const below = demands.map((_, row) => wall(row, -1));
    this.walls = [...above, ...below];
    this.program = new Simplex([...demands, 1], above);
    for (const column of below) this.program.add(column);
    this.prices = start ?? new Float64Array(demands.length);
    const least = Math.min(...automata.map(({ weight }) => weight));
    this.unit = least < Infinity ? least : 1;
    ({ smoothing: this.smoothing, box: this.box } = start ? WARM : COLD);
  }

  /** The walks that the program mixes, and how much of each. */
  get mix(): { walk: Walk; amount: number }[] {
    const { basis, amounts } = this.program;
    return basis.flatMap(({ walk }, row) => (walk ? [{ walk, amount: amounts[row] }] : []));
  }

  /** Whether other prices might prove more than `bound`. Costs are whole numbers. */
  mayPass(bound: number): boolean {
    return this.upper > bound + 1e-5 * this.unit;
  }

  /** Tries one set of prices. False once there is nothing left to try. */
  *improve(): Task<boolean> {
    const { program, walker, unit, smoothing } = this;
    const { scale, priceLimit } = walker;
    const first = this.trials++ === 0;
    const trial = this.prices.map((price, row) => {
      const dual = first ? price : program.duals[row] * unit * scale;
      const mixed = Math.floor(price + (1 - smoothing) * (dual - price)) || 0;
      return Math.max(-priceLimit, Math.min(priceLimit, mixed));
    });
    const { value, walks } = yield* walker.cheapest(trial);
    this.keepIfBest(trial, value);
    if (this.bound === Infinity) return false;

    const columns = walks.map((walk) => this.columnOf(walk));
    const useful = first || columns.some((column) => program.reducedCost(column) < -1e-6);
    if (!useful && this.isBoxed()) this.box *= BOX_GROWTH;
    program.thin(COLUMNS_PER_ROW * (trial.length + 1), this.walls);
    for (const column of columns) program.add(column);
    this.placeWalls();
    yield* program.solve();
    if (!this.isBoxed()) this.upper = program.value * unit;
    const isOpen = this.upper - this.lower > 0.01 || this.mayPass(this.bound);
    return isOpen && this.trials < TRIALS_PER_ROW * (trial.length + 1);
  }

  private keepIfBest(prices: Float64Array, cheapest: number): void {
    const { scale, product, dearest } = this.walker;
    const proven = product.demands.reduce((sum, count, row) => sum + count * prices[row], cheapest);
    if (proven / scale <= this.lower) return;
    this.prices = prices;
    this.lower = proven / scale;
    const isPossible = this.lower <= dearest * product.row.slots;
    this.bound = isPossible ? Math.max(0, Math.ceil(this.lower)) : Infinity;
  }

  private columnOf(walk: Walk): WalkColumn {
    const counts = new Float64Array(this.prices.length + 1);
    for (const signature of walk.signatures) counts[signature]++;
    counts[this.prices.length] = walk.isCycle ? 0 : 1;
    const rows = new Int32Array(counts.length)
      .map((_, row) => row)
      .filter((row) => counts[row] > 0);
    return { cost: walk.cost / this.unit, rows, entries: counts.filter(Boolean), walk };
  }

  /** Whether the mix needs a wall to meet the demands. */
  private isBoxed(): boolean {
    const { basis, amounts } = this.program;
    return basis.some(({ walk }, row) => !walk && amounts[row] > 1e-5);
  }

  private placeWalls(): void {
    const { prices, walls, box, unit, walker } = this;
    prices.forEach((price, row) => {
      walls[row].cost = price / walker.scale / unit + box;
      walls[prices.length + 1 + row].cost = box - price / walker.scale / unit;
    });
    walls[prices.length].cost = NO_WALK;
  }
}
