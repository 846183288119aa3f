import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import { partsOf, plainBound, type LevelBound, type ProvenPart } from './level-bound.js';

/** The arcs that the checker may have to visit for one level. */
const CHECKER_ARCS = 5e8;

/** Keeps every part that was found for a level, and posts the best sum of them that it sees. */
export class PartPool {
  /** What each constraint forces alone. */
  readonly singles: readonly ProvenPart[];
  private readonly found = new Set<ProvenPart>();

  private constructor(
    private readonly incumbent: Incumbent,
    readonly levelBound: LevelBound,
  ) {
    this.singles = levelBound.parts;
  }

  static *of(csp: PreparedCsp, incumbent: Incumbent, level: number): Task<PartPool> {
    const levelBound = plainBound(incumbent, level);
    yield* levelBound.addAlone(csp);
    levelBound.post(incumbent);
    return new PartPool(incumbent, levelBound);
  }

  /** A part that loses to those it overlaps may win together with others, so it is kept. */
  *add(part: ProvenPart): Task {
    const { levelBound, found, incumbent } = this;
    const proof = incumbent.proofs[levelBound.level];
    if (proof?.zeroLevels.every((level) => levelBound.zeroLevels.includes(level))) {
      for (const theirs of partsOf(proof) ?? []) found.add(theirs);
    }
    yield* this.fill([]);
    const [before, bound] = [levelBound.parts, levelBound.bound];
    levelBound.enter(part);
    yield* this.fill(part.counted);
    found.add(part);
    if (levelBound.bound <= bound || levelBound.effort > CHECKER_ARCS) levelBound.parts = before;
    levelBound.post(incumbent);
  }

  /** Enters what raises the bound, but leaves these constraints as they are counted. */
  private *fill(kept: readonly number[]): Task {
    const { levelBound } = this;
    for (const part of [...this.found].reverse()) {
      if (part.counted.some((index) => kept.includes(index))) continue;
      if (levelBound.effort + (part.effort ?? 0) > CHECKER_ARCS) continue;
      if (levelBound.without(part.counted) + part.bound > levelBound.bound) levelBound.enter(part);
      yield 20 + 10 * levelBound.parts.length;
    }
  }
}
