import type { Task } from '../../task.js';

const TOLERANCE = 1e-7;
const MULTIPLICATIONS_PER_STEP = 35;
const STEPS_PER_YIELD = 20_000;

/** A column of the linear program: its rows that are not 0, and what it has there. */
export interface SparseColumn {
  cost: number;
  readonly rows: Int32Array;
  readonly entries: Float64Array;
}

/** A column with `sign`, 1 or −1, in one row. */
export function unitColumn(row: number, sign: number, cost: number): SparseColumn {
  return { cost, rows: Int32Array.of(row), entries: Float64Array.of(sign) };
}

/**
 * The revised simplex method with a dense inverse, for min c·x with A x = b and x ≥ 0. Columns may
 * be added and costs changed between solves, as neither disturbs the basis. It only proposes
 * prices, so its rounding errors can weaken a bound but never falsify one.
 */
export class Simplex<Item extends SparseColumn> {
  readonly duals: Float64Array;
  /** The column that is basic in each row, and how much of it is taken. */
  readonly basis: Item[];
  readonly amounts: Float64Array;
  private columns: Item[] = [];
  private entryCount = 0;
  private readonly size: number;
  /** Column by column. */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  private readonly pivotRow: Float64Array;

  /** `units` has a column for each row: 1 or −1 there, as its total is, and 0 elsewhere. */
  constructor(totals: readonly number[], units: readonly Item[]) {
    const size = (this.size = totals.length);
    this.basis = [...units];
    this.amounts = Float64Array.from(totals, (sum, row) => Math.abs(sum) + nudge(row));
    [this.duals, this.direction, this.pivotRow] = [0, 0, 0].map(() => new Float64Array(size));
    this.inverse = new Float64Array(size * size);
    units.forEach((unit, row) => {
      this.inverse[row * size + row] = unit.entries[0];
      this.add(unit);
    });
  }

  get value(): number {
    return this.basis.reduce((sum, column, row) => sum + column.cost * this.amounts[row], 0);
  }

  add(column: Item): void {
    this.columns.push(column);
    this.entryCount += column.rows.length;
  }

  reducedCost(column: SparseColumn): number {
    return column.cost - dot(column, this.duals);
  }

  /** Once there are twice `count` columns, keeps that many of the most promising, and `needed`. */
  thin(count: number, needed: readonly Item[]): void {
    if (this.columns.length < 2 * count + needed.length + this.size) return;
    const rated = this.columns.map((column) => ({ column, reduced: this.reducedCost(column) }));
    const best = rated.sort((a, b) => a.reduced - b.reduced).slice(0, count + this.size);
    [this.columns, this.entryCount] = [[], 0];
    const kept = new Set([...needed, ...this.basis, ...best.map(({ column }) => column)]);
    for (const column of kept) this.add(column);
  }

  /**
   * Changes the right-hand side. A basic column that would fall below 0 gives way to its `mirror`,
   * which has its entries negated and should cost too much to stay.
   */
  retarget(totals: readonly number[], mirror: (column: Item) => Item): void {
    const { size, inverse, amounts, basis } = this;
    amounts.fill(0);
    totals.forEach((total, row) => addMultiple(amounts, 0, inverse, row * size, total, size));
    for (let row = 0; row < size; row++) {
      if (amounts[row] < -TOLERANCE) {
        basis[row] = mirror(basis[row]);
        for (let at = row; at < inverse.length; at += size) inverse[at] = -inverse[at];
      }
      amounts[row] = Math.abs(amounts[row]) + nudge(row);
    }
  }

  /** Pivots to the optimum. */
  *solve(): Task {
    const { size, columns } = this;
    const stepsPerPivot = Math.ceil(
      (size * size + 2 * this.entryCount + 8 * columns.length) / MULTIPLICATIONS_PER_STEP,
    );
    let steps = stepsPerPivot;
    this.updateDuals();
    const reduced = Float64Array.from(columns, (column) => this.reducedCost(column));
    const lengths = new Float64Array(columns.length).fill(1);
    for (let pivots = 0; pivots < 20 * size; pivots++) {
      const entering = steepest(reduced, lengths);
      if (entering < 0 || !this.pivot(columns[entering])) break;
      this.reprice(entering, reduced, lengths);
      if ((steps += stepsPerPivot) < STEPS_PER_YIELD) continue;
      yield steps;
      steps = 0;
    }
    this.updateDuals();
    yield steps;
  }

  private reprice(entering: number, reduced: Float64Array, lengths: Float64Array): void {
    const { columns, pivotRow } = this;
    const [gain, length] = [reduced[entering], lengths[entering]];
    for (let index = 0; index < columns.length; index++) {
      const rate = dot(columns[index], pivotRow);
      reduced[index] -= gain * rate;
      if (rate * rate * length > lengths[index]) lengths[index] = rate * rate * length;
    }
    reduced[entering] = 0;
  }

  private updateDuals(): void {
    const { size, duals, inverse } = this;
    const costs = Float64Array.from(this.basis, ({ cost }) => cost);
    for (let column = 0; column < size; column++) {
      let dual = 0;
      for (let row = 0; row < size; row++) dual += costs[row] * inverse[column * size + row];
      duals[column] = dual;
    }
  }

  private pivot(entering: Item): boolean {
    const { size, inverse, direction, amounts, pivotRow } = this;
    const { rows, entries } = entering;
    direction.fill(0);
    for (let at = 0; at < rows.length; at++) {
      addMultiple(direction, 0, inverse, rows[at] * size, entries[at], size);
    }
    let [leaving, amount] = [-1, Infinity];
    for (let row = 0; row < size; row++) {
      if (direction[row] <= TOLERANCE || amounts[row] / direction[row] >= amount) continue;
      amount = amounts[row] / direction[row];
      leaving = row;
    }
    if (leaving < 0) return false;

    for (let column = 0; column < size; column++) {
      const rate = (pivotRow[column] = inverse[column * size + leaving] / direction[leaving]);
      if (Math.abs(rate) > 1e-14) addMultiple(inverse, column * size, direction, 0, -rate, size);
      inverse[column * size + leaving] = rate;
    }
    for (let row = 0; row < size; row++) {
      amounts[row] = Math.max(0, amounts[row] - direction[row] * amount);
    }
    amounts[leaving] = amount;
    this.basis[leaving] = entering;
    return true;
  }
}

/** The column that gains the most for its length, or −1 if none gains. */
function steepest(reduced: Float64Array, lengths: Float64Array): number {
  let [best, most] = [-1, 0];
  for (let index = 0; index < reduced.length; index++) {
    const cost = reduced[index];
    if (cost >= -TOLERANCE || cost * cost <= most * lengths[index]) continue;
    most = (cost * cost) / lengths[index];
    best = index;
  }
  return best;
}

function dot({ rows, entries }: SparseColumn, vector: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < rows.length; at++) sum += entries[at] * vector[rows[at]];
  return sum;
}

function addMultiple(
  target: Float64Array,
  to: number,
  source: Float64Array,
  from: number,
  factor: number,
  count: number,
): void {
  for (let at = 0; at < count; at++) target[to + at] += factor * source[from + at];
}

/** Unequal nudges to the amounts break the ties that would let pivots go round in a circle. */
function nudge(row: number): number {
  return 1e-8 * Math.sqrt(row + 2);
}
