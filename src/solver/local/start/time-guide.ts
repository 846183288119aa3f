import type { TimeWindows } from '../incremental-cost.js';
import { deadlineScore, type Guide } from './guide.js';

const FAVOURITES = 32;

/** Earliest deadline first, among the values that are ready. */
export class TimeGuide implements Guide {
  readonly effort = 4;
  private readonly left: number[];
  /** The values in stock, the one to go first last: those not ready yet, and those that are. */
  private readonly waiting: number[];
  private readonly ready: number[] = [];
  private position = 0;

  constructor(
    private readonly windows: TimeWindows,
    private readonly weight: number,
    demands: readonly number[],
  ) {
    const { earliest, latest } = windows;
    this.left = [...demands];
    this.waiting = [...demands.keys()].sort(
      (a, b) => earliest[b] - earliest[a] || latest[a] - latest[b],
    );
  }

  prepare(position: number): void {
    const { waiting, ready } = this;
    const { earliest, latest } = this.windows;
    this.position = position;
    while (waiting.length > 0 && earliest[waiting.at(-1)!] <= position) {
      const value = waiting.pop()!;
      ready.splice(ready.findLastIndex((other) => latest[other] >= latest[value]) + 1, 0, value);
    }
  }

  score(value: number): number {
    const { earliest, latest } = this.windows;
    return this.weight * deadlineScore(this.position, earliest[value], latest[value]);
  }

  favourites(): number[][] {
    const urgent = this.ready.splice(-FAVOURITES).filter((value) => this.left[value] > 0);
    this.ready.push(...urgent);
    return [urgent, this.waiting.slice(-2)];
  }

  append(_: number, value: number): void {
    this.left[value]--;
  }
}
