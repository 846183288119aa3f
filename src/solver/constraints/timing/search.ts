import { indexOf } from '../../csp-index.js';
import { Grouping } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { StateField } from '../../search/nogoods/state.js';
import { distanceOutside } from '../definition.js';
import type { Within } from '../within/definition.js';
import type { Timing } from './definition.js';

export const timingSearch: SearchEntry<Timing> = {
  /** A value that is not free stands alike in all rows, so a hard timing gives it a range. */
  implied(constraints, csp) {
    const { demands, free } = indexOf(csp);
    return constraints
      .filter(({ hard }) => hard)
      .flatMap(({ row, earliest, latest }) =>
        earliest
          .map((from, value): Within => ({ kind: 'within', value, from, to: latest[value] }))
          .filter(({ value }) => demands[row][value] > 0 && !free.has(value)),
      );
  },
  propagators(constraints, rows) {
    const { free } = indexOf(rows[0].csp);
    return costPropagators(
      constraints.filter(({ hard }) => !hard || free.size > 0),
      rows,
      PartialTimingCost,
    );
  },
};

/** The sum of 1, 2, … up to a number, or 0 if it is negative. */
const triangle = (number: number): number => (number > 0 ? (number * (number + 1)) / 2 : 0);

/** Lateness is least in the order of the latest positions, and earliness in that of the earliest. */
class PartialTimingCost extends PartialCost<Timing> {
  /** For each group. */
  private readonly earliest: number[];
  private readonly latest: number[];
  private readonly least: Float64Array;
  private readonly byEarliest: number[];
  private readonly byLatest: number[];

  constructor(rule: Timing, row: SearchRow) {
    const numbers = new Map<string, number>();
    const groups = rule.earliest.map((earliest, value) => {
      const times = `${earliest} ${rule.latest[value]}`;
      return numbers.get(times) ?? numbers.set(times, numbers.size).size - 1;
    });
    super(rule, row, new Grouping(groups));
    const { members } = this.grouping;
    this.earliest = members.map(([value]) => rule.earliest[value] ?? 0);
    this.latest = members.map(([value]) => rule.latest[value] ?? 0);
    this.least = new Float64Array(members.length);
    const sortedBy = (times: number[]): number[] =>
      [...members.keys()].sort((a, b) => times[a] - times[b]);
    this.byEarliest = this.earliest.some((earliest) => earliest > 0) ? sortedBy(this.earliest) : [];
    this.byLatest = sortedBy(this.latest);
  }

  charge(group: number): number {
    return distanceOutside(this.position, this.earliest[group], this.latest[group]);
  }

  override prepare(): void {
    const { earliest, latest } = this;
    this.least.fill(0);
    this.addQueue(this.byLatest, (group, from, count) => {
      const late = from - 1 - latest[group];
      return triangle(late + count) - triangle(late);
    });
    this.addQueue(this.byEarliest, (group, from, count) => {
      // Two triangles would lose digits if the earliest position is far past the row.
      const early = earliest[group] - from;
      const charged = Math.max(0, Math.min(count, early));
      return charged * early - triangle(charged - 1);
    });
  }

  leastAfter(group: number): number {
    return this.least[group];
  }

  /** Earliest deadline first. */
  override utilisation(group: number): number {
    return 1 / Math.sqrt(1 + Math.max(0, this.latest[group] - this.position));
  }

  fields(): StateField[] {
    return [];
  }

  /**
   * Adds to each group's `least` the cost of the values that follow it, if they come in this order.
   * Those ahead of its own group in the order start one position later than they would have.
   */
  private addQueue(
    order: readonly number[],
    costOf: (group: number, from: number, count: number) => number,
  ): void {
    const { demand, least } = this;
    let behind = 0;
    let from = this.position;
    for (const group of order) {
      behind += costOf(group, from, demand[group]);
      from += demand[group];
    }
    let ahead = 0;
    from = this.position;
    for (const group of order) {
      const count = demand[group];
      if (count === 0) continue;
      behind -= costOf(group, from, count);
      least[group] += ahead + costOf(group, from + 1, count - 1) + behind;
      ahead += costOf(group, from + 1, count);
      from += count;
    }
  }
}
