import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { SignatureLp } from '../pricing.js';
import { fitTilts, type Fit } from './fit.js';
import { RandomWalks } from './random-walks.js';
import { tightGraph, type TightLayer } from './tight-graph.js';

/** What beam search goes by. */
export interface BeamGuide {
  readonly walks: RandomWalks;
  readonly fit: Fit;
  readonly forecast: Forecast;
  /** The most that a walk may lose, in units of the least weight. */
  readonly slack: number;
  /** The signature of each fixed slot. */
  readonly fixed: ReadonlyMap<number, number>;
}

/** Losses are added up in single precision, and the dual values are a little short of the best. */
const ROUNDING = 1e-4;

/**
 * Undefined if it seems that no walk meets the demands at a cost of `goal`. It goes on from an
 * earlier guide for that goal, and uses it up.
 */
export function* guideFor(
  lp: SignatureLp,
  goal: number,
  random: Random,
  earlier?: BeamGuide,
): Task<BeamGuide | undefined> {
  const { pricing, lower } = lp;
  const { demands, row } = pricing.automaton;
  const slack = Math.max(0, goal - lower) / pricing.unit + ROUNDING;
  const graph = earlier?.walks.graph ?? (yield* tightGraph(lp, slack));
  if (!graph) return undefined;
  const walks = earlier?.walks ?? new RandomWalks(graph);
  const fit = yield* fitTilts(walks, demands, slack, random, earlier?.fit.tilts);
  if (!fit) return undefined;
  const fixed = new Map([...row.fixed.keys()].map((slot) => [slot, pricing.fixedAt(slot)]));
  return { walks, fit, forecast: yield* forecastOf(walks, fit), slack, fixed };
}

/** What the rest of a random walk adds to its features on average, along the fit's axes. */
export interface Forecast {
  /** Before each slot and after the last, at `node * axes + axis`. It leaves out the far slots. */
  readonly means: readonly Float32Array[];
  /** The steady slots before this one are far from the end, and each adds `drift`. */
  readonly far: number;
  readonly drift: Float64Array;
  /** The wanted features, along the axes. */
  readonly target: Float64Array;
}

/** The most steady slots with a table of their own, and the most numbers in those tables. */
const DEPTH = 100;
const MOST_ENTRIES = 6_000_000;
const PRODUCTS_PER_STEP = 25;
/** An arc that is taken less often than this adds nothing worth the work. */
const RARE = 1e-3;

export function* forecastOf(walks: RandomWalks, fit: Fit): Task<Forecast> {
  const { wanted } = fit;
  const { layers, steady, nodes } = walks.graph;
  const size = wanted.length;
  const depth = Math.min(DEPTH, Math.ceil(MOST_ENTRIES / (nodes * size)));
  const far = Math.max(walks.far, layers.lastIndexOf(layers[steady]) + 1 - depth);
  const means = new Array<Float32Array>(layers.length + 1).fill(new Float32Array(nodes * size));
  for (let slot = layers.length - 1; slot >= 0; slot--) {
    if (slot >= steady && slot < far) means[slot] = means[far];
    else {
      means[slot] = stepBack(walks, slot, fit.shares, size, means[slot + 1]);
      yield Math.ceil((layers[slot].to.length * size) / PRODUCTS_PER_STEP) + 1;
    }
  }
  const target = wanted.map((_, axis) =>
    wanted.reduce((sum, value, at) => sum + value * fit.shares[at * size + axis], 0),
  );
  const drift = target.map((value, axis) => (value - means[0][axis]) / Math.max(1, far - steady));
  return { means, far, drift, target };
}

function stepBack(
  walks: RandomWalks,
  slot: number,
  shares: Float64Array,
  size: number,
  rest: Float32Array,
): Float32Array {
  const layer = walks.graph.layers[slot];
  const nodes = layer.first.length - 1;
  const means = new Float32Array(nodes * size);
  const [weights, ahead] = [walks.weights[slot], walks.onward[slot + 1]];
  for (let node = 0; node < nodes; node++)
    average(node, layer, weights, ahead, shares, size, rest, means);
  return means;
}

/** Sets a node's means from those that its arcs lead to. */
function average(
  node: number,
  { first, signature, to, loss }: TightLayer,
  weights: Float64Array,
  ahead: Float64Array,
  shares: Float64Array,
  size: number,
  rest: Float32Array,
  means: Float32Array,
): void {
  const own = node * size;
  const ofLoss = (size - 1) * size;
  let total = 0;
  for (let arc = first[node]; arc < first[node + 1]; arc++) {
    const weight = weights[arc] * ahead[to[arc]];
    if (weight <= RARE * total) continue;
    total += weight;
    const share = weight / total;
    const lost = loss[arc];
    const ofSignature = signature[arc] * size;
    const next = to[arc] * size;
    for (let axis = 0; axis < size; axis++) {
      const mean = shares[ofSignature + axis] + lost * shares[ofLoss + axis] + rest[next + axis];
      means[own + axis] += share * (mean - means[own + axis]);
    }
  }
}
