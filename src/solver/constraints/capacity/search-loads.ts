import { Occurrences } from '../../search/csp/history.js';
import { lastWindowStart, type Capacity } from './definition.js';

/**
 * The windows of one capacity constraint, as its row fills from the left. A window is charged as
 * soon as it is overloaded, so all that matters of the past is where the last few members are.
 */
export class WindowLoads extends Occurrences {
  /** What the windows cost if no more members come. */
  cost = 0;
  private readonly firstStart: number;
  private readonly lastStart: number;
  private readonly countsWindows: boolean;

  /** `demand` is how many members are still to come. */
  constructor(
    readonly rule: Capacity,
    readonly length: number,
    public demand: number,
  ) {
    super();
    this.firstStart = 0 - rule.history.length;
    this.lastStart =
      this.firstStart + lastWindowStart(rule.history.length + length, rule.window, rule.open);
    this.countsWindows = rule.measure === 'windows';
    rule.history.forEach((member, index) => {
      if (!member || length === 0) return;
      this.demand++;
      this.push(this.firstStart + index);
    });
  }

  push(position: number): void {
    this.cost += this.chargeAt(position);
    this.add(position);
    this.demand--;
  }

  pop(): void {
    this.cost -= this.chargeAt(this.drop());
    this.demand++;
  }

  /** What a member at `position` would add to the cost. */
  chargeAt(position: number): number {
    const { capacity } = this.rule;
    const full = capacity === 0 ? position : this.latest(capacity);
    return this.charge(position, full, this.latest(capacity + 1));
  }

  /** The same after any past: windows that start by `full` are full, and by `over` overloaded. */
  charge(position: number, full: number, over: number): number {
    const charged = this.countsWindows ? this.windowsOver(position, over) : 0;
    return this.windowsOver(position, full) - charged;
  }

  /** How many of the members to come cannot fit from `position` on without an overload. */
  surplus(position: number): number {
    const { capacity, window } = this.rule;
    if (capacity >= window) return 0;
    // The earliest places repeat with the window's period: `capacity` in each whole period, and
    // in what is left over, those that come a period after one of the latest members.
    const left = this.length - position;
    const periods = Math.floor(left / window);
    const surplus = this.demand - periods * capacity;
    if (surplus <= 0) return 0;
    const rest = left - periods * window;
    let low = 0;
    let high = Math.min(capacity, rest);
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.latest(capacity + 1 - middle) + window < position + rest) low = middle;
      else high = middle - 1;
    }
    return Math.max(0, surplus - low);
  }

  /** A lower bound on what the members to come, from `position` on, will add to the cost. */
  leastToCome(position: number): number {
    const surplus = this.surplus(position);
    if (surplus === 0 || !this.countsWindows) return surplus;
    const { capacity, window } = this.rule;
    const charged = this.windowsOver(position, this.latest(capacity + 1));
    return Math.max(0, Math.ceil(surplus / (window - capacity)) - charged);
  }

  /** How many windows hold `position` and start at `start` or before. */
  private windowsOver(position: number, start: number): number {
    const first = Math.max(this.firstStart, position - this.rule.window + 1);
    return Math.max(0, Math.min(start, this.lastStart) - first + 1);
  }
}
