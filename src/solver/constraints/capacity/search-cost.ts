import type { CostBound } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import { relief, type ValueHeuristic, type Restart } from '../../search/csp/value-order.js';
import type { Task } from '../../task.js';
import { utilisation } from './definition.js';
import type { WindowLoads } from './search-loads.js';
import { OverloadTable } from './search-table.js';

/** The cost of a row's soft capacities, each bounded alone. */
export class CapacityCost implements CostBound {
  readonly size: number;
  /** For each load, its least final cost if the next value is no member. */
  private readonly without: Float64Array;
  /** How much more it is if the next value is a member. */
  private readonly extra: Float64Array;
  /** For each level, the sum of `without`, and the weight of each load. */
  private readonly base: Float64Array;
  private readonly weights: Float64Array[];
  private readonly tables: OverloadTable[];
  private readonly leastNow: Float64Array;
  private lookedAhead = false;

  /** `loadsOf` has, for each value, the indexes of the loads that it is a member of. */
  constructor(
    private readonly row: SearchRow,
    readonly loads: readonly WindowLoads[],
    readonly loadsOf: readonly (readonly number[])[],
  ) {
    const { levels } = row.csp;
    this.size = loads.length;
    this.without = new Float64Array(loads.length);
    this.extra = new Float64Array(loads.length);
    this.base = new Float64Array(levels.length);
    this.leastNow = new Float64Array(levels.length).fill(-1);
    this.weights = levels.map((_, level) =>
      Float64Array.from(loads, ({ rule }) => rule.weights[level]),
    );
    this.tables = loads.map((load) => new OverloadTable(load));
  }

  /** Sharpens the bounds with tables of at most `entries` entries each. */
  *tabulate(entries: number): Task {
    for (const [index, table] of this.tables.entries()) {
      if (!this.loads[index].rule.hard) yield* table.fill(entries);
    }
  }

  /** To be called when the loads have changed. */
  forget(): void {
    this.lookedAhead = false;
    for (let level = 0; level < this.leastNow.length; level++) this.leastNow[level] = -1;
  }

  spent(level: number): number {
    const { loads } = this;
    const weights = this.weights[level];
    let sum = 0;
    for (let index = 0; index < loads.length; index++) sum += weights[index] * loads[index].cost;
    return sum;
  }

  least(level: number): number {
    if (this.leastNow[level] >= 0) return this.leastNow[level];
    const { loads, tables, row } = this;
    let sum = 0;
    this.weights[level].forEach((weight, index) => {
      if (weight > 0) sum += weight * (loads[index].cost + tables[index].leastToCome(row.position));
    });
    return (this.leastNow[level] = sum);
  }

  leastWith(value: number, level: number): number {
    const extra = this.memberCosts();
    const weights = this.weights[level];
    let sum = this.base[level];
    for (const index of this.loadsOf[value]) sum += weights[index] * extra[index];
    return sum;
  }

  leastAtWorst(level: number): number {
    const extra = this.memberCosts();
    const weights = this.weights[level];
    let sum = this.base[level];
    for (let index = 0; index < extra.length; index++) {
      if (extra[index] > 0) sum += weights[index] * extra[index];
    }
    return sum;
  }

  /** For each load, how much higher its least final cost is if a member comes next than if not. */
  memberCosts(): Float64Array {
    if (!this.lookedAhead) this.lookAhead();
    return this.extra;
  }

  private lookAhead(): void {
    const { loads } = this;
    const { position } = this.row;
    for (let index = 0; index < loads.length; index++) {
      const load = loads[index];
      if (load.rule.hard) continue;
      this.without[index] = load.cost + this.tables[index].leastToCome(position + 1);
      this.extra[index] = 0;
      if (load.demand === 0) continue;
      load.push(position);
      this.extra[index] =
        load.cost + this.tables[index].leastToCome(position + 1) - this.without[index];
      load.pop();
    }
    for (let level = 0; level < this.base.length; level++) {
      const weights = this.weights[level];
      let sum = 0;
      for (let index = 0; index < loads.length; index++)
        sum += weights[index] * this.without[index];
      this.base[level] = sum;
    }
    this.lookedAhead = true;
  }
}

/** Prefers the values that add least to the cost and relieve the most heavily used capacities. */
export class CapacityHeuristic implements ValueHeuristic {
  readonly size: number;
  private readonly importance: Float64Array;
  private readonly bias: Float64Array;
  /** What a value gains by being a member of each load. */
  private readonly gains: Float64Array;

  constructor(
    private readonly row: SearchRow,
    private readonly cost: CapacityCost,
  ) {
    this.size = cost.size;
    this.importance = new Float64Array(cost.size).fill(1);
    this.bias = new Float64Array(cost.size).fill(1);
    this.gains = new Float64Array(cost.size);
  }

  restart(run: Restart): void {
    this.cost.loads.forEach(({ rule }, index) => {
      this.importance[index] = run.importance(rule.weights);
      this.bias[index] = run.drawBias();
    });
  }

  prepare(waiting: number): void {
    const { loads, loadsOf } = this.cost;
    const { tuning } = this.row;
    const { cost, hard, leastUnused } = tuning.scores;
    const left = this.row.csp.length - this.row.position;
    const memberCosts = this.cost.memberCosts();
    for (let index = 0; index < loads.length; index++) {
      const { demand, rule } = loads[index];
      const gain = relief(utilisation(demand, left, rule), this.bias[index], rule.hard, tuning);
      this.gains[index] = rule.hard
        ? gain
        : this.importance[index] * (gain - cost * memberCosts[index]);
    }
    if (waiting < 0) return;
    // Other members stay out of the hard capacities that hold the waiting value back.
    for (const index of loadsOf[waiting])
      if (loads[index].rule.hard) this.gains[index] = -hard / leastUnused;
  }

  score(value: number): number {
    let score = 0;
    for (const index of this.cost.loadsOf[value]) score += this.gains[index];
    return score;
  }
}
