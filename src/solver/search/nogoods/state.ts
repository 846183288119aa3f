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
  readonly resource?: Resource;
}

/**
 * A part of the state of which less is never worse, such as a station's lag: a resource, as in
 * labelling algorithms for shortest paths. It stays out of the
 * key, so that one state can dominate another. Each unit more adds at most `weights` to the costs
 * to come, or, if it is `hard`, may leave no way to finish.
 */
export interface Resource {
  readonly hard: boolean;
  readonly weights: readonly number[];
  /** It fits a field. */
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

/** Where a number lies in the key. */
interface KeyPlace {
  readonly word: number;
  readonly shift: number;
}

/**
 * All that the rest of the search depends on, packed into words: each row's stock, and the fields
 * of each part. Values that no part tells apart are counted together.
 */
export class StateKey {
  readonly length: number;
  readonly steps: number;
  private readonly words: Int32Array;
  /** The key with only the stock filled in, which is kept up to date. */
  private readonly stockWords: Int32Array;
  /** For each row and class of values. */
  private readonly stockPlaces: KeyPlace[][];
  private readonly fieldPlaces: (KeyPlace & { field: StateField })[];

  /** Undefined if it would be longer than `mostWords`. `stocks` has each row's stock at the root. */
  static of(
    stocks: readonly Int32Array[],
    classes: readonly number[],
    fields: readonly StateField[],
    mostWords: number,
  ): StateKey | undefined {
    if (fields.includes(TOO_LARGE)) return undefined;
    const key = new StateKey(stocks, classes, fields);
    return key.length <= mostWords ? key : undefined;
  }

  private constructor(
    stocks: readonly Int32Array[],
    private readonly classes: readonly number[],
    fields: readonly StateField[],
  ) {
    let word = 0;
    let used = 0;
    const reserve = (most: number): KeyPlace => {
      const bits = 32 - Math.clz32(most);
      if (used + bits > WORD_BITS) [word, used] = [word + 1, 0];
      return { word, shift: (used += bits) - bits };
    };
    this.fieldPlaces = fields.map((field) => ({ ...reserve(field.most), field }));
    this.stockPlaces = stocks.map((stock) => {
      const totals: number[] = [];
      stock.forEach(
        (count, value) => (totals[classes[value]] = (totals[classes[value]] ?? 0) + count),
      );
      return totals.map(reserve);
    });
    this.length = word + 1;
    this.steps = 2 + ((fields.length + this.length) >> 2);
    this.words = new Int32Array(this.length);
    this.stockWords = new Int32Array(this.length);
    stocks.forEach((stock, row) => stock.forEach((count, value) => this.add(row, value, count)));
  }

  /** Takes note of a change in stock, which never rises above what it was at first. */
  add(row: number, value: number, count: number): void {
    const { word, shift } = this.stockPlaces[row][this.classes[value]];
    this.stockWords[word] += count << shift;
  }

  /** The key of the present state, if it has one. The array is reused. */
  read(): Int32Array | undefined {
    const { words, stockWords } = this;
    for (let word = 0; word < words.length; word++) words[word] = stockWords[word];
    for (const { word, shift, field } of this.fieldPlaces) {
      const number = field.read();
      if (number < 0) return undefined;
      words[word] |= number << shift;
    }
    return words;
  }
}
