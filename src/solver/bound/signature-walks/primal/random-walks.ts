import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { TightGraph, TightLayer } from './tight-graph.js';

/** Steady slots far from the end share a table once it has settled, or has had this much work. */
const MOST_VISITS = 14_000_000;
/** It is looked at every so many slots. It may have moved this much in one, and grown so in all. */
const PERIOD = 20;
const SETTLED = { distance: 0.01, growth: 1.2 };
const ARCS_PER_STEP = 16;
const STEPS_PER_YIELD = 20_000;

/**
 * A Boltzmann distribution over the walks of a tight graph. A walk's _features_ are its count of
 * each signature, and last its loss. Its weight is exp(tilts · features).
 */
export class RandomWalks {
  /** The logarithm of the sum of all walks' weights. */
  logTotal = 0;
  /** The steady slots before this one share its table. */
  far = 0;
  /** For each slot, its arcs' weights. */
  readonly weights: Float64Array[] = [];
  /**
   * Before each slot and after the last: for each node, in proportion, the weight of all ways on.
   */
  readonly onward: Float64Array[] = [];
  private readonly tables: Float64Array[] = [];

  constructor(readonly graph: TightGraph) {
    const { layers } = graph;
    layers.forEach((layer, slot) => {
      const isShared = layer === layers[slot - 1];
      this.weights.push(isShared ? this.weights[slot - 1] : new Float64Array(layer.to.length));
    });
    this.onward = new Array<Float64Array>(layers.length + 1).fill(
      new Float64Array(graph.nodes).fill(1),
    );
  }

  /** One backward pass. `logTotal` is not finite if there is no walk. */
  *tilt(tilts: Float64Array): Task {
    const { layers, steady } = this.graph;
    const { weights, onward, tables } = this;
    let [visits, steps] = [0, 0];
    this.logTotal = 0;
    this.far = steady;
    for (let slot = layers.length - 1; slot >= 0; slot--) {
      const layer = layers[slot];
      if (layer !== layers[slot + 1]) steps += weigh(layer, tilts, weights[slot]);
      const table = (onward[slot] = tables[slot] ??= new Float64Array(layer.first.length - 1));
      const growth = Math.log(stepBack(layer, weights[slot], onward[slot + 1], table));
      this.logTotal += growth;
      visits += layer.to.length + table.length;
      steps += 2 + (layer.to.length + table.length) / ARCS_PER_STEP;
      const isDue = slot % PERIOD === 0 && slot > steady && layer === layers[slot + PERIOD];
      if (
        isDue &&
        (visits > MOST_VISITS || hasSettled(table, onward[slot + 1], onward[slot + PERIOD]))
      ) {
        this.far = slot;
        this.logTotal += (slot - steady) * growth;
        onward.fill(table, steady, slot);
        slot = steady;
      }
      if (steps < STEPS_PER_YIELD && slot > 0) continue;
      yield Math.ceil(steps);
      steps = 0;
    }
    this.logTotal += Math.log(onward[0][0]);
  }

  /** Draws a walk and adds its features to `features`. */
  draw(random: Random, features: Float64Array): void {
    const { layers } = this.graph;
    for (let slot = 0, node = 0; slot < layers.length; slot++) {
      const { first, signature, to, loss } = layers[slot];
      const weights = this.weights[slot];
      const ahead = this.onward[slot + 1];
      const last = first[node + 1] - 1;
      let arc = first[node];
      if (arc > last) return;
      let total = 0;
      for (let each = arc; each <= last; each++) total += weights[each] * ahead[to[each]];
      total *= random.fraction();
      while (arc < last && (total -= weights[arc] * ahead[to[arc]]) >= 0) arc++;
      features[signature[arc]]++;
      features[features.length - 1] += loss[arc];
      node = to[arc];
    }
  }
}

function weigh(layer: TightLayer, tilts: Float64Array, weights: Float64Array): number {
  const { signature, loss } = layer;
  const lossTilt = tilts[tilts.length - 1];
  for (let arc = 0; arc < weights.length; arc++) {
    weights[arc] = Math.exp(tilts[signature[arc]] + lossTilt * loss[arc]);
  }
  return weights.length >> 2;
}

/** Scales `table` to a sum of 1, and gives the sum that it had. */
function stepBack(
  { first, to }: TightLayer,
  weights: Float64Array,
  ahead: Float64Array,
  table: Float64Array,
): number {
  let total = 0;
  for (let node = 0, arc = 0; node < table.length; node++) {
    let sum = 0;
    for (const end = first[node + 1]; arc < end; arc++) sum += weights[arc] * ahead[to[arc]];
    total += table[node] = sum;
  }
  const scale = 1 / total;
  for (let node = 0; node < table.length; node++) table[node] *= scale;
  return total;
}

/** A node with next to no weight may yet outgrow all others. */
function hasSettled(table: Float64Array, next: Float64Array, later: Float64Array): boolean {
  let distance = 0;
  for (let node = 0; node < table.length; node++) {
    if (table[node] > SETTLED.growth * later[node]) return false;
    distance += Math.abs(table[node] - next[node]);
  }
  return distance < SETTLED.distance;
}
