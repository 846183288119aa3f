import { indexOf, type CspIndex } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import type { Permutation } from './permutation.js';
import { SWAP, type Move } from './move.js';

/** Where the domains let each value and item be. Moves never break them. */
export class Ranges {
  /** How many positions at the start are fixed. Moves begin after them. */
  readonly frozen: number;
  private readonly domains: CspIndex;
  private readonly isFixed: Uint8Array;
  private readonly earliest: Int32Array;
  private readonly latest: Int32Array;
  private restricted: number[] = [];

  constructor(private readonly csp: Csp) {
    this.domains = indexOf(csp);
    this.isFixed = new Uint8Array(csp.length + 1);
    for (const { position } of this.domains.fixed) this.isFixed[position] = 1;
    this.frozen = this.isFixed.indexOf(0);
    this.earliest = new Int32Array(csp.length);
    this.latest = new Int32Array(csp.length);
  }

  holdIn(assignment: Int32Array): boolean {
    const { length } = this.csp;
    return (
      this.domains.fixed.every(
        ({ row, position, value }) => assignment[row * length + position] === value,
      ) &&
      assignment
        .subarray(0, length)
        .every((value, at) => at >= this.domains.from[value] && at <= this.domains.to[value])
    );
  }

  /** True if the fixed values leave no assignment but this one, in which they hold. */
  force(assignment: Int32Array): boolean {
    const { rows, length } = this.csp;
    const loose = assignment.slice();
    for (const { row, position } of this.domains.fixed) loose[row * length + position] = -1;
    return Array.from({ length: rows }).every((_, row) => {
      const values = loose.subarray(row * length, (row + 1) * length).filter((value) => value >= 0);
      return values.every((value) => value === values[0]);
    });
  }

  /** To be called when the line has been loaded with an assignment in which the ranges hold. */
  reset(permutation: Permutation): void {
    this.restricted = [];
    permutation.values[0].forEach((value, item) => {
      this.earliest[item] = this.isFixed[item] ? item : this.domains.from[value];
      this.latest[item] = this.isFixed[item] ? item : this.domains.to[value];
      const isLoose =
        this.earliest[item] <= this.frozen && this.latest[item] === permutation.length - 1;
      if (item >= this.frozen && (this.isFixed[item] || !isLoose)) this.restricted.push(item);
    });
  }

  allow(move: Move, permutation: Permutation): boolean {
    const { restricted } = this;
    if (restricted.length === 0) return true;
    const { start, end } = move;
    if (move.shape === SWAP)
      return this.fits(move, permutation, start) && this.fits(move, permutation, end - 1);
    if (end - start < restricted.length) {
      for (let at = start; at < end; at++) if (!this.fits(move, permutation, at)) return false;
      return true;
    }
    for (const item of restricted) {
      const at = permutation.positions[item];
      if (at >= start && at < end && !this.fits(move, permutation, at)) return false;
    }
    return true;
  }

  private fits(move: Move, permutation: Permutation, position: number): boolean {
    const item = permutation.items[position + 1];
    const destination = move.destination(position);
    return destination >= this.earliest[item] && destination <= this.latest[item];
  }
}
