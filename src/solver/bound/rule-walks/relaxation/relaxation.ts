import type { Task } from '../../../task.js';
import type { WalkLimits } from '../../tuning.js';
import type { Layer } from '../graph/rule-table.js';
import { buildRunGraph, type RunGraph } from '../graph/run-graph.js';
import type { ArcType } from '../graph/state-graph.js';
import type { Selection } from '../selection.js';
import type { WalkSetting } from '../setting.js';
import { stateSpaceOf, type Pair, type WeightedCost } from './state-space.js';
import { SumList, type LabelTerms, type PricedSum } from './sums.js';

/** Walks, and the sums that tie them to solutions: a master with a column for each walk. */
export interface Relaxation extends LabelTerms {
  readonly selection: Selection;
  readonly graph: RunGraph;
  readonly layers: readonly Layer[];
  readonly types: readonly ArcType[];
  /** Their sums come first, and then those of the runs of the `groups`. */
  readonly pairs: readonly Pair[];
  readonly groups: readonly number[];
  readonly sums: readonly PricedSum[];
  readonly objective: WeightedCost;
  /** About how many steps of the rules it takes to find their states, the barred ones included. */
  readonly tries: number;
}

const MOST_SUMS = 500;

/** Undefined if it would be too large. */
export function* relax(
  setting: WalkSetting,
  selection: Selection,
  limits: WalkLimits,
): Task<Relaxation | undefined> {
  const space = yield* stateSpaceOf(setting, selection, limits);
  if (!space) return undefined;
  const sums = new SumList(setting, selection, space);
  if (sums.items.length > MOST_SUMS) return undefined;
  const { states, layers, pairs, palette, groups, weightedCosts } = space;
  const graph = yield* buildRunGraph(states, palette);
  const terms = sums.termsOf(graph);
  yield 6 * graph.labels.length;
  const [types, objective] = [states.types, weightedCosts[0]];
  const tries = states.layerOf.length * palette.colorsOf.length;
  return {
    selection,
    graph,
    layers,
    types,
    pairs,
    groups,
    sums: sums.items,
    objective,
    tries,
    ...terms,
  };
}

/** The pair of the car that a label places; −1 if it places none. */
export function pairOf({ graph, firstTerm, termSums }: Relaxation, label: number): number {
  return graph.labels[label].color < 0 ? -1 : termSums[firstTerm[label]];
}

/** For each slot, its layer. */
export function layerBySlot({ layers }: Relaxation): number[] {
  const layerOf: number[] = [];
  layers.forEach(({ slots }, layer) => slots.forEach((slot) => (layerOf[slot] = layer)));
  return layerOf;
}
