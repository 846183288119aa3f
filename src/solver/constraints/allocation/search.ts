import { Grouping } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { StateField } from '../../search/nogoods/state.js';
import { periodsByPosition, type Allocation } from './definition.js';

export const allocationSearch: SearchEntry<Allocation> = {
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialAllocationCost),
};

/** Each value to come costs at least what it would in the cheapest period that is left. */
class PartialAllocationCost extends PartialCost<Allocation> {
  private readonly periods = periodsByPosition(this.rule.starts, this.length);
  /** For each group and period, its least cost from then on. */
  private readonly cheapest: number[][];
  private least = 0;

  constructor(rule: Allocation, row: SearchRow) {
    super(rule, row, new Grouping(rule.groups));
    this.cheapest = this.grouping.members.map((_, group) => {
      const costs = rule.starts.map((_, period) => this.costIn(group, period));
      for (let at = costs.length - 2; at >= 0; at--) costs[at] = Math.min(costs[at], costs[at + 1]);
      return costs;
    });
  }

  charge(group: number): number {
    return this.costIn(group, this.periods[this.position]);
  }

  override prepare(): void {
    this.least = this.demand.reduce((sum, count, group) => sum + count * this.later(group), 0);
  }

  leastAfter(group: number): number {
    return this.least - this.later(group);
  }

  /** A group is pressing if it costs more in the next period. */
  override utilisation(group: number): number {
    const next = this.periods[this.position] + 1;
    return Number(this.cheapest[group][next] > this.charge(group));
  }

  fields(): StateField[] {
    return [];
  }

  private later(group: number): number {
    return this.cheapest[group][this.periods[this.position + 1]] ?? 0;
  }

  private costIn(group: number, period: number): number {
    const [value] = this.grouping.members[group];
    return value === undefined ? 0 : this.rule.costs[this.rule.groups[value]][period];
  }
}
