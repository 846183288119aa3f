import { indexOf } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import { UNASSIGNED } from '../../partial-assignment.js';
import type { Cause, ConflictSet } from '../conflict-set.js';
import type { Bitset } from '../domain.js';
import type { RangeRemoval, Domains } from '../domains.js';
import type { SearchConstraint } from '../problem.js';
import type { Inference, Quota } from '../quotas/quota.js';
import type { SearchTuning } from '../tuning.js';

/** One row of a Csp as it fills from the left. It removes nothing: the propagators read it. */
export class SearchRow implements SearchConstraint {
  /** The next position to fill. */
  position = 0;
  /** For each value, how many the row holds, and how many are still to come. */
  readonly counts: readonly number[];
  readonly stock: Int32Array;
  /** For each position its fixed value, or `UNASSIGNED`. */
  readonly fixed: Int32Array;
  /** Ascending. */
  readonly fixedPositions: Int32Array;
  /** How many of those lie before the next position. */
  private fixedPassed = 0;
  /** What the hard constraints say of counts. */
  readonly quotas: Quota[] = [];
  readonly inferences: Inference[] = [];
  /** No run of one of these groups, other than `NO_GROUP`, may be longer than the limit. */
  readonly runLimits: { readonly groups: readonly number[]; readonly limit: number }[] = [];

  constructor(
    readonly csp: Csp,
    readonly index: number,
    readonly tuning: SearchTuning,
  ) {
    const { demands, fixed, free } = indexOf(csp);
    this.counts = demands[index];
    this.stock = Int32Array.from(this.counts);
    this.fixed = new Int32Array(csp.length).fill(UNASSIGNED);
    // The rows agree on all but the free values, so what binds one binds them all.
    const own = fixed.filter(({ row, value }) => row === index || !free.has(value));
    for (const { position, value } of own) this.fixed[position] = value;
    this.fixedPositions = Int32Array.from(new Set(own.map(({ position }) => position))).sort();
  }

  /** The search takes the positions in order, and the rows in order at each. */
  variableAt(position: number): number {
    return position * this.csp.rows + this.index;
  }

  /** How many of these values the row holds. */
  countOf(values: readonly number[]): number {
    return values.reduce((sum, value) => sum + this.counts[value], 0);
  }

  /** Adds the variables of the positions filled from `start` on. */
  addFilledSince(start: number, conflicts: ConflictSet): void {
    for (let position = this.position - 1; position >= Math.max(0, start); position--) {
      const variable = this.variableAt(position);
      if (conflicts.coversAllBefore(variable + 1)) return;
      conflicts.add(variable);
    }
  }

  /** A forward check: takes these values from the unfilled positions up to `last`. */
  remove(future: Domains, values: Bitset, last: number, cause: Cause): void {
    this.bar(future, { values, keeps: false, last }, cause);
  }

  /** The same, but it takes all the others. */
  keep(future: Domains, values: Bitset, last: number, cause: Cause): void {
    this.bar(future, { values, keeps: true, last }, cause);
  }

  assign(_variable: number, value: number): void {
    this.stock[value]--;
    if (this.fixed[this.position++] !== UNASSIGNED) this.fixedPassed++;
  }

  unassign(_variable: number, value: number): void {
    this.stock[value]++;
    if (this.fixed[--this.position] !== UNASSIGNED) this.fixedPassed--;
  }

  private bar(future: Domains, { values, keeps, last }: RangeRemoval, cause: Cause): void {
    const end = Math.min(last, this.csp.length - 1);
    if (end < this.position) return;
    future.bar(
      this.variableAt(this.position),
      { values, keeps, last: this.variableAt(end) },
      cause,
    );
    const { fixed, fixedPositions } = this;
    for (let at = this.fixedPassed; at < fixedPositions.length && fixedPositions[at] <= end; at++) {
      if (values.has(fixed[fixedPositions[at]]) === keeps) continue;
      return future.touch(this.variableAt(fixedPositions[at]));
    }
  }
}
