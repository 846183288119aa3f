import type { Cause } from '../../search/conflict-set.js';
import { Grouping, UNGROUPED } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { oneStretch } from '../../search/quotas/quota.js';
import { distanceOutside } from '../definition.js';
import type { Spread } from './definition.js';

/** The bound looks at this many of a group's overdue values. */
const MOST_OVERDUE = 16;

/**
 * When each of a group's `total` values is due. The `nth` (from 1) counts once in each prefix that
 * holds it too early or lacks it too late, so it costs its distance from these positions.
 */
class Timetable {
  constructor(
    private readonly total: number,
    private readonly length: number,
    private readonly tolerance: number,
  ) {}

  earliest(nth: number): number {
    return Math.max(0, Math.floor(((nth - this.tolerance - 1) * this.length) / this.total));
  }

  latest(nth: number): number {
    return (
      Math.min(this.length, Math.ceil(((nth + this.tolerance) * this.length) / this.total)) - 1
    );
  }

  /** The least lateness of the `nth` value and the later ones, if none comes before `position`. */
  overdue(nth: number, position: number): number {
    let sum = 0;
    for (let ahead = 0; ahead < MOST_OVERDUE && nth + ahead <= this.total; ahead++) {
      const late = position + ahead - this.latest(nth + ahead);
      if (late <= 0) break;
      sum += late;
    }
    return sum;
  }
}

export const spreadSearch: SearchEntry<Spread> = {
  declare(constraints, rows) {
    for (const { name, groups, tolerance, row: index } of constraints.filter(({ hard }) => hard)) {
      const row = rows[index];
      for (const members of new Grouping(groups).members.slice(UNGROUPED + 1)) {
        const total = row.countOf(members);
        const timetable = new Timetable(total, row.csp.length, tolerance);
        row.quotas.push({
          name,
          members,
          *stretches() {
            for (let nth = 1; nth <= total; nth++) {
              yield oneStretch(0, timetable.earliest(nth), 0, nth - 1);
              yield oneStretch(0, timetable.latest(nth) + 1, nth, total);
            }
          },
        });
      }
    }
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialSpreadCost),
};

class PartialSpreadCost extends PartialCost<Spread> {
  /** For each group. */
  private readonly timetables: Timetable[];
  private readonly causes: (Cause | undefined)[] = [];
  /** What the overdue values cost at least, if none of them comes next. */
  private overdue = 0;
  private latestGroup = UNGROUPED;

  constructor(rule: Spread, row: SearchRow) {
    super(rule, row, new Grouping(rule.groups));
    this.timetables = Array.from(
      this.totals,
      (total) => new Timetable(total, this.length, rule.tolerance),
    );
  }

  charge(group: number): number {
    if (group === UNGROUPED) return 0;
    const [timetable, nth] = [this.timetables[group], this.next(group)];
    return distanceOutside(this.position, timetable.earliest(nth), timetable.latest(nth));
  }

  override prepare(): void {
    this.overdue = 0;
    for (let group = UNGROUPED + 1; group < this.demand.length; group++) {
      this.overdue += this.timetables[group].overdue(this.next(group), this.position + 1);
    }
  }

  leastAfter(group: number): number {
    if (group === UNGROUPED) return this.overdue;
    const [timetable, nth, after] = [this.timetables[group], this.next(group), this.position + 1];
    return this.overdue - timetable.overdue(nth, after) + timetable.overdue(nth + 1, after);
  }

  /** Earliest deadline first. */
  override utilisation(group: number): number {
    if (group === UNGROUPED) return 0;
    const slack = this.timetables[group].latest(this.next(group)) - this.position;
    return 1 / Math.sqrt(1 + Math.max(0, slack));
  }

  override forwardCheck(future: Domains): void {
    const group = this.latestGroup;
    if (group === UNGROUPED || this.demand[group] === 0) return;
    const last = this.timetables[group].earliest(this.next(group)) - 1;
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

  private next(group: number): number {
    return this.totals[group] - this.demand[group] + 1;
  }
}
