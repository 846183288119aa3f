import type { Task } from '../../task.js';
import type { Automaton } from './automaton.js';

/** The states that automata run side by side can reach. State 0 is the start. */
export interface Graph {
  readonly states: number;
  /** At `state * automata + index`, the state of each automaton. */
  readonly parts: Int32Array;
  /** A signature leads from `state` to `next[nextAt[state] + signature]`. */
  readonly next: Int32Array;
  /** Most states have twins, which lead to the same states. Twins are neighbours. */
  readonly nextAt: Int32Array;
}

const ARCS_PER_YIELD = 10_000;

/**
 * `masks` has a bit for each automaton, and their combinations must be fewer than 2^53. Undefined
 * if they reach more than `mostStates`.
 */
export function* explore(
  automata: readonly Automaton[],
  masks: readonly number[],
  mostStates = Infinity,
): Task<Graph | undefined> {
  const size = automata.length;
  // A state's key has a digit for each automaton, and `places` says what each digit is worth.
  const places = [1];
  for (const { twin } of automata) places.push(places.at(-1)! * twin.length);
  const parts: number[] = [];
  const next: number[] = [];
  const numbers = new Map<number, number>();
  const families: number[][] = [];
  const familyByKey = new Map<number, number[]>();
  const ifMember = new Float64Array(size);

  function add(key: number): number {
    const state = numbers.size;
    numbers.set(key, state);
    let familyKey = 0;
    for (let bit = 0; bit < size; bit++) {
      const { twin } = automata[bit];
      const part = key % twin.length;
      key = (key - part) / twin.length;
      parts.push(part);
      familyKey += places[bit] * twin[part];
    }
    const family = familyByKey.get(familyKey);
    if (family) family.push(state);
    else familyByKey.set(familyKey, families[families.push([state]) - 1]);
    return state;
  }

  function expand(state: number): void {
    let ifNone = 0;
    for (let bit = 0; bit < size; bit++) {
      const moves = automata[bit].next;
      const move = 2 * parts[state * size + bit];
      ifNone += places[bit] * moves[move];
      ifMember[bit] = places[bit] * (moves[move + 1] - moves[move]);
    }
    for (let signature = 0; signature < masks.length; signature++) {
      let key = ifNone;
      for (let bit = 0; bit < size; bit++) key += ((masks[signature] >> bit) & 1) * ifMember[bit];
      next.push(numbers.get(key) ?? add(key));
    }
  }

  add(0);
  for (let done = 0; done < families.length;) {
    const before = next.length;
    while (done < families.length && next.length < before + ARCS_PER_YIELD) {
      expand(families[done++][0]);
      if (numbers.size > mostStates) break;
    }
    yield 2 * (next.length - before);
    if (numbers.size > mostStates) return undefined;
  }
  return byFamily(families, parts, next, size);
}

/** Numbers the states again, family by family. */
function byFamily(families: number[][], parts: number[], next: number[], size: number): Graph {
  const states = parts.length / size;
  const width = next.length / families.length;
  const renumbered = new Int32Array(states);
  const graph = { parts: new Int32Array(parts.length), nextAt: new Int32Array(states) };
  let state = 0;
  families.forEach((family, index) => {
    for (const old of family) {
      for (let bit = 0; bit < size; bit++)
        graph.parts[state * size + bit] = parts[old * size + bit];
      graph.nextAt[state] = index * width;
      renumbered[old] = state++;
    }
  });
  return { ...graph, states, next: new Int32Array(next).map((old) => renumbered[old]) };
}
