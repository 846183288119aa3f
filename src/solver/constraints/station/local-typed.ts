// The plain version of local-simd.as.ts. It also takes the numbers that are too large for any lane.

/** The lags of a row's stations, kept under moves. A reversal's `gapStart` is its `start`. */
export interface LagKernel {
  /** Writes a move's exact change to each station's overloads. */
  measure(start: number, gapStart: number, gapEnd: number, end: number): void;
  /**
   * Estimates the weighted change, taking each piece that is longer than `reach` to forget the lag
   * that it starts with. Gives 0 if that is at most `allowed`, and else how many vectors of stations
   * it looked at: it stops once the later ones would have to gain more than `laterGain`.
   */
  screen(
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
    reach: number,
    allowed: number,
    laterGain: number,
  ): number;
  /** Brings the lags up to date, after the order has changed from `from` up to `to`. */
  renew(from: number, to: number): void;
}

/** Each list of stations has `width` entries, which fill whole vectors of `lanes`. */
export interface LagMemory {
  readonly lanes: number;
  readonly width: number;
  readonly rooms: Int16Array | Int32Array;
  readonly weights: Float32Array;
  readonly changes: Float64Array;
  /** A list for each value. */
  readonly steps: Int16Array | Int32Array;
  /** The value at each position. */
  readonly order: Int32Array;
  /** Two lists for each cut: the forward lags, and the backward ones. */
  readonly lags: Int16Array | Int32Array;
}

export function typedKernel(memory: LagMemory): LagKernel {
  const { lanes, width, rooms, weights, changes, steps, order, lags } = memory;
  /** The station at hand, and its lag so far. */
  let station = 0;
  let lag = 0;
  const forwardAt = (cut: number): number => 2 * width * cut + station;
  const forward = (cut: number): number => lags[forwardAt(cut)];
  const backward = (cut: number): number => lags[forwardAt(cut) + width];
  const step = (position: number): number => steps[width * order[position] + station];
  const over = (one: number, other: number): number => Math.max(0, one + other - rooms[station]);
  const rise = (old: number, other: number): number => over(lag, other) - over(old, other);
  const next = (by: number): number => Math.max(0, Math.min(lag + by, rooms[station]));

  /** How much more a piece overloads after `lag` than it did in its old place. */
  function pieceChange(from: number, to: number, reach: number): number {
    let change = 0;
    let cut = from;
    if (to - from > reach) change = rise(forward(from), backward(from));
    else {
      for (; cut < to && lag !== forward(cut); cut++) {
        change += rise(forward(cut), step(cut));
        lag = next(step(cut));
      }
    }
    if (cut < to) lag = forward(to);
    return change;
  }

  function reversalChange(start: number, end: number, reach: number): number {
    let change = -over(lag, backward(start));
    let cut = end;
    if (end - start > reach) change += rise(backward(end), forward(end));
    else {
      for (; cut > start && lag !== backward(cut); cut--) {
        change += rise(backward(cut), step(cut - 1));
        lag = next(step(cut - 1));
      }
    }
    return change + over(cut > start ? backward(start) : lag, backward(end));
  }

  function changeOf(
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
    reach: number,
  ): number {
    lag = forward(start);
    if (gapStart === start) return reversalChange(start, end, reach);
    const pieces =
      pieceChange(gapEnd, end, reach) +
      pieceChange(gapStart, gapEnd, reach) +
      pieceChange(start, gapStart, reach);
    return pieces + rise(forward(end), backward(end));
  }

  return {
    measure(start, gapStart, gapEnd, end) {
      for (station = 0; station < width; station++) {
        changes[station] = changeOf(start, gapStart, gapEnd, end, order.length);
      }
    },
    screen(start, gapStart, gapEnd, end, reach, allowed, laterGain) {
      let total = 0;
      for (station = 0; station < width; station++) {
        total += weights[station] * changeOf(start, gapStart, gapEnd, end, reach);
        const vectors = (station + 1) / lanes;
        if (Number.isInteger(vectors) && total > allowed + laterGain) return vectors;
      }
      return total > allowed ? width / lanes : 0;
    },
    renew(from, to) {
      for (station = 0; station < width; station++) {
        lag = forward(from);
        for (let cut = from + 1; cut <= order.length; cut++) {
          lag = next(step(cut - 1));
          if (cut >= to && lag === forward(cut)) break;
          lags[forwardAt(cut)] = lag;
        }
        lag = backward(to);
        for (let cut = to - 1; cut >= 0; cut--) {
          lag = next(step(cut));
          if (cut <= from && lag === backward(cut)) break;
          lags[forwardAt(cut) + width] = lag;
        }
      }
    },
  };
}
