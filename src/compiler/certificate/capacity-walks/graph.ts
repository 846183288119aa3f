// The states of a group of capacities, and what a member is charged in each.
import { insist, type Checking, type Effort } from '../claims.js';
import type { CheckedLine } from './line.js';

/** A capacity, and what one unit of its cost adds to the level: Infinity if it is hard. */
export interface WeightedLine extends CheckedLine {
  readonly weight: number;
}

/** One capacity's states, the first one first. */
export interface Memory {
  /** For each state, how far back the latest members lie, youngest first. */
  readonly ages: readonly (readonly number[])[];
  /** The state after `state`: at `2 * state` for a non-member, and after that for a member. */
  readonly moves: readonly number[];
}

/** The states that the capacities can reach side by side, the first one first. */
export interface StateGraph {
  readonly states: number;
  /** At `state * capacities + capacity`, that capacity's own state. */
  readonly own: Int32Array;
  /** At `state * signatures + signature`, the state that it leads to. */
  readonly next: Int32Array;
}

const MAX_ARCS = 4_000_000;
const MAX_AGES = 4_000_000;
const STATES_PER_YIELD = 1024;
const TOO_LARGE = 'a group is too large to check';

/** The cost, before weights, of a member at this position when earlier ones lie `ages` back. */
export function charge(line: CheckedLine, ages: readonly number[], position: number): number {
  const { capacity, window, rooms } = line;
  if (ages.length < capacity) return 0;
  const latest = Math.min(position - (capacity > 0 ? ages[capacity - 1] : 0), rooms.length - 1);
  const counted = ages.length > capacity ? position - ages[capacity] : -1;
  return Math.max(0, latest - Math.max(position - window, counted, -1));
}

export function memoriesOf(lines: readonly WeightedLine[], effort: Effort): Memory[] {
  let stored = 0;
  return lines.map(({ known, capacity, window, measure, weight }) => {
    const most = measure === 'windows' && weight < Infinity ? capacity + 1 : capacity;
    const ages: number[][] = [];
    const numbers = new Map<string, number>();
    /** Keeps the members that can still matter to `charge`. */
    function enter(all: number[]): number {
      const kept = all.filter(
        (age, rank) => rank < most && age + Math.max(0, capacity - 1 - rank) < window,
      );
      const key = kept.join();
      if (!numbers.has(key)) numbers.set(key, ages.push(kept) - 1);
      return numbers.get(key)!;
    }

    const recent = known.slice(Math.max(0, known.length - window)).reverse();
    enter(recent.flatMap((isMember, back) => (isMember ? back + 1 : [])));
    const moves: number[] = [];
    for (const state of ages) {
      effort.spend(200 * (state.length + 1));
      insist((stored += state.length + 8) <= MAX_AGES, TOO_LARGE);
      const older = state.map((age) => age + 1);
      moves.push(enter(older), enter([1].concat(older)));
    }
    return { ages, moves };
  });
}

/** A signature has a bit for each capacity that it is a member of. */
export function* explore(
  memories: readonly Memory[],
  signatures: readonly number[],
  effort: Effort,
): Checking<StateGraph> {
  const size = memories.length;
  // A state's key has a digit for each capacity, and `places` says what each digit is worth.
  const places = [1];
  for (const { ages } of memories) places.push(places.at(-1)! * ages.length);
  insist(places[size] < 2 ** 53, TOO_LARGE);
  const keys = [0];
  const numbers = new Map([[0, 0]]);
  const own: number[] = [];
  const next: number[] = [];
  const ifMember = new Float64Array(size);

  function expand(key: number): void {
    let ifNone = 0;
    for (let bit = 0; bit < size; bit++) {
      const { ages, moves } = memories[bit];
      const state = key % ages.length;
      key = (key - state) / ages.length;
      own.push(state);
      ifNone += places[bit] * moves[2 * state];
      ifMember[bit] = places[bit] * (moves[2 * state + 1] - moves[2 * state]);
    }
    for (let index = 0; index < signatures.length; index++) {
      let reached = ifNone;
      for (let bit = 0; bit < size; bit++)
        reached += ((signatures[index] >> bit) & 1) * ifMember[bit];
      let state = numbers.get(reached);
      if (state === undefined) numbers.set(reached, (state = keys.push(reached) - 1));
      next.push(state);
    }
  }

  for (let state = 0; state < keys.length;) {
    const first = state;
    for (; state < keys.length && state < first + STATES_PER_YIELD; state++) {
      insist(keys.length * (signatures.length + 8) <= MAX_ARCS, TOO_LARGE);
      expand(keys[state]);
    }
    yield effort.spend((state - first) * signatures.length * (30 + 3 * size));
  }
  return { states: keys.length, own: new Int32Array(own), next: new Int32Array(next) };
}
