import type { Limits } from '../branch-and-bound.js';
import type { Cause } from '../conflict-set.js';
import { Grouping } from '../csp/grouping.js';
import type { Bitset, Domain } from '../domain.js';
import type { SearchConstraint } from '../problem.js';
import { uses, type SearchTuning } from '../tuning.js';
import { StateTable } from './state-table.js';
import { classesOf, StateKey, WORD_BITS, type StatePart } from './state.js';

const REFUTED: Cause = { why: 'the same state has failed before' };

/** The search's state, which is read when the rows are equally full. */
export interface StateSource {
  /** For each row. They change as the search goes. */
  readonly stocks: readonly Int32Array[];
  /** Those that matter when this many levels have a limit. */
  parts(levels: number): StatePart[];
  spent(level: number): number;
}

/**
 * Different starts often leave the same state: the same stock, and the same last few values. This
 * records how much slack under the limits a state was refuted with, and fails it when it comes up
 * with no more. The records outlive restarts. Its scope is every variable.
 */
export class NogoodsConstraint implements SearchConstraint {
  steps = 1;
  private keySteps = 1;
  /** False once the search has come back to a state, which it looked up when it first got there. */
  private isNewState = true;
  private levels = -1;
  private records: { key: StateKey; table: StateTable } | undefined;
  private classes: Grouping | undefined;
  private readonly slack: Float64Array;
  private readonly rows: number;

  constructor(
    private readonly source: StateSource,
    private readonly limits: Limits,
    private readonly tuning: SearchTuning,
  ) {
    this.slack = new Float64Array(limits.most.length);
    this.rows = source.stocks.length;
  }

  assign(variable: number, value: number): void {
    this.records?.key.add(variable % this.rows, value, -1);
    this.isNewState = true;
  }

  unassign(variable: number, value: number): void {
    this.records?.key.add(variable % this.rows, value, 1);
    this.isNewState = false;
  }

  prune(variable: number, domain: Domain): void {
    if (variable === 0 && this.levels !== this.limits.levels) this.startAfresh();
    const key = this.isNewState && this.keyAt(variable);
    this.steps = 1;
    if (!key) return;
    const { table } = this.records!;
    const first = table.find(key);
    if (first > 0 && table.refutes(first, this.slackNow(), this.limits)) domain.clear(REFUTED);
    this.steps = this.keySteps + (table.compared >> 1);
    table.compared = 0;
  }

  refute(variable: number): void {
    const key = this.keyAt(variable);
    if (key) this.records!.table.store(key, this.slackNow(), this.limits);
  }

  /** The values that lead to the same state as this one, if there are others. */
  alike(value: number): Bitset | undefined {
    const { classes } = this;
    if (!classes || classes.members[classes.groupOf[value]].length === 1) return undefined;
    return classes.setOf(classes.groupOf[value]);
  }

  private keyAt(variable: number): Int32Array | undefined {
    return variable % this.rows === 0 ? this.records?.key.read() : undefined;
  }

  /** What makes two states the same depends on the levels that have a limit. */
  private startAfresh(): void {
    this.levels = this.limits.levels;
    const { stocks } = this.source;
    const parts = this.source.parts(this.levels);
    const classes = classesOf(parts, stocks[0].length);
    const { tuning } = this;
    if (uses(tuning, 'interchangeable values')) this.classes = new Grouping(classes);
    if (!uses(tuning, 'nogoods')) return;
    const { longestKey } = tuning.nogoods;
    const resources = parts.flatMap(({ resource }) => resource ?? []);
    const fields = parts.flatMap(({ fields }) => fields);
    if (!uses(tuning, 'dominance'))
      fields.push(...resources.map(({ read }) => ({ most: 2 ** WORD_BITS - 1, read })));
    const key = StateKey.of(stocks, classes, fields, longestKey);
    this.records = key && {
      key,
      table: new StateTable(key.length, this.levels, resources, tuning.nogoods),
    };
    this.steps = this.keySteps = 1 + (key ? key.steps + (resources.length >> 2) : 0);
  }

  private slackNow(): Float64Array {
    for (let level = 0; level < this.levels; level++) {
      this.slack[level] = this.limits.most[level] - this.source.spent(level);
    }
    return this.slack;
  }
}
