import type { Cause } from '../../search/conflict-set.js';
import { Grouping } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { absenceQuota, whereRequired } from '../../search/quotas/quota.js';
import type { Precedence } from './definition.js';

/** The bits of a group. */
const [FIRST, SECOND] = [1, 2];
const BOTH = FIRST | SECOND;

export const precedenceSearch: SearchEntry<Precedence> = {
  declare(constraints, rows) {
    for (const { name, first, second, row: index } of constraints.filter(({ hard }) => hard)) {
      const row = rows[index];
      const { members } = Grouping.ofLists(row.counts.length, first, second);
      const { length } = row.csp;
      row.inferences.push(
        whereRequired(name, first, second, (from) => [0, from]),
        whereRequired(name, second, first, (_from, end) => [end, length]),
      );
      row.quotas.push(
        absenceQuota(name, second, 0, row.countOf(members[FIRST])),
        absenceQuota(name, first, length - row.countOf(members[SECOND]), length),
      );
    }
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialPrecedenceCost),
};

class PartialPrecedenceCost extends PartialCost<Precedence> {
  private readonly cause: Cause = { why: `${this.rule.name} puts others first` };

  constructor(rule: Precedence, row: SearchRow) {
    super(rule, row, Grouping.ofLists(row.counts.length, rule.first, rule.second));
  }

  charge(group: number): number {
    return group & FIRST && this.isLate() ? 1 : 0;
  }

  /** Exact. */
  leastAfter(group: number): number {
    const { demand } = this;
    if (!(group & SECOND) && !this.isLate()) return Math.max(0, demand[BOTH] - 1);
    return demand[FIRST] + demand[BOTH] - (group & FIRST ? 1 : 0);
  }

  /** The second values need what the first leave of the row. */
  override utilisation(group: number): number {
    const { demand } = this;
    if (group !== FIRST || demand[SECOND] === 0) return 0;
    return Math.sqrt((demand[FIRST] + demand[SECOND]) / (this.left + 1));
  }

  override forwardCheck(future: Domains): void {
    const last = this.position + this.demand[FIRST] + this.demand[BOTH] - 1;
    this.row.remove(future, this.grouping.setOf(SECOND), last, this.cause);
  }

  /** The demand tells whether a second value has come. */
  fields(): StateField[] {
    return [];
  }

  private isLate(): boolean {
    const { demand, totals } = this;
    return demand[SECOND] < totals[SECOND] || demand[BOTH] < totals[BOTH];
  }
}
