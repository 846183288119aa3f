import { indexOf } from '../../csp-index.js';
import { placeRestricted, UNASSIGNED } from '../../partial-assignment.js';
import type { Task } from '../../task.js';
import { given, type Cause } from '../conflict-set.js';
import { Bitset, type Domain } from '../domain.js';
import type { StatePart } from '../nogoods/state.js';
import type { SearchConstraint } from '../problem.js';
import type { SearchRow } from './row.js';

/** The positions that a value may take. */
export interface ValueRange {
  readonly value: number;
  readonly from: number;
  readonly to: number;
}

const CLASH = given('the places cannot all be kept');
const FIXED = given('the slot is fixed');
const OUT_OF_RANGE = given('the slot is out of range');

/** What the index's fixed values and ranges ask of one row. */
export class Places implements SearchConstraint {
  readonly steps: number;
  /** One for each value that is confined, earliest end first. */
  readonly ranges: readonly ValueRange[];
  readonly confined: Bitset;
  /** For each value, how many are still to come at positions that are not fixed. */
  readonly spare: Int32Array;
  /** The values of which there are none to spare. */
  readonly reserved: Bitset;
  /** For each value, the variables that are not fixed and hold it. */
  readonly holders: number[][];
  /** For each position, how many before it are not fixed. */
  private readonly openBefore: Int32Array;

  /** One for each row, or none if every value may stand anywhere. */
  static *of(rows: readonly SearchRow[]): Task<Places[]> {
    const { csp } = rows[0];
    const { fixed, confined } = indexOf(csp);
    if (fixed.length + confined.length === 0) return [];
    const isPossible = placeRestricted(csp) !== undefined;
    const places: Places[] = [];
    for (const row of rows) {
      places.push(new Places(row, isPossible));
      yield csp.length;
    }
    return places;
  }

  private constructor(
    readonly row: SearchRow,
    readonly isPossible: boolean,
  ) {
    const { csp, counts, fixed, fixedPositions } = row;
    const { from, to, confined } = indexOf(csp);
    this.ranges = confined
      .filter((value) => counts[value] > 0)
      .map((value) => ({ value, from: from[value], to: to[value] }));
    this.confined = new Bitset(counts.length, confined);
    this.steps = 1 + (this.ranges.length >> 3);
    this.spare = Int32Array.from(counts);
    for (const position of fixedPositions) this.spare[fixed[position]]--;
    this.reserved = new Bitset(counts.length);
    this.spare.forEach((spare, value) => spare === 0 && this.reserved.add(value));
    this.holders = counts.map(() => []);
    this.openBefore = new Int32Array(csp.length + 1);
    fixed.forEach((value, position) => {
      this.openBefore[position + 1] = this.openBefore[position] + (value === UNASSIGNED ? 1 : 0);
    });
  }

  /** Removes the values that may not stand at a variable of the row. */
  restrict(variable: number, domain: Domain): void {
    const { fixed, csp } = this.row;
    const position = Math.floor(variable / csp.rows);
    if (!this.isPossible) return domain.clear(CLASH);
    if (fixed[position] !== UNASSIGNED) return domain.keepOnly(fixed[position], FIXED);
    for (const { value, from, to } of this.ranges) {
      if (position < from || position > to) domain.remove(value, OUT_OF_RANGE);
    }
  }

  /** How many of the positions `from` to `to` are not fixed. */
  openBetween(from: number, to: number): number {
    return Math.max(0, this.openBefore[to + 1] - this.openBefore[from]);
  }

  /** Of the values that may come next and lag behind their ranges, the worst; or −1. */
  overdue(): number {
    const { position, counts } = this.row;
    let overdue = -1;
    let worst = this.row.tuning.scores.overdue;
    for (const { value, from, to } of this.ranges) {
      if (position < from || position > to) continue;
      const lag = (this.spare[value] * (to + 1 - from)) / (counts[value] * (to + 1 - position));
      if (lag > worst) [overdue, worst] = [value, lag];
    }
    return overdue;
  }

  assign(variable: number, value: number): void {
    if (this.row.fixed[this.row.position - 1] !== UNASSIGNED) return;
    this.holders[value].push(variable);
    if (--this.spare[value] === 0) this.reserved.add(value);
  }

  unassign(_variable: number, value: number): void {
    if (this.row.fixed[this.row.position] !== UNASSIGNED) return;
    this.holders[value].pop();
    if (this.spare[value]++ === 0) this.reserved.delete(value);
  }

  /** A value with a place is like no other. */
  state(): StatePart[] {
    const { counts, fixed, fixedPositions } = this.row;
    const groups = counts.map((_, value) => (this.confined.has(value) ? 1 + value : 0));
    for (const position of fixedPositions) groups[fixed[position]] = 1 + fixed[position];
    return [{ groups, fields: [] }];
  }
}

/**
 * Implied by the places and the counts together: stock is kept back for the fixed positions, and
 * the values that are due by a position must fit in the open positions up to it.
 */
export class DeadlinesConstraint implements SearchConstraint {
  readonly steps: number;
  /** The first position that could have taken one of the values that the latest check found due. */
  private since = 0;
  private readonly delay: Cause = {
    why: 'those that are due need every slot up to their last',
    culprits: (conflicts) => this.places.row.addFilledSince(this.since, conflicts),
  };
  private readonly reservation: Cause = {
    why: 'the rest are kept for fixed slots',
    isPerValue: true,
    culprits: (conflicts, _variable, value) => conflicts.addEach(this.places.holders[value]),
  };

  constructor(private readonly places: Places) {
    this.steps = 1 + (places.ranges.length >> 2);
  }

  prune(_variable: number, domain: Domain): void {
    const { places } = this;
    const { position, fixed } = places.row;
    if (fixed[position] !== UNASSIGNED) return;
    let due = 0;
    let earliest = position;
    let mustBeDueBy = Infinity;
    for (const { value, from, to } of places.ranges) {
      if (to > mustBeDueBy) domain.remove(value, this.delay);
      if (places.spare[value] === 0) continue;
      due += places.spare[value];
      earliest = Math.min(earliest, from);
      const open = places.openBetween(position, to);
      if (due < open) continue;
      this.since = earliest;
      if (due > open) return domain.clear(this.delay);
      mustBeDueBy = Math.min(mustBeDueBy, to);
    }
    if (mustBeDueBy < Infinity) domain.keepAll(places.confined, this.delay);
    domain.removeAll(places.reserved, this.reservation);
  }
}
