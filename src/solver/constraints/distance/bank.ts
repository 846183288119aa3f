import type { BankEntry } from '../../bank/entry.js';
import type { SwapCost } from '../../bank/swap-cost.js';
import { assignmentOf } from '../../cost.js';
import { NO_GROUP, type Assignment } from '../definition.js';
import { commonSubsequence, type Match } from './common-subsequence.js';
import { sharedCount, type Distance } from './definition.js';

export const distanceBank: BankEntry<Distance> = {
  /** An excerpt answers for the part of the start between the matches on its two sides. */
  excerpt(rule, excerpt) {
    const { csp, line, from, to, order } = excerpt;
    const { matches, moves } = align(rule, assignmentOf(csp, line));
    const first = matches.findLast(([, at]) => at < from)?.[0] ?? -1;
    const end = matches.find(([, at]) => at >= to)?.[0];
    const groups = excerpt.column(rule.groups);
    const held = new Set(groups);
    const start = rule.starts[0].slice(first + 1, end).filter((group) => held.has(group));
    const inOrder = matches.filter(([, at]) => at >= from && at < to).length;
    const own =
      sharedCount(
        start,
        order.map((value) => groups[value]),
      ) - inOrder;
    const limit = rule.limit - (moves - own);
    // The values that wait are too many moves already, whatever the order of the others.
    return limit < 0 ? [] : [{ ...rule, groups, starts: [start], limit }];
  },
  swapCost: (rule) => new DistanceCost(rule),
};

/** What the start and the line have in order, as positions in each, and the moves between them. */
function align(
  { groups, starts: [start] }: Distance,
  { rows: [line], waiting = [] }: Assignment,
): { matches: Match[]; moves: number } {
  const built = line.map((value) => groups[value]);
  const others = waiting.flatMap(({ value, count }) =>
    new Array<number>(count).fill(groups[value]),
  );
  const matches = commonSubsequence(Int32Array.from(start), built);
  return { matches, moves: sharedCount(start, [...built, ...others]) - matches.length };
}

/**
 * The moves beyond the limit. Each position has a *home* group, in the start's order, so those
 * that hold theirs are a common subsequence. That may count too many moves, but never too few.
 */
class DistanceCost implements SwapCost {
  readonly labels: Float64Array;
  readonly typicalChange = 1;
  private homes = new Int32Array();
  private moves = 0;

  constructor(private readonly rule: Distance) {
    this.labels = Float64Array.from(rule.groups);
  }

  reset(assignment: Assignment): number {
    const { matches, moves } = align(this.rule, assignment);
    const [start] = this.rule.starts;
    const { length } = assignment.rows[0];
    this.moves = moves;
    this.homes = new Int32Array(length + 1).fill(NO_GROUP);
    let [entry, position] = [0, 0];
    for (const [nextEntry, nextPosition] of [...matches, [start.length, length]]) {
      while (entry < nextEntry && position < nextPosition) this.homes[position++] = start[entry++];
      if (nextPosition < length) this.homes[nextPosition] = start[nextEntry];
      [entry, position] = [nextEntry + 1, nextPosition + 1];
    }
    return this.excess(moves);
  }

  delta(p: number, q: number, a: number, b: number): number {
    return this.excess(this.moves + this.spends(p, q, a, b)) - this.excess(this.moves);
  }

  apply(p: number, q: number, a: number, b: number): void {
    this.moves += this.spends(p, q, a, b);
  }

  forEachBreach(): void {}

  /** The moves that a swap adds. */
  spends(p: number, q: number, a: number, b: number): number {
    const { homes, labels } = this;
    const atHome = Number(homes[p] === labels[a]) + Number(homes[q] === labels[b]);
    return atHome - Number(homes[p] === labels[b]) - Number(homes[q] === labels[a]);
  }

  private excess(moves: number): number {
    return Math.max(0, moves - this.rule.limit);
  }
}
