import { isHard, weightOn, type Constraint } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import { isProven, LevelBound, partsOf, type ProvenPart } from '../level-bound.js';
import { tuningOf, uses } from '../tuning.js';

/**
 * What an optimal solution costs at most on a level: as much as the best one, once that is optimal
 * on the levels before it. It stays true however the best solution improves.
 */
export interface LevelUpperBound {
  readonly level: number;
  readonly atMost: number;
  /** What some constraints are proven to cost on that level, one in each part. */
  readonly parts: readonly ProvenPart[];
}

/** The upper bounds of a level and of those before it, as far as they are known. */
export class UpperBounds {
  private readonly parts: (readonly ProvenPart[])[] = [];

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
  ) {}

  /** Changes when the upper bounds of a level do, by enough to matter. */
  keyOf(last: number): string {
    const { csp, incumbent } = this;
    const { cost } = incumbent.best!;
    const earlier = cost.filter((_, level) => level < last && isProven(level - 1, incumbent));
    // The level's own upper bound pins constraints by their weights, so it matters in those units.
    const weights = new Set(csp.constraints.map((each) => weightOn(each, last)).filter(Boolean));
    const heavier = [...weights].sort((a, b) => a - b).slice(1);
    const spare = cost[last] - sumOf(this.parts[last] ?? []);
    const own = isProven(last - 1, incumbent) ? heavier.filter((weight) => weight > spare) : [];
    const walks = earlier.map((_, level) => this.walksOn(level).length);
    return `${earlier.join()} ${walks.join()} ${own.length}`;
  }

  *upTo(last: number): Task<LevelUpperBound[]> {
    const { csp, incumbent, parts } = this;
    if (!uses(tuningOf(csp), 'upper bounds')) return [];
    while (parts.length <= last) {
      const levelBound = new LevelBound(parts.length, []);
      yield* levelBound.addAlone(csp);
      parts.push(levelBound.parts);
    }
    return incumbent
      .best!.cost.map((atMost, level) => ({ level, atMost, parts: this.sharesOf(level, last) }))
      .filter(({ level }) => level <= last && isProven(level - 1, incumbent))
      .filter(
        (upper) => upper.level < last || csp.constraints.some((each) => isPinned(upper, each)),
      );
  }

  private sharesOf(level: number, last: number): ProvenPart[] {
    const walks = level < last ? this.walksOn(level) : [];
    const isOutdone = ({ counted }: ProvenPart): boolean =>
      walks.some((walk) => walk.counted[0] === counted[0]);
    return [...(this.parts[level] ?? []).filter((each) => !isOutdone(each)), ...walks];
  }

  /**
   * The walks that count one constraint in the proof of a proven level. What they force is lost to
   * the level's other constraints. Every later part repeats them, so they must be small and plain.
   */
  private walksOn(level: number): ProvenPart[] {
    const { csp, incumbent } = this;
    const tuning = tuningOf(csp);
    const proof = incumbent.proofs[level];
    const isShared = csp.constraints.filter((each) => weightOn(each, level) > 0).length > 1;
    if (!proof || !isShared || !isProven(level, incumbent) || !uses(tuning, 'proven shares'))
      return [];
    return (partsOf(proof) ?? []).filter(
      ({ counted, proof: part, effort = 0 }) =>
        part.kind === 'walk' &&
        counted.length === 1 &&
        effort <= tuning.ruleWalks.shareArcs &&
        part.given.every(({ parts }) => parts.every(({ kind }) => kind !== 'walk')),
    );
  }
}

/** The most that these constraints can cost together, since the others force the rest. */
export function allowanceOf(
  { atMost, parts }: LevelUpperBound,
  indexes: readonly number[],
): number {
  const others = parts.filter(({ counted }) => !counted.some((each) => indexes.includes(each)));
  return others.reduce((left, { bound }) => left - bound, atMost);
}

/** Whether the constraint can cost no more than `units`. */
export function isCapped(
  upperBounds: readonly LevelUpperBound[],
  index: number,
  constraint: Constraint,
  units: number,
): boolean {
  const caps = (upper: LevelUpperBound): boolean => {
    const weight = weightOn(constraint, upper.level);
    return weight > 0 && allowanceOf(upper, [index]) < weight * (units + 1);
  };
  return isHard(constraint) || upperBounds.some(caps);
}

/** Whether one unit more than the constraint forces alone would pass the upper bound. */
export function isPinned(upper: LevelUpperBound, constraint: Constraint): boolean {
  return weightOn(constraint, upper.level) > allowanceOf(upper, []);
}

function sumOf(parts: readonly ProvenPart[]): number {
  return parts.reduce((sum, { bound }) => sum + bound, 0);
}
