import type { Cause } from '../../search/conflict-set.js';
import { Grouping, UNGROUPED } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { oneStretch } from '../../search/quotas/quota.js';
import { distanceOutside } from '../definition.js';
import { evenPositions, type Spread } from './definition.js';

/** The bound looks at this many of a group's overdue values. */
const MOST_OVERDUE = 16;

export const spreadSearch: SearchEntry<Spread> = {
  declare(constraints, rows) {
    for (const { name, groups, tolerance, row: index } of constraints.filter(({ hard }) => hard)) {
      const row = rows[index];
      for (const members of new Grouping(groups).members.slice(UNGROUPED + 1)) {
        const total = row.countOf(members);
        const { length } = row.csp;
        row.quotas.push({
          name,
          members,
          *stretches() {
            for (let nth = 1; nth <= total; nth++) {
              const [earliest, latest] = evenPositions(nth - 1, total, length, tolerance);
              yield oneStretch(0, earliest, 0, nth - 1);
              yield oneStretch(0, Math.min(length, latest + 1), nth, total);
            }
          },
        });
      }
    }
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialSpreadCost),
};

class PartialSpreadCost extends PartialCost<Spread> {
  private readonly causes: (Cause | undefined)[] = [];
  /** What the overdue values cost at least, if none of them comes next. */
  private overdue = 0;
  private latestGroup = UNGROUPED;

  constructor(rule: Spread, row: SearchRow) {
    super(rule, row, new Grouping(rule.groups));
  }

  charge(group: number): number {
    if (group === UNGROUPED) return 0;
    return distanceOutside(this.position, ...this.positionsOf(group));
  }

  override prepare(): void {
    this.overdue = 0;
    for (let group = UNGROUPED + 1; group < this.demand.length; group++) {
      this.overdue += this.lateness(group, 0);
    }
  }

  leastAfter(group: number): number {
    if (group === UNGROUPED) return this.overdue;
    return this.overdue - this.lateness(group, 0) + this.lateness(group, 1);
  }

  /** Earliest deadline first. */
  override utilisation(group: number): number {
    if (group === UNGROUPED) return 0;
    const slack = this.positionsOf(group)[1] - this.position;
    return 1 / Math.sqrt(1 + Math.max(0, slack));
  }

  override forwardCheck(future: Domains): void {
    const group = this.latestGroup;
    if (group === UNGROUPED || this.demand[group] === 0) return;
    const last = this.positionsOf(group)[0] - 1;
    const cause = (this.causes[group] ??= { why: `${this.rule.name} has had enough so far` });
    this.row.remove(future, this.grouping.setOf(group), last, cause);
  }

  /** The demand tells how many of each group have come. */
  fields(): StateField[] {
    return [];
  }

  protected override record(group: number): void {
    this.latestGroup = group;
  }

  /** Where a group's next value costs nothing, or the one that many after it. */
  private positionsOf(group: number, later = 0): [earliest: number, latest: number] {
    const total = this.totals[group];
    const ahead = total - this.demand[group] + later;
    return evenPositions(ahead, total, this.length, this.rule.tolerance);
  }

  /** The least lateness of a group's values after the next position, but for the first `placed`. */
  private lateness(group: number, placed: number): number {
    let sum = 0;
    for (let ahead = 0; ahead < Math.min(MOST_OVERDUE, this.demand[group] - placed); ahead++) {
      const late = this.position + 1 + ahead - this.positionsOf(group, placed + ahead)[1];
      if (late <= 0) break;
      sum += late;
    }
    return sum;
  }
}
