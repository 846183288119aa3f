import { insist, type Effort } from '../claims.js';
import type { Automaton } from '../kind-checks.js';
import type { CheckedRow } from '../proof-context.js';

export const TOO_LARGE = 'a walk is too large to check';
/** The steps that one automaton may be asked for. */
const MOST_STEPS = 200_000;

/** Gives equal things equal numbers, from 0 in the order in which they come. */
export function numberer(): (thing: unknown) => number {
  const numbers = new Map<string, number>();
  return (thing) => {
    const text = JSON.stringify(thing);
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text)!;
  };
}

/** An automaton that has read a row's prefix. Its memories have numbers, the first one 0. */
export class Reader {
  /** What the history and the prefix cost. */
  readonly forced: number;
  /** Numbers for what it sees of each value, and for each slot's phase. */
  readonly sights: readonly number[];
  readonly phases: readonly number[];
  /** By `indexOf`, for the steps that it was asked for. */
  readonly next: number[] = [];
  readonly units: number[] = [];
  private readonly memories: unknown[] = [];
  private readonly numberOf = numberer();
  private readonly sightCount: number;
  private readonly width: number;

  constructor(
    readonly automaton: Automaton,
    private readonly row: CheckedRow,
    private readonly effort: Effort,
  ) {
    const { prefix, slots, counts } = row;
    effort.spend(300 * (prefix.length + slots + counts.length));
    let [memory, forced] = [automaton.initial, automaton.forced ?? 0];
    for (const [position, value] of prefix.entries()) {
      const turn = automaton.read(memory, automaton.see(value), position);
      [memory, forced] = [turn.memory, forced + turn.units];
    }
    this.forced = forced;
    this.memories[this.numberOf(memory)] = memory;
    const [sight, phase] = [numberer(), numberer()];
    this.sights = counts.map((count, value) => (count > 0 ? sight(automaton.see(value)) : 0));
    this.phases = Array.from({ length: slots }, (_, slot) =>
      automaton.phase ? phase(automaton.phase(prefix.length + slot)) : 0,
    );
    const countOf = (numbers: readonly number[]): number =>
      1 + numbers.reduce((most, number) => Math.max(most, number), 0);
    this.sightCount = countOf(this.sights);
    this.width = this.sightCount * countOf(this.phases);
  }

  /** Where `next` and `units` have the step from this memory, by this value in this slot. */
  indexOf(memory: number, value: number, slot: number): number {
    const index = memory * this.width + this.phases[slot] * this.sightCount + this.sights[value];
    if (index < this.next.length && this.next[index] >= 0) return index;
    insist(index < MOST_STEPS, TOO_LARGE);
    while (this.next.length <= index) this.units[this.next.push(-1) - 1] = 0;
    const { automaton, row } = this;
    const turn = automaton.read(
      this.memories[memory],
      automaton.see(value),
      row.prefix.length + slot,
    );
    this.effort.spend(500 + 50 * JSON.stringify(turn.memory).length);
    this.memories[(this.next[index] = this.numberOf(turn.memory))] = turn.memory;
    this.units[index] = turn.units;
    return index;
  }

  closing(memory: number): number {
    return this.automaton.close?.(this.memories[memory]) ?? 0;
  }
}
