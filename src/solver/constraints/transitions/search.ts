import type { Cause } from '../../search/conflict-set.js';
import { Grouping, renumbered } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import { RunHistory } from '../../search/csp/history.js';
import { NO_GROUP } from '../definition.js';
import { transitionCosts, type Transitions } from './definition.js';

export const transitionsSearch: SearchEntry<Transitions> = {
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialTransitionsCost),
};

/** Each group needs so many more runs, and each run costs at least the cheapest way into it. */
class PartialTransitionsCost extends PartialCost<Transitions> {
  private readonly runs: RunHistory;
  private readonly costOf: (from: number, to: number) => number;
  /** For each group, its longest run, and the least that a change to it costs. */
  private readonly longest: number[];
  private readonly cheapest: number[];
  /** What the runs to come cost at least, if each starts afresh. */
  private needed = 0;
  private readonly cause: Cause = {
    why: `${this.rule.name} allows no change`,
    culprits: (conflicts) => this.row.addFilledSince(this.position - 1, conflicts),
  };

  constructor(rule: Transitions, row: SearchRow) {
    super(rule, row, new Grouping(rule.groups, renumbered(rule.before) + 1));
    this.runs = new RunHistory(renumbered(rule.before), 0);
    this.costOf = transitionCosts(rule);
    this.longest = this.grouping.members.map((members) => longestRun(members, row));
    this.cheapest = cheapestEntries(rule, this.totals);
  }

  charge(group: number): number {
    return this.costOf(this.runs.group + NO_GROUP, group + NO_GROUP);
  }

  override prepare(): void {
    const { demand } = this;
    this.needed = 0;
    for (let group = 0; group < demand.length; group++) {
      this.needed += this.entries(group, demand[group]);
    }
  }

  leastAfter(group: number): number {
    const demand = this.demand[group];
    const room = Math.max(0, this.longest[group] - this.runs.lengthWith(group));
    const rest = Math.max(0, demand - 1 - room);
    return this.needed - this.entries(group, demand) + this.entries(group, rest);
  }

  override forwardCheck(future: Domains): void {
    const { runs, rule } = this;
    const from = runs.group + NO_GROUP;
    if (from === NO_GROUP || rule.costs.some((each) => each.from === from && each.cost === 0))
      return;
    this.row.keep(future, this.grouping.setOf(runs.group), this.position, this.cause);
  }

  fields(): StateField[] {
    return [{ most: this.grouping.size, read: () => this.runs.group }];
  }

  protected override record(group: number): void {
    this.runs.push(group);
  }

  protected override erase(): void {
    this.runs.pop();
  }

  private entries(group: number, count: number): number {
    return Math.ceil(count / this.longest[group]) * this.cheapest[group];
  }
}

/** A run limit binds these values if they all lie in one of its groups. */
function longestRun(members: readonly number[], { runLimits, counts, csp }: SearchRow): number {
  const held = members.filter((value) => counts[value] > 0);
  const binding = runLimits.filter(({ groups }) =>
    held.every((value) => groups[value] === groups[held[0]] && groups[value] !== NO_GROUP),
  );
  return Math.max(
    1,
    binding.reduce((least, { limit }) => Math.min(least, limit), csp.length),
  );
}

/** For each group, the least that a change to it costs from another that the row holds. */
function cheapestEntries({ costs }: Transitions, totals: Int32Array): number[] {
  const others = totals.filter((total) => total > 0).length - 1;
  const listed = Array.from(totals, (): number[] => []);
  for (const { from, to, cost } of costs) {
    if (totals[renumbered(from)] > 0) listed[renumbered(to)]?.push(cost);
  }
  return listed.map((list) =>
    list.reduce((a, b) => Math.min(a, b), list.length < others ? 1 : (list[0] ?? 0)),
  );
}
