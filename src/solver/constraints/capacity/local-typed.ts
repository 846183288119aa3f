import { RECORD, TERM, wrapped, type LoadKernel } from './local-kernel.js';
import { REVERSE, SWAP } from '../../local/state/move.js';

/** The kernel on typed arrays: the plain version, and the one used without WebAssembly SIMD. */
export function typedKernel(buffer: ArrayBuffer): LoadKernel {
  const sums = new Int16Array(buffer);
  const words = new Int32Array(buffer);
  const floats = new Float64Array(buffer);
  const pieces = new Int32Array(10);

  // The record at hand; `origin` is the index of its prefix sum 0.
  let origin = 0;
  let size = 0;
  let capacity = 0;
  let ceiling = 0;

  function select(record: number): void {
    origin = words[record + RECORD.sums] >> 1;
    size = words[record + RECORD.window];
    capacity = words[record + RECORD.capacity];
    ceiling = words[record + RECORD.ceiling];
  }

  /** A window's cost, from its load modulo 2^16. */
  function windowCost(load: number): number {
    const excess = wrapped(load) - capacity;
    return excess <= 0 ? 0 : Math.min(excess, ceiling);
  }

  function reverseDelta(start: number, end: number, reach: number): number {
    const ends = sums[start] + sums[end];
    let total = 0;
    for (let k = reach - 1; k > 0; k--) {
      const head = sums[start + k];
      const tail = sums[end - k];
      const left = sums[start + k - size];
      const right = sums[end - k + size];
      total += windowCost(ends - tail - left) + windowCost(right + head - ends);
      total -= windowCost(head - left) + windowCost(right - tail);
    }
    return total;
  }

  function swapDelta(first: number, last: number): number {
    const gain = (sums[last + 1] - sums[last] - sums[first + 1] + sums[first]) & 0xffff;
    if (gain === 0) return 0;
    let total = 0;
    for (let k = Math.min(last - first, size); k > 0; k--) {
      const left = sums[first + k] - sums[first + k - size];
      const right = sums[last + 1 - k + size] - sums[last + 1 - k];
      total +=
        windowCost(left + gain) - windowCost(left) + windowCost(right - gain) - windowCost(right);
    }
    return total;
  }

  /** The cost of the windows that straddle a cut, with three pieces between `start` and `end`. */
  function straddling(start: number, end: number): number {
    pieces[0] = start - size;
    pieces[1] = start;
    pieces[8] = end;
    pieces[9] = end + size;
    let total = 0;
    for (let right = 2; right <= 8; right += 2) {
      const from = pieces[right];
      let between = -sums[from];
      // The windows that end in `right` and start in `left`; `room` is what those two supply.
      for (let left = right - 2, room = size; room > 1; left -= 2) {
        const leftTo = pieces[left + 1];
        const leftLength = leftTo - pieces[left];
        const most = Math.min(pieces[right + 1] - from, room - 1);
        between += sums[leftTo];
        for (let k = Math.max(1, room - leftLength); k <= most; k++) {
          total += windowCost(sums[from + k] - sums[leftTo - room + k] + between);
        }
        between -= sums[pieces[left]];
        room -= leftLength;
      }
    }
    return total;
  }

  function exchangeDelta(start: number, gapStart: number, gapEnd: number, end: number): number {
    pieces[2] = start;
    pieces[3] = pieces[4] = gapStart;
    pieces[5] = pieces[6] = gapEnd;
    pieces[7] = end;
    const before = straddling(start, end);
    pieces[2] = gapEnd;
    pieces[3] = end;
    pieces[6] = start;
    pieces[7] = gapStart;
    return straddling(start, end) - before;
  }

  function recordDelta(
    record: number,
    shape: number,
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
  ): number {
    select(record);
    if (shape === REVERSE)
      return reverseDelta(origin + start, origin + end, Math.min(end - start, size));
    if (shape === SWAP) return swapDelta(origin + start, origin + gapEnd);
    return exchangeDelta(origin + start, origin + gapStart, origin + gapEnd, origin + end);
  }

  return {
    delta(terms, termsEnd, allowed, shape, start, gapStart, gapEnd, end, row) {
      let total = 0;
      for (let term = terms >> 3; term < termsEnd >> 3; term += TERM.words) {
        const record = words[2 * (term + TERM.record)] >> 2;
        if (row >= 0 && row !== words[record + RECORD.row]) continue;
        const change = recordDelta(record, shape, start, gapStart, gapEnd, end);
        total += floats[term + TERM.weight] * change;
        if (total - floats[term + TERM.laterGain] > allowed) return Infinity;
      }
      return total;
    },

    seek(terms, termsEnd, allowed, cut, from, to) {
      for (let other = from; other < to; other++) {
        let total = 0;
        for (let term = terms >> 3; term < termsEnd >> 3; term += TERM.words) {
          select(words[2 * (term + TERM.record)] >> 2);
          total += floats[term + TERM.weight] * reverseDelta(origin + cut, origin + other, size);
        }
        if (total <= allowed) return other;
      }
      return to;
    },

    apply(records, recordsEnd, scratch, shape, start, gapStart, gapEnd, end, row) {
      const old = scratch >> 1;
      let changed = 0;
      for (let record = records >> 2; record < recordsEnd >> 2; record += RECORD.words) {
        if (row >= 0 && row !== words[record + RECORD.row]) continue;
        const change = recordDelta(record, shape, start, gapStart, gapEnd, end);
        words[record + RECORD.cost] += change;
        if (change !== 0) changed = 1;

        sums.copyWithin(old + start, origin + start, origin + end + 1);
        let next = origin + start;
        const append = (position: number): void => {
          sums[next + 1] = sums[next++] + sums[old + position + 1] - sums[old + position];
        };
        if (shape === REVERSE) {
          for (let position = end - 1; position >= start; position--) append(position);
        } else {
          for (let position = gapEnd; position < end; position++) append(position);
          for (let position = gapStart; position < gapEnd; position++) append(position);
          for (let position = start; position < gapStart; position++) append(position);
        }
      }
      return changed;
    },
  };
}
