import type { Cause, ConflictSet } from './conflict-set.js';
import { Bitset, type Domain } from './domain.js';

/** A forward check that takes values from each unassigned variable of a row, up to `last`. */
export interface RangeRemoval {
  readonly values: Bitset;
  /** True if these values stay, and all others go. */
  readonly keeps: boolean;
  readonly last: number;
}

/** Told of each forward check: it takes the values that pass the test from `first` to `last`. */
export type RemovalListener = (
  first: number,
  last: number,
  isRemoved: (value: number) => boolean,
  cause: Cause,
) => void;

/** The values that one variable has lost, or all the unassigned ones of a row. */
class Removals implements Cause {
  readonly why = 'an earlier assignment removed it';
  readonly isPerValue = true;
  readonly values: Bitset;
  readonly causes: Cause[] = [];

  constructor(values: number) {
    this.values = new Bitset(values);
  }

  readonly culprits = (conflicts: ConflictSet, variable: number, value: number): void => {
    const { culprits } = this.causes[value];
    if (culprits) culprits(conflicts, variable, value);
    else conflicts.addAllBefore(variable);
  };
}

/**
 * The domains of the unassigned variables, with a trail to undo what forward checks remove. The
 * variables of a row share one domain, so a removal from any number of them takes constant time.
 * Variable `position * rows + row` is that position of that row.
 */
export class Domains {
  /** The variables that may have lost their last value. Whoever looks at them empties the list. */
  readonly touched: number[] = [];
  private readonly shared: Removals[];
  private readonly own = new Map<number, Removals>();
  /** For each row, the latest bar of each cause. */
  private readonly bars: Map<Cause, RangeRemoval>[];
  private readonly trail: (() => void)[] = [];

  constructor(
    private readonly variables: number,
    private readonly values: number,
    private readonly rows: number,
    private readonly listener?: RemovalListener,
  ) {
    this.shared = Array.from({ length: rows }, () => new Removals(values));
    this.bars = this.shared.map(() => new Map());
  }

  /** False if `remove` or `removeOnwards` has taken the value from the variable. */
  has(variable: number, value: number): boolean {
    const isLost = this.shared[variable % this.rows].values.has(value);
    return !isLost && !this.own.get(variable)?.values.has(value);
  }

  /** Takes a value from one variable. Like all changes, it lasts as long as the assignment. */
  remove(variable: number, value: number, cause: Cause): void {
    if (!this.own.has(variable)) this.own.set(variable, new Removals(this.values));
    this.lose(this.own.get(variable)!, variable, variable, value, cause);
  }

  /** Takes a value from all the unassigned variables of a row, of which `first` is the first. */
  removeOnwards(first: number, value: number, cause: Cause): void {
    if (first >= this.variables) return;
    const row = first % this.rows;
    this.lose(this.shared[row], first, this.variables - this.rows + row, value, cause);
  }

  /** Sets a bar from `first`, its row's first unassigned variable. It replaces the cause's last. */
  bar(first: number, bar: RangeRemoval, cause: Cause): void {
    const bars = this.bars[first % this.rows];
    const old = bars.get(cause);
    if (old?.last === bar.last && old.values === bar.values && old.keeps === bar.keeps) return;
    const isRemoved = (value: number): boolean =>
      bar.values.has(value) !== bar.keeps && this.has(first, value);
    this.listener?.(first, bar.last, isRemoved, cause);
    bars.set(cause, bar);
    this.trail.push(restorer(bars, cause, old));
    this.touch(first);
  }

  touch(variable: number): void {
    if (this.touched.at(-1) !== variable) this.touched.push(variable);
  }

  /** Takes from a domain all that the forward checks have taken from the variable. */
  applyTo(variable: number, domain: Domain): void {
    const row = variable % this.rows;
    if (this.bars[row].size > 0) {
      for (const [cause, { values, keeps, last }] of this.bars[row]) {
        if (last < variable) continue;
        if (keeps) domain.keepAll(values, cause);
        else domain.removeAll(values, cause);
      }
    }
    const own = this.own.size > 0 && this.own.get(variable);
    if (own) domain.removeAll(own.values, own);
    domain.removeAll(this.shared[row].values, this.shared[row]);
  }

  /** True if `applyTo` gives this cause, so that the listener has heard of the removal. */
  isBehind(variable: number, cause: Cause): boolean {
    return cause instanceof Removals || this.bars[variable % this.rows].has(cause);
  }

  /** A point that `restore` can go back to. */
  get mark(): number {
    return this.trail.length;
  }

  restore(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!();
  }

  private lose(removals: Removals, first: number, last: number, value: number, cause: Cause): void {
    if (removals.values.has(value)) return;
    this.listener?.(first, last, (each) => each === value, cause);
    removals.values.add(value);
    removals.causes[value] = cause;
    this.trail.push(() => removals.values.delete(value));
    this.touch(first);
  }
}

function restorer(
  bars: Map<Cause, RangeRemoval>,
  cause: Cause,
  old: RangeRemoval | undefined,
): () => void {
  return old ? () => bars.set(cause, old) : () => bars.delete(cause);
}
