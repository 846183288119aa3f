import type { BankEntry, Excerpt } from '../../bank/entry.js';
import type { BreachVisitor, SwapCost } from '../../bank/swap-cost.js';
import { indexOf, isBank } from '../../csp-index.js';
import type { Count } from '../count/definition.js';
import { distanceOutside, NO_GROUP, type Assignment } from '../definition.js';
import { evenPositions, spread, type Spread } from './definition.js';

export const spreadBank: BankEntry<Spread> = {
  /** An excerpt that is even in itself is close to the line's shares. */
  excerpt: (rule, excerpt) =>
    excerpt.isExact && isBank(excerpt.csp)
      ? asCounts(rule, excerpt)
      : [{ ...rule, groups: excerpt.column(rule.groups) }],
  swapCost: (rule) => new SpreadCost(rule),
};

/** The shares among all the orders, as limits on each group in each beginning of the row. */
function asCounts(
  { groups, tolerance, name, row, hard, weights }: Spread,
  { csp }: Excerpt,
): Count[] {
  const { demands, surplus } = indexOf(csp);
  const byGroup: number[][] = [];
  groups.forEach((group, value) => group !== NO_GROUP && (byGroup[group] ??= []).push(value));
  return byGroup.flatMap((members): Count => {
    const total = members.reduce((sum, value) => sum + demands[0][value], 0);
    const stretches = Array.from({ length: csp.length }, (_, last) => {
      const share = ((last + 1) * total) / (csp.length + surplus);
      const [min, max] = [Math.max(0, Math.floor(share) - tolerance), Math.ceil(share) + tolerance];
      return { from: 0, length: last + 1, step: 1, times: 1, min, max };
    });
    return { kind: 'count', name, row, hard, weights, members, stretches };
  });
}

/** A group's members in order, each with the positions at which that rank costs nothing. */
interface Ranks {
  /** Ascending. Those that wait stand at the line's length. */
  readonly positions: Int32Array;
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
}

class SpreadCost implements SwapCost {
  readonly labels: Float64Array;
  readonly typicalChange = 4;
  private groups: (Ranks | undefined)[] = [];
  private length = 0;

  constructor(private readonly rule: Spread) {
    this.labels = Float64Array.from(rule.groups);
  }

  reset(assignment: Assignment): number {
    const { groups, tolerance } = this.rule;
    const [line] = assignment.rows;
    const length = (this.length = line.length);
    const lists: number[][] = [];
    let ordered = 0;
    const add = (value: number, position: number): void => {
      ordered++;
      if (groups[value] !== NO_GROUP) (lists[groups[value]] ??= []).push(position);
    };
    line.forEach(add);
    for (const { value, count } of assignment.waiting ?? []) {
      for (let left = count; left > 0; left--) add(value, length);
    }
    this.groups = lists.map((list) => {
      const even = list.map((_, rank) => evenPositions(rank, list.length, ordered, tolerance));
      return {
        positions: Int32Array.from(list),
        earliest: Int32Array.from(even, ([earliest]) => Math.min(earliest, length)),
        latest: Int32Array.from(even, ([, latest]) => latest),
      };
    });
    return spread.units(this.rule, assignment);
  }

  delta(p: number, q: number, a: number, b: number): number {
    return this.move(a, p, q, false) + this.move(b, q, p, false);
  }

  apply(p: number, q: number, a: number, b: number): void {
    this.move(a, p, q, true);
    this.move(b, q, p, true);
  }

  forEachBreach(visit: BreachVisitor): void {
    for (const ranks of this.groups) {
      ranks?.positions.forEach((position, rank) => {
        const at = Math.min(position, ranks.latest[rank]);
        if (costOf(ranks, rank, position) > 0 && at < this.length) visit(at, at + 1);
      });
    }
  }

  /** The change as one member moves, and those that it passes each take the next one's rank. */
  private move(value: number, from: number, to: number, isMade: boolean): number {
    const ranks =
      this.rule.groups[value] === NO_GROUP ? undefined : this.groups[this.rule.groups[value]];
    if (!ranks) return 0;
    const { positions } = ranks;
    const step = to > from ? 1 : -1;
    let change = 0;
    for (let rank = firstAtLeast(positions, from); ; rank += step) {
      const next = rank + step;
      const passes = next >= 0 && next < positions.length && step * positions[next] < step * to;
      const position = passes ? positions[next] : to;
      change += costOf(ranks, rank, position) - costOf(ranks, rank, positions[rank]);
      if (isMade) positions[rank] = position;
      if (!passes) return change;
    }
  }
}

function costOf({ earliest, latest }: Ranks, rank: number, position: number): number {
  return distanceOutside(position, earliest[rank], latest[rank]);
}

function firstAtLeast(ascending: Int32Array, least: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
