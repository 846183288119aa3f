import { isHard, weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { whileWithin, type Task } from '../../task.js';
import { isProven } from '../level-bound.js';
import { rowsOf } from '../rows.js';
import { LevelSearch } from './level-search.js';
import { Packing } from './part-pool.js';
import type { WalkLimits } from './selection.js';
import { settingOf } from './setting.js';
import { Ceilings } from './upper-bounds.js';

/** How large the relaxations of a stage may be, and its most work. */
export interface ColorStage extends WalkLimits {
  readonly steps: number;
}

const STAGES: readonly ColorStage[] = [
  { arcs: 100_000, pairs: 100, steps: 30_000_000 },
  { arcs: 1_000_000, pairs: 200, steps: 80_000_000 },
  { arcs: 4_000_000, pairs: 300, steps: 300_000_000 },
];
/** A level after an open one gets only so many stages, one a run, as its ceilings may yet fall. */
const EARLY_STAGES = 2;

/** How far a level has got, under the ceilings that the best solution had then. */
interface LevelProgress {
  readonly ceilings: string;
  stage: number;
  searches?: LevelSearch[];
}

/** Raises the bounds with walks that know the colors, rules of any kind, and the earlier levels. */
export class ColorBounds {
  private readonly ceilings: Ceilings;
  private readonly progress = new Map<number, LevelProgress>();

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly options: {
      /** For diving and searching along the prices. Without one, it posts nothing but proofs. */
      readonly seed?: number;
      readonly stages?: readonly ColorStage[];
    } = {},
  ) {
    this.ceilings = new Ceilings(csp, incumbent);
  }

  /** It ends when it has nothing to try until the best solution or a bound improves. */
  *run(): Task {
    const { csp, incumbent } = this;
    const { stages = STAGES } = this.options;
    if (!incumbent.best || csp.length === 0) return;
    for (let level = 0; level < csp.levels.length; level++) {
      const isOpen = (): boolean => incumbent.bound[level] < incumbent.best!.cost[level];
      if (!isOpen() || !this.addsToCapacityWalks(level)) continue;
      const isFirst = isProven(level - 1, incumbent);
      const ceilings = this.ceilings.keyOf(level);
      let progress = this.progress.get(level);
      if (progress?.ceilings !== ceilings)
        this.progress.set(level, (progress = { ceilings, stage: 0 }));

      const isWanted = (): boolean => isOpen() && isProven(level - 1, incumbent) === isFirst;
      if (isFirst) yield* whileWithin(this.usePrices(progress), Infinity, isWanted);
      const stage = isFirst || progress.stage < EARLY_STAGES ? stages[progress.stage] : undefined;
      if (stage && isWanted()) {
        progress.stage++;
        yield* whileWithin(this.runStage(level, progress, stage), stage.steps, isWanted);
      }
      if ((isFirst && stage) || !isWanted()) level = -1;
    }
  }

  private *runStage(level: number, progress: LevelProgress, limits: WalkLimits): Task {
    const { csp, incumbent } = this;
    if (!progress.searches) {
      const ceilings = yield* this.ceilings.upTo(level);
      const packing = yield* Packing.of(csp, incumbent, level);
      const searches: LevelSearch[] = [];
      for (let row = 0; row < csp.rows; row++) {
        const setting = yield* settingOf(csp, row, level, ceilings);
        searches.push(new LevelSearch(csp, incumbent, packing, setting));
      }
      progress.searches = searches;
    }
    for (const search of progress.searches) yield* search.raise(limits);
  }

  /** The first stage finds most of a bound, and by the end of the second there is little to add. */
  private *usePrices({ stage, searches = [] }: LevelProgress): Task {
    const { seed, stages = STAGES } = this.options;
    if (seed === undefined || searches.length !== 1) return;
    yield* searches[0].dive(seed);
    if (stage > 1) yield* searches[0].search(seed, stages[stage - 1]);
  }

  /** On the first level, capacities alone are better served by the walks that are tuned for them. */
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
