// The states that some automata reach side by side, and the priced steps between them.
import { insist, type Checking, type Effort } from '../claims.js';
import { numberer, TOO_LARGE, type Reader } from './reader.js';

/** The slots in which all automata have the same phases. */
export interface SlotLayer {
  readonly slots: number[];
  /** The layers that hold a slot just after one of its own. */
  readonly onward: Set<number>;
}

/** In the order of their first slots. */
export function slotLayers(readers: readonly Reader[], slots: number): SlotLayer[] {
  const numberOf = numberer();
  const layers: SlotLayer[] = [];
  for (let slot = 0, before = -1; slot < slots; slot++) {
    const layer = numberOf(readers.map(({ phases }) => phases[slot]));
    (layers[layer] ??= { slots: [], onward: new Set() }).slots.push(slot);
    layers[before]?.onward.add(layer);
    before = layer;
  }
  return layers;
}

/** What a step weighs, but for the prices of its pair and its run. */
export interface StepWeights {
  /** For each automaton, a unit that it charges: Infinity if it may charge none. */
  readonly perUnit: readonly number[];
  /** For each layer and signature. */
  readonly base: readonly (readonly number[])[];
}

/** State 0 is the start. The others are in the layer of the slot that was just filled. */
export interface WalkStates {
  /** The start's is −1. */
  readonly layer: number[];
  /** What it weighs to end there: Infinity if a walk may not. */
  readonly ending: number[];
  /** A state's steps are those from `first[state]` up to `first[state + 1]`. */
  readonly first: number[];
  readonly signature: number[];
  readonly target: number[];
  readonly weight: number[];
}

const MOST_ITEMS = 12_000_000;
const STATES_PER_YIELD = 512;

/** `examples` has a value of each signature. */
export function* walkStates(
  readers: readonly Reader[],
  layers: readonly SlotLayer[],
  examples: readonly number[],
  { perUnit, base }: StepWeights,
  effort: Effort,
): Checking<WalkStates> {
  const graph: WalkStates = {
    layer: [-1],
    ending: [],
    first: [0],
    signature: [],
    target: [],
    weight: [],
  };
  const size = readers.length;
  const slots = layers.reduce((count, layer) => count + layer.slots.length, 0);
  // Each state's memories. A state is found by a hash of those, among the states that share it.
  const memories: number[] = readers.map(() => 0);
  const latestByHash = new Map<number, number>();
  const earlierWithHash = [-1];
  const reached = new Int32Array(size);

  function stateOf(layer: number): number {
    let hash = layer;
    for (let at = 0; at < size; at++)
      hash = (Math.imul(hash, 1_000_003) + reached[at]) & 0x3fffffff;
    const latest = latestByHash.get(hash) ?? -1;
    for (let state = latest; state >= 0; state = earlierWithHash[state]) {
      let at = 0;
      while (at < size && memories[state * size + at] === reached[at]) at++;
      if (at === size && graph.layer[state] === layer) return state;
      effort.spend(size + 5);
    }
    latestByHash.set(hash, graph.layer.length);
    earlierWithHash.push(latest);
    for (let at = 0; at < size; at++) memories.push(reached[at]);
    return graph.layer.push(layer) - 1;
  }

  function addStep(state: number, layer: number, signature: number): void {
    let weight = base[layer][signature];
    for (let at = 0; at < size && weight < Infinity; at++) {
      const reader = readers[at];
      const index = reader.indexOf(
        memories[state * size + at],
        examples[signature],
        layers[layer].slots[0],
      );
      reached[at] = reader.next[index];
      weight += charged(reader.units[index], perUnit[at]);
    }
    if (weight === Infinity) return;
    graph.signature.push(signature);
    graph.target.push(stateOf(layer));
    graph.weight.push(weight);
  }

  for (let state = 0, tries = 0; state < graph.layer.length; state++) {
    const own = layers[graph.layer[state]] as SlotLayer | undefined;
    for (const layer of own?.onward ?? [0]) {
      for (let signature = 0; signature < examples.length; signature++)
        addStep(state, layer, signature);
      tries += examples.length;
      insist(2 * graph.target.length + memories.length <= MOST_ITEMS, TOO_LARGE);
    }
    graph.first.push(graph.target.length);
    const closing = (sum: number, reader: Reader, at: number): number =>
      sum + charged(reader.closing(memories[state * size + at]), perUnit[at]);
    graph.ending.push(own?.slots.at(-1) === slots - 1 ? readers.reduce(closing, 0) : Infinity);
    if (state % STATES_PER_YIELD !== 0) continue;
    yield effort.spend(tries * (40 + 8 * size));
    tries = 0;
  }
  return graph;
}

function charged(units: number, perUnit: number): number {
  return units === 0 ? 0 : perUnit === Infinity ? perUnit : term(units, perUnit);
}

/** A product that is small enough for the sums of a step, and then of a walk, to be exact. */
export function term(one: number, other: number): number {
  insist(Math.abs(one * other) <= 2 ** 42, 'its prices are too large');
  return one * other;
}
