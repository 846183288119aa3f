/**
 * The hot loop of local search: what a move does to the capacity constraints.
 *
 * Each constraint has prefix sums, 16 bits wide and wrapping: `sums[t]` counts the members before
 * position t, so the window that ends just before t holds `sums[t] − sums[t − window]`. A move
 * changes only the windows that straddle its cuts, however far apart those are.
 *
 * Both kernels work on one buffer, and every address is a byte offset into it.
 */
export interface LoadKernel {
  /**
   * The move's change to the weighted cost of the terms at [terms, termsEnd), or Infinity as soon
   * as the change so far, less the current term's `laterGain`, passes `allowed`.
   */
  delta(
    terms: number,
    termsEnd: number,
    allowed: number,
    shape: number,
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
    row: number,
  ): number;

  /**
   * The first of the cuts [from, to) such that reversing between it and `cut` changes the cost by
   * `allowed` at most, or `to` if there is none. The answer is exact for cuts a window apart or
   * more, provided that every such change fits in 16 bits.
   */
  seek(
    terms: number,
    termsEnd: number,
    allowed: number,
    cut: number,
    from: number,
    to: number,
  ): number;

  /** Updates the sums and costs of the records at [records, recordsEnd). 1 if a cost changed. */
  apply(
    records: number,
    recordsEnd: number,
    scratch: number,
    shape: number,
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
    row: number,
  ): number;
}

/** A constraint's record, in 32-bit words. `ceiling` caps one window's cost. */
export const RECORD = { sums: 0, window: 1, capacity: 2, ceiling: 3, row: 4, cost: 5, words: 6 };

/**
 * A term, in 64-bit words: a record's address (32 bits), its weight, and the most that the terms
 * after it are taken to gain.
 */
export const TERM = { record: 0, weight: 1, laterGain: 2, words: 3 };

/** Vectors read and write up to this many sums past either end of a range. */
export const OVERRUN = 24;

/** A difference of prefix sums, which is right modulo 2^16, as the signed load that it stands for. */
export function wrapped(difference: number): number {
  return (difference << 16) >> 16;
}
