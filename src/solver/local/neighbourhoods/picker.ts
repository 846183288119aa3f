import { indexOf } from '../../csp-index.js';
import type { Random } from '../../random.js';
import type { State } from '../state/state.js';
import type { Blocks, IncrementalCost } from '../incremental-cost.js';
import type { Choices } from './choices.js';
import { Borders, Partition } from './partition.js';

/** A way to sort the items into groups whose runs count. */
interface Grouping {
  readonly groups: Int32Array;
  readonly byGroup: Partition;
  readonly byBoth: Partition;
}

const MOST_GROUPINGS = 4;
/** Making a move takes time by its span, so a longer line is worked on this much at a time. */
export const STRETCH = 2048;

/** Chooses the positions that moves are made of. They all lie after the frozen ones. */
export class Picker implements Choices {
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
  grouping: Grouping;
  readonly byGuarded: Partition;
  // Items, not positions, so that both lists stay nearly right between surveys.
  private readonly edges = new Int32Array(STRETCH);
  private edgeCount = 0;
  /** Sorted when first asked for after a survey. */
  private readonly borders = new Borders(STRETCH);
  private hasBorders = false;
  private readonly breaches = new Int32Array(STRETCH);
  private breachCount = 0;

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

    // Values that the earlier tiers' constraints cannot tell apart get the same hash.
    const hashes = new Int32Array(csp.values.length);
    for (const { row, firstTier, labels } of state.tracked) {
      if (row > 0 || firstTier >= tier || !labels) continue;
      const bits = random.bits();
      for (const value of hashes.keys()) hashes[value] ^= Math.imul(bits, labels[value]);
    }
    const values = permutation.values[0];
    const stretches = Math.ceil((length - frozen) / STRETCH);
    const nearby = (keyOf: (item: number) => number): Partition =>
      new Partition(frozen, length, (item) => {
        const stretch = Math.floor(((item - frozen) * stretches) / (length - frozen));
        return keyOf(item) ^ (stretch << 16);
      });
    const byGuarded = (this.byGuarded = nearby((item) => hashes[values[item]]));
    this.groupings = state.batchings.slice(0, MOST_GROUPINGS).map((groups) => ({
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

  get hasBreaches(): boolean {
    return this.breachCount > 0;
  }

  /** Chooses a stretch, and lists the items in it that start a run or break a target. */
  survey(): void {
    const { state, items, groupings, random } = this;
    const { frozen } = state.ranges;
    const { length } = state.permutation;
    const centre = frozen + random.below(length - frozen);
    const from = (this.from = Math.max(frozen, Math.min(centre - STRETCH / 2, length - STRETCH)));
    const to = (this.to = Math.min(length, from + STRETCH));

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
      const place = this.breachCount < STRETCH ? this.breachCount++ : random.below(STRETCH);
      this.breaches[place] = items[position + 1];
    };
    for (const cost of this.targets) if (cost.units > 0) cost.forEachBreach?.(from, to, list);
  }

  /** Of two drawn, the shorter: it is the more often out of step. */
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

  edge(): number {
    const index = this.random.below(this.edgeCount + 1);
    return index === this.edgeCount ? this.to : this.edgeBeside(this.edges[index]);
  }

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

  sameGuarded(position: number): number {
    return this.positions[this.byGuarded.partner(this.items[position + 1], this.random)];
  }

  sameBoth(position: number): number {
    return this.positions[this.grouping.byBoth.partner(this.items[position + 1], this.random)];
  }

  freePosition(): number {
    return this.positions[this.freeItems[this.random.below(this.freeItems.length)]];
  }

  holds(position: number): boolean {
    return position >= this.from && position < this.to;
  }

  /** An item that started a run may since have been turned round, and end one. */
  private edgeBeside(item: number): number {
    const at = this.positions[item];
    const { groups } = this.grouping;
    return groups[this.items[at]] === groups[item] ? at + 1 : at;
  }
}
