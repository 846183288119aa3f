// Bellman-Ford over the states of a walk and the places in its runs.
import { ENDLESS } from '../capacity-walks/steps.js';
import { insist, type Checking, type Effort } from '../claims.js';
import { TOO_LARGE } from './reader.js';
import type { WalkStates } from './states.js';

/** One color's runs. */
export interface RunTerms {
  /** Infinity for any length. */
  readonly longest: number;
  /** By signature, the price of a car of this color. Undefined where there is none. */
  readonly prices: readonly (number | undefined)[];
  /** What it weighs to start a run, and to start one in the first slot. */
  readonly opening: number;
  readonly firstOpening: number;
}

const MOST_CELLS = 20_000_000;
const ARCS_PER_YIELD = 1_000_000;

/** The least weight of a walk from the start to an end. */
export function* cheapestWalk(
  graph: WalkStates,
  colors: readonly RunTerms[],
  effort: Effort,
): Checking<number> {
  const states = graph.layer.length;
  const places = colors.map(({ longest }) => (longest === Infinity ? 1 : longest - 1));
  const cells = places.reduce((count, own) => count + own, 1) * states;
  insist(cells <= MOST_CELLS, TOO_LARGE);
  // States are numbered anew, so that each layer's are neighbours and the last layer comes first.
  const order = [...graph.layer.keys()].sort((a, b) => graph.layer[b] - graph.layer[a]);
  const rank = new Int32Array(states);
  order.forEach((state, at) => (rank[state] = at));
  const ends = [...order.keys()].filter(
    (at) => graph.layer[order[at]] !== graph.layer[order[at + 1]],
  );

  const between = Float64Array.from(order, (state) => graph.ending[state]);
  const runs: RunTable[] = [];
  let stored = 0;
  for (const [at, color] of colors.entries()) {
    runs.push(new RunTable(graph, order, rank, color, places[at], between));
    insist((stored += runs[at].size) <= MOST_CELLS, TOO_LARGE);
    yield effort.spend(10 * (graph.target.length + states) + places[at] * states);
  }

  for (let round = 0, hasChanged = true, visited = 0; hasChanged; round++) {
    insist(round <= states * (1 + colors.length) + 2, ENDLESS);
    hasChanged = false;
    for (let layer = 0; layer < ends.length; layer++) {
      const [from, to] = [layer > 0 ? ends[layer - 1] + 1 : 0, ends[layer] + 1];
      for (const run of runs) hasChanged = run.open(from, to) || hasChanged;
      for (const run of runs) {
        hasChanged = run.goOn(from, to) || hasChanged;
        visited += run.workOn(from, to);
        if (visited < ARCS_PER_YIELD) continue;
        yield effort.spend(2 * visited);
        visited = 0;
      }
    }
  }
  insist(between[states - 1] < Infinity, 'it leaves no sequence at all');
  return between[states - 1];
}

/** The least weight from each state to an end, when a run of one color has room for more cars. */
class RunTable {
  private readonly first: Int32Array;
  private readonly target: Int32Array;
  private readonly weight: Float64Array;
  /** `rest[n]`: with room for n more. With none, the walk is between runs. */
  private readonly rest: Float64Array[];

  constructor(
    graph: WalkStates,
    order: readonly number[],
    rank: Int32Array,
    private readonly color: RunTerms,
    places: number,
    between: Float64Array,
  ) {
    const { prices } = color;
    const size = graph.signature.reduce(
      (count, own) => count + Number(prices[own] !== undefined),
      0,
    );
    this.first = new Int32Array(order.length + 1);
    this.target = new Int32Array(size);
    this.weight = new Float64Array(size);
    for (let at = 0, arc = 0; at < order.length; at++) {
      for (let step = graph.first[order[at]]; step < graph.first[order[at] + 1]; step++) {
        const price = prices[graph.signature[step]];
        if (price === undefined) continue;
        this.target[arc] = rank[graph.target[step]];
        this.weight[arc++] = graph.weight[step] - price;
      }
      this.first[at + 1] = arc;
    }
    const unknown = (): Float64Array => new Float64Array(order.length).fill(Infinity);
    this.rest = [between, ...Array.from({ length: places }, unknown)];
  }

  get size(): number {
    return this.target.length;
  }

  workOn(from: number, to: number): number {
    return this.rest.length * (10 + to - from + this.first[to] - this.first[from]);
  }

  /** Lets these states start a run. True if that lowers any. The start state is the last. */
  open(from: number, to: number): boolean {
    const { rest, color } = this;
    const toll = to === rest[0].length ? color.firstOpening : color.opening;
    return this.lower(rest[0], rest[rest.length - 1], toll, from, to);
  }

  /** Lets a run go on from these states, or end there. */
  goOn(from: number, to: number): boolean {
    const { rest, color } = this;
    let hasChanged = false;
    for (let room = 1; room < rest.length; room++) {
      const after = rest[color.longest === Infinity ? room : room - 1];
      hasChanged = this.lower(rest[room], after, 0, from, to, rest[0]) || hasChanged;
    }
    return hasChanged;
  }

  private lower(
    own: Float64Array,
    after: Float64Array,
    toll: number,
    from: number,
    to: number,
    otherwise = own,
  ): boolean {
    const { first, target, weight } = this;
    let hasChanged = false;
    for (let state = from; state < to; state++) {
      let least = otherwise[state];
      for (let arc = first[state]; arc < first[state + 1]; arc++) {
        const total = toll + weight[arc] + after[target[arc]];
        if (total < least) least = total;
      }
      if (least >= own[state]) continue;
      insist(Math.abs(least) < 2 ** 52, ENDLESS);
      own[state] = least;
      hasChanged = true;
    }
    return hasChanged;
  }
}
