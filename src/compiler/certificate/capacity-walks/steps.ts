import { insist, type Effort } from '../claims.js';
import { charge, type Memory, type StateGraph, type WeightedLine } from './graph.js';

export const ENDLESS = 'its prices let a walk gain without end';

/** One step of the dynamic program, at the charges of one slot. */
export class Steps {
  /** States with equal charges are in one class, and share their costs. */
  private readonly classOf: Int32Array;
  /** For each class and signature: scaled, and less the price. */
  private costs = new Float64Array();

  constructor(
    private readonly lines: readonly WeightedLine[],
    private readonly memories: readonly Memory[],
    private readonly graph: StateGraph,
    private readonly signatures: readonly number[],
    private readonly claimed: { readonly scale: number; readonly prices: readonly number[] },
  ) {
    this.classOf = new Int32Array(graph.states);
  }

  /** Splits the states by each capacity's charge in turn, and adds that charge to their costs. */
  chargeAt(slot: number, effort: Effort): void {
    const { lines, signatures, classOf } = this;
    const { scale, prices } = this.claimed;
    let classes = [prices.map((price) => -price)];
    classOf.fill(0);
    lines.forEach((line, bit) => {
      const position = line.known.length + slot;
      const units = this.memories[bit].ages.map((ages) => charge(line, ages, position));
      classes = this.split(bit, units, classes.length).map(([before, charged]) =>
        classes[before].map((cost, index) =>
          charged > 0 && (signatures[index] >> bit) & 1
            ? cost + charged * line.weight * scale
            : cost,
        ),
      );
      effort.spend(5 * classes.length * signatures.length);
    });
    this.costs = new Float64Array(classes.length * signatures.length);
    classes.forEach((costs, at) => this.costs.set(costs, at * signatures.length));
  }

  /** Lowers `target` to the cost of one step and then `rest`. True if it changed. */
  lower(rest: Float64Array, target: Float64Array, only?: number): boolean {
    const { costs, classOf } = this;
    const { states, next } = this.graph;
    const width = this.signatures.length;
    const from = only ?? 0;
    const to = only === undefined ? width : only + 1;
    let changed = false;
    for (let state = states - 1; state >= 0; state--) {
      const own = classOf[state] * width;
      const arcs = state * width;
      let least = target[state];
      for (let index = from; index < to; index++) {
        const cost = costs[own + index] + rest[next[arcs + index]];
        if (cost < least) least = cost;
      }
      if (least === target[state]) continue;
      insist(least > -(2 ** 52), ENDLESS);
      target[state] = least;
      changed = true;
    }
    return changed;
  }

  /** Numbers the states' classes anew. Gives for each its class before, and its units. */
  private split(bit: number, units: readonly number[], count: number): [number, number][] {
    const { classOf } = this;
    const { states, own } = this.graph;
    const size = this.lines.length;
    const origins: [number, number][] = [];
    const numbers = new Map<number, number>();
    for (let state = 0; state < states; state++) {
      const charged = units[own[state * size + bit]];
      const key = charged * count + classOf[state];
      let number = numbers.get(key);
      if (number === undefined)
        numbers.set(key, (number = origins.push([classOf[state], charged]) - 1));
      classOf[state] = number;
    }
    return origins;
  }
}
