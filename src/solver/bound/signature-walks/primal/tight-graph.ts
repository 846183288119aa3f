import type { Task } from '../../../task.js';
import { layerOf } from '../graph.js';
import type { SignatureLp } from '../pricing.js';

/**
 * The part of a graph that a walk can reach while it loses little. A walk that meets the demands
 * costs what the dual values prove plus its losses, so a good one can use no other.
 */
export interface TightGraph {
  /** For each slot. Its nodes are numbered from 0, and the steady slots share one. */
  readonly layers: readonly TightLayer[];
  /** The most nodes before any slot, or after the last. */
  readonly nodes: number;
  /** The first steady slot. */
  readonly steady: number;
}

/** The most numbers in the layers, and in the tables that will be kept for their nodes. */
const MOST_ENTRIES = 10_000_000;
/** The steady layer is visited many times, so it should have few arcs. */
const FEW_ARCS = 25_000;
const MOST_LAYER_ARCS = 300_000;
/** A graph that is too large is built again with this share of the loss, down to mere noise. */
const TIGHTENING = 0.7;
const NOISE = 0.05;
const STEADY_PASSES = 3;
/** Far more loss than this on any one way allows just about every arc. */
const LOOSEST = 4;

/**
 * `slack` is in units of the least weight. The pricing's tables must be those of the best dual
 * values. Undefined if even the arcs that lose nothing are too many.
 */
export function* tightGraph(lp: SignatureLp, slack: number): Task<TightGraph | undefined> {
  for (let loss = Math.min(slack, LOOSEST); ; loss *= TIGHTENING) {
    if (loss <= NOISE) return yield* graphWithin(lp, loss, MOST_LAYER_ARCS);
    const graph = yield* graphWithin(lp, loss, FEW_ARCS);
    if (graph) return graph;
  }
}

function* graphWithin(
  lp: SignatureLp,
  mostLoss: number,
  room: number,
): Task<TightGraph | undefined> {
  const { automaton, elastic } = lp.pricing;
  const builder = new LayerBuilder(lp, mostLoss, room);
  const layers: TightLayer[] = [];
  let [nodes, entries] = [1, 0];
  let [frontier, spare] = [new Frontier(automaton.states), new Frontier(automaton.states)];
  frontier.reach(0, 0);
  while (layers.length < automaton.row.slots) {
    const slot = layers.length;
    const isSteady = elastic && slot === automaton.head;
    const next = isSteady ? frontier : spare.cleared();
    let layer: TightLayer | undefined;
    // A cheaper way to a steady state may be found after its arcs, and then allows more of them.
    for (let pass = 0; pass < (isSteady ? STEADY_PASSES : 1); pass++) {
      layer = builder.build(slot, frontier, next);
      yield 10 + frontier.size * (1 + (automaton.demands.length >> 3));
      if (!layer) return undefined;
    }
    entries += 4 * layer!.to.length + (4 + automaton.demands.length) * next.size;
    if (entries > MOST_ENTRIES) return undefined;
    do layers.push(layer!);
    while (isSteady && layers.length < automaton.tail - 1);
    if (!isSteady) [frontier, spare] = [next, frontier];
    nodes = Math.max(nodes, next.size);
  }
  return { layers, nodes, steady: elastic ? automaton.head : 0 };
}

/** The arcs of one slot. Those of a node are from `first[node]` up to `first[node + 1]`. */
export interface TightLayer {
  readonly first: Int32Array;
  readonly signature: Uint8Array;
  readonly to: Int32Array;
  /** The reduced cost: how much the cheapest priced walk loses by taking the arc. */
  readonly loss: Float32Array;
}

/**
 * A graph's states, numbered in the order they are met, and the least loss on the way to each.
 */
class Frontier {
  size = 0;
  readonly states: Int32Array;
  readonly losses: Float64Array;
  private readonly nodes: Int32Array;

  constructor(states: number) {
    this.states = new Int32Array(states);
    this.losses = new Float64Array(states);
    this.nodes = new Int32Array(states).fill(-1);
  }

  cleared(): this {
    this.nodes.fill(-1);
    this.size = 0;
    return this;
  }

  reach(state: number, loss: number): number {
    let node = this.nodes[state];
    if (node < 0) {
      node = this.nodes[state] = this.size++;
      this.states[node] = state;
      this.losses[node] = Infinity;
    }
    this.losses[node] = Math.min(loss, this.losses[node]);
    return node;
  }
}

/** Collects the arcs that a walk can take and still lose no more than `mostLoss`. */
class LayerBuilder {
  private readonly buffer: TightLayer;

  constructor(
    private readonly lp: SignatureLp,
    private readonly mostLoss: number,
    private readonly room: number,
  ) {
    const { states, demands } = lp.pricing.automaton;
    const arcs = Math.min(room + demands.length, states * demands.length);
    this.buffer = {
      first: new Int32Array(states + 1),
      signature: new Uint8Array(arcs),
      to: new Int32Array(arcs),
      loss: new Float32Array(arcs),
    };
  }

  /**
   * Undefined if it has too many. In the steady layer `from` is `to`, and grows while it is read.
   */
  build(slot: number, from: Frontier, to: Frontier): TightLayer | undefined {
    const { pricing } = this.lp;
    const { automaton, kernel } = pricing;
    const { first, signature, to: targets, loss } = this.buffer;
    const offsets = automaton.costsAt[layerOf(automaton, slot)];
    const only = from === to ? -1 : pricing.fixedAt(slot);
    const here = kernel.toEnd(slot);
    const ahead = kernel.toEnd(slot + 1);
    let arcs = 0;
    for (let node = 0; node < from.size; node++) {
      const state = from.states[node];
      arcs = this.addArcs(
        arcs,
        state,
        from.losses[node],
        offsets[state],
        here[state],
        only,
        ahead,
        to,
      );
      if (arcs > this.room) return undefined;
      first[node + 1] = arcs;
    }
    return {
      first: first.slice(0, from.size + 1),
      signature: signature.slice(0, arcs),
      to: targets.slice(0, arcs),
      loss: loss.slice(0, arcs),
    };
  }

  private addArcs(
    arcs: number,
    state: number,
    lost: number,
    offset: number,
    toEnd: number,
    only: number,
    ahead: Float64Array,
    to: Frontier,
  ): number {
    const { buffer, mostLoss } = this;
    const { pricing, duals } = this.lp;
    const { next, nextAt, costs } = pricing.automaton;
    const { scale, unit } = pricing;
    for (let signature = 0; signature < duals.length; signature++) {
      const target = next[nextAt[state] + signature];
      const priced = (ahead[target] - toEnd - duals[signature]) / scale;
      const loss = (costs[offset + signature] + priced) / unit;
      if (!(lost + loss <= mostLoss) || (only >= 0 && signature !== only)) continue;
      buffer.signature[arcs] = signature;
      buffer.to[arcs] = to.reach(target, lost + loss);
      buffer.loss[arcs++] = loss;
    }
    return arcs;
  }
}
