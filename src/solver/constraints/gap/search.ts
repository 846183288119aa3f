import type { Cause } from '../../search/conflict-set.js';
import { Grouping } from '../../search/csp/grouping.js';
import { LONG_AGO, Occurrences } from '../../search/csp/history.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import { Bitset } from '../../search/domain.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { absenceQuota, ratioQuota, whereRequired } from '../../search/quotas/quota.js';
import type { Gap } from './definition.js';

/** The bits of a group. */
const [MEMBER, BARS] = [1, 2];
const BOTH = MEMBER | BARS;

export const gapSearch: SearchEntry<Gap> = {
  declare(constraints, rows) {
    for (const { name, hard, members, after, reach, barred, row } of constraints) {
      if (!hard) continue;
      const { quotas, inferences, csp } = rows[row];
      const both = Grouping.ofLists(csp.values.length, members, after).members[BOTH];
      quotas.push(ratioQuota(name, both, 1, reach + 1, csp));
      inferences.push(
        whereRequired(name, after, members, (from, end) => [end, from + reach + 1]),
        whereRequired(name, members, after, (from, end) => [end - 1 - reach, from]),
      );
      if (barred > 0) quotas.push(absenceQuota(name, members, 0, Math.min(barred, csp.length)));
    }
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialGapCost),
};

class PartialGapCost extends PartialCost<Gap> {
  private readonly barring = new Occurrences();
  private readonly members = new Bitset(this.row.counts.length, this.rule.members);
  private readonly cause: Cause = {
    why: `${this.rule.name} needs a gap`,
    culprits: (conflicts) => this.barring.addLatest(1, this.row, conflicts),
  };

  constructor(rule: Gap, row: SearchRow) {
    super(rule, row, Grouping.ofLists(row.counts.length, rule.members, rule.after));
  }

  charge(group: number): number {
    return group & MEMBER && this.barred() > 0 ? 1 : 0;
  }

  /** A barred position takes a value that is no member, or costs. */
  leastAfter(group: number): number {
    const { demand, left } = this;
    const { reach } = this.rule;
    const barred = Math.min(left, group & BARS ? reach : Math.max(0, this.barred() - 1));
    const unfilled = barred - (demand[0] + demand[BARS] - (group & MEMBER ? 0 : 1));
    const gaps = Math.max(0, demand[BOTH] - (group === BOTH ? 2 : 1));
    return Math.max(0, unfilled, Math.ceil((unfilled + gaps * reach) / (reach + 1)));
  }

  /** Members need the positions that the barring values leave clear. */
  override utilisation(group: number): number {
    const { demand } = this;
    if (!(group & MEMBER)) return 0;
    const { reach } = this.rule;
    const spaced = group === BOTH ? demand[BOTH] * (reach + 1) : 0;
    const share = (demand[MEMBER] + Math.min(demand[MEMBER], demand[BARS]) * reach) / 2;
    return Math.max(spaced, Math.min(share, this.left / 2)) / (this.left + 1);
  }

  override forwardCheck(future: Domains): void {
    this.row.remove(future, this.members, this.position + this.barred() - 1, this.cause);
  }

  fields(): StateField[] {
    return [{ most: Math.min(this.rule.reach, this.length), read: () => this.barred() }];
  }

  protected override record(group: number): void {
    if (group & BARS) this.barring.add(this.position);
  }

  protected override erase(group: number): void {
    if (group & BARS) this.barring.drop();
  }

  /** How many positions, from the next on, are within reach of a barring value. */
  private barred(): number {
    const latest = this.barring.latest(1);
    const clearFrom = latest === LONG_AGO ? this.rule.barred : latest + 1 + this.rule.reach;
    return Math.max(0, Math.min(clearFrom, this.length) - this.position);
  }
}
