// The primal simplex method with generalised upper bounds (Dantzig and Van Slyke, 1967).
import type { Task } from '../task.js';

/** A limit on what some periods hold. The program may pass it, at a penalty. */
export interface Row {
  readonly periods: readonly number[];
  /** For each type, what one of it adds. */
  readonly entries: Float64Array;
  readonly limit: number;
  /** What each unit over the limit costs, and each unit under it. */
  readonly over: number;
  readonly under: number;
}

/** Each type's count is to be shared among the periods, at the least cost. */
export interface Program {
  readonly counts: readonly number[];
  readonly periods: number;
  /** At `type * periods + period`; infinite where it may not go. Each type may go somewhere. */
  readonly costs: Float64Array;
  readonly rows: readonly Row[];
}

/** What a like program's solution suggests: a period for each type, and the first rows' dual values. */
export interface Guess {
  readonly keys: readonly number[];
  readonly duals: Float64Array;
}

/** The box's half width, in least costs, and how many times wider each next one is. */
const FIRST_WIDTH = 1;
const WIDENING = 4;
const SMALLEST_PIVOT = 1e-7;
/** Each count is raised by up to this much, so that no basis comes round again. */
const PERTURBATION = 1e-6;
/** Pricing takes the best of at least this many columns. */
const PRICED_COLUMNS = 3000;
const PIVOTS_PER_REFRESH = 100;
const MULTIPLICATIONS_PER_STEP = 25;
const STEPS_PER_YIELD = 40_000;

/**
 * Each type has a *key* period, which takes what its other periods leave of its count. So the
 * working basis has a column for each row only, however many types there are. It only proposes
 * dual values, so its rounding errors can weaken a bound but never falsify one.
 *
 * A variable is a type in a period, numbered as its cost is; or −1 − 2r for what is under row r's
 * limit, and −2 − 2r for what is over it.
 */
export class GubSimplex {
  /** For each row, what a unit more of its limit would add to the cost. */
  readonly duals: Float64Array;
  private readonly size: number;
  private readonly rowsIn: number[][];
  private readonly keys: Int32Array;
  private readonly keyAmounts: Float64Array;
  private readonly basis: Int32Array;
  private readonly amounts: Float64Array;
  /** Row by row. */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  /** For each row, the penalties for the time being. */
  private readonly overs: Float64Array;
  private readonly unders: Float64Array;
  /** For each type, how fast its key falls as the entering variable grows. */
  private readonly keyRates = new Map<number, number>();
  private readonly tolerance: number;
  private nextType = 0;
  private work = 0;

  constructor(
    private readonly program: Program,
    guess?: Guess,
  ) {
    const { counts, periods, costs, rows } = program;
    const size = (this.size = rows.length);
    this.rowsIn = Array.from({ length: periods }, () => []);
    rows.forEach((row, index) => row.periods.forEach((period) => this.rowsIn[period].push(index)));
    this.keyAmounts = Float64Array.from(counts, (count, type) => {
      return count + PERTURBATION * ((type * Math.SQRT2 + 0.5) % 1);
    });
    const room = Float64Array.from(rows, ({ limit }) => limit);
    this.keys = Int32Array.from(counts, (_, type) => {
      const own = costs.subarray(type * periods, (type + 1) * periods);
      const key =
        guess?.keys[type] ??
        own.reduce((best, cost, period) => (cost <= own[best] ? period : best), 0);
      for (const row of this.rowsIn[key])
        room[row] -= rows[row].entries[type] * this.keyAmounts[type];
      return key;
    });
    this.basis = Int32Array.from(room, (left, row) => (left >= 0 ? -1 : -2) - 2 * row);
    this.amounts = room.map(Math.abs);
    this.inverse = new Float64Array(size * size);
    room.forEach((left, row) => (this.inverse[row * size + row] = left >= 0 ? 1 : -1));
    [this.duals, this.direction, this.overs, this.unders] = [0, 0, 0, 0].map(
      () => new Float64Array(size),
    );
    this.duals.set(guess?.duals ?? []);
    this.tolerance = rows.reduce((least, { over }) => Math.max(least, 1e-13 * over), 1e-8);
  }

  /**
   * With the full penalties from the start, it would first meet the limits at any cost, and then
   * take long to undo that. So the dual values are kept in a box, which follows them and grows
   * (Marsten, Hogan and Blankenship's boxstep method, 1975).
   */
  *solve(): Task {
    const { duals, overs, unders } = this;
    const { costs, rows } = this.program;
    const leastCost = costs.reduce(
      (least, cost) => (cost > 0 && cost < least ? cost : least),
      Infinity,
    );
    let width = FIRST_WIDTH * (leastCost < Infinity ? leastCost : 1);
    for (let isHeld = true; isHeld; width *= WIDENING) {
      rows.forEach(({ over, under }, row) => {
        overs[row] = Math.min(over, width - duals[row]);
        unders[row] = Math.min(under, width + duals[row]);
      });
      yield* this.optimise();
      isHeld = this.basis.some((variable, at) => {
        if (variable >= 0 || this.amounts[at] <= 2 * PERTURBATION * this.keys.length) return false;
        return this.costOf(variable) < rows[(-1 - variable) >> 1][variable & 1 ? 'under' : 'over'];
      });
    }
  }

  /** How much of each type is in each period, laid out as the costs are. */
  shares(): Float64Array {
    const { periods, costs } = this.program;
    const shares = new Float64Array(costs.length);
    this.keys.forEach((key, type) => (shares[type * periods + key] = this.keyAmounts[type]));
    this.basis.forEach((variable, at) => variable >= 0 && (shares[variable] = this.amounts[at]));
    return shares;
  }

  private *optimise(): Task {
    const mostPivots = 30 * (this.size + this.keys.length);
    for (let pivots = 0; pivots < mostPivots; pivots++) {
      if (pivots % PIVOTS_PER_REFRESH === 0) this.refreshDuals();
      const entering = this.price();
      if (!entering || !this.enter(entering.variable, entering.reducedCost)) break;
      if (this.work >= STEPS_PER_YIELD * MULTIPLICATIONS_PER_STEP) yield this.takeSteps();
    }
    this.refreshDuals();
    yield this.takeSteps();
  }

  private takeSteps(): number {
    const steps = Math.ceil(this.work / MULTIPLICATIONS_PER_STEP);
    this.work = 0;
    return steps;
  }

  private typeOf(variable: number): number {
    return variable < 0 ? -1 : Math.floor(variable / this.program.periods);
  }

  /** Against the key of its type. */
  private costOf(variable: number): number {
    const { costs, periods } = this.program;
    if (variable < 0) return (variable & 1 ? this.unders : this.overs)[(-1 - variable) >> 1];
    const type = this.typeOf(variable);
    return costs[variable] - costs[type * periods + this.keys[type]];
  }

  private refreshDuals(): void {
    this.duals.fill(0);
    this.basis.forEach((variable, at) => this.addRow(this.duals, at, this.costOf(variable)));
  }

  /** Adds a multiple of a row of the inverse. */
  private addRow(target: Float64Array, row: number, factor: number): void {
    if (factor === 0) return;
    const { inverse, size } = this;
    for (let column = 0; column < size; column++)
      target[column] += factor * inverse[row * size + column];
    this.work += size;
  }

  private price(): { variable: number; reducedCost: number } | undefined {
    const { duals, keys } = this;
    const { periods, rows } = this.program;
    let variable: number | undefined;
    let least = -this.tolerance;
    for (let row = 0; row < rows.length; row++) {
      const [under, over] = [this.unders[row] - duals[row], this.overs[row] + duals[row]];
      if (under < least) [variable, least] = [-1 - 2 * row, under];
      if (over < least) [variable, least] = [-2 - 2 * row, over];
    }
    for (let seen = 0; seen < keys.length; seen++) {
      if (variable !== undefined && seen * periods >= PRICED_COLUMNS) break;
      const type = (this.nextType = (this.nextType + 1) % keys.length);
      const ofKey = this.priced(type, keys[type]);
      for (let period = 0; period < periods; period++) {
        const reducedCost = this.priced(type, period) - ofKey;
        if (reducedCost >= least) continue;
        variable = type * periods + period;
        least = reducedCost;
      }
    }
    return variable === undefined ? undefined : { variable, reducedCost: least };
  }

  private priced(type: number, period: number): number {
    const { costs, periods, rows } = this.program;
    const own = this.rowsIn[period];
    let cost = costs[type * periods + period];
    for (let at = 0; at < own.length; at++)
      cost -= this.duals[own[at]] * rows[own[at]].entries[type];
    this.work += 3 + 2 * own.length;
    return cost;
  }

  /** How fast each basic variable and each key falls as this variable grows. */
  private findDirection(variable: number): void {
    const { direction, inverse, size, keyRates } = this;
    const { periods, rows } = this.program;
    const add = (column: number, factor: number): void => {
      if (factor === 0) return;
      for (let row = 0; row < size; row++) direction[row] += factor * inverse[row * size + column];
      this.work += 2 * size;
    };
    direction.fill(0);
    keyRates.clear();
    const type = this.typeOf(variable);
    if (type < 0) {
      add((-1 - variable) >> 1, variable & 1 ? 1 : -1);
    } else {
      for (const row of this.rowsIn[variable % periods]) add(row, rows[row].entries[type]);
      for (const row of this.rowsIn[this.keys[type]]) add(row, -rows[row].entries[type]);
      keyRates.set(type, 1);
    }
    direction.forEach((rate, at) => {
      if (Math.abs(rate) < 1e-11) return void (direction[at] = 0);
      const own = this.typeOf(this.basis[at]);
      if (own >= 0) keyRates.set(own, (keyRates.get(own) ?? 0) - rate);
    });
  }

  /** False if rounding errors leave nothing to stop the variable. */
  private enter(variable: number, reducedCost: number): boolean {
    const { amounts, keyAmounts, direction, basis } = this;
    this.findDirection(variable);
    let [step, leaving, leavingKey] = [Infinity, -1, -1];
    direction.forEach((rate, at) => {
      if (rate > SMALLEST_PIVOT && amounts[at] / rate < step)
        [step, leaving] = [amounts[at] / rate, at];
    });
    for (const [type, rate] of this.keyRates) {
      if (rate <= SMALLEST_PIVOT || keyAmounts[type] / rate >= step) continue;
      [step, leavingKey] = [keyAmounts[type] / rate, type];
    }
    if (step === Infinity) return false;
    direction.forEach((rate, at) => (amounts[at] = Math.max(0, amounts[at] - step * rate)));
    for (const [type, rate] of this.keyRates) {
      keyAmounts[type] = Math.max(0, keyAmounts[type] - step * rate);
    }
    this.work += 20 * this.size;

    if (leavingKey >= 0) {
      leaving = basis.findIndex((each) => this.typeOf(each) === leavingKey);
      if (leaving < 0) {
        this.keys[leavingKey] = variable % this.program.periods;
        keyAmounts[leavingKey] = step;
        return true;
      }
      this.makeKey(leaving);
      this.findDirection(variable);
    }
    this.pivot(leaving);
    [basis[leaving], amounts[leaving]] = [variable, step];
    this.addRow(this.duals, leaving, reducedCost);
    return true;
  }

  /** A basic variable becomes its type's key, and the old key takes its place. */
  private makeKey(at: number): void {
    const { basis, amounts, keys, keyAmounts } = this;
    const { periods } = this.program;
    const type = this.typeOf(basis[at]);
    const row = this.rowOf(at);
    basis.forEach((other, index) => {
      if (index !== at && this.typeOf(other) === type) this.addRow(row, index, 1);
    });
    row.forEach((entry, column) => (row[column] = -entry));
    [basis[at], keys[type]] = [type * periods + keys[type], basis[at] % periods];
    [amounts[at], keyAmounts[type]] = [keyAmounts[type], amounts[at]];
  }

  private pivot(at: number): void {
    const { direction } = this;
    const row = this.rowOf(at);
    row.forEach((entry, column) => (row[column] = entry / direction[at]));
    direction.forEach((rate, other) => {
      if (other !== at && rate !== 0) this.addRow(this.rowOf(other), at, -rate);
    });
  }

  private rowOf(at: number): Float64Array {
    return this.inverse.subarray(at * this.size, (at + 1) * this.size);
  }
}
