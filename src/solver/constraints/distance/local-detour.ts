import { indexOf } from '../../csp-index.js';
import { Move } from '../../local/state/move.js';
import type { State } from '../../local/state/state.js';

/**
 * Shifts an item past fixed positions, which no single move can do: the items between step around
 * the fixed ones. It is made at once, to be judged by the state's costs and perhaps undone.
 */
export class Detour {
  private readonly move = new Move();
  private readonly fixed: readonly number[];
  private from = 0;
  private to = 0;
  /** The fixed positions on the way, in the order in which they are mended. */
  passed: readonly number[] = [];

  constructor(private readonly state: State) {
    const positions = new Set(indexOf(state.csp).fixed.map(({ position }) => position));
    this.fixed = [...positions].filter((at) => at >= state.ranges.frozen).sort((a, b) => a - b);
  }

  /** False unless the way from this position to that cut leads past a fixed one. */
  plan(from: number, cut: number): boolean {
    if (this.fixed.length === 0 || this.fixed.includes(from)) return false;
    [this.from, this.to] = [from, cut > from ? cut - 1 : cut];
    const [first, last] = [Math.min(from, this.to), Math.max(from, this.to)];
    const passed = this.fixed.filter((at) => at >= first && at <= last);
    this.passed = this.to > from ? passed.reverse() : passed;
    return passed.length > 0;
  }

  /** True if every value is still within its range. */
  make(): boolean {
    const { state, from, to } = this;
    this.shift(from, to);
    for (const at of this.passed) this.swapBack(at);
    const domains = indexOf(state.csp);
    for (let at = Math.min(from, to); at <= Math.max(from, to); at++) {
      const value = state.permutation.values[0][state.permutation.items[at + 1]];
      if (at < domains.from[value] || at > domains.to[value]) return false;
    }
    return true;
  }

  undo(): void {
    for (const at of this.passed.toReversed()) this.swapBack(at);
    this.shift(this.to, this.from);
  }

  private shift(from: number, to: number): void {
    this.move.shift(from, from + 1, to > from ? to + 1 : to);
    this.state.apply(this.move);
  }

  private swapBack(at: number): void {
    this.move.swap(at, this.to > this.from ? at - 1 : at + 1);
    this.state.apply(this.move);
  }
}
