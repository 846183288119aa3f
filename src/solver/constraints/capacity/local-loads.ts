import { membership } from '../definition.js';
import type { Capacity } from './definition.js';
import type { Csp } from '../../csp.js';
import { createKernel } from '../../local/state/simd.js';
import { OVERRUN, RECORD, TERM, wrapped, type LoadKernel } from './local-kernel.js';
import type { Move } from '../../local/state/move.js';
import simdBytes from './local-simd.wasm.js';
import { typedKernel } from './local-typed.js';

/** The SIMD kernel's own working space. */
const RESERVED_BYTES = 64;
const RECORD_BYTES = 4 * RECORD.words;
const TERM_BYTES = 8 * TERM.words;

/** A weighted sum of capacity constraints, as a range of the kernel's terms. */
export interface KernelTerms {
  readonly start: number;
  readonly end: number;
  /** The most that the rest of the terms are taken to gain, once some have been evaluated. */
  mostGain: number;
}

/** The most that one window costs. A hard constraint counts its excess, which shows the way down. */
export function ceilingOf({ window, measure, hard }: Capacity): number {
  return measure === 'excess' || hard ? window : 1;
}

/** The load of every window of every capacity constraint, kept up to date under moves. */
export class Loads {
  readonly members: readonly Uint8Array[];
  private readonly length: number;
  private readonly kernel: LoadKernel;
  private readonly sums: Int16Array;
  private readonly words: Int32Array;
  private readonly floats: Float64Array;
  private readonly firstTerm: number;
  private readonly scratch: number;
  private trackedEnd = RESERVED_BYTES;
  private weighings: KernelTerms[] = [];

  constructor(
    csp: Csp,
    readonly constraints: readonly Capacity[],
    simd: boolean,
  ) {
    this.length = csp.length;
    this.members = this.constraints.map((each) => membership(each.members, csp.values.length));

    const count = this.constraints.length;
    this.firstTerm = RESERVED_BYTES + count * RECORD_BYTES;
    this.scratch =
      this.firstTerm + (1 + count * (csp.levels.length + 1)) * TERM_BYTES + 2 * OVERRUN;
    let bytes = this.scratch + 2 * (csp.length + OVERRUN);
    const origins = this.constraints.map(({ window }) => {
      const origin = bytes + 2 * (window + OVERRUN);
      bytes = origin + 2 * (csp.length + window + OVERRUN);
      return origin;
    });

    const { kernel, buffer } = createKernel(simd, bytes, simdBytes, typedKernel);
    this.kernel = kernel;
    this.sums = new Int16Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    this.constraints.forEach((constraint, index) => {
      const { window, capacity, row } = constraint;
      const ceiling = ceilingOf(constraint);
      this.words.set([origins[index], window, capacity, ceiling, row], this.record(index));
    });
  }

  /** Reads an assignment. From now on, moves update only the first `tracked` constraints. */
  reset(values: Int32Array, tracked: number): void {
    this.trackedEnd = RESERVED_BYTES + tracked * RECORD_BYTES;
    this.weighings = [];
    for (let index = 0; index < tracked; index++) this.fill(index, values);
  }

  /** Constraint `index`'s cost before weights. A hard one's is its total excess. */
  cost(index: number): number {
    return this.words[this.record(index) + RECORD.cost];
  }

  /** Room for a sum of this many terms, until the next reset. A constraint may be in one a tier. */
  allot(count: number): KernelTerms {
    const start = this.weighings.at(-1)?.end ?? this.firstTerm + TERM_BYTES;
    const terms = { start, end: start + count * TERM_BYTES, mostGain: 0 };
    this.weighings.push(terms);
    return terms;
  }

  /** The sum of one constraint, until the next call. */
  alone(index: number): KernelTerms {
    const terms = { start: this.firstTerm, end: this.firstTerm + TERM_BYTES, mostGain: 0 };
    this.weigh(terms, [{ index, weight: 1 }]);
    return terms;
  }

  /** Makes it a weighted sum of tracked constraints, to be evaluated in the order given. */
  weigh(terms: KernelTerms, parts: readonly { index: number; weight: number }[]): void {
    parts.forEach(({ index, weight }, order) => {
      const term = (terms.start + order * TERM_BYTES) >> 3;
      this.words[2 * (term + TERM.record)] = 4 * this.record(index);
      this.floats[term + TERM.weight] = weight;
    });
    this.renewGains(terms);
  }

  /** The move's change to the sum, or Infinity once that looks sure to pass `allowed`. */
  delta(terms: KernelTerms, move: Move, allowed: number): number {
    const { shape, start, gapStart, gapEnd, end, row } = move;
    return this.kernel.delta(
      terms.start,
      terms.end,
      allowed,
      shape,
      start,
      gapStart,
      gapEnd,
      end,
      row,
    );
  }

  /** The first cut in [from, to) to which a reversal from `cut` looks allowed, or else `to`. */
  seek(terms: KernelTerms, allowed: number, cut: number, from: number, to: number): number {
    return this.kernel.seek(terms.start, terms.end, allowed, cut, from, to);
  }

  /** True if the move changed some constraint's cost. */
  apply({ shape, start, gapStart, gapEnd, end, row }: Move): boolean {
    const { kernel, trackedEnd, scratch } = this;
    if (
      !kernel.apply(RESERVED_BYTES, trackedEnd, scratch, shape, start, gapStart, gapEnd, end, row)
    ) {
      return false;
    }
    for (const weighing of this.weighings) this.renewGains(weighing);
    return true;
  }

  /** Visits the members, from `from` up to `to`, of a constraint's overloaded windows. */
  forEachBreach(index: number, from: number, to: number, visit: (position: number) => void): void {
    const { sums } = this;
    const { window, capacity } = this.constraints[index];
    const origin = this.words[this.record(index) + RECORD.sums] >> 1;
    let next = from;
    for (let end = from + 1; end < to + window; end++) {
      if (wrapped(sums[origin + end] - sums[origin + end - window]) <= capacity) continue;
      for (next = Math.max(next, end - window); next < Math.min(end, to); next++) {
        if (sums[origin + next + 1] !== sums[origin + next]) visit(next);
      }
    }
  }

  private record(index: number): number {
    return (RESERVED_BYTES >> 2) + index * RECORD.words;
  }

  private renewGains({ start, end, mostGain }: KernelTerms): void {
    let later = 0;
    for (let term = (end >> 3) - TERM.words; term >= start >> 3; term -= TERM.words) {
      this.floats[term + TERM.laterGain] = Math.min(later, mostGain);
      const record = this.words[2 * (term + TERM.record)] >> 2;
      later += this.floats[term + TERM.weight] * this.words[record + RECORD.cost];
    }
  }

  /**
   * A window that does not count (it starts before the line, or passes a closed horizon) holds a
   * marker worth −window, so it is never overloaded and the kernel needs no test for the ends.
   */
  private fill(index: number, values: Int32Array): void {
    const { sums, length } = this;
    const { window, capacity, history, open, row } = this.constraints[index];
    const isMember = this.members[index];
    const record = this.record(index);
    const origin = this.words[record + RECORD.sums] >> 1;
    const ceiling = this.words[record + RECORD.ceiling];
    const horizon = open ? Infinity : Math.max(length, window - history.length);
    let cost = 0;
    for (let position = -window; position < length + window; position++) {
      let worth = 0;
      if (position === horizon || position === -history.length - 1) worth = -window;
      else if (position < 0) worth = position < -history.length ? 0 : history.at(position)!;
      else if (position < length) worth = isMember[values[row * length + position]];
      sums[origin + position + 1] = sums[origin + position] + worth;
      if (position < 0 || position === length + window - 1) continue;
      const load = wrapped(sums[origin + position + 1] - sums[origin + position + 1 - window]);
      if (load > capacity) cost += Math.min(load - capacity, ceiling);
    }
    this.words[record + RECORD.cost] = cost;
  }
}
