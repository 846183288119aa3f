import type { ConflictSet } from '../conflict-set.js';
import { TOO_LARGE, WORD_BITS, type StateField } from '../nogoods/state.js';
import type { SearchRow } from './row.js';

/** Stands for a member so far back that it shares no window with any position. */
export const LONG_AGO = -(2 ** 29);

/** A state that has to list more members than this will not come up twice. */
const MOST_IN_STATE = 256;

/** Where the members of some set stand in a row that fills from the left. */
export class Occurrences {
  /** Ascending. What came before the row lies at negative positions. */
  private positions = new Int32Array(16);
  private size = 0;

  add(position: number): void {
    if (this.size === this.positions.length) {
      const longer = new Int32Array(2 * this.size);
      longer.set(this.positions);
      this.positions = longer;
    }
    this.positions[this.size++] = position;
  }

  /** Takes the latest away, and returns its position. */
  drop(): number {
    return this.positions[--this.size];
  }

  /** The position of the `count`th latest member, from 1. */
  latest(count: number): number {
    const index = this.size - count;
    return index < 0 ? LONG_AGO : this.positions[index];
  }

  /** How many stand at `start` or later. */
  since(start: number): number {
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.positions[middle] < start) low = middle + 1;
      else high = middle;
    }
    return this.size - low;
  }

  /** A bit for each of the `width` (at most 30) positions before `position`, latest lowest. */
  pattern(position: number, width: number, mostMembers: number): number {
    let bits = 0;
    for (let count = 1; count <= mostMembers; count++) {
      const age = position - 1 - this.latest(count);
      if (age >= width) break;
      bits |= 1 << age;
    }
    return bits;
  }

  /** Adds the variables that hold the latest `count` members. */
  addLatest(count: number, row: SearchRow, conflicts: ConflictSet): void {
    for (let each = 1; each <= count && this.latest(each) >= 0; each++) {
      const variable = row.variableAt(this.latest(each));
      if (conflicts.coversAllBefore(variable + 1)) return;
      conflicts.add(variable);
    }
  }

  /** Where the latest `count` members are, as far as they share a window with the next position. */
  fields(row: SearchRow, window: number, count: number): StateField[] {
    if (window <= WORD_BITS) {
      const read = (): number => this.pattern(row.position, window - 1, count);
      return [{ most: (1 << (window - 1)) - 1, read }];
    }
    if (count > MOST_IN_STATE) return [TOO_LARGE];
    const most = Math.min(window, -LONG_AGO);
    return Array.from({ length: count }, (_, index) => ({
      most,
      read: () => Math.min(most, row.position - this.latest(index + 1)),
    }));
  }
}

/** The runs of one group in a row, as it fills from the left. */
export class RunHistory {
  /** The latest run. */
  group: number;
  length: number;
  /** The group and the length of each run before it. */
  private readonly earlier: number[] = [];

  /** Starts from the run that ends before the row. */
  constructor(group: number, length: number) {
    this.group = group;
    this.length = length;
  }

  /** How long the latest run is once this group has come next. */
  lengthWith(group: number): number {
    return group === this.group ? this.length + 1 : 1;
  }

  push(group: number): void {
    if (group !== this.group) this.earlier.push(this.group, this.length);
    this.length = this.lengthWith(group);
    this.group = group;
  }

  pop(): void {
    if (--this.length > 0 || this.earlier.length === 0) return;
    this.length = this.earlier.pop()!;
    this.group = this.earlier.pop()!;
  }
}
