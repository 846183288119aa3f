import { type SignatureGraph } from './graph.js';
import type { StepKernel } from './step-kernel.js';

/** The choice of a state from which an elastic walk goes on to the tail. */
export const STOP = -1;

const UNSEEN = 0;
const ON_PATH = 1;
const DONE = 2;
/** Short calls are compiled once, and a long loop twice. */
const BATCH = 64;

/**
 * The choice that each state makes in the steady slots. Policy iteration takes turns to evaluate
 * the choices and to improve them by a round of Bellman-Ford. It needs few rounds, and fewer still
 * as it starts from the choices for the last dual values.
 */
export class Policy {
  private readonly marks: Uint8Array;
  private readonly path: Int32Array;
  /** For each state: what its choices cost to the end, and what it costs to stop there. */
  private readonly values: Float64Array;
  private readonly stops: Float64Array;
  private onCycle = -1;

  constructor(
    private readonly automaton: SignatureGraph,
    private readonly kernel: StepKernel,
    private readonly scale: number,
  ) {
    this.marks = new Uint8Array(automaton.states);
    this.path = new Int32Array(automaton.states);
    this.values = kernel.toEnd(automaton.head);
    this.stops = kernel.toEnd(automaton.tail);
    kernel.choice.fill(STOP);
  }

  /**
   * Sets the steady table to what the choices cost, and stops where that is no dearer. Gives a
   * state on each cycle of the choices instead, if there are any: only a gain can close one.
   */
  evaluate(duals: Float64Array): number[] {
    const starts: number[] = [];
    this.marks.fill(UNSEEN);
    for (let from = 0; from < this.marks.length;) {
      const to = Math.min(this.marks.length, from + BATCH);
      from = this.follow(from, to, duals, starts.length === 0);
      if (this.onCycle >= 0) starts.push(this.onCycle);
    }
    return starts;
  }

  /**
   * Follows the choices from these states, up to the first cycle. Gives the state to go on from.
   */
  private follow(from: number, to: number, duals: Float64Array, isValued: boolean): number {
    const { marks, path, values, stops, scale } = this;
    const { next, nextAt, costs, costsAt, head } = this.automaton;
    const { choice } = this.kernel;
    const own = costsAt[head];
    let onCycle = -1;
    for (; from < to && onCycle < 0; from++) {
      let state = from;
      let depth = 0;
      while (marks[state] === UNSEEN) {
        marks[state] = ON_PATH;
        path[depth++] = state;
        if (choice[state] === STOP) marks[state] = DONE;
        else state = next[nextAt[state] + choice[state]];
      }
      onCycle = marks[state] === ON_PATH ? state : -1;
      for (let value = values[state]; depth > 0;) {
        state = path[--depth];
        marks[state] = DONE;
        if (!isValued || onCycle >= 0) continue;
        const chosen = choice[state];
        if (chosen !== STOP) value += costs[own[state] + chosen] * scale - duals[chosen];
        if (chosen === STOP || value >= stops[state]) {
          value = stops[state];
          choice[state] = STOP;
        }
        values[state] = value;
      }
    }
    this.onCycle = onCycle;
    return from;
  }
}
