import type { Task } from '../../task.js';
import type { CapacityLine } from '../capacity-line.js';
import { type Steady } from '../signature-walks/graph.js';

/**
 * What one capacity must remember of the slots behind it: how far back its latest members lie.
 *
 * Cost is charged when a member is placed, for all the windows, past or future, that it overloads.
 * In excess those are the windows that also hold the `capacity` members before it. In windows,
 * those that hold one member more were charged already.
 */
export interface Automaton {
  readonly line: CapacityLine;
  /** What one unit of its cost adds to the level; Infinity if it is hard. */
  readonly weight: number;
  /** For each state the ages, youngest first: 1 is the slot just before. State 0 is the start. */
  readonly ages: readonly (readonly number[])[];
  /** The state after `state`: at `2 * state` for a non-member, and after that for a member. */
  readonly next: Int32Array;
  /** For each state, the first one that leads to the same two. */
  readonly twin: Int32Array;
}

/** Ages that one automaton may hold in all. */
const MAX_AGES = 20_000;

/** Undefined if it would be too large to be of use. */
export function* buildAutomaton(line: CapacityLine, weight: number): Task<Automaton | undefined> {
  const { capacity, window, measure } = line.constraint;
  const remembered = capacity + (measure === 'windows' && weight < Infinity ? 1 : 0);
  // It has at least a state for each count of members, and for each age that one can reach.
  if (capacity * window > 2 * MAX_AGES) return undefined;
  const ages: number[][] = [];
  const states = new Map<string, number>();
  let size = 0;

  function stateOf(all: readonly number[]): number {
    // A member is forgotten once too few can follow it in time to fill a window.
    const kept = all.filter(
      (age, rank) => rank < remembered && age + Math.max(0, capacity - rank - 1) < window,
    );
    const key = kept.join();
    if (!states.has(key)) {
      states.set(key, ages.push(kept) - 1);
      size += kept.length + 1;
    }
    return states.get(key)!;
  }

  const { behind } = line;
  stateOf([...behind.keys()].filter((age) => age > 0 && behind[age] > behind[age - 1]));
  const next: number[] = [];
  for (let state = 0; state < ages.length; state++) {
    if (size > MAX_AGES) break;
    const older = ages[state].map((age) => age + 1);
    next.push(stateOf(older), stateOf([1].concat(older)));
  }

  yield 10 * size;
  if (size > MAX_AGES) return undefined;

  const firsts = new Map<number, number>();
  const twin = Int32Array.from(ages, (_, state) => {
    const key = next[2 * state] * ages.length + next[2 * state + 1];
    if (!firsts.has(key)) firsts.set(key, state);
    return firsts.get(key)!;
  });
  return { line, weight, ages, next: Int32Array.from(next), twin };
}

/** The units of cost of placing a member in this slot. */
export function chargeOf({ line, ages }: Automaton, state: number, slot: number): number {
  const { capacity, window } = line.constraint;
  const members = ages[state];
  if (members.length < capacity) return 0;
  let from = Math.max(line.first, slot - window + 1);
  if (members.length > capacity) from = Math.max(from, slot - members[capacity] + 1);
  const to = Math.min(line.last, capacity === 0 ? slot : slot - members[capacity - 1]);
  return Math.max(0, to - from + 1);
}

export function steadySlots(automata: readonly Automaton[]): Steady {
  let head = 0;
  let tail = automata[0].line.slots;
  for (const { line } of automata) {
    head = Math.max(head, line.constraint.window - 1 + line.first);
    tail = Math.min(tail, line.last + 1 + line.constraint.capacity);
  }
  return { head, tail };
}

/** How many states the automata can have side by side, reachable or not. */
export function combinations(automata: readonly Automaton[]): number {
  return automata.reduce((product, { ages }) => product * ages.length, 1);
}
