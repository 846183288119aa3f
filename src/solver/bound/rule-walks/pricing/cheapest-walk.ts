import type { Task } from '../../../task.js';
import type { Cheapest } from '../../column-generation/column-generation.js';
import type { RunGraph } from '../graph/run-graph.js';
import { createSweepKernel, type SweepKernel } from './sweep-kernel.js';

/** A way through the graph: from the start to the end, or round a cycle. */
export interface RuleWalk {
  readonly arcs: readonly number[];
  readonly isCycle: boolean;
}

const ARCS_PER_STEP = 25;
const NODES_PER_YIELD = 200_000;
/** Sums of weights are exact within this. */
const EXACT = 2 ** 51;
const MOST_ORIGINS = 100;

const LEAST_SWEEPS = 2;

/**
 * Bellman-Ford from the end of a graph, with whole weights. It stops once it sees cycles that gain.
 */
export class WalkFinder {
  readonly kernel: SweepKernel;
  /** How many sweeps the latest search took. */
  sweeps = 0;
  /** Where walks begin. */
  origin: number;
  /** For each node, the number of the last path that passed it, and its place on that path. */
  private readonly visits: Int32Array;
  private readonly places: Int32Array;
  private paths = 0;
  /** Arcs looked at outside the sweeps, and not yet counted as steps. */
  private looks = 0;

  /** Detours differ in the `sortOf` the label by which they leave. */
  constructor(
    private readonly graph: RunGraph,
    private readonly sortOf: (label: number) => number,
    private readonly detours: number,
  ) {
    this.origin = graph.nodes - 1;
    this.kernel = createSweepKernel(graph);
    [this.visits, this.places] = [0, 0].map(() => new Int32Array(graph.nodes));
  }

  *find(): Task<Cheapest<RuleWalk>> {
    const { values, sweep } = this.kernel;
    const { nodes, firstArc, loopHeads } = this.graph;
    values.fill(Infinity, 1);
    for (this.sweeps = 1; ; this.sweeps++) {
      let hasChanged = false;
      for (let from = 1; from < nodes; from += NODES_PER_YIELD) {
        const to = Math.min(nodes, from + NODES_PER_YIELD);
        hasChanged = sweep(from, to) || hasChanged;
        yield 4 + Math.floor((firstArc[to] - firstArc[from] + 3 * this.looks) / ARCS_PER_STEP);
        this.looks = 0;
      }
      if (!hasChanged || loopHeads.length === 0) break;
      const cycles = this.sweeps < LEAST_SWEEPS ? [] : this.gainingCycles();
      if (cycles.length > 0) return { value: -Infinity, walks: this.withDetours(cycles) };
    }
    const value = values[this.origin];
    if (value === Infinity) return { value, walks: [] };
    const walk = this.cheapestWalk();
    return { value: Math.abs(value) < EXACT ? value : -Infinity, walks: this.withDetours([walk]) };
  }

  /** The arc of a node that leads to the end most cheaply, by the values so far. */
  private bestArc(node: number): number {
    const { weights, values } = this.kernel;
    const { firstArc, targets, labelOf } = this.graph;
    let best = -1;
    let least = Infinity;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const value = weights[labelOf[arc]] + values[targets[arc]];
      if (value >= least) continue;
      least = value;
      best = arc;
    }
    this.looks += 4 + firstArc[node + 1] - firstArc[node];
    return best;
  }

  /**
   * Adds best arcs from `node` on, up to the end or a node on a path after `since`. Gives that
   * node.
   */
  private extend(arcs: number[], node: number, isMet: (path: number) => boolean): number {
    const { visits, places } = this;
    const path = ++this.paths;
    while (node !== 0 && visits[node] !== path && !isMet(visits[node])) {
      const arc = this.bestArc(node);
      if (arc < 0) return -1;
      visits[node] = path;
      places[node] = arcs.push(arc) - 1;
      node = this.graph.targets[arc];
    }
    return node;
  }

  private weightOf(arcs: readonly number[]): number {
    return arcs.reduce((sum, arc) => sum + this.kernel.weights[this.graph.labelOf[arc]], 0);
  }

  /** The cycles that the best arcs lead into, the most gainful for its length first. */
  private gainingCycles(): RuleWalk[] {
    const { loopHeads } = this.graph;
    const earlier = this.paths;
    const found: { arcs: number[]; mean: number }[] = [];
    const stride = Math.ceil(loopHeads.length / (MOST_ORIGINS * this.sweeps));
    for (let at = earlier % stride; at < loopHeads.length; at += stride) {
      const path: number[] = [];
      const met = this.extend(path, loopHeads[at], (visit) => visit > earlier);
      if (met <= 0 || this.visits[met] !== this.paths) continue;
      const arcs = path.slice(this.places[met]);
      const mean = this.weightOf(arcs) / arcs.length;
      if (mean < 0) found.push({ arcs, mean });
    }
    return found.sort((a, b) => a.mean - b.mean).map(({ arcs }) => ({ arcs, isCycle: true }));
  }

  /** Cycles may weigh exactly 0, so this searches the arcs that lose nothing, breadth first. */
  private cheapestWalk(): RuleWalk {
    const { weights, values } = this.kernel;
    const { firstArc, targets, labelOf } = this.graph;
    const reachedBy = new Map<number, [node: number, arc: number]>([[this.origin, [-1, -1]]]);
    for (const node of reachedBy.keys()) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const isTight = weights[labelOf[arc]] + values[targets[arc]] === values[node];
        if (isTight && !reachedBy.has(targets[arc])) reachedBy.set(targets[arc], [node, arc]);
      }
      this.looks += 30;
      if (reachedBy.has(0)) break;
    }
    const arcs: number[] = [];
    for (let [node, arc] = reachedBy.get(0)!; arc >= 0; [node, arc] = reachedBy.get(node)!) {
      arcs.push(arc);
    }
    return { arcs: arcs.reverse(), isCycle: false };
  }

  /**
   * Adds walks that leave the first one by the arcs that lose least, and come back by best arcs.
   * One walk moves few dual values; these tell the master of many more for the same sweeps.
   */
  private withDetours(walks: RuleWalk[]): RuleWalk[] {
    const { weights, values } = this.kernel;
    const { firstArc, targets, labelOf } = this.graph;
    const { arcs, isCycle } = walks[0];
    const home = ++this.paths;
    const exits = new Map<number, { loss: number; place: number; arc: number }>();
    arcs.forEach((own, place) => {
      const node = place > 0 || isCycle ? targets[arcs.at(place - 1)!] : this.origin;
      this.visits[node] = home;
      this.places[node] = place;
      const least = weights[labelOf[own]] + values[targets[own]];
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const loss = weights[labelOf[arc]] + values[targets[arc]] - least;
        const sort = this.sortOf(labelOf[arc]);
        if (arc !== own && loss < (exits.get(sort)?.loss ?? Infinity))
          exits.set(sort, { loss, place, arc });
      }
      this.looks += 6 * (firstArc[node + 1] - firstArc[node]);
    });

    const best = [...exits.values()].sort((a, b) => a.loss - b.loss).slice(0, this.detours);
    for (const { place, arc } of best) {
      const detour = [arc];
      const met = this.extend(detour, targets[arc], (visit) => visit === home);
      if (met < 0 || (met === 0 && isCycle)) continue;
      const back = met === 0 ? arcs.length : this.places[met];
      if (met > 0 && this.visits[met] !== home) {
        walks.push({ arcs: detour.slice(back), isCycle: true });
      } else if (back > place) {
        walks.push({ arcs: [...arcs.slice(0, place), ...detour, ...arcs.slice(back)], isCycle });
      } else walks.push({ arcs: [...detour, ...arcs.slice(back, place)], isCycle: true });
    }
    return walks;
  }
}
