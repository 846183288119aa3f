import type { Cause } from '../../search/conflict-set.js';
import { Grouping } from '../../search/csp/grouping.js';
import { Occurrences } from '../../search/csp/history.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StateField } from '../../search/nogoods/state.js';
import type { Count, Stretches } from './definition.js';

export const countSearch: SearchEntry<Count> = {
  declare(constraints, rows) {
    for (const { name, hard, row, members, stretches } of constraints) {
      if (hard) rows[row].quotas.push({ name, members, stretches: () => stretches });
    }
  },
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialCountCost),
};

/** Group 1 is the members, and group 0 the others. Too few of the one is too many of the other. */
class PartialCountCost extends PartialCost<Count> {
  /** For each group, if any stretch limits it. */
  private readonly upperLimits: (UpperLimits | undefined)[];
  private readonly causes: Cause[];

  constructor(rule: Count, row: SearchRow) {
    super(rule, row, Grouping.ofLists(row.counts.length, rule.members));
    const { stretches, name } = rule;
    const others = stretches.map((each) => ({ ...each, max: Math.max(0, each.length - each.min) }));
    this.upperLimits = [others, stretches].map((limits) => {
      const binding = limits.filter(({ max, length }) => max < length);
      return binding.length > 0 ? new UpperLimits(binding, this.length) : undefined;
    });
    this.causes = [`${name} needs the rest of a stretch`, `a stretch of ${name} is full`].map(
      (why, group) => ({
        why,
        culprits: (conflicts) => {
          const limits = this.upperLimits[group]!;
          limits.addLatest(limits.fullest(this.position)!.max, row, conflicts);
        },
      }),
    );
    for (const { min, length, times } of stretches) this.spent += times * Math.max(0, min - length);
  }

  charge(group: number): number {
    return this.upperLimits[group]?.charge(this.position) ?? 0;
  }

  /** Each value that does not fit costs at least 1. */
  leastAfter(next: number): number {
    let least = 0;
    for (let group = 0; group < 2; group++) {
      const placed = group === next ? 1 : 0;
      const room = this.upperLimits[group]?.roomFrom(this.position + 1, placed) ?? Infinity;
      least += Math.max(0, this.demand[group] - placed - room);
    }
    return least;
  }

  /** The group's share of its room, or the share of the others that it needs, whichever is less. */
  override utilisation(group: number): number {
    const room = this.upperLimits[group]?.roomFrom(this.position, 0) ?? Infinity;
    const needed = Math.max(0, this.left + 1 - room);
    return Math.min(this.demand[group] / room, needed / Math.max(1, this.demand[1 - group]));
  }

  override forwardCheck(future: Domains): void {
    for (let group = 0; group < 2; group++) {
      const full = this.upperLimits[group]?.fullest(this.position);
      if (full) this.row.remove(future, this.grouping.setOf(group), full.last, this.causes[group]);
    }
  }

  fields(): StateField[] {
    return this.upperLimits.flatMap((limits) => limits?.stateFields(this.row) ?? []);
  }

  protected override record(group: number): void {
    this.upperLimits[group]?.add(this.position);
  }

  protected override erase(group: number): void {
    this.upperLimits[group]?.drop();
  }
}

/** Stretches that should each hold at most `max`, which is less than their length. */
export type Capped = Omit<Stretches, 'min'>;

const endOf = ({ from, length, step, times }: Capped): number => from + (times - 1) * step + length;

/** Where the first stretch starts that does not end before `position`. */
function firstStart({ from, length, step }: Capped, position: number): number {
  return from + step * Math.max(0, Math.ceil((position + 1 - length - from) / step));
}

/** Where the last stretch starts that starts by `position`; before `from` if there is none. */
function lastStart({ from, step, times }: Capped, position: number): number {
  return from + step * Math.min(times - 1, Math.floor((position - from) / step));
}

/** Upper limits on one set of values. A member is charged once for each full stretch that it joins. */
class UpperLimits extends Occurrences {
  /** For each position, at most this many members fit from there on without a charge. */
  private readonly room: Int32Array;

  constructor(
    private readonly limits: readonly Capped[],
    length: number,
  ) {
    super();
    const room = (this.room = new Int32Array(length + 1));
    const pending = limits.toSorted((a, b) => endOf(a) - endOf(b));
    let active: Capped[] = [];
    for (let position = length - 1; position >= 0; position--) {
      while (pending.length > 0 && endOf(pending.at(-1)!) > position) active.push(pending.pop()!);
      if (active.some(({ from }) => from > position)) {
        active = active.filter(({ from }) => from <= position);
      }
      room[position] = room[position + 1] + 1;
      for (const limit of active) {
        const end = lastStart(limit, position) + limit.length;
        if (end > position) room[position] = Math.min(room[position], limit.max + room[end]);
      }
    }
  }

  charge(position: number): number {
    let charge = 0;
    for (const limit of this.limits) {
      const span = this.lastFull(limit, position) - firstStart(limit, position);
      if (span >= 0) charge += span / limit.step + 1;
    }
    return charge;
  }

  /** Of the full stretches over `position`, the one that reaches furthest: its end and its limit. */
  fullest(position: number): { last: number; max: number } | undefined {
    let fullest;
    for (const limit of this.limits) {
      const start = this.lastFull(limit, position);
      const last = start + limit.length - 1;
      if (start < limit.from || last < position || (fullest && fullest.last >= last)) continue;
      fullest = { last, max: limit.max };
    }
    return fullest;
  }

  /** At most this many fit from `position` on, with `more` at the position before it. */
  roomFrom(position: number, more: number): number {
    let room = this.room[position];
    for (const limit of this.limits) {
      const start = firstStart(limit, position);
      if (start >= position || start > lastStart(limit, position)) continue;
      const spare = Math.max(0, limit.max - this.since(start) - more);
      room = Math.min(room, spare + this.room[start + limit.length]);
    }
    return room;
  }

  stateFields(row: SearchRow): StateField[] {
    return this.limits.flatMap((limit) => {
      const { from, length, step, times, max } = limit;
      const load = (): number => Math.min(max, this.since(firstStart(limit, row.position)));
      const overlaps = step < length && times > 1;
      const fields = overlaps ? this.fields(row, length, max) : [{ most: max, read: load }];
      const isActive = (): boolean => row.position > from && row.position < endOf(limit);
      return fields.map(({ most, read }) => ({ most, read: () => (isActive() ? read() : 0) }));
    });
  }

  /** Where the last stretch starts that is full if it reaches `position`. */
  private lastFull(limit: Capped, position: number): number {
    return lastStart(limit, limit.max === 0 ? position : this.latest(limit.max));
  }
}
