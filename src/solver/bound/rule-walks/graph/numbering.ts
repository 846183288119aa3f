/** Numbers items by a key, in the order in which they are first met. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<number | string, number>();

  get size(): number {
    return this.items.length;
  }

  numberOf(key: number | string, item: Item): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.items.push(item) - 1));
    return number;
  }
}

/** The same for whole numbers below 2^53, in a table with open addressing: a Map would box them. */
export class KeyNumbering {
  size = 0;
  private keys = new Float64Array(16);
  /** A number plus 1, or 0. It is at most half full. */
  private table = new Int32Array(32);

  keyOf(number: number): number {
    return this.keys[number];
  }

  numberOf(key: number): number {
    const place = this.placeOf(key);
    if (this.table[place] > 0) return this.table[place] - 1;
    this.keys[this.size] = key;
    this.table[place] = ++this.size;
    if (this.size === this.keys.length) this.grow();
    return this.size - 1;
  }

  private placeOf(key: number): number {
    const { keys, table } = this;
    const mixed = Math.imul(key | 0, 0x9e3779b1) + Math.imul(key / 2 ** 32, 0x85ebca6b);
    let place = mixed >>> (Math.clz32(table.length) + 1);
    while (table[place] > 0 && keys[table[place] - 1] !== key) {
      place = (place + 1) & (table.length - 1);
    }
    return place;
  }

  private grow(): void {
    const { keys } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.keys.set(keys);
    this.table = new Int32Array(4 * keys.length);
    keys.forEach((key, number) => (this.table[this.placeOf(key)] = number + 1));
  }
}
