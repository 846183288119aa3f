import type { Cause } from '../../search/conflict-set.js';
import { matters, type Propagator, type SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import { Bitset, type Domain } from '../../search/domain.js';
import type { Domains } from '../../search/domains.js';
import type { StatePart } from '../../search/nogoods/state.js';
import { ratioQuota } from '../../search/quotas/quota.js';
import { uses } from '../../search/tuning.js';
import type { Task } from '../../task.js';
import { membership } from '../definition.js';
import type { Capacity } from './definition.js';
import { CapacityHeuristic, CapacityCost } from './search-cost.js';
import { WindowLoads } from './search-loads.js';

const binds = (rule: Capacity): boolean => rule.capacity < rule.window && matters(rule);

export const capacitySearch: SearchEntry<Capacity> = {
  declare(constraints, rows) {
    for (const { hard, row, name, members, capacity, window } of constraints.filter(binds)) {
      if (hard) rows[row].quotas.push(ratioQuota(name, members, capacity, window, rows[row].csp));
    }
  },
  *propagators(constraints, rows) {
    const rules = constraints.filter(binds);
    const propagators: Capacities[] = [];
    for (const row of rows) {
      const loads: WindowLoads[] = [];
      for (const rule of rules.filter((each) => each.row === row.index)) {
        loads.push(new WindowLoads(rule, row.csp.length, row.countOf(rule.members)));
        yield 1 + ((rule.members.length + rule.history.length) >> 3);
      }
      if (loads.length === 0) continue;
      const first = propagators.at(0)?.cost;
      const isLikeFirst =
        first?.size === loads.length &&
        loads.every(({ rule }, index) => rule.members === first.loads[index].rule.members);
      const loadsOf = isLikeFirst ? first.loadsOf : yield* invertMembers(loads, row);
      const cost = new CapacityCost(row, loads, loadsOf);
      propagators.push(new Capacities(row, cost));
      const { entries, entriesInAll } = row.tuning.costTables;
      if (uses(row.tuning, 'cost tables'))
        yield* cost.tabulate(Math.min(entries, entriesInAll / rules.length));
    }
    return propagators;
  },
};

function* invertMembers(loads: readonly WindowLoads[], { counts }: SearchRow): Task<number[][]> {
  const loadsOf = counts.map((): number[] => []);
  for (const [index, { rule }] of loads.entries()) {
    for (const value of rule.members) loadsOf[value].push(index);
    yield 1 + (rule.members.length >> 1);
  }
  return loadsOf;
}

/** All the capacities of one row. */
class Capacities implements Propagator {
  readonly steps: number;
  readonly heuristic: CapacityHeuristic;
  /** By the index of the load. */
  private readonly hardAt: (HardCapacity | undefined)[];
  private readonly hard: HardCapacity[];

  constructor(
    readonly row: SearchRow,
    readonly cost: CapacityCost,
  ) {
    this.heuristic = new CapacityHeuristic(row, cost);
    this.hardAt = cost.loads.map((load) =>
      load.rule.hard ? new HardCapacity(row, load) : undefined,
    );
    this.hard = this.hardAt.filter((each) => each !== undefined);
    this.steps = 1 + this.hard.length;
  }

  start(future: Domains): void {
    for (const capacity of this.hard) capacity.forwardCheck(future);
  }

  assign(_variable: number, value: number, future: Domains): void {
    const { loads, loadsOf } = this.cost;
    for (const index of loadsOf[value]) {
      loads[index].push(this.row.position - 1);
      this.hardAt[index]?.forwardCheck(future);
    }
    this.cost.forget();
  }

  unassign(_variable: number, value: number): void {
    const { loads, loadsOf } = this.cost;
    for (const index of loadsOf[value]) loads[index].pop();
    this.cost.forget();
  }

  prune(_variable: number, domain: Domain): void {
    for (const capacity of this.hard) capacity.lookAhead(domain);
  }

  /** Only the members that fill a window, and for a count of windows one more, affect a charge. */
  state(levels: number): StatePart[] {
    return this.cost.loads
      .filter(({ rule }) => matters(rule, levels))
      .map((load) => {
        const { members, capacity, window, measure } = load.rule;
        return {
          groups: membership(members, this.row.counts.length),
          fields: load.fields(this.row, window, capacity + (measure === 'windows' ? 1 : 0)),
        };
      });
  }
}

/** A hard capacity: no window is overloaded, and the members to come must fit the slots left. */
class HardCapacity {
  private readonly members: Bitset;
  private readonly full: Cause;
  private readonly noRoom: Cause;

  constructor(
    private readonly row: SearchRow,
    private readonly loads: WindowLoads,
  ) {
    const { name, members, capacity } = loads.rule;
    this.members = new Bitset(row.counts.length, members);
    this.full = {
      why: `a window of ${name} is full`,
      culprits: (conflicts) => loads.addLatest(capacity, row, conflicts),
    };
    this.noRoom = { why: `the rest of ${name} would not fit` };
  }

  /** Takes the members from the positions that a full window reaches. */
  forwardCheck(future: Domains): void {
    const { capacity, window } = this.loads.rule;
    const last = capacity === 0 ? Infinity : this.loads.latest(capacity) + window - 1;
    this.row.remove(future, this.members, last, this.full);
  }

  lookAhead(domain: Domain): void {
    const { loads, members } = this;
    const { position } = this.row;
    if (loads.surplus(position + 1) === 0) return;
    if (loads.surplus(position) > 0) domain.clear(this.noRoom);
    else domain.keepAll(members, this.noRoom);
  }
}
