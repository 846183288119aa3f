import type { Incumbent } from '../incumbent.js';

/** The most that a solution may cost on each level. The search sets it; constraints enforce it. */
export class Limits {
  readonly most: number[];
  /** How many levels, from the first, have a limit. The search restarts when this changes. */
  levels = 0;
  /** How many levels, from the first, are limited to their proven optimum. */
  proven = 0;

  /** The first `capped` levels have a limit of the Csp's own, which a solution may well stay under. */
  constructor(
    levels: number,
    private readonly capped = 0,
  ) {
    this.most = new Array<number>(levels).fill(Infinity);
  }

  /** Whether no solution costs less than the limit on this level. */
  isOptimum(level: number): boolean {
    return level >= this.capped && level < this.proven;
  }

  /** Asks for a gain on the first level that is not proven, and no loss on those before it. */
  beatBest(incumbent: Incumbent): void {
    this.matchBest(incumbent);
    if (!incumbent.best || this.proven === this.most.length) return;
    this.levels = this.proven + 1;
    this.most[this.proven]--;
    this.most.fill(Infinity, this.levels);
  }

  /** Asks for no loss on any level. */
  matchBest({ best, openLevel }: Incumbent): void {
    if (!best) return;
    best.cost.forEach((cost, level) => (this.most[level] = cost));
    this.levels = this.most.length;
    this.proven = openLevel < 0 ? this.levels : openLevel;
  }
}
