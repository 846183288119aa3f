import { above0 } from '../definition.js';
import { roomOf, type Station } from './definition.js';

/**
 * The stations of one row, in the form that the engines use. With x = lag + step, a value
 * overloads a station by max(0, x − room), and leaves the lag x, kept within 0 and the room.
 */
export class LagLine {
  readonly size: number;
  readonly rooms: Int32Array;
  /**
   * At `value * size + station`: the work less the takt, kept within the room either way. Less
   * work would leave no less lag, and more is in `unavoidable`.
   */
  readonly steps: Int32Array;
  /** For each station, the work beyond its length, which is an overload in any order. */
  readonly unavoidable: Float64Array;
  /** For each station, the sum of the row's steps, and the mean of those that are above 0. */
  readonly totals: Float64Array;
  readonly typicalSteps: Float64Array;

  /** `counts` has how often each value occurs in the row. */
  constructor(
    readonly stations: readonly Station[],
    counts: readonly number[],
  ) {
    const size = (this.size = stations.length);
    this.rooms = Int32Array.from(stations, roomOf);
    this.steps = new Int32Array(counts.length * size);
    this.unavoidable = new Float64Array(size);
    this.totals = new Float64Array(size);
    this.typicalSteps = new Float64Array(size);
    stations.forEach(({ work, length, takt }, station) => {
      const room = this.rooms[station];
      let [rises, risen] = [0, 0];
      for (let value = 0; value < counts.length; value++) {
        const step = Math.max(-room, Math.min(room, work[value] - Math.min(takt, length)));
        this.steps[value * size + station] = step;
        this.unavoidable[station] += counts[value] * Math.max(0, work[value] - length);
        this.totals[station] += counts[value] * step;
        if (step <= 0) continue;
        rises += counts[value];
        risen += counts[value] * step;
      }
      this.typicalSteps[station] = Math.max(1, risen / Math.max(1, rises));
    });
  }

  /**
   * How unwise it is to put a value next, for building a row from the left: its weighted overloads,
   * less some of its steps above 0, so that the hard values are not all left for the end.
   */
  strain(value: number, lags: Int32Array, weights: Float64Array): number {
    const { size, steps, rooms } = this;
    let strain = 0;
    for (let station = 0; station < size; station++) {
      const step = steps[value * size + station];
      const overload = above0(lags[station] + step - rooms[station]);
      strain += weights[station] * (overload - RELIEF * above0(step));
    }
    return strain;
  }

  /** Writes the lags that a value leaves. The two arrays may be the same. */
  advance(value: number, lags: Int32Array, next: Int32Array): void {
    const { size, steps, rooms } = this;
    for (let station = 0; station < size; station++) {
      const lag = lags[station] + steps[value * size + station];
      next[station] = above0(lag - above0(lag - rooms[station]));
    }
  }
}

/** What it is worth to be rid of a step, beside an overload of its size. */
const RELIEF = 0.2;
