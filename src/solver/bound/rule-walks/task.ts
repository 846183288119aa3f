import { isHard, weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { whileWithin, type Task } from '../../task.js';
import { isProven } from '../level-bound.js';
import { PartPool } from '../part-pool.js';
import { rowsOf } from '../rows.js';
import { tuningOf, uses, type WalkLimits } from '../tuning.js';
import { LevelSearch } from './level-search.js';
import { settingOf } from './setting.js';
import { UpperBounds } from './upper-bounds.js';

/** How far a level has got, under the upper bounds that the best solution had then. */
interface LevelProgress {
  readonly upperBounds: string;
  stage: number;
  searches?: LevelSearch[];
}

/** Raises the bounds with walks that know the colors, rules of any kind, and the earlier levels. */
export class RuleBounds {
  private readonly upperBounds: UpperBounds;
  private readonly progress = new Map<number, LevelProgress>();

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    /** For diving along the dual values. Without one, it posts nothing but proofs. */
    private readonly seed?: number,
  ) {
    this.upperBounds = new UpperBounds(csp, incumbent);
  }

  /** It ends when it has nothing to try until the best solution or a bound improves. */
  *run(): Task {
    const { csp, incumbent, seed } = this;
    const tuning = tuningOf(csp);
    const { stages, earlyStages } = tuning.ruleWalks;
    if (!incumbent.best || csp.length === 0 || !uses(tuning, 'rule walks')) return;
    for (let level = 0; level < csp.levels.length; level++) {
      const isOpen = (): boolean => incumbent.bound[level] < incumbent.best!.cost[level];
      if (!isOpen() || !this.addsToCapacityWalks(level)) continue;
      const isFirst = isProven(level - 1, incumbent);
      const upperBounds = this.upperBounds.keyOf(level);
      let progress = this.progress.get(level);
      if (progress?.upperBounds !== upperBounds)
        this.progress.set(level, (progress = { upperBounds, stage: 0 }));

      const isWanted = (): boolean => isOpen() && isProven(level - 1, incumbent) === isFirst;
      const isRipe = progress.stage > 1 || this.divesEarly(level);
      if (isFirst && isRipe && seed !== undefined && progress.searches?.length === 1) {
        yield* whileWithin(progress.searches[0].dive(seed), Infinity, isWanted);
      }
      const stage = isFirst || progress.stage < earlyStages ? stages[progress.stage] : undefined;
      if (stage && isWanted()) {
        yield* whileWithin(this.runStage(level, progress, stage), stage.steps, isWanted);
        // A stage that was called off is begun again: the next one would be far slower to prove as much.
        if (isWanted()) progress.stage++;
      }
      if ((isFirst && stage) || !isWanted()) level = -1;
    }
  }

  /** A dive on a long line takes long, and a bound far below the best cost is a poor guide for it. */
  private divesEarly(level: number): boolean {
    const { csp, incumbent } = this;
    const { slots, gap, gapShare } = tuningOf(csp).dive.early;
    const cost = incumbent.best!.cost[level];
    return csp.length <= slots || cost - incumbent.bound[level] <= gap + gapShare * cost;
  }

  private *runStage(level: number, progress: LevelProgress, limits: WalkLimits): Task {
    const { csp, incumbent } = this;
    if (!progress.searches) {
      const upperBounds = yield* this.upperBounds.upTo(level);
      const pool = yield* PartPool.of(csp, incumbent, level);
      const searches: LevelSearch[] = [];
      for (let row = 0; row < csp.rows; row++) {
        const setting = yield* settingOf(csp, row, level, upperBounds);
        searches.push(new LevelSearch(csp, incumbent, pool, setting));
      }
      progress.searches = searches;
    }
    for (const search of progress.searches) yield* search.raise(limits);
  }

  /**
   * On the first level, capacities alone are better served by the walks that are tuned for them.
   */
  private addsToCapacityWalks(level: number): boolean {
    const limits = new Set(rowsOf(this.csp).flatMap((row) => row.runLimits.map((it) => it.index)));
    return (
      level > 0 ||
      this.csp.constraints.some((constraint, index) => {
        const { inCapacityWalks, automaton } = this.csp.kinds.bound[constraint.kind];
        const bears = isHard(constraint) ? !limits.has(index) : weightOn(constraint, level) > 0;
        return !inCapacityWalks && !!automaton && bears;
      })
    );
  }
}
