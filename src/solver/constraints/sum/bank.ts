import type { BankEntry, Excerpt, Limit, Span } from '../../bank/entry.js';
import type { BreachVisitor, SwapCost } from '../../bank/swap-cost.js';
import { eachStretch, type Stretches } from '../count/definition.js';
import { distanceOutside, type Assignment } from '../definition.js';
import { largestAmount, type Sum } from './definition.js';

/** What a sum and a count have in common. */
export type Sums = Pick<Sum, 'amounts' | 'stretches'>;

interface Stretch extends Span {
  readonly min: number;
  readonly max: number;
}

/** More stretches than this are too short to be worth periods of their own. */
const MOST_CUTS = 400;

export const sumBank: BankEntry<Sum> = {
  excerpt(rule, excerpt) {
    const stretches = stretchesIn(rule, excerpt);
    return stretches.length > 0
      ? [{ ...rule, amounts: excerpt.column(rule.amounts), stretches }]
      : [];
  },
  swapCost: (rule, { length }) => new SumCost(rule, length),
  cuts: cutsOf,
  limits: limitsOf,
};

function listed({ stretches }: Pick<Sums, 'stretches'>): Stretch[] {
  return eachStretch(stretches).map(({ from, to, min, max }) => ({ from, to: to + 1, min, max }));
}

/** The parts of the stretches that an excerpt can change, with what the rest leaves of their limits. */
export function stretchesIn(sums: Sums, { line, from, end, isExact }: Excerpt): Stretches[] {
  if (isExact) return [...sums.stretches];
  const before = new Float64Array(line.length + 1);
  line.forEach((value, at) => (before[at + 1] = before[at] + sums.amounts[value]));
  const parts: { -readonly [Key in keyof Stretches]: number }[] = [];
  for (const stretch of listed(sums)) {
    const [first, last] = [Math.max(stretch.from, from), Math.min(stretch.to, end)];
    const length = last - first;
    if (length <= 0 || length === end - from) continue;
    const outside = before[first] - before[stretch.from] + before[stretch.to] - before[last];
    const [min, max] = [Math.max(0, stretch.min - outside), Math.max(0, stretch.max - outside)];
    const open = parts.at(-1);
    const step = open ? first - from - (open.from + (open.times - 1) * open.step) : 0;
    const isAlike = open?.length === length && open.min === min && open.max === max;
    if (isAlike && (open.times > 1 ? step === open.step : step === 1 || step === length)) {
      [open.step, open.times] = [step, open.times + 1];
    } else {
      parts.push({ from: first - from, length, step: length, times: 1, min, max });
    }
  }
  return parts;
}

export function cutsOf(sums: Pick<Sums, 'stretches'>): number[] {
  const stretches = sums.stretches.filter(({ step, times }) => step > 1 || times === 1);
  const count = stretches.reduce((sum, { times }) => sum + times, 0);
  return count > MOST_CUTS ? [] : listed({ stretches }).flatMap(({ from, to }) => [from, to]);
}

export function limitsOf(sums: Sums): Limit[] {
  const { amounts } = sums;
  const largest = largestAmount(sums);
  return listed(sums).flatMap(({ from, to, min, max }) => {
    const common = { from, to, amounts, divisor: 1 };
    return [
      ...(min > 0 ? [{ ...common, isMaximum: false, limit: min }] : []),
      ...(max < largest * (to - from) ? [{ ...common, isMaximum: true, limit: max }] : []),
    ];
  });
}

/** A swap changes the stretches that hold just one of its positions: they end or start between them. */
export class SumCost implements SwapCost {
  readonly labels: Float64Array;
  readonly typicalChange: number;
  private readonly stretches: Stretch[];
  private readonly loads: Float64Array;
  private readonly byEnd: StretchIndex;
  private readonly byStart: StretchIndex;
  private readonly longest: number;

  constructor(sums: Sums, length: number) {
    this.labels = Float64Array.from(sums.amounts);
    this.typicalChange = Math.max(1, Math.round(largestAmount(sums) / 4));
    this.stretches = listed(sums);
    this.loads = new Float64Array(this.stretches.length);
    this.byEnd = indexed(
      this.stretches.map(({ to }) => to),
      length,
    );
    this.byStart = indexed(
      this.stretches.map(({ from }) => from),
      length,
    );
    this.longest = sums.stretches.reduce((most, each) => Math.max(most, each.length), 0);
  }

  reset({ rows: [line] }: Assignment): number {
    const before = new Float64Array(line.length + 1);
    line.forEach((value, at) => (before[at + 1] = before[at] + this.labels[value]));
    return this.stretches.reduce((units, { from, to, min, max }, at) => {
      this.loads[at] = before[to] - before[from];
      return units + distanceOutside(this.loads[at], min, max);
    }, 0);
  }

  delta(p: number, q: number, a: number, b: number): number {
    return this.shift(p, q, this.labels[b] - this.labels[a], false);
  }

  apply(p: number, q: number, a: number, b: number): void {
    this.shift(p, q, this.labels[b] - this.labels[a], true);
  }

  forEachBreach(visit: BreachVisitor): void {
    this.stretches.forEach(({ from, to, min, max }, at) => {
      if (distanceOutside(this.loads[at], min, max) > 0) visit(from, to);
    });
  }

  /** The change as an amount goes from `q` to `p`. */
  private shift(p: number, q: number, amount: number, isMade: boolean): number {
    const { stretches, byEnd, byStart, longest } = this;
    let change = 0;
    for (let at = byEnd.upTo[p]; at < byEnd.upTo[Math.min(q, p + longest)]; at++) {
      const index = byEnd.order[at];
      if (stretches[index].from <= p) change += this.add(index, amount, isMade);
    }
    for (let at = byStart.upTo[Math.max(p, q - longest)]; at < byStart.upTo[q]; at++) {
      const index = byStart.order[at];
      if (stretches[index].to > q) change += this.add(index, -amount, isMade);
    }
    return change;
  }

  private add(index: number, amount: number, isMade: boolean): number {
    const { min, max } = this.stretches[index];
    const load = this.loads[index];
    if (isMade) this.loads[index] += amount;
    return distanceOutside(load + amount, min, max) - distanceOutside(load, min, max);
  }
}

/** Stretches in the order of one of their ends, and for each position how many have it there or before. */
interface StretchIndex {
  readonly order: Int32Array;
  readonly upTo: Int32Array;
}

function indexed(ends: readonly number[], length: number): StretchIndex {
  const upTo = new Int32Array(length + 1);
  for (const end of ends) upTo[end]++;
  for (let at = 1; at <= length; at++) upTo[at] += upTo[at - 1];
  return { order: Int32Array.from(ends.keys()).sort((a, b) => ends[a] - ends[b]), upTo };
}
