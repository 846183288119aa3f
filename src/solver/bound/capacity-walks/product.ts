import type { Task } from '../../task.js';
import type { BoundRow } from '../kind-bounds.js';
import type { SignatureGraph } from '../signature-walks/graph.js';
import { chargeOf, steadySlots, type Automaton } from './automaton.js';
import { explore, type Graph } from './explore.js';

/**
 * A group's automata run side by side. It reads signatures: the values that are members of the same
 * capacities share one.
 */
export interface Product extends SignatureGraph {
  readonly automata: readonly Automaton[];
  /** For each signature, a bit for each automaton. */
  readonly masks: readonly number[];
}

export function signaturesOf(
  row: BoundRow,
  automata: readonly Automaton[],
): Pick<Product, 'masks' | 'signatureOf' | 'demands'> {
  const maskOf = new Int32Array(row.counts.length);
  automata.forEach(({ line }, bit) => {
    for (const value of line.constraint.members) maskOf[value] |= 1 << bit;
  });
  const signatures = new Map<number, number>();
  const demands: number[] = [];
  row.counts.forEach((count, value) => {
    if (count === 0) return;
    if (!signatures.has(maskOf[value])) signatures.set(maskOf[value], demands.push(0) - 1);
    demands[signatures.get(maskOf[value])!] += count;
  });
  const signatureOf = maskOf.map((mask) => signatures.get(mask) ?? -1);
  return { masks: [...signatures.keys()], signatureOf, demands };
}

/** Undefined if `costs` would pass `maxCosts` entries. `groupsOf` has checked the other limits. */
export function* buildProduct(
  row: BoundRow,
  automata: readonly Automaton[],
  maxCosts: number,
  explored?: Graph,
): Task<Product | undefined> {
  const signatures = signaturesOf(row, automata);
  const { masks } = signatures;
  const { head, tail } = steadySlots(automata);
  const graph = explored ?? (yield* explore(automata, masks))!;

  const costs: number[] = [];
  const width = (masks.length + 3) & ~3;
  // A key has a digit for each automaton's charge.
  const bases = automata.map(({ line }) => line.constraint.window + 1);
  const keys = new Float64Array(graph.states);
  const offsets = new Map<number, number>();

  function layerAt(slot: number): Int32Array {
    keys.fill(0);
    automata.forEach((automaton, bit) => {
      const charges = Int32Array.from(automaton.ages, (_, own) => chargeOf(automaton, own, slot));
      appendDigit(keys, bases[bit], charges, graph.parts, bit, automata.length);
    });
    const layer = offsetsOf(keys, offsets, width);
    for (const key of [...offsets.keys()].slice(costs.length / width)) {
      addCosts(costs, automata, masks, key);
      while (costs.length % width !== 0) costs.push(Infinity);
    }
    return layer;
  }

  const costsAt: Int32Array[] = [];
  for (let slot = 0; slot < row.slots; slot = Math.max(slot + 1, slot === head ? tail : 0)) {
    const before = costs.length;
    costsAt.push(layerAt(slot));
    if (costs.length > maxCosts) return undefined;
    yield graph.states + costs.length - before;
  }
  const weights = automata.map(({ weight }) => weight);
  const dearest = automata.reduce(
    (sum, { weight, line }) => (weight < Infinity ? sum + weight * line.constraint.window : sum),
    0,
  );
  const unit = dearest > 0 ? Math.min(...weights) : 1;
  const tables = { costs: new Float64Array(costs), costsAt, dearest, unit };
  const rowIndex = automata[0].line.constraint.row;
  return { rowIndex, row, automata, ...signatures, ...graph, ...tables, head, tail };
}

function appendDigit(
  keys: Float64Array,
  base: number,
  charges: Int32Array,
  parts: Int32Array,
  bit: number,
  size: number,
): void {
  for (let state = 0; state < keys.length; state++) {
    keys[state] = keys[state] * base + charges[parts[state * size + bit]];
  }
}

/** A key that is new gets the next `width` places. */
function offsetsOf(keys: Float64Array, offsets: Map<number, number>, width: number): Int32Array {
  const layer = new Int32Array(keys.length);
  for (let state = 0; state < keys.length; state++) {
    let offset = offsets.get(keys[state]);
    if (offset === undefined) offsets.set(keys[state], (offset = offsets.size * width));
    layer[state] = offset;
  }
  return layer;
}

/** Appends what each signature costs under the charges in `key`. */
function addCosts(
  costs: number[],
  automata: readonly Automaton[],
  masks: readonly number[],
  key: number,
): void {
  const start = costs.length;
  for (let left = masks.length; left > 0; left--) costs.push(0);
  for (let bit = automata.length - 1; bit >= 0; bit--) {
    const { line, weight } = automata[bit];
    const base = line.constraint.window + 1;
    const units = key % base;
    key = (key - units) / base;
    for (let at = 0; units > 0 && at < masks.length; at++) {
      if ((masks[at] >> bit) & 1) costs[start + at] += units * weight;
    }
  }
}
