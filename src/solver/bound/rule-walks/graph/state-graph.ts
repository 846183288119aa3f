import type { Task } from '../../../task.js';
import { KeyNumbering, Numbering } from './numbering.js';
import type { Layer, RuleTable } from './rule-table.js';

/**
 * A rule in a walk, and what a unit of its cost adds to each weighted cost. It has none if it is
 * barred.
 */
export interface ChargedRule {
  readonly table: RuleTable;
  readonly weights?: readonly number[];
}

/** What a step does, whatever the states that it joins. */
export interface ArcType {
  /** `END` for the step that ends the walk. */
  readonly signature: number;
  readonly layer: number;
  /** For each weighted cost. Empty if nothing is charged. */
  readonly charges: readonly number[];
}

export const END = -1;

/**
 * The states that the rules can reach side by side, each in the layer of the slot just filled.
 * State 0 is the start, in layer −1.
 */
export interface StateGraph {
  readonly layerOf: readonly number[];
  /** The arcs of a state are those from `firstArc[state]` up to `firstArc[state + 1]`. */
  readonly firstArc: readonly number[];
  /** For each arc, and then spare room. The target of one that ends the walk means nothing. */
  readonly targets: Int32Array;
  readonly typeOf: Int32Array;
  readonly types: readonly ArcType[];
}

/** The values with the same symbol for every rule. */
export interface Signature {
  /** One of those values. */
  readonly value: number;
  /** What an arc with this signature adds to the size of the graph. */
  readonly size: number;
}

const STEPS_PER_YIELD = 40_000;
const LOOKUPS_PER_STEP = 6;
const START_LAYERS: ReadonlySet<number> = new Set([0]);

/** Undefined if its size would pass `limit`. Each state adds `stateSize` to that. */
export function* buildStateGraph(
  rules: readonly ChargedRule[],
  layers: readonly Layer[],
  signatures: readonly Signature[],
  { limit, stateSize }: { readonly limit: number; readonly stateSize: number },
): Task<StateGraph | undefined> {
  const keys = rules.reduce((product, { table }) => product * table.states, layers.length + 1);
  if (keys > Number.MAX_SAFE_INTEGER) return undefined;
  const builder = new StateGraphBuilder(rules, layers, signatures);
  let steps = 1;
  for (let state = 0; state < builder.states.size; state++) {
    steps += builder.expand(state);
    if (builder.size + stateSize * builder.states.size > limit) {
      yield Math.ceil(steps);
      return undefined;
    }
    if (steps < STEPS_PER_YIELD) continue;
    yield Math.ceil(steps);
    steps = 1;
  }
  yield Math.ceil(steps);
  return builder.graph;
}

/** A state's key has a digit for its layer, and one for each rule. */
class StateGraphBuilder {
  readonly states = new KeyNumbering();
  readonly graph = {
    layerOf: [] as number[],
    firstArc: [0],
    targets: new Int32Array(64),
    typeOf: new Int32Array(64),
    types: [] as ArcType[],
  };
  /** Of the arcs so far. */
  size = 0;
  private arcs = 0;
  private readonly places: number[];
  /** For each rule: its state in the one being expanded, and its symbol for each signature. */
  private readonly own: Int32Array;
  private readonly symbols: Int32Array[];
  /**
   * For each signature, the key that it leads to and the number of its charges; −1 if it is barred.
   */
  private readonly keys: Float64Array;
  private readonly chargeOf: Int32Array;
  private readonly charges: ChargeSums;
  private readonly types = new KeyNumbering();

  constructor(
    private readonly rules: readonly ChargedRule[],
    private readonly layers: readonly Layer[],
    private readonly signatures: readonly Signature[],
  ) {
    this.places = [layers.length + 1];
    for (const { table } of rules) this.places.push(this.places.at(-1)! * table.states);
    this.own = new Int32Array(rules.length);
    this.symbols = rules.map(({ table }) =>
      Int32Array.from(signatures, ({ value }) => table.symbolOf[value]),
    );
    this.keys = new Float64Array(signatures.length);
    this.chargeOf = new Int32Array(signatures.length);
    this.charges = new ChargeSums(rules.map(({ weights }) => weights));
    this.states.numberOf(0);
  }

  /** Adds a state's arcs. Gives the steps that took. */
  expand(state: number): number {
    const { rules, layers, signatures, own, places, keys, chargeOf, graph } = this;
    let rest = this.states.keyOf(state);
    const layer = (rest % places[0]) - 1;
    rest = Math.floor(rest / places[0]);
    for (let at = 0; at < rules.length; at++) {
      const above = Math.floor(rest / rules[at].table.states);
      own[at] = rest - above * rules[at].table.states;
      rest = above;
    }
    const successors = layer < 0 ? START_LAYERS : layers[layer].successors;
    for (const next of successors) {
      this.stepAll(next);
      for (let signature = 0; signature < signatures.length; signature++) {
        if (chargeOf[signature] < 0) continue;
        this.addArc(signature, next, chargeOf[signature], this.states.numberOf(keys[signature]));
        this.size += signatures[signature].size;
      }
    }
    if (layer >= 0 && layers[layer].isLast) {
      let charge = 0;
      for (let at = 0; at < rules.length; at++) {
        charge = this.charges.add(charge, at, rules[at].table.finish[own[at]]);
      }
      if (charge >= 0) this.addArc(END, layer, charge, 0);
    }
    const arcs = this.arcs - graph.firstArc[state];
    graph.layerOf.push(layer);
    graph.firstArc.push(this.arcs);
    const lookups = (2 + successors.size * signatures.length) * (1 + rules.length);
    return 2 + arcs + lookups / LOOKUPS_PER_STEP;
  }

  /** Fills in `keys` and `chargeOf` for a step into this layer. */
  private stepAll(layer: number): void {
    const { rules, own, places, keys, chargeOf, charges } = this;
    const slot = this.layers[layer].slots[0];
    keys.fill(layer + 1);
    chargeOf.fill(0);
    for (let at = 0; at < rules.length; at++) {
      const { phases, phaseOf, symbols, next, units } = rules[at].table;
      const first = (own[at] * phases + phaseOf[slot]) * symbols;
      const symbolOf = this.symbols[at];
      const place = places[at];
      for (let signature = 0; signature < keys.length; signature++) {
        const entry = first + symbolOf[signature];
        keys[signature] += place * next[entry];
        if (units[entry] > 0)
          chargeOf[signature] = charges.add(chargeOf[signature], at, units[entry]);
      }
    }
  }

  private addArc(signature: number, layer: number, charge: number, target: number): void {
    const { layers, signatures, graph } = this;
    const key = (charge * layers.length + layer) * (signatures.length + 1) + signature + 1;
    const type = this.types.numberOf(key);
    graph.types[type] ??= { signature, layer, charges: this.charges.items[charge] };
    if (this.arcs === graph.targets.length) {
      [graph.targets, graph.typeOf] = [graph.targets, graph.typeOf].map(doubled);
    }
    graph.typeOf[this.arcs] = type;
    graph.targets[this.arcs++] = target;
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * numbers.length);
  longer.set(numbers);
  return longer;
}

/**
 * Numbers the lists of charges, one for each weighted cost, that steps come to. Number 0 has none.
 */
class ChargeSums {
  private readonly sums = new Numbering<readonly number[]>();
  /** For each sum and rule, by units, the sum that they lead to. */
  private readonly known: Map<number, number>[] = [];

  /**
   * For each rule, what a unit adds to each weighted cost. It has none if it may charge nothing.
   */
  constructor(private readonly weights: readonly (readonly number[] | undefined)[]) {
    this.sums.numberOf('', []);
  }

  get items(): readonly (readonly number[])[] {
    return this.sums.items;
  }

  /** The sum with so many units of a rule added. −1 stands for a step that is barred. */
  add(sum: number, rule: number, units: number): number {
    if (sum < 0 || units === 0) return sum;
    const weights = this.weights[rule];
    if (!weights) return -1;
    const known = (this.known[sum * this.weights.length + rule] ??= new Map());
    let next = known.get(units);
    if (next === undefined) {
      const charges = weights.map((weight, at) => (this.items[sum][at] ?? 0) + weight * units);
      known.set(units, (next = this.sums.numberOf(charges.join(), charges)));
    }
    return next;
  }
}
