import type { Task } from '../../task.js';
import type {
  Cheapest,
  ColumnGeneration,
  PricingProblem,
} from '../column-generation/column-generation.js';
import type { MasterRow } from '../column-generation/restricted-master.js';
import { follow, layerOf, stepCost, type SignatureGraph, type Steady } from './graph.js';
import { Policy, STOP } from './policy.js';
import { createKernel, type StepKernel } from './step-kernel.js';

/** A way through a graph: from the first slot to the last, or round a cycle. */
export interface SignatureWalk {
  /** The state before each step. */
  readonly states: number[];
  readonly signatures: number[];
  cost: number;
  readonly isCycle: boolean;
}

export type SignatureLp = ColumnGeneration<SignatureWalk, SignaturePricing>;

/**
 * Column generation whose pricing holds the least cost from each state on, under its best dual
 * values.
 */
export interface CostToGo {
  readonly level: number;
  readonly lp: SignatureLp;
  /** A bound on all of the level's cost that the walks leave out. */
  readonly rest: number;
}

/** Sums up to twice this stay exact beside the seven bits that the SIMD kernel borrows. */
const EXACT_SUMS = 2 ** 44;
const FINEST_SCALE = 2 ** 24;
const STEPS_PER_YIELD = 20_000;

/** The counted work of one step back over all states. */
function stepsPerLayer({ states, demands, next }: SignatureGraph): number {
  return 4 + Math.ceil((states * (demands.length + 8) + 4 * next.length) / 200);
}

/**
 * The pricing problem of the capacity walks: the cheapest walk through a graph when each
 * signature earns its dual value. All numbers are whole and small enough for doubles, so the result
 * is exact.
 *
 * An elastic walk takes any number of steps between the head and the tail. That weakens the bound a
 * little, but the work no longer grows with the row.
 */
export class SignaturePricing implements PricingProblem<SignatureWalk> {
  /** One for each signature. */
  readonly rows: readonly MasterRow[];
  readonly demandRows: number;
  readonly scale: number;
  readonly unit: number;

  readonly kernel: StepKernel;
  /** Only elastic walks have one. */
  private readonly policy: Policy | undefined;

  constructor(
    readonly automaton: SignatureGraph,
    readonly elastic: boolean,
    kernelFor = createKernel,
  ) {
    // Bellman-Ford adds up at most two steps for each state before it finds a cycle.
    const limit = Math.floor(EXACT_SUMS / (automaton.row.slots + 2 * automaton.states));
    this.rows = automaton.demands.map(() => ({ isExact: true, limit }));
    this.demandRows = this.rows.length;
    this.unit = automaton.unit;
    const room = limit / (4 * Math.max(1, automaton.dearest));
    this.scale = Math.min(FINEST_SCALE, 2 ** Math.floor(Math.log2(room)));
    this.kernel = kernelFor(automaton, this.scale, elastic);
    if (elastic) this.policy = new Policy(automaton, this.kernel, this.scale);
  }

  *cheapest(duals: Float64Array): Task<Cheapest<SignatureWalk>> {
    const { automaton, kernel, elastic, policy } = this;
    const { row, head, tail } = automaton;
    kernel.setDuals(duals);
    if (policy) {
      yield* this.walkBack(row.slots, tail, duals);
      const steps = stepsPerLayer(automaton) + (automaton.states >> 3);
      policy.evaluate(duals);
      yield steps;
      while (kernel.stepBack(head)) {
        yield steps;
        const starts = policy.evaluate(duals);
        if (starts.length > 0) return { value: -Infinity, walks: this.takeCycles(starts) };
      }
    }
    yield* this.walkBack(elastic ? head : row.slots, 0, duals);
    const value = kernel.toEnd(0)[0];
    return { value, walks: value < Infinity ? [this.trace(duals)] : [] };
  }

  measure({ signatures, cost }: SignatureWalk, entries: Float64Array): number {
    for (const signature of signatures) entries[signature]++;
    return cost;
  }

  /** The only signature that may stand in this slot, or −1. */
  fixedAt(slot: number): number {
    const value = this.automaton.row.fixed.get(slot);
    return value === undefined ? -1 : this.automaton.signatureOf[value];
  }

  /** Fills the tables of the slots before `end`, back to `start`. */
  private *walkBack(end: number, start: number, duals: Float64Array): Task {
    const steps = stepsPerLayer(this.automaton);
    const stride = Math.ceil(STEPS_PER_YIELD / steps);
    for (; end > start; end -= stride) {
      const from = Math.max(start, end - stride);
      for (let slot = end - 1; slot >= from; slot--) this.stepBack(slot, duals);
      yield (end - from) * steps;
    }
  }

  private stepBack(slot: number, duals: Float64Array): void {
    const { kernel } = this;
    const fixed = this.fixedAt(slot);
    if (fixed >= 0) kernel.setDuals(duals.map((dual, at) => (at === fixed ? dual : -Infinity)));
    kernel.stepBack(slot);
    if (fixed >= 0) kernel.setDuals(duals);
  }

  /** Follows the choices round from each of these states, and then cuts them there. */
  private takeCycles(starts: readonly number[]): SignatureWalk[] {
    const { choice } = this.kernel;
    return starts.map((start) => {
      const cycle: SignatureWalk = { states: [], signatures: [], cost: 0, isCycle: true };
      let state = start;
      do state = this.extend(cycle, this.automaton.head, state, choice[state]);
      while (state !== start);
      choice[start] = STOP;
      return cycle;
    });
  }

  private trace(duals: Float64Array): SignatureWalk {
    const { automaton } = this;
    const { row, head, tail, costsAt } = automaton;
    const { toEnd, choice } = this.kernel;
    const walk: SignatureWalk = { states: [], signatures: [], cost: 0, isCycle: false };
    for (let slot = 0, state = 0; slot < row.slots; slot++) {
      if (this.elastic && slot === head) {
        while (choice[state] !== STOP) state = this.extend(walk, head, state, choice[state]);
        slot = tail - 1;
        continue;
      }
      const first = Math.max(0, this.fixedAt(slot));
      const offset = costsAt[layerOf(automaton, slot)][state];
      const signature = this.match(
        first,
        state,
        offset,
        toEnd(slot)[state],
        toEnd(slot + 1),
        duals,
      );
      state = this.extend(walk, slot, state, signature);
    }
    return walk;
  }

  /** The first signature from `first` on by which a state comes to `least`. */
  private match(
    first: number,
    state: number,
    offset: number,
    least: number,
    rest: Float64Array,
    duals: Float64Array,
  ): number {
    const { next, nextAt, costs } = this.automaton;
    let signature = first;
    for (; signature < duals.length - 1; signature++) {
      const cost = costs[offset + signature] * this.scale - duals[signature];
      if (cost + rest[next[nextAt[state] + signature]] === least) break;
    }
    return signature;
  }

  /** Adds a step to a walk, and gives the state it leads to. */
  private extend(walk: SignatureWalk, slot: number, state: number, signature: number): number {
    walk.states.push(state);
    walk.signatures.push(signature);
    walk.cost += stepCost(this.automaton, slot, state, signature);
    return follow(this.automaton, state, signature);
  }
}

/** Whether the row has steady slots enough to stretch. */
export function canStretch({ head, tail }: Steady): boolean {
  return tail - head >= 2;
}
