/** An entry that is this much worse than the best is dropped. */
const SPREAD = 16;
const BUCKETS = 128;

/** The ways to extend a beam by one slot: a start, an arc and a score, one for each key. */
export class Shortlist {
  size = 0;
  /** No score above this has a chance. */
  cutoff = Infinity;
  readonly starts: Int32Array;
  readonly arcs: Int32Array;
  private readonly scores: Float64Array;
  private readonly keys: Int32Array;
  /** By the top bits of its key, the latest entry. A clash only lets a duplicate in. */
  private readonly latest: Int32Array;
  private readonly shift: number;
  private readonly histogram = new Int32Array(BUCKETS);

  constructor(width: number, arcsPerStart: number) {
    this.starts = new Int32Array(width * arcsPerStart);
    this.arcs = new Int32Array(width * arcsPerStart);
    this.scores = new Float64Array(width * arcsPerStart);
    this.keys = new Int32Array(width * arcsPerStart);
    this.shift = Math.clz32(width) - 4;
    this.latest = new Int32Array(1 << (32 - this.shift));
  }

  clear(): void {
    this.size = 0;
    this.cutoff = Infinity;
  }

  add(start: number, arc: number, score: number, key: number): void {
    const { keys, scores, latest } = this;
    const slot = Math.imul(key, 0x9e3779b1) >>> this.shift;
    let at = latest[slot];
    const isBetter = score < scores[at];
    if (keys[at] !== key || at >= this.size) at = latest[slot] = this.size++;
    else if (!isBetter) return;
    keys[at] = key;
    scores[at] = score;
    this.starts[at] = start;
    this.arcs[at] = arc;
    this.cutoff = Math.min(this.cutoff, score + SPREAD);
  }

  /** Keeps the best `width` entries. A histogram stands in for sorting. */
  trim(width: number): void {
    const { starts, arcs, scores, keys: buckets, histogram, size } = this;
    const least = this.cutoff - SPREAD;
    histogram.fill(0);
    for (let at = 0; at < size; at++) {
      buckets[at] = Math.min(BUCKETS - 1, (scores[at] - least) * (BUCKETS / SPREAD));
      histogram[buckets[at]]++;
    }
    // The histogram becomes the room in each bucket. The last one holds all that are too bad.
    for (let bucket = 0; bucket < BUCKETS - 1; bucket++) {
      width -= histogram[bucket] = Math.min(width, histogram[bucket]);
    }
    histogram[BUCKETS - 1] = 0;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      if (histogram[buckets[at]]-- <= 0) continue;
      starts[kept] = starts[at];
      arcs[kept++] = arcs[at];
    }
    this.size = kept;
  }
}
