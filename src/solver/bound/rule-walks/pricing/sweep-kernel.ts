import type { RunGraph } from '../graph/run-graph.js';
import kernelBytes from './sweep-kernel.wasm.js';

/** The hot loop of Bellman-Ford, and the tables that it works on. */
export interface SweepKernel {
  /** For each label. */
  readonly weights: Float64Array;
  /** For each node, the least weight found from there to the end. */
  readonly values: Float64Array;
  /** Lowers the values of these nodes by their arcs, in order. True if any changed. */
  sweep(from: number, to: number): boolean;
}

/** Below this many arcs, starting WebAssembly costs more than it saves. */
const SIMD_ARCS = 3_000;
const PAGE_BYTES = 65_536;
const ARC_BYTES = 12;

let compiled: WebAssembly.Module | undefined;

export function createSweepKernel(graph: RunGraph): SweepKernel {
  if (graph.targets.length >= SIMD_ARCS) {
    try {
      return simdSweepKernel(graph);
    } catch {
      // WebAssembly may be forbidden, lack SIMD, or have no address space left.
    }
  }
  return plainSweepKernel(graph);
}

export function plainSweepKernel(graph: RunGraph): SweepKernel {
  const { nodes, labels, firstArc, targets, labelOf } = graph;
  const weights = new Float64Array(labels.length);
  const values = new Float64Array(nodes);
  function sweep(from: number, to: number): boolean {
    let hasChanged = false;
    for (let node = from; node < to; node++) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const value = weights[labelOf[arc]] + values[targets[arc]];
        if (value >= values[node]) continue;
        values[node] = value;
        hasChanged = true;
      }
    }
    return hasChanged;
  }
  return { weights, values, sweep };
}

export function simdSweepKernel(graph: RunGraph): SweepKernel {
  const { nodes, labels, firstArc, targets, labelOf } = graph;
  const [valuesAt, arcsAt] = [8 * labels.length, 8 * (labels.length + nodes)];
  const initial = Math.ceil((arcsAt + ARC_BYTES * firstArc[nodes]) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial });
  compiled ??= new WebAssembly.Module(kernelBytes);
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const run = exports.sweep as (from: number, to: number) => number;
  const arcs = new Int32Array(memory.buffer, arcsAt);
  for (let node = 0; node < nodes; node++) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      arcs[3 * arc] = valuesAt + 8 * node;
      arcs[3 * arc + 1] = valuesAt + 8 * targets[arc];
      arcs[3 * arc + 2] = 8 * labelOf[arc];
    }
  }
  const addressOf = (node: number): number => arcsAt + ARC_BYTES * firstArc[node];
  return {
    weights: new Float64Array(memory.buffer, 0, labels.length),
    values: new Float64Array(memory.buffer, valuesAt, nodes),
    sweep: (from, to) => !!run(addressOf(from), addressOf(to)),
  };
}
