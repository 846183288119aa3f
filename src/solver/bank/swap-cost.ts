// A constraint's cost while values trade places, on the line or with those that wait.
import type { Assignment } from '../constraints/definition.js';
import { unitsOf } from '../cost.js';
import type { Constraint } from '../csp.js';

/** Told of the positions from `from` up to `to`, one of which should change. */
export type BreachVisitor = (from: number, to: number) => void;

/**
 * In every call the value `a` at position `p` trades places with `b` at `q`, and p < q. A `q` that
 * is the line's length stands for waiting.
 */
export interface SwapCost {
  /** For each value, a number: it is not asked about two values with one number. */
  readonly labels: Float64Array;
  /** The units by which a useful swap typically changes the cost. */
  readonly typicalChange: number;
  /** Takes in an assignment, and gives its units. */
  reset(assignment: Assignment): number;
  delta(p: number, q: number, a: number, b: number): number;
  apply(p: number, q: number, a: number, b: number): void;
  forEachBreach(visit: BreachVisitor): void;
  /** The units that a value costs by waiting, if it says so by itself. */
  waitingCost?(value: number): number;
  /** How much of something scarce the swap uses up. It must gain to be worth any. */
  spends?(p: number, q: number, a: number, b: number): number;
}

/** What each value costs by its own position. */
export interface PositionCosts {
  /** For each value, a number: values with one number cost the same everywhere. */
  readonly labels: Float64Array;
  /** The least units that a value costs in a stretch of the row. */
  least(value: number, from: number, to: number): number;
  waiting(value: number): number;
}

export class PositionCost implements SwapCost {
  readonly labels: Float64Array;
  private line: Int32Array = new Int32Array();

  constructor(
    private readonly costs: PositionCosts,
    readonly typicalChange = 1,
  ) {
    this.labels = costs.labels;
  }

  reset({ rows: [line], waiting = [] }: Assignment): number {
    this.line = line.slice();
    const built = line.reduce((units, value, at) => units + this.costAt(value, at), 0);
    return waiting.reduce((units, it) => units + it.count * this.costs.waiting(it.value), built);
  }

  delta(p: number, q: number, a: number, b: number): number {
    return this.costAt(b, p) + this.costAt(a, q) - this.costAt(a, p) - this.costAt(b, q);
  }

  apply(p: number, q: number, a: number, b: number): void {
    this.line[p] = b;
    if (q < this.line.length) this.line[q] = a;
  }

  forEachBreach(visit: BreachVisitor): void {
    this.line.forEach((value, at) => this.costAt(value, at) > 0 && visit(at, at + 1));
  }

  waitingCost(value: number): number {
    return this.costs.waiting(value);
  }

  private costAt(value: number, position: number): number {
    const { costs } = this;
    return position < this.line.length
      ? costs.least(value, position, position + 1)
      : costs.waiting(value);
  }
}

/** A cost that sees only the line's labels, and takes a swap as two replacements. */
export abstract class LineCost<Rule extends Constraint> implements SwapCost {
  readonly labels: Float64Array;
  typicalChange = 1;
  /** Replacements further apart than this have no bearing on each other. */
  protected reach = Infinity;
  /** For each position, its value's label. */
  protected line = new Int32Array();

  /** The labels are whole numbers of 32 bits. */
  constructor(
    protected readonly rule: Rule,
    labels: ArrayLike<number>,
  ) {
    this.labels = Float64Array.from(labels);
  }

  /** What it would add to the cost that a position gets another label. */
  protected abstract change(position: number, label: number): number;

  abstract forEachBreach(visit: BreachVisitor): void;

  /** Gives a position another label. */
  protected put(position: number, label: number): void {
    this.line[position] = label;
  }

  /** Builds whatever it keeps beside the line. */
  protected load?(): void;

  reset(assignment: Assignment): number {
    this.line = Int32Array.from(assignment.rows[0]).map((value) => this.labels[value]);
    this.load?.();
    return unitsOf(this.rule, assignment);
  }

  delta(p: number, q: number, _a: number, b: number): number {
    const leaving = this.line[p];
    const coming = this.labels[b] | 0;
    const first = this.change(p, coming);
    if (q === this.line.length) return first;
    if (q - p > this.reach) return first + this.change(q, leaving);
    this.put(p, coming);
    const second = this.change(q, leaving);
    this.put(p, leaving);
    return first + second;
  }

  apply(p: number, q: number, a: number, b: number): void {
    this.put(p, this.labels[b] | 0);
    if (q < this.line.length) this.put(q, this.labels[a] | 0);
  }
}

/** For each value, a number that it shares with just those that agree with it in every column. */
export function labelsOf(valueCount: number, ...columns: ArrayLike<number>[]): Float64Array {
  const labels = new Float64Array(valueCount);
  for (const column of columns) {
    const numbers: Map<number, number>[] = [];
    let count = 0;
    labels.forEach((label, value) => {
      const known = (numbers[label] ??= new Map());
      if (!known.has(column[value])) known.set(column[value], count++);
      labels[value] = known.get(column[value])!;
    });
  }
  return labels;
}
