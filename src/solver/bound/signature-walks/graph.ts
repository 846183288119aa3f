import type { BoundRow } from '../kind-bounds.js';

/** From `head` up to `tail`, no cost depends on the slot. */
export interface Steady {
  readonly head: number;
  readonly tail: number;
}

/**
 * An automaton as tables, which reads a signature in each slot of a row and charges at most what
 * that costs. Values that it cannot tell apart share a signature. State 0 is the start.
 */
export interface SignatureGraph extends Steady {
  readonly rowIndex: number;
  readonly row: BoundRow;
  /** For each value; −1 if none of its signature is left to place. */
  readonly signatureOf: Int32Array;
  /** For each signature, of which there are at most `MOST_SIGNATURES`. */
  readonly demands: readonly number[];
  readonly states: number;
  /** A signature leads from `state` to `next[nextAt[state] + signature]`. */
  readonly next: Int32Array;
  /** Neighbours that lead to the same states may share a place. */
  readonly nextAt: Int32Array;
  /** Lists of what each signature costs, weighted; each padded to fours with Infinity. */
  readonly costs: Float64Array;
  /** For each layer and state, where its list begins in `costs`. */
  readonly costsAt: readonly Int32Array[];
  /** The most that one step can cost, and a small cost to measure others by. */
  readonly dearest: number;
  readonly unit: number;
}

/** The master has a row for each, and the kernels keep a signature in seven bits. */
export const MOST_SIGNATURES = 96;

/** Numbers the slots so that the steady ones share a number. */
export function layerOf({ head, tail }: Steady, slot: number): number {
  return slot <= head ? slot : Math.max(head, slot - Math.max(0, tail - head - 1));
}

/** The state that a signature leads to. */
export function follow({ next, nextAt }: SignatureGraph, state: number, signature: number): number {
  return next[nextAt[state] + signature];
}

/** What a signature costs in this slot and state; Infinity if a hard constraint bars it. */
export function stepCost(
  graph: SignatureGraph,
  slot: number,
  state: number,
  signature: number,
): number {
  return graph.costs[graph.costsAt[layerOf(graph, slot)][state] + signature];
}
