import { isHard, weightOn, type Constraint } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import { isProven, Ledger, type LedgerEntry } from '../level-bound.js';

/**
 * What an optimal solution costs at most on a level: as much as the best one, once that is optimal
 * on the levels before it. It stays true however the best solution improves.
 */
export interface LevelCeiling {
  readonly level: number;
  readonly atMost: number;
  /** What each constraint forces alone on that level. */
  readonly entries: readonly LedgerEntry[];
}

/** The ceilings of a level and of those before it, as far as they are known. */
export class Ceilings {
  private readonly entries: (readonly LedgerEntry[])[] = [];

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
  ) {}

  /** Changes when the ceilings of a level do, by enough to matter. */
  keyOf(last: number): string {
    const { csp, incumbent } = this;
    const { cost } = incumbent.best!;
    const earlier = cost.filter((_, level) => level < last && isProven(level - 1, incumbent));
    // The level's own ceiling pins constraints by their weights, so it matters in those units.
    const weights = new Set(csp.constraints.map((each) => weightOn(each, last)).filter(Boolean));
    const heavier = [...weights].sort((a, b) => a - b).slice(1);
    const spare = cost[last] - sumOf(this.entries[last] ?? []);
    const own = isProven(last - 1, incumbent) ? heavier.filter((weight) => weight > spare) : [];
    return `${earlier.join()} ${own.length}`;
  }

  *upTo(last: number): Task<LevelCeiling[]> {
    const { csp, incumbent, entries } = this;
    while (entries.length <= last) {
      const ledger = new Ledger(entries.length, []);
      yield* ledger.addAlone(csp);
      entries.push(ledger.entries);
    }
    return incumbent
      .best!.cost.map((atMost, level) => ({ level, atMost, entries: entries[level] }))
      .filter(({ level }) => level <= last && isProven(level - 1, incumbent))
      .filter(
        (ceiling) =>
          ceiling.level < last || csp.constraints.some((each) => isPinned(ceiling, each)),
      );
  }
}

/** The most that these constraints can cost together, since the others force the rest. */
export function allowanceOf({ atMost, entries }: LevelCeiling, indexes: readonly number[]): number {
  const others = entries.filter(({ counted }) => !counted.some((each) => indexes.includes(each)));
  return others.reduce((left, { bound }) => left - bound, atMost);
}

/** Whether the constraint can cost no more than `units`. */
export function isCapped(
  ceilings: readonly LevelCeiling[],
  index: number,
  constraint: Constraint,
  units: number,
): boolean {
  const caps = (ceiling: LevelCeiling): boolean => {
    const weight = weightOn(constraint, ceiling.level);
    return weight > 0 && allowanceOf(ceiling, [index]) < weight * (units + 1);
  };
  return isHard(constraint) || ceilings.some(caps);
}

/** Whether one unit more than the constraint forces alone would pass the ceiling. */
export function isPinned(ceiling: LevelCeiling, constraint: Constraint): boolean {
  return weightOn(constraint, ceiling.level) > allowanceOf(ceiling, []);
}

function sumOf(entries: readonly LedgerEntry[]): number {
  return entries.reduce((sum, { bound }) => sum + bound, 0);
}
