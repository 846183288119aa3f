import type { Task } from '../../../task.js';
import { END, type StateGraph } from './state-graph.js';

/** How walks follow the colors. */
export interface Palette {
  /** For each color the most cars in a run; Infinity if the place in the run is not followed. */
  readonly longest: readonly number[];
  /** For each signature, the colors that it comes in. */
  readonly colorsOf: readonly (readonly number[])[];
  /** The color whose run is under way at the start, or −1. */
  readonly previous: number;
}

/** What an arc does. Label 0 does nothing: it only ends a run. */
export interface Label {
  readonly type: number;
  /** −1 if it ends the walk. */
  readonly color: number;
  readonly startsRun: boolean;
}

/**
 * The graph of walks. A node is a state of the rules, either between two runs or at some place in
 * a run of some color. Node 0 is the end and the last node the start. Nodes are so ordered that
 * all arcs of a run, or of one pass through the layers, lead to earlier ones.
 */
export interface RunGraph {
  readonly nodes: number;
  /** The arcs of a node are those from `firstArc[node]` up to `firstArc[node + 1]`. */
  readonly firstArc: Int32Array;
  readonly targets: Int32Array;
  readonly labelOf: Int32Array;
  readonly labels: readonly Label[];
  /** The targets of the arcs that lead to no earlier node. Every cycle passes one. */
  readonly loopHeads: Int32Array;
}

const ARCS_PER_STEP = 4;
const ARCS_PER_YIELD = 200_000;

/** How many nodes a color adds to each state. */
export function placesInRun(longest: number): number {
  return longest === Infinity ? 1 : longest - 1;
}

export function* buildRunGraph(graph: StateGraph, palette: Palette): Task<RunGraph> {
  const builder = new RunGraphBuilder(graph, palette);
  for (const color of palette.longest.keys()) yield* builder.reach(color);
  return yield* builder.build();
}

/** Place 0 is between runs. Each color's places follow, the one latest in the run first. */
class RunGraphBuilder {
  private readonly labels: Label[] = [{ type: -1, color: -1, startsRun: false }];
  /**
   * At `type * colors + color` the label that goes on with a run, or 0. The next one starts a run.
   */
  private readonly labelFor: Int32Array;
  /** For each color, the place after a run's first car. */
  private readonly opening: number[] = [];
  /** For each place, its color and the place after one more car. */
  private readonly colorAt = [-1];
  private readonly after = [0];
  /** At `place * states + state`: 0 if it cannot be reached, and in the end its node. */
  private readonly nodeOf: Int32Array;
  private readonly states: number;
  private readonly colors: number;
  private arcs = 0;

  constructor(
    private readonly graph: StateGraph,
    private readonly palette: Palette,
  ) {
    this.states = graph.layerOf.length;
    const colors = (this.colors = palette.longest.length);
    this.labelFor = new Int32Array(graph.types.length * colors);
    graph.types.forEach(({ signature }, type) => {
      for (const color of signature === END ? [-1] : palette.colorsOf[signature]) {
        this.labelFor[type * colors + Math.max(0, color)] = this.labels.length;
        this.labels.push({ type, color, startsRun: false });
        if (color >= 0) this.labels.push({ type, color, startsRun: true });
      }
    });
    palette.longest.forEach((longest, color) => {
      let place = 0;
      for (let left = placesInRun(longest); left > 0; left--) {
        this.after.push(longest === Infinity ? this.after.length : place);
        place = this.colorAt.push(color) - 1;
      }
      this.opening.push(place);
    });
    this.nodeOf = new Int32Array(this.after.length * this.states).fill(1, 0, this.states);
  }

  /** Marks the nodes that runs of this color reach, and counts their arcs. */
  *reach(color: number): Task {
    const { firstArc } = this.graph;
    this.arcs += this.markAfter(0, this.opening[color], color);
    for (let place = this.opening[color]; this.colorAt[place] === color; place--) {
      this.arcs += this.markAfter(place, this.after[place], color);
      yield 1 + Math.floor(firstArc[this.states] / (2 * ARCS_PER_STEP));
    }
  }

  private markAfter(place: number, next: number, color: number): number {
    const { nodeOf, states, labelFor, labels, colors } = this;
    const { firstArc, targets, typeOf } = this.graph;
    let arcs = 0;
    for (let state = 0; state < states; state++) {
      if (nodeOf[place * states + state] === 0) continue;
      arcs++;
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (labels[labelFor[typeOf[arc] * colors + color]].color !== color) continue;
        nodeOf[next * states + targets[arc]] = 1;
        arcs++;
      }
    }
    return arcs;
  }

  *build(): Task<RunGraph> {
    const { nodeOf, states, labelFor, labels, colors, palette } = this;
    const order = this.numberNodes();
    yield 1 + (nodeOf.length >> 3);
    const nodes = order.length + 1;
    const firstArc = new Int32Array(nodes + 1);
    const [targets, labelOf] = [0, 0].map(() => new Int32Array(this.arcs));
    const isLoopHead = new Uint8Array(nodes);
    const graph = this.graph;
    let [count, yieldedAt] = [0, 0];

    const addArcs = (
      node: number,
      state: number,
      color: number,
      next: number,
      starts: number,
    ): void => {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = labelFor[graph.typeOf[arc] * colors + color];
        if (labels[label].color !== color) continue;
        const target = (targets[count] = nodeOf[next * states + graph.targets[arc]]);
        labelOf[count++] = label + starts;
        if (target >= node) isLoopHead[target] = 1;
      }
    };

    for (let node = 1; node < nodes; node++) {
      const state = order[node - 1] % states;
      const place = (order[node - 1] - state) / states;
      if (place > 0) {
        targets[count++] = nodeOf[state];
        addArcs(node, state, this.colorAt[place], this.after[place], 0);
      } else {
        const type = graph.typeOf[graph.firstArc[state + 1] - 1];
        const mayEnd =
          graph.firstArc[state + 1] > graph.firstArc[state] && graph.types[type].signature === END;
        if (mayEnd) labelOf[count++] = labelFor[type * colors];
        for (let color = 0; color < colors; color++) {
          const starts = state === 0 && color === palette.previous ? 0 : 1;
          addArcs(node, state, color, this.opening[color], starts);
        }
      }
      firstArc[node + 1] = count;
      if (count < yieldedAt + ARCS_PER_YIELD && node < nodes - 1) continue;
      yield Math.ceil((count - yieldedAt + 1) / ARCS_PER_STEP);
      yieldedAt = count;
    }
    const heads: number[] = [];
    for (let node = 0; node < nodes; node++) if (isLoopHead[node]) heads.push(node);
    return { nodes, firstArc, targets, labelOf, labels, loopHeads: Int32Array.from(heads) };
  }

  /** The last layer first, and in a layer by place. Gives each node's index in `nodeOf`. */
  private numberNodes(): number[] {
    const { nodeOf, states } = this;
    const byLayer: number[][] = [];
    this.graph.layerOf.forEach((layer, state) => (byLayer[layer + 1] ??= []).push(state));
    const order: number[] = [];
    for (const members of byLayer.filter(Boolean).reverse()) {
      for (let base = 0; base < nodeOf.length; base += states) {
        for (const state of members) {
          if (nodeOf[base + state]) nodeOf[base + state] = order.push(base + state);
        }
      }
    }
    return order;
  }
}
