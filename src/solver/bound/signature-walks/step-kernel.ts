import { layerOf, type SignatureGraph } from './graph.js';
import kernelBytes from './step-kernel.wasm.js';

/** The hot loop of the priced bound, and the tables it works on. */
export interface StepKernel {
  /** For each state, the least priced cost from this slot to the end. */
  toEnd(slot: number): Float64Array;
  /** For each state, the signature that last lowered it in place. */
  readonly choice: Int32Array;
  /** Whole numbers; −Infinity bars a signature. */
  setDuals(duals: Float64Array): void;
  /**
   * Sets `toEnd(slot)` from `toEnd(slot + 1)`. If they are one table, it lowers that in place, as
   * a round of Bellman-Ford, and tells whether anything changed.
   */
  stepBack(slot: number): boolean;
}

/** Below this many arcs, starting WebAssembly costs more than it saves. */
const SIMD_ARCS = 100;
const PAGE_BYTES = 65_536;
/** The SIMD kernel keeps a signature's number in seven bits below the point. */
const TAGS = 128;

let compiled: WebAssembly.Module | undefined;

/** In an elastic kernel, the steady slots share one table. */
export function createKernel(
  automaton: SignatureGraph,
  scale: number,
  elastic: boolean,
): StepKernel {
  if (automaton.states * automaton.demands.length >= SIMD_ARCS) {
    try {
      return simdKernel(automaton, scale, elastic);
    } catch {
      // WebAssembly may be forbidden, lack SIMD, or have no address space left.
    }
  }
  return plainKernel(automaton, scale, elastic);
}

export function plainKernel(
  automaton: SignatureGraph,
  scale: number,
  elastic: boolean,
): StepKernel {
  const { states, next, nextAt, costs, costsAt, demands } = automaton;
  const tables: Float64Array[] = [];
  const toEnd = (slot: number): Float64Array =>
    (tables[elastic ? layerOf(automaton, slot) : slot] ??= new Float64Array(states));
  const choice = new Int32Array(states);
  const duals = new Float64Array(demands.length);
  const ahead = new Float64Array(demands.length);

  function stepBack(slot: number): boolean {
    const [offsets, target, rest] = [
      costsAt[layerOf(automaton, slot)],
      toEnd(slot),
      toEnd(slot + 1),
    ];
    let changed = false;
    for (let state = states - 1; state >= 0; state--) {
      if (state === states - 1 || nextAt[state] !== nextAt[state + 1]) {
        for (let signature = 0; signature < ahead.length; signature++) {
          ahead[signature] = rest[next[nextAt[state] + signature]] - duals[signature];
        }
      }
      if (rest !== target) target[state] = Infinity;
      for (let signature = 0; signature < ahead.length; signature++) {
        const cost = costs[offsets[state] + signature] * scale + ahead[signature];
        if (cost >= target[state]) continue;
        target[state] = cost;
        if (rest !== target) continue;
        choice[state] = signature;
        changed = true;
      }
    }
    return changed;
  }
  return { toEnd, choice, setDuals: (values) => duals.set(values), stepBack };
}

export function simdKernel(automaton: SignatureGraph, scale: number, elastic: boolean): StepKernel {
  const { states, demands, row } = automaton;
  let end = 0;
  function reserve(bytes: number): number {
    const address = end;
    end += 32 * Math.ceil(bytes / 32);
    return address;
  }
  const [duals, ahead, choice] = [8 * TAGS, 8 * TAGS, 4 * states].map(reserve);
  const costs = reserve(automaton.costs.byteLength);
  const copies = [automaton.next, automaton.nextAt, ...automaton.costsAt];
  const addresses = copies.map((table) => reserve(table.byteLength));
  const [next, nextAt, ...costsAt] = addresses;
  const offsetOf = (slot: number): number =>
    8 * states * (elastic ? layerOf(automaton, slot) : slot);
  const tables = reserve(offsetOf(row.slots) + 8 * states);

  const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
  compiled ??= new WebAssembly.Module(kernelBytes);
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const run = exports.stepBack as (...values: number[]) => number;
  const { buffer } = memory;
  copies.forEach((table, index) => new Int32Array(buffer, addresses[index]).set(table));
  new Float64Array(buffer, costs).set(automaton.costs.map((cost) => cost * scale));
  const tagged = new Float64Array(buffer, duals, demands.length);
  const views: Float64Array[] = [];

  return {
    toEnd: (slot) =>
      (views[elastic ? layerOf(automaton, slot) : slot] ??= new Float64Array(
        buffer,
        tables + offsetOf(slot),
        states,
      )),
    choice: new Int32Array(buffer, choice, states),
    setDuals: (values) => values.forEach((dual, index) => (tagged[index] = dual - index / TAGS)),
    stepBack(slot) {
      const width = demands.length;
      const own = costsAt[layerOf(automaton, slot)];
      const rest = tables + offsetOf(slot + 1);
      const target = tables + offsetOf(slot);
      return !!run(states, width, next, nextAt, costs, own, duals, ahead, choice, rest, target);
    },
  };
}
