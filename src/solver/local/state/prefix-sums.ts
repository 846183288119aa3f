import { membership } from '../../constraints/definition.js';
import type { Csp } from '../../csp.js';
import { createKernel } from './simd.js';
import { ALL_ROWS, REVERSE, type Move } from './move.js';
import simdBytes from './prefix-sums-simd.wasm.js';

/** Rewrites lists of sums, which lie `stride` entries apart from `first` on, for a move. */
interface SumsKernel {
  /** Gives the number of entries written. The first `stride` entries of the buffer are scratch. */
  rearrange(
    first: number,
    lists: number,
    stride: number,
    isReversal: boolean,
    start: number,
    gapStart: number,
    gapEnd: number,
    end: number,
  ): number;
}

/** Vectors read and write up to this many entries past either end of a list. */
const OVERRUN = 4;

/** For sets of values, how many stand before each position. Constraints on one set share a list. */
export class PrefixSums {
  /** `sums[origin + t]` counts the members before position t. Replaced by the first `load`. */
  sums = new Int32Array(0);
  private kernel: SumsKernel | undefined;
  private readonly stride: number;
  private readonly lists: { row: number; members: readonly number[] }[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly csp: Csp,
    private readonly simd: boolean,
  ) {
    this.stride = csp.length + 1 + 2 * OVERRUN;
  }

  /** The origin of a set's list. To be asked before the first `load`. */
  originOf(row: number, members: readonly number[]): number {
    const key = `${row} ${members.join()}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.lists.push({ row, members }) - 1);
    return this.origin(this.numbers.get(key)!);
  }

  load(assignment: Int32Array): void {
    const { length, values } = this.csp;
    if (this.lists.length > 0 && !this.kernel) {
      const bytes = 4 * this.origin(this.lists.length);
      const { kernel, buffer } = createKernel(this.simd, bytes, simdBytes, typedKernel);
      [this.kernel, this.sums] = [kernel, new Int32Array(buffer)];
    }
    const { sums } = this;
    this.lists.forEach(({ row, members }, list) => {
      const isMember = membership(members, values.length);
      const origin = this.origin(list);
      for (let at = 0; at < length; at++) {
        sums[origin + at + 1] = sums[origin + at] + isMember[assignment[row * length + at]];
      }
    });
  }

  /** Gives the work that it took. */
  apply(move: Move): number {
    const { lists } = this;
    if (lists.length === 0) return 0;
    if (move.row === ALL_ROWS) return this.rearrange(0, lists.length, move);
    return lists.reduce(
      (work, { row }, list) => work + (row === move.row ? this.rearrange(list, 1, move) : 0),
      0,
    );
  }

  private rearrange(list: number, count: number, move: Move): number {
    const { shape, start, gapStart, gapEnd, end } = move;
    const first = this.origin(list);
    const isReversal = shape === REVERSE;
    const { kernel, stride } = this;
    const written = kernel!.rearrange(
      first,
      count,
      stride,
      isReversal,
      start,
      gapStart,
      gapEnd,
      end,
    );
    return 2 * count + (written >> 5);
  }

  private origin(list: number): number {
    return (list + 1) * this.stride + OVERRUN;
  }
}

/** How many members would stand before a position once the move is made. */
export function sumAfter(
  move: Move,
  sums: Int32Array | Float64Array,
  origin: number,
  position: number,
): number {
  const { start, gapStart, gapEnd, end } = move;
  if (position <= start || position >= end) return sums[origin + position];
  const outer = sums[origin + start] + sums[origin + end];
  if (move.shape === REVERSE) return outer - sums[origin + start + end - position];
  if (position >= start + end - gapStart) {
    return sums[origin + end] - sums[origin + gapStart] + sums[origin + position + gapStart - end];
  }
  const pastBlock = position - start - end + gapEnd;
  if (pastBlock <= 0)
    return sums[origin + start] + sums[origin + end + pastBlock] - sums[origin + gapEnd];
  return (
    outer - sums[origin + gapEnd] + sums[origin + gapStart + pastBlock] - sums[origin + gapStart]
  );
}

/** The plain version of prefix-sums-simd.as.ts, and the one used without WebAssembly SIMD. */
function typedKernel(buffer: ArrayBuffer): SumsKernel {
  const sums = new Int32Array(buffer);
  return {
    rearrange(first, lists, stride, isReversal, start, gapStart, gapEnd, end) {
      let written = 0;
      for (let origin = first; origin < first + lists * stride; origin += stride) {
        if (sums[origin + start] === sums[origin + end]) continue;
        const isSwap = !isReversal && gapStart - start === 1 && end - gapEnd === 1;
        const isMember = (at: number): number => sums[origin + at + 1] - sums[origin + at];
        if (isSwap && isMember(start) === isMember(gapEnd)) continue;
        for (let at = start; at < end; at++) sums[at] = isMember(at);
        let next = origin + start;
        const append = (at: number): void => void (sums[next + 1] = sums[next++] + sums[at]);
        if (isReversal) {
          for (let at = end - 1; at >= start; at--) append(at);
        } else {
          for (let at = gapEnd; at < end; at++) append(at);
          for (let at = gapStart; at < gapEnd; at++) append(at);
          for (let at = start; at < gapStart; at++) append(at);
        }
        written += end - start;
      }
      return written;
    },
  };
}
