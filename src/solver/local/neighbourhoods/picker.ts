import { indexOf } from '../../csp-index.js';
import type { Random } from '../../random.js';
import type { State } from '../state/state.js';
import type { Blocks, IncrementalCost } from '../incremental-cost.js';
import { uses } from '../tuning.js';
import { Borders, Partition } from './partition.js';

/** A way to sort the items into groups whose runs count. */
interface Grouping {
  readonly groups: Int32Array;
  readonly byGroup: Partition;
  readonly byBoth: Partition;
}

const MOST_GROUPINGS = 4;

/** Chooses the positions that moves are made of. They all lie after the frozen ones. */
export class Picker {
  /** How many positions are worked on at a time. */
  readonly stretch: number;
  /** The stretch of positions being worked on. */
  from = 0;
  to = 0;
  /** The positions that scans have looked at, for the caller to count and clear. */
  scanned = 0;
  /** The items that hold free values, when there are several rows. */
  readonly freeItems: readonly number[];
  /** Of the tracked constraints, shortest first. */
  readonly allBlocks: readonly Blocks[];
  private readonly items: Int32Array;
  private readonly positions: Int32Array;
  private readonly groupings: readonly Grouping[];
  /** The one in use until the next survey. */
  private grouping: Grouping;
  private readonly byGuarded: Partition;
  // Items, not positions, so that both lists stay nearly right between surveys.
  private readonly edges: Int32Array;
  private edgeCount = 0;
  /** Sorted when first asked for after a survey. */
  private readonly borders: Borders;
  private hasBorders = false;
  private readonly breaches: Int32Array;
  private breachCount = 0;
  /** Those of the whole line, renewed once in as many surveys as it has stretches. */
  private allBreaches: number[] = [];
  private untilRenewal = 0;

  /** To be made just after the state's reset. Moves aim at where `targets` are broken. */
  constructor(
    readonly state: State,
    readonly tier: number,
    readonly targets: readonly IncrementalCost[],
    readonly random: Random,
  ) {
    const { permutation, csp } = state;
    const { frozen } = state.ranges;
    const { length } = permutation;
    this.items = permutation.items;
    this.positions = permutation.positions;
    this.stretch = stretchFor(state);
    this.edges = new Int32Array(this.stretch);
    this.borders = new Borders(this.stretch);
    this.breaches = new Int32Array(this.stretch);

    // Values that the earlier tiers' constraints cannot tell apart get the same hash.
    const hashes = new Int32Array(csp.values.length);
    for (const { row, firstTier, labels } of state.tracked) {
      if (row > 0 || firstTier >= tier || !labels) continue;
      const bits = random.bits();
      for (const value of hashes.keys()) hashes[value] ^= Math.imul(bits, labels[value]);
    }
    const values = permutation.values[0];
    const nearby = (keyOf: (item: number) => number): Partition =>
      new Partition(frozen, length, this.stretch / (length - frozen), keyOf);
    const byGuarded = (this.byGuarded = nearby((item) => hashes[values[item]]));
    this.groupings = groupingsOf(state).map((groups) => ({
      groups,
      byGroup: nearby((item) => groups[item]),
      byBoth: nearby((item) => hashes[values[item]] ^ groups[item]),
    }));
    this.grouping = this.groupings[0] ?? { groups: values, byGroup: byGuarded, byBoth: byGuarded };

    this.allBlocks = state.tracked
      .flatMap(({ blocks }) => blocks ?? [])
      .sort((a, b) => a.length - b.length);
    const { free } = indexOf(csp);
    this.freeItems = [...values.keys()].filter((item) => item >= frozen && free.has(values[item]));
  }

  /** True if runs count, so that the choices by group and by run may be used. */
  get hasGroups(): boolean {
    return this.groupings.length > 0;
  }

  /**
   * Chooses a stretch, around a breach with the chance `focus`, and lists the items in it that start
   * a run or break a target. Gives the positions that it looked at.
   */
  survey(focus = 0): number {
    const { state, items, groupings, random, stretch } = this;
    const { frozen } = state.ranges;
    const { length } = state.permutation;
    const isFocused = focus > 0 && stretch < length - frozen;
    if (isFocused && --this.untilRenewal < 0) this.listAllBreaches();
    const { allBreaches } = this;
    const centre =
      allBreaches.length > 0 && random.fraction() < focus
        ? this.positions[allBreaches[random.below(allBreaches.length)]]
        : frozen + random.below(length - frozen);
    const from = (this.from = Math.max(
      frozen,
      Math.min(centre - (stretch >> 1), length - stretch),
    ));
    const to = (this.to = Math.min(length, from + stretch));

    if (groupings.length > 1) this.grouping = groupings[random.below(groupings.length)];
    const { groups } = this.grouping;
    this.scanned = 0;
    this.edgeCount = 0;
    this.hasBorders = false;
    for (let at = from; at < to && groupings.length > 0; at++) {
      const isEdge = at === from || groups[items[at]] !== groups[items[at + 1]];
      if (isEdge) this.edges[this.edgeCount++] = items[at + 1];
    }

    this.breachCount = 0;
    const list = (position: number): void => {
      if (position < from || position >= to) return;
      const place = this.breachCount < stretch ? this.breachCount++ : random.below(stretch);
      this.breaches[place] = items[position + 1];
    };
    for (const cost of this.targets) if (cost.units > 0) cost.forEachBreach?.(from, to, list);
    return (isFocused ? 2 : 1) * (to - from);
  }

  /** Of two constraints' blocks, the shorter: it is the more often out of step. */
  blocks(): Blocks {
    const { allBlocks, random } = this;
    return allBlocks[Math.min(random.below(allBlocks.length), random.below(allBlocks.length))];
  }

  groupAt(position: number): number {
    this.scanned += 2;
    return this.grouping.groups[this.items[position + 1]];
  }

  any(): number {
    return this.from + this.random.below(this.to - this.from);
  }

  /** A position at which a target is broken, if there is one. */
  breach(): number {
    if (this.breachCount === 0) return this.any();
    return this.positions[this.breaches[this.random.below(this.breachCount)]];
  }

  /** A cut between two runs, or at an end of the stretch. */
  edge(): number {
    const index = this.random.below(this.edgeCount + 1);
    return index === this.edgeCount ? this.to : this.edgeBeside(this.edges[index]);
  }

  /** A cut at which the same two groups meet, in either order. */
  sameEdge(cut: number): number {
    const { items, positions, borders } = this;
    const { groups } = this.grouping;
    if (!this.hasBorders) {
      const edges = this.edges.subarray(0, this.edgeCount);
      borders.sort(edges, groups, (item) => items[positions[item]]);
      this.scanned += 8 * (edges.length + 128);
      this.hasBorders = true;
    }
    const item = borders.between(groups[items[cut]], groups[items[cut + 1]], this.random);
    return item < 0 ? cut : this.edgeBeside(item);
  }

  runStart(position: number): number {
    const { items } = this;
    const { groups } = this.grouping;
    const group = groups[items[position + 1]];
    let start = position;
    while (start > this.from && groups[items[start]] === group) start--;
    this.scanned += position - start;
    return start;
  }

  runEnd(position: number): number {
    const { items } = this;
    const { groups } = this.grouping;
    const group = groups[items[position + 1]];
    let end = position + 1;
    while (end < this.to && groups[items[end + 1]] === group) end++;
    this.scanned += end - position;
    return end;
  }

  sameGroup(position: number): number {
    return this.positions[this.grouping.byGroup.partner(this.items[position + 1], this.random)];
  }

  /** A position whose value is the same to the constraints of the earlier tiers. */
  sameGuarded(position: number): number {
    return this.positions[this.byGuarded.partner(this.items[position + 1], this.random)];
  }

  sameBoth(position: number): number {
    return this.positions[this.grouping.byBoth.partner(this.items[position + 1], this.random)];
  }

  freePosition(): number {
    return this.positions[this.freeItems[this.random.below(this.freeItems.length)]];
  }

  /** Whether a position may be given to the other choices. */
  holds(position: number): boolean {
    return position >= this.from && position < this.to;
  }

  private listAllBreaches(): void {
    const { frozen } = this.state.ranges;
    const { length } = this.state.permutation;
    const list = (at: number): unknown => at >= frozen && this.allBreaches.push(this.items[at + 1]);
    this.allBreaches = [];
    for (const cost of this.targets) if (cost.units > 0) cost.forEachBreach?.(frozen, length, list);
    this.untilRenewal = Math.floor(length / this.stretch);
  }

  /** An item that started a run may since have been turned round, and end one. */
  private edgeBeside(item: number): number {
    const at = this.positions[item];
    const { groups } = this.grouping;
    return groups[this.items[at]] === groups[item] ? at + 1 : at;
  }
}

/** The batchings by item, each once; and where there are several, their common runs too. */
function groupingsOf({ batchings, csp, tuning }: State): Int32Array[] {
  const byKey = new Map(batchings.map((groups) => [groups.subarray(0, csp.length).join(), groups]));
  const distinct = [...byKey.values()].slice(0, MOST_GROUPINGS);
  if (distinct.length < 2 || !uses(tuning, 'moves by common runs')) return distinct;
  const common = distinct.reduce((a, b) => a.map((group, item) => Math.imul(group, 67) + b[item]));
  return [...distinct, ...distinct.map(() => common)];
}

/**
 * Under time windows, a move that spans more than a few of them is nearly always refused. A car
 * travels about as far as there are cars that may stand on either side of a cut.
 */
function stretchFor({ tracked, permutation, tuning }: State): number {
  const { longest, shortest, reaches } = tuning.stretch;
  const { length } = permutation;
  const timed = tracked.flatMap(({ timeWindows }) => timeWindows ?? []);
  if (timed.length === 0 || !uses(tuning, 'short stretches')) return longest;
  const [ready, due] = [new Int32Array(length + 1), new Int32Array(length + 1)];
  for (const value of permutation.values[0]) {
    ready[Math.min(length, Math.max(...timed.map(({ earliest }) => earliest[value])))]++;
    due[Math.max(0, Math.min(length - 1, ...timed.map(({ latest }) => latest[value])))]++;
  }
  let [total, spare, slack] = [0, 0, 0];
  for (let at = 0; at < length; at++) {
    spare += ready[at] - 1;
    slack += 1 - due[at];
    total += Math.min(Math.abs(spare), Math.abs(slack));
  }
  return Math.max(shortest, Math.min(longest, Math.round((reaches * total) / length)));
}
