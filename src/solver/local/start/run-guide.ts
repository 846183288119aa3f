import { NO_GROUP } from '../../constraints/definition.js';
import type { IncrementalCost } from '../incremental-cost.js';
import { importance, TIER_RATIO, type Guide } from './guide.js';

/** What all the first row's constraints on one grouping want of its runs. */
interface RunWishes {
  readonly groups: readonly number[];
  before: number;
  lengthBefore: number;
  limit: number;
  /** The importance of a change of group. */
  weight: number;
}

/** A guide for each grouping whose runs count. */
export function runGuides(costs: readonly IncrementalCost[], stock: Int32Array): Guide[] {
  const byGrouping = new Map<string, RunWishes>();
  for (const { row, weights, firstTier, runs } of costs) {
    if (row > 0 || !runs) continue;
    const { groups, before, lengthBefore = 0, batches, limit = Infinity } = runs;
    const key = groups.join();
    const wishes = byGrouping.get(key) ?? {
      groups,
      before,
      lengthBefore,
      limit: Infinity,
      weight: 0,
    };
    byGrouping.set(key, wishes);
    if (batches) wishes.weight += importance(weights);
    if (batches || firstTier <= 1) wishes.limit = Math.min(wishes.limit, Math.max(1, limit));
    wishes.before = Math.max(wishes.before, before);
    wishes.lengthBefore = Math.max(wishes.lengthBefore, lengthBefore);
  }
  return [...byGrouping.values()].map((wishes) => new RunGuide(wishes, stock));
}

/** Likes the value that goes on with the run, up to its limit. */
class RunGuide implements Guide {
  readonly effort = 0;
  /** For each group, the values in stock and how many cars they are. */
  private readonly values: number[][] = [];
  private readonly left: number[] = [];
  private total = 0;
  private largest = 0;
  private group: number;
  private run: number;

  constructor(
    private readonly wishes: RunWishes,
    stock: Int32Array,
  ) {
    this.group = wishes.before;
    this.run = wishes.lengthBefore;
    stock.forEach((count, value) => {
      const group = wishes.groups[value];
      this.total += count;
      if (group === NO_GROUP) return;
      this.left[group] = (this.left[group] ?? 0) + count;
      if (count > 0) (this.values[group] ??= []).push(value);
    });
    this.findLargest();
  }

  favourites(): number[][] {
    const groups = [this.group, this.largest, (this.largest + 1) % this.left.length];
    return groups.map((group) => this.values[group] ?? []);
  }

  score(value: number): number {
    const { groups, limit, weight } = this.wishes;
    const group = groups[value];
    if (group === this.group && group !== NO_GROUP) return this.run >= limit ? TIER_RATIO ** 2 : 0;
    // The largest group needs the others as separators; waste none that it cannot spare.
    const others = this.total - this.left[this.largest];
    const starves = group !== this.largest && this.left[this.largest] > limit * others;
    const runsLeft = group === NO_GROUP ? 0 : Math.ceil(this.left[group] / limit);
    const mostRuns = Math.ceil(this.left[this.largest] / limit);
    const change = weight * (1.5 - (mostRuns > 0 ? runsLeft / mostRuns / 2 : 0));
    return change + (starves ? TIER_RATIO * 10 : 0);
  }

  append(_: number, value: number, isChosen: boolean): void {
    const group = this.wishes.groups[value];
    this.run = group === this.group ? this.run + 1 : 1;
    this.group = group;
    if (!isChosen) return;
    this.total--;
    if (group !== NO_GROUP) this.left[group]--;
    if (group === this.largest) this.findLargest();
  }

  private findLargest(): void {
    this.left.forEach((count, group) => {
      if (count > (this.left[this.largest] ?? -1)) this.largest = group;
    });
  }
}
