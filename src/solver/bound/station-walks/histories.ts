// A state-space relaxation of several stations at once, refined where cheap walks go (decremental,
// as by Righini and Salani). Its states form an Aho-Corasick automaton of the latest cars.
import type { Task } from '../../task.js';
import type { BoundRow } from '../kind-bounds.js';
import type { SignatureGraph } from '../signature-walks/graph.js';
import type { SignatureLp } from '../signature-walks/pricing.js';
import type { StationGroup } from './groups.js';

const START = 0;
const NO_HISTORY = 1;
const OPERATIONS_PER_STEP = 20;
const STATES_PER_YIELD = 256;
/** Good walks are short of steps that lose anything, so a few passes find the way to each state. */
const PASSES = 3;

/**
 * A state stands for a history: the latest few signatures. Its lags are those that the history
 * alone leaves, which are no more than the real ones, so no step is charged more than it costs.
 */
export class Histories {
  /**
   * For each state after the first two, the arc `state * signatures + signature` that it extends.
   */
  readonly arcs: number[] = [];
  private readonly lags: Int32Array[];
  /** For each state so far, what each signature costs. */
  private readonly costs: Float64Array[] = [];
  private dearest = 0;

  constructor(
    private readonly rowIndex: number,
    private readonly row: BoundRow,
    private readonly group: StationGroup,
  ) {
    this.lags = [group.lags, group.lags.map(() => 0)];
    for (const signature of group.demands.keys())
      this.add(NO_HISTORY * group.demands.length + signature);
  }

  get states(): number {
    return this.lags.length;
  }

  *graph(): Task<SignatureGraph> {
    const { rowIndex, row, states, group } = this;
    const { signatureOf, demands, rooms, unit } = group;
    const width = (demands.length + 3) & ~3;
    while (this.costs.length < states) {
      const count = Math.min(STATES_PER_YIELD, states - this.costs.length);
      for (let left = count; left > 0; left--)
        this.costs.push(this.costsAfter(this.lags[this.costs.length]));
      yield Math.ceil((count * demands.length * rooms.length) / OPERATIONS_PER_STEP);
    }
    const costs = new Float64Array(states * width).fill(Infinity);
    this.costs.forEach((own, state) => costs.set(own, state * width));
    const offsets = (size: number): Int32Array =>
      new Int32Array(states).map((_, state) => state * size);
    const tables = {
      next: this.successors(),
      nextAt: offsets(demands.length),
      costs,
      costsAt: [offsets(width)],
    };
    yield (states * width) >> 2;
    const steady = { head: 0, tail: row.slots };
    return {
      rowIndex,
      row,
      signatureOf,
      demands,
      states,
      ...tables,
      ...steady,
      dearest: this.dearest,
      unit,
    };
  }

  /**
   * Gives up to `count` arcs that forget some lag a state of their own, those on the walks of least
   * reduced cost first. False if no walk that loses less than `slack` forgets anything.
   */
  *refine(lp: SignatureLp, count: number, slack: number): Task<boolean> {
    const { next, demands } = lp.pricing.automaton;
    const losses = lossesOf(lp);
    yield (PASSES * next.length) >> 2;
    const candidates: number[] = [];
    for (let arc = 0; arc < next.length; arc++) if (losses[arc] < slack) candidates.push(arc);
    candidates.sort((a, b) => losses[a] - losses[b]);
    yield 4 * candidates.length;

    const [known, last] = [this.states, this.states + count];
    let tried = 0;
    for (; tried < candidates.length && this.states < last; tried++) {
      const arc = candidates[tried];
      const kept = this.lags[next[arc]];
      const [lags, signature] = [this.lags[Math.floor(arc / demands.length)], arc % demands.length];
      if (kept.some((lag, station) => lag < this.lagAfter(lags, signature, station))) this.add(arc);
    }
    yield 1 + ((tried * this.group.rooms.length) >> 2);
    return this.states > known;
  }

  private add(arc: number): void {
    const size = this.group.demands.length;
    const lags = this.lags[Math.floor(arc / size)];
    this.arcs.push(arc);
    this.lags.push(lags.map((_, station) => this.lagAfter(lags, arc % size, station)));
  }

  private lagAfter(lags: Int32Array, signature: number, station: number): number {
    const { rooms, excesses } = this.group;
    return Math.max(0, Math.min(rooms[station], lags[station] + excesses[signature][station]));
  }

  private costsAfter(lags: Int32Array): Float64Array {
    const { rooms, excesses, weights } = this.group;
    const costs = new Float64Array(excesses.length);
    for (let signature = 0; signature < costs.length; signature++) {
      const own = excesses[signature];
      for (let station = 0; station < rooms.length; station++) {
        const overload = lags[station] + own[station] - rooms[station];
        if (overload > 0) costs[signature] += overload * weights[station];
      }
      if (costs[signature] < Infinity) this.dearest = Math.max(this.dearest, costs[signature]);
    }
    return costs;
  }

  /** An arc leads to the state with the longest history that ends as its own does. */
  private successors(): Int32Array {
    const size = this.group.demands.length;
    const next = new Int32Array(this.states * size).fill(-1);
    this.arcs.forEach((arc, at) => (next[arc] = at + 2));
    const failure = new Int32Array(this.states).fill(NO_HISTORY);
    const queue = [NO_HISTORY, START];
    for (const state of queue) {
      for (let signature = 0, arc = state * size; signature < size; signature++, arc++) {
        const fallback = state === NO_HISTORY ? state : next[failure[state] * size + signature];
        if (next[arc] < 0) next[arc] = fallback;
        else failure[queue[queue.push(next[arc]) - 1]] = fallback;
      }
    }
    return next;
  }
}

/** For each arc, about the least reduced cost of a way from the master's mix that takes it. */
function lossesOf({ pricing, duals, master }: SignatureLp): Float32Array {
  const { states, next, costs, costsAt } = pricing.automaton;
  const toEnd = pricing.kernel.toEnd(0);
  const reached = new Float32Array(states).fill(Infinity);
  reached[START] = 0;
  for (const { walk } of master.mix) for (const state of walk.states) reached[state] = 0;
  const losses = new Float32Array(next.length);
  for (let pass = 0; pass < PASSES; pass++) {
    for (let state = 0, arc = 0; state < states; state++) {
      for (let signature = 0; signature < duals.length; signature++, arc++) {
        const priced = (toEnd[next[arc]] - toEnd[state] - duals[signature]) / pricing.scale;
        losses[arc] = reached[state] + costs[costsAt[0][state] + signature] + priced;
        if (losses[arc] < reached[next[arc]]) reached[next[arc]] = losses[arc];
      }
    }
  }
  return losses;
}
