import type { Cause } from '../../search/conflict-set.js';
import { Grouping, renumbered, UNGROUPED } from '../../search/csp/grouping.js';
import { RunHistory } from '../../search/csp/history.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { intervalsOf, ratioQuota, unionOf, type Interval } from '../../search/quotas/quota.js';
import type { Stretches } from '../count/definition.js';
import type { Runs } from './definition.js';

export const runsSearch: SearchEntry<Runs> = {
  declare(constraints, rows) {
    for (const rule of constraints) if (rule.hard) declareRuns(rule, rows[rule.row]);
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialRunsCost),
};

/** A value is charged if it makes its run too long, and a short run when it ends. */
class PartialRunsCost extends PartialCost<Runs> {
  private readonly runs: RunHistory;
  private readonly max: number;
  /** What the values to come cost at least, if each group starts afresh. */
  private afresh = 0;
  /** The group with the most values to come. Only it can lack others to break it up. */
  private largest = UNGROUPED;
  private readonly atMost: Cause = {
    why: `the run is as long as ${this.rule.name} allows`,
    culprits: (conflicts) => this.row.addFilledSince(this.position - this.max, conflicts),
  };
  private readonly atLeast: Cause = {
    why: `the run is too short for ${this.rule.name}`,
    culprits: (conflicts) =>
      this.row.addFilledSince(this.position - this.runs.length - 1, conflicts),
  };

  constructor(rule: Runs, row: SearchRow) {
    super(rule, row, new Grouping(rule.groups, renumbered(rule.before) + 1));
    this.runs = new RunHistory(renumbered(rule.before), rule.lengthBefore);
    const { max = Infinity } = rule;
    this.max = max < rule.lengthBefore + this.length ? max : Infinity;
  }

  charge(group: number): number {
    const { runs } = this;
    const ends = group !== runs.group && this.position > 0;
    const closed = ends ? this.shortage(runs.group, runs.length) : 0;
    if (group === UNGROUPED) return closed;
    const length = runs.lengthWith(group);
    return (
      closed + (length > this.max ? 1 : 0) + (this.left === 0 ? this.shortage(group, length) : 0)
    );
  }

  override prepare(): void {
    const { demand } = this;
    this.afresh = 0;
    this.largest = UNGROUPED;
    for (let group = UNGROUPED + 1; group < demand.length; group++) {
      this.afresh += this.leastFor(demand[group]);
      if (this.largest === UNGROUPED || demand[group] > demand[this.largest]) this.largest = group;
    }
  }

  leastAfter(group: number): number {
    const { demand, largest, left } = this;
    let least = this.afresh;
    // Each value of another group makes room for one more run.
    if (largest !== group && largest !== UNGROUPED) {
      const count = demand[largest];
      least += this.leastFor(count, left - count + 1) - this.leastFor(count);
    }
    if (group === UNGROUPED) return least;
    const count = demand[group] - 1;
    const running = Math.min(this.runs.lengthWith(group), this.max);
    return least + this.leastFor(running + count, left - count + 1) - this.leastFor(count + 1);
  }

  override utilisation(group: number): number {
    const count = this.demand[group];
    return group === UNGROUPED ? 0 : count / (Math.max(1, this.max) * (this.left + 2 - count));
  }

  override forwardCheck(future: Domains): void {
    const { row, position } = this;
    const { group, length } = this.runs;
    if (group === UNGROUPED) return;
    if (length >= this.max) row.remove(future, this.grouping.setOf(group), position, this.atMost);
    const short = position > 0 ? this.shortage(group, length) : 0;
    if (short > 0) row.keep(future, this.grouping.setOf(group), position + short - 1, this.atLeast);
  }

  fields(): StateField[] {
    const { runs, rule } = this;
    const longest = this.max < Infinity ? this.max : rule.min;
    const most = Math.min(Math.max(longest, rule.min), rule.lengthBefore + this.length);
    return [
      { most: this.grouping.size, read: () => runs.group },
      { most, read: () => (runs.group === UNGROUPED ? 0 : Math.min(most, runs.length)) },
    ];
  }

  protected override record(group: number): void {
    this.runs.push(group);
  }

  protected override erase(): void {
    this.runs.pop();
  }

  private shortage(group: number, length: number): number {
    return group === UNGROUPED ? 0 : Math.max(0, this.rule.min - length);
  }

  /** The least cost of this many values of one group, in at most `mostRuns` runs. */
  private leastFor(count: number, mostRuns = Infinity): number {
    const { max } = this;
    if (count === 0 || max === 0) return count;
    const runs = Math.max(1, Math.min(Math.ceil(count / max), mostRuns));
    const cost = Math.max(0, runs * this.rule.min - count, count - runs * max);
    return runs > 1 ? Math.min(cost, count - (runs - 1) * max) : cost;
  }
}

/** What a hard limit on runs says of the counts of each group. */
function declareRuns({ name, groups, min, max = Infinity, before }: Runs, row: SearchRow): void {
  if (max < Infinity) row.runLimits.push({ groups, limit: max });
  new Grouping(groups).members.forEach((members, group) => {
    const total = row.countOf(members);
    if (group === UNGROUPED || total === 0) return;
    if (total > max) row.quotas.push(ratioQuota(name, members, max, max + 1, row.csp));
    if (min <= 1) return;
    const head = group === renumbered(before) ? min : 0;
    const barred = (limits: readonly Stretches[]): Interval[] =>
      outOfReach(limits, min, head, row.csp.length);
    row.inferences.push({ name, members, source: members, barred });
  });
}

/** The positions that no run of `min` can cover within the limits, but for the first `head`. */
function outOfReach(
  limits: readonly Stretches[],
  min: number,
  head: number,
  length: number,
): Interval[] {
  const tight = intervalsOf(limits, (limit) => limit.max < Math.min(min, limit.length));
  const badStarts = Array.from(tight, ([from, end, { max }]): Interval => [
    from + max + 1 - min,
    end - max,
  ]);
  const starts = unionOf([...badStarts, [length - min + 1, length]], length, false);
  return unionOf(
    [[0, head], ...starts.map(([from, end]): Interval => [from, end - 1 + min])],
    length,
    false,
  );
}
