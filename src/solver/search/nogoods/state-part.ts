/** A field has at most this many bits. */
export const WORD_BITS = 30;

/** A whole number from 0 to `most` that is part of the state. */
export interface StateField {
  readonly most: number;
  /** −1 if the present state does not fit, and so is to be neither recorded nor looked up. */
  read(): number;
}

/** What one constraint needs to know of the past, besides the stock, when the rows are equally full. */
export interface StatePart {
  /** For each value, from 0. The constraint cannot tell the values of one group apart. */
  readonly groups: ArrayLike<number>;
  readonly fields: readonly StateField[];
  readonly handicap?: Handicap;
}

/**
 * A part of the state of which less is never worse, such as a station's lag. It stays out of the
 * key, so that one state can dominate another. Each unit more adds at most `weights` to the costs
 * to come, or, if it is `hard`, may leave no way to finish.
 */
export interface Handicap {
  readonly hard: boolean;
  readonly weights: readonly number[];
  /** From 0 to 2³¹ − 1. */
  read(): number;
}

/** Stands for more fields than any key holds. */
export const TOO_LARGE: StateField = { most: 0, read: () => -1 };

/** For each value a number from 0, which it shares with those that no part tells from it. */
export function classesOf(parts: readonly StatePart[], values: number): number[] {
  let classes = new Array<number>(values).fill(0);
  for (const { groups } of parts) {
    const numbers = new Map<number, number>();
    classes = classes.map((old, value) => {
      const pair = groups[value] * values + old;
      return numbers.get(pair) ?? numbers.set(pair, numbers.size).size - 1;
    });
    if (numbers.size === values) break;
  }
  return classes;
}
