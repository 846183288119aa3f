import type { IncrementalCost, Kernel, WeightedSum } from '../incremental-cost.js';
import { ALL_ROWS, type Move } from './move.js';

/** Stands in for the kernel of a cost that has none. */
export class PlainKernel implements Kernel {
  private readonly row: number;
  private readonly follows: boolean;
  /** The last move that was measured to the end, and its change. */
  private serial = -1;
  private change = 0;

  constructor(private readonly cost: IncrementalCost) {
    this.row = cost.row;
    this.follows = !!cost.apply;
  }

  load(): void {
    this.serial = -1;
  }

  sum(costs: readonly IncrementalCost[]): WeightedSum {
    return new OneTerm(costs, this);
  }

  delta(move: Move, allowed: number): number {
    if (move.row !== ALL_ROWS && move.row !== this.row) return 0;
    const change = this.cost.delta(move, allowed);
    if (change <= allowed) {
      this.serial = move.serial;
      this.change = change;
    }
    return change;
  }

  apply(move: Move): boolean {
    const change = move.serial === this.serial ? this.change : this.delta(move, Infinity);
    this.serial = -1;
    if (this.follows && (move.row === ALL_ROWS || move.row === this.row)) this.cost.apply!(move);
    if (change === 0) return false;
    this.cost.units += change;
    return true;
  }
}

class OneTerm implements WeightedSum {
  private weight = 0;

  constructor(
    readonly costs: readonly IncrementalCost[],
    private readonly kernel: PlainKernel,
  ) {}

  weigh(weightOf: (cost: IncrementalCost) => number): void {
    this.weight = weightOf(this.costs[0]);
  }

  delta(move: Move, allowed: number): number {
    // Units are whole, and a whole number is passed on without being boxed.
    const most = Math.floor(allowed / this.weight);
    const change = this.kernel.delta(move, most);
    return change > most ? Infinity : change * this.weight;
  }
}

/** One sum for several. A term is taken to gain at most `mostGain` of its typical changes. */
export function sumOf(terms: readonly WeightedSum[], mostGain: number): WeightedSum | undefined {
  return terms.length > 1 ? new ManyTerms(terms, mostGain) : terms[0];
}

class ManyTerms implements WeightedSum {
  readonly costs: readonly IncrementalCost[];
  seek: WeightedSum['seek'];
  /** For each term: its heaviest weight, the most units it gains, and what those after it gain. */
  private readonly weights: Float64Array;
  private readonly mostUnits: Float64Array;
  private readonly laterGains: Float64Array;

  constructor(
    private readonly terms: readonly WeightedSum[],
    mostGain: number,
  ) {
    this.costs = terms.flatMap(({ costs }) => costs);
    this.weights = new Float64Array(terms.length);
    this.laterGains = new Float64Array(terms.length);
    this.mostUnits = Float64Array.from(terms, ({ costs }) =>
      costs.reduce((most, { typicalChange }) => Math.max(most, mostGain * typicalChange), 0),
    );
  }

  weigh(weightOf: (cost: IncrementalCost) => number, mostGain: number): void {
    this.terms.forEach((term, index) => {
      term.weigh(weightOf, mostGain);
      this.weights[index] = term.costs.reduce((most, cost) => Math.max(most, weightOf(cost)), 0);
    });
    this.seek = this.terms.find(({ seek }) => seek)?.seek;
  }

  delta(move: Move, allowed: number): number {
    const { terms, laterGains } = this;
    for (let index = terms.length - 1; index > 0; index--) {
      const { costs } = terms[index];
      const units = costs.length > 1 ? Infinity : costs[0].units;
      const gain = this.weights[index] * Math.min(units, this.mostUnits[index]);
      laterGains[index - 1] = Math.max(laterGains[index], gain);
    }
    let total = 0;
    for (let index = 0; index < terms.length; index++) {
      const room = allowed - total + laterGains[index];
      const change = terms[index].delta(move, room);
      if (change > room) return Infinity;
      total += change;
    }
    return total;
  }
}
