import { Grouping, renumbered } from '../../search/csp/grouping.js';
import { costPropagators, PartialCost } from '../../search/csp/partial-cost.js';
import type { SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import { TOO_LARGE, WORD_BITS, type StateField } from '../../search/nogoods/state.js';
import type { Stretch } from '../count/definition.js';
import { distanceOutside } from '../definition.js';
import { byEnd, largestAmount, type Sum } from './definition.js';

export const sumSearch: SearchEntry<Sum> = {
  propagators: (constraints, rows) => costPropagators(constraints, rows, PartialSumCost),
};

/** The bound looks at this many of the stretches that end soonest. */
const LOOKAHEAD = 32;
/** A state that has to list more sums than this will not come up twice. */
const MOST_IN_STATE = 64;

/** Values of one amount are a group. A stretch is charged at its last position. */
class PartialSumCost extends PartialCost<Sum> {
  /** For each group. */
  private readonly amounts: Float64Array;
  private readonly smallest: number;
  private readonly largest: number;
  private readonly total: number;
  /** For each position reached, the sum before it. */
  private readonly before: Float64Array;
  /** By their ends; and for each position, the first of them that ends there or later. */
  private readonly stretches: Stretch[];
  private readonly firstEnding: Int32Array;
  /** For each position, the most and the least that can stand from there on at no cost. */
  private readonly room: Float64Array;
  private readonly need: Float64Array;
  /** For the stretches that go on past the next position, the amounts there that need not cost. */
  private readonly open: { min: number; max: number }[] = [];
  /** What those stretches and the ones after them cost at least, whatever comes next. */
  private forced = 0;
  /** The share of the room that is needed. */
  private pressure = 0;

  constructor(rule: Sum, row: SearchRow) {
    const groups = new Map([...new Set(rule.amounts)].map((amount, group) => [amount, group]));
    super(rule, row, new Grouping(rule.amounts.map((amount) => groups.get(amount)!)));
    const { length } = this;
    this.amounts = new Float64Array(this.grouping.size);
    for (const [amount, group] of groups) this.amounts[renumbered(group)] = amount;
    this.largest = largestAmount(rule);
    this.smallest = rule.amounts.reduce((least, amount) => Math.min(least, amount), this.largest);
    this.typicalCharge = Math.max(1, this.largest - this.smallest);
    this.total = rule.amounts.reduce((sum, amount, value) => sum + amount * row.counts[value], 0);
    this.before = new Float64Array(length + 1);

    ({ stretches: this.stretches, firstEnding: this.firstEnding } = byEnd(rule.stretches, length));

    const room = (this.room = new Float64Array(length + 1));
    const need = (this.need = new Float64Array(length + 1));
    const byStart = this.stretches.toSorted((a, b) => a.from - b.from);
    for (let position = length - 1; position >= 0; position--) {
      room[position] = room[position + 1] + this.largest;
      need[position] = need[position + 1] + this.smallest;
      while (byStart.at(-1)?.from === position) {
        const { to, min, max } = byStart.pop()!;
        room[position] = Math.min(room[position], max + room[to + 1]);
        need[position] = Math.max(need[position], min + need[to + 1]);
      }
    }
  }

  charge(group: number): number {
    const { position, before, firstEnding } = this;
    const reached = before[position] + this.amounts[group];
    let charge = 0;
    for (let at = firstEnding[position]; at < firstEnding[position + 1]; at++) {
      const { from, min, max } = this.stretches[at];
      charge += distanceOutside(reached - before[from], min, max);
    }
    return charge;
  }

  override prepare(): void {
    const { position, before, smallest, largest, open } = this;
    const toCome = this.total - before[position];
    const first = this.firstEnding[position + 1];
    let room = this.room[position];
    open.length = this.forced = 0;
    for (const { from, to, min, max } of this.stretches.slice(first, first + LOOKAHEAD)) {
      if (from > position) continue;
      const held = before[position] - before[from];
      const [least, most] = [min - held + this.need[to + 1], max - held + this.room[to + 1]];
      this.forced = Math.max(this.forced, least - toCome, toCome - most);
      room = Math.min(room, most);
      const later = to - position;
      const next = { min: min - held - later * largest, max: max - held - later * smallest };
      if (next.min > smallest || next.max < largest) open.push(next);
    }
    this.pressure = Math.min(1, toCome / Math.max(1, room));
  }

  leastAfter(group: number): number {
    const { position } = this;
    const amount = this.amounts[group];
    const rest = this.total - this.before[position] - amount;
    let least = 0;
    for (const { min, max } of this.open) least += distanceOutside(amount, min, max);
    const unfit = Math.max(this.need[position + 1] - rest, rest - this.room[position + 1]);
    return Math.max(least + Math.max(0, unfit), this.forced);
  }

  override utilisation(group: number): number {
    return (this.pressure * this.amounts[group]) / Math.max(1, this.largest);
  }

  /** The sum so far of each open stretch. The stock tells it of those that start the row. */
  fields(): StateField[] {
    const fields: StateField[] = [];
    for (const { from, length, step, times } of this.rule.stretches) {
      if (from === 0 && times === 1) continue;
      const most = (length - 1) * this.largest;
      for (let nth = 0; nth < Math.min(times, Math.ceil((length - 1) / step)); nth++) {
        if (most >= 2 ** WORD_BITS || fields.length === MOST_IN_STATE) return [TOO_LARGE];
        const read = (): number => {
          const { position, before } = this;
          const time = nth + Math.max(0, Math.ceil((position + 1 - length - from) / step));
          const start = from + time * step;
          return time < times && start < position ? before[position] - before[start] : 0;
        };
        fields.push({ most, read });
      }
    }
    return fields;
  }

  protected override record(group: number): void {
    this.before[this.position + 1] = this.before[this.position] + this.amounts[group];
  }
}
