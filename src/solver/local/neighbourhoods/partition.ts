import type { Random } from '../../random.js';

/** Items sorted into sets, so that a random one from the same set takes constant time. */
export class Partition {
  private readonly items: Int32Array;
  private readonly places: Int32Array;
  private readonly setStart: Int32Array;
  private readonly setSize: Int32Array;

  /** Covers the items from `first` to `length` − 1. Partners lie in about `share` of the line. */
  constructor(
    first: number,
    length: number,
    private readonly share: number,
    keyOf: (item: number) => number,
  ) {
    this.places = new Int32Array(length);
    const sets = new Map<number, number[]>();
    for (let item = first; item < length; item++) {
      const key = keyOf(item) | 0;
      if (!sets.get(key)?.push(item)) sets.set(key, [item]);
    }
    this.items = new Int32Array(length);
    this.setStart = new Int32Array(length);
    this.setSize = new Int32Array(length);
    let next = 0;
    for (const set of sets.values()) {
      const start = next;
      for (const item of set) {
        this.places[item] = next - start;
        this.items[next++] = item;
        this.setStart[item] = start;
        this.setSize[item] = set.length;
      }
    }
  }

  partner(item: number, random: Random): number {
    const size = this.setSize[item];
    if (this.share >= 1) return this.items[this.setStart[item] + random.below(size)];
    const reach = 1 + (((size * this.share) / 2) | 0);
    const first = Math.max(0, this.places[item] - reach);
    const end = Math.min(size, this.places[item] + reach + 1);
    return this.items[this.setStart[item] + first + random.below(end - first)];
  }
}

const BUCKET_BITS = 10;

/** The same for two groups in either order, and seldom the same for another two. */
function bucketOf(group: number, other: number): number {
  const pair = (Math.min(group, other) << 12) + Math.max(group, other);
  return Math.imul(pair, 0x9e3779b1) >>> (32 - BUCKET_BITS);
}

/** The items that start a run, sorted by the two groups that meet there. */
export class Borders {
  private readonly sorted: Int32Array;
  /** Bucket b is from `starts[b]` up to `starts[b + 1]`. */
  private readonly starts = new Int32Array(2 ** BUCKET_BITS + 1);

  constructor(most: number) {
    this.sorted = new Int32Array(most);
  }

  /** `before` gives the item in front of one. */
  sort(edges: Int32Array, groups: Int32Array, before: (item: number) => number): void {
    const { sorted, starts } = this;
    starts.fill(0);
    for (const item of edges) starts[bucketOf(groups[before(item)], groups[item])]++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    for (const item of edges) sorted[--starts[bucketOf(groups[before(item)], groups[item])]] = item;
  }

  /** An item at which two groups met, or −1. */
  between(group: number, other: number, random: Random): number {
    const bucket = bucketOf(group, other);
    const count = this.starts[bucket + 1] - this.starts[bucket];
    return count > 0 ? this.sorted[this.starts[bucket] + random.below(count)] : -1;
  }
}
