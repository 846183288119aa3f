import type { Weighted } from '../../constraints/definition.js';
import type { Task } from '../../task.js';
import type { Cause } from '../conflict-set.js';
import type { Domain } from '../domain.js';
import type { Domains } from '../domains.js';
import type { StateField, StatePart } from '../nogoods/state.js';
import { relief, type ValueHeuristic, type Restart } from './value-order.js';
import type { Grouping } from './grouping.js';
import { matters, type CostBound, type Propagator } from './propagator.js';
import type { SearchRow } from './row.js';

/**
 * The cost of one constraint, before weights, as its row fills from the left. It sees groups of
 * values, and is asked only about those that have stock. `costPropagators` makes a propagator of it.
 */
export abstract class PartialCost<Rule extends Weighted = Weighted> {
  /** The next position to fill. */
  protected position = 0;
  protected readonly length: number;
  /** What has been charged so far. */
  spent = 0;
  /** What a poor choice of one value typically costs. The value order counts in these. */
  typicalCharge = 1;
  /** For each group, how many the row holds, and how many are still to come. */
  protected readonly totals: Int32Array;
  readonly demand: Int32Array;

  constructor(
    readonly rule: Rule,
    readonly row: SearchRow,
    readonly grouping: Grouping,
  ) {
    this.length = row.csp.length;
    this.totals = Int32Array.from(grouping.members, (members) => row.countOf(members));
    this.demand = this.totals.slice();
  }

  /** What it adds to `spent` that this group comes next. A row's charges add up to its cost. */
  abstract charge(group: number): number;

  /** A lower bound on the charges after that one. It is not asked at the last position. */
  abstract leastAfter(group: number): number;

  /** All that later charges depend on, besides the demand. */
  abstract fields(): StateField[];

  /** Work that `leastAfter` and `utilisation` share, done once at each position before them. */
  prepare?(): void;

  /** For a hard constraint: prunes the later positions. Values that cost are removed in any case. */
  forwardCheck?(future: Domains): void;

  /** How pressing it is to place this group next: 1 if there is no room to spare. */
  utilisation?(group: number): number;

  /** Takes note that a group is at `position`, or no longer is. */
  protected record?(group: number): void;
  protected erase?(group: number): void;

  /** How many positions follow the next. */
  get left(): number {
    return this.length - this.position - 1;
  }

  push(group: number): void {
    this.spent += this.charge(group);
    this.record?.(group);
    this.demand[group]--;
    this.position++;
  }

  pop(group: number): void {
    this.position--;
    this.demand[group]++;
    this.erase?.(group);
    this.spent -= this.charge(group);
  }
}

/** A propagator for each of these rules that matters. */
export function* costPropagators<Rule extends Weighted>(
  rules: readonly Rule[],
  rows: readonly SearchRow[],
  Kind: new (rule: Rule, row: SearchRow) => PartialCost,
): Task<Propagator[]> {
  const propagators: Propagator[] = [];
  for (const rule of rules.filter((each) => matters(each))) {
    const row = rows[rule.row];
    propagators.push(new CostPropagator(new Kind(rule, row)));
    yield row.counts.length + (row.csp.length >> 3);
  }
  return propagators;
}

/** Holds a hard constraint's cost at 0, or gives a soft one's to the objective. */
class CostPropagator implements Propagator {
  readonly row: SearchRow;
  readonly steps: number;
  readonly cost: CostBound | undefined;
  readonly heuristic: ValueHeuristic | undefined;
  private readonly lookAhead: LookAhead;
  private readonly broken: Cause;

  constructor(private readonly partial: PartialCost) {
    const { rule, row, grouping } = partial;
    this.row = row;
    this.steps = 2 + (grouping.size >> 1);
    this.lookAhead = new LookAhead(partial);
    this.cost = rule.hard ? undefined : this.lookAhead;
    this.heuristic =
      rule.hard && !partial.utilisation ? undefined : new CostHeuristic(this.lookAhead);
    this.broken = { why: `${rule.name} could not be kept` };
  }

  start(future: Domains): void {
    if (this.partial.rule.hard) this.partial.forwardCheck?.(future);
  }

  assign(_variable: number, value: number, future: Domains): void {
    this.partial.push(this.partial.grouping.groupOf[value]);
    this.lookAhead.forget();
    this.start(future);
  }

  unassign(_variable: number, value: number): void {
    this.partial.pop(this.partial.grouping.groupOf[value]);
    this.lookAhead.forget();
  }

  prune(_variable: number, domain: Domain): void {
    const { rule, grouping, demand } = this.partial;
    if (!rule.hard) return;
    const units = this.lookAhead.units();
    for (let group = 0; group < demand.length; group++) {
      if (demand[group] === 0 || units[group] === 0) continue;
      const members = grouping.members[group];
      if (members.length === 1) domain.remove(members[0], this.broken);
      else domain.removeAll(grouping.setOf(group), this.broken);
    }
  }

  state(levels: number): StatePart[] {
    const { partial } = this;
    if (!matters(partial.rule, levels)) return [];
    return [{ groups: partial.grouping.groupOf, fields: partial.fields() }];
  }
}

/** Prefers the groups that add least to the bound, and those that are short of room. */
class CostHeuristic implements ValueHeuristic {
  readonly size = 1;
  private importance = 1;
  private bias = 1;
  /** For each group. */
  private readonly gains: Float64Array;
  private readonly groupOf: Int32Array;

  constructor(private readonly lookAhead: LookAhead) {
    this.gains = new Float64Array(lookAhead.partial.grouping.size);
    this.groupOf = lookAhead.partial.grouping.groupOf;
  }

  restart(run: Restart): void {
    const { rule } = this.lookAhead.partial;
    this.importance = rule.hard ? 1 : run.importance(rule.weights);
    this.bias = run.drawBias();
  }

  prepare(): void {
    const { lookAhead, gains } = this;
    const { partial } = lookAhead;
    const { tuning } = partial.row;
    const cost = tuning.scores.cost / partial.typicalCharge;
    const units = lookAhead.units();
    for (let group = 0; group < gains.length; group++) {
      if (partial.demand[group] === 0) continue;
      const gain = relief(partial.utilisation?.(group) ?? 0, this.bias, partial.rule.hard, tuning);
      gains[group] = this.importance * (gain - cost * (units[group] - lookAhead.fewest));
    }
  }

  score(value: number): number {
    return this.gains[this.groupOf[value]];
  }
}

/** The least that a cost can come to with each group next, worked out once at a position. */
class LookAhead implements CostBound {
  readonly size = 1;
  /** The least and the most of `units`. */
  fewest = 0;
  private most = 0;
  private readonly byGroup: Float64Array;
  private isCurrent = false;

  constructor(readonly partial: PartialCost) {
    this.byGroup = new Float64Array(partial.grouping.size);
  }

  /** To be called when the partial cost has changed. */
  forget(): void {
    this.isCurrent = false;
  }

  /** Before weights, for each group that has stock. */
  units(): Float64Array {
    const { partial, byGroup } = this;
    if (this.isCurrent) return byGroup;
    this.isCurrent = true;
    const { spent, demand, left } = partial;
    this.fewest = left < 0 ? spent : Infinity;
    this.most = spent;
    if (left >= 0) partial.prepare?.();
    for (let group = 0; group < demand.length; group++) {
      if (demand[group] === 0) continue;
      byGroup[group] = spent + partial.charge(group) + (left > 0 ? partial.leastAfter(group) : 0);
      this.fewest = Math.min(this.fewest, byGroup[group]);
      this.most = Math.max(this.most, byGroup[group]);
    }
    return byGroup;
  }

  spent(level: number): number {
    return this.partial.rule.weights[level] * this.partial.spent;
  }

  least(level: number): number {
    return this.weightOn(level) * this.fewest;
  }

  leastWith(value: number, level: number): number {
    return this.weightOn(level) * this.byGroup[this.partial.grouping.groupOf[value]];
  }

  leastAtWorst(level: number): number {
    return this.weightOn(level) * this.most;
  }

  /** Looks ahead too, if it has a part in the level. */
  private weightOn(level: number): number {
    const weight = this.partial.rule.weights[level];
    if (weight > 0) this.units();
    return weight;
  }
}
