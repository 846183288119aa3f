import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { whileWithin, type Task } from '../../task.js';
import { levelBoundsFor, type LevelBound } from '../level-bound.js';
import { rowsOf } from '../rows.js';
import type { CostToGo } from '../signature-walks/pricing.js';
import { tuningOf, uses, type BoundTuning } from '../tuning.js';
import { GroupBound } from './group-bound.js';
import {
  candidatesOf,
  groupsOf,
  wholeGroup,
  type Allowance,
  type Candidates,
  type Group,
} from './groups.js';

/** One row under one level bound, and how far each group has got. */
interface RowProgress {
  readonly levelBound: LevelBound;
  readonly candidates: Candidates;
  readonly tried: Map<string, { duals: Float64Array; bound: number; isFinal: boolean }>;
  /** Once all the capacities together have proven more than smaller groups, those are left. */
  isWholeBest?: boolean;
}

/** Raises the bound of a level whose earlier levels are proven, with ever larger groups. */
export class Stages {
  /** The latest table of a group that holds all of a row's capacities. */
  table: CostToGo | undefined;
  /** Whether there is such a group, though its table may be yet to come. */
  hasWhole = false;
  private readonly tuning: BoundTuning['capacityWalks'];

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly level: number,
  ) {
    this.tuning = tuningOf(csp).capacityWalks;
  }

  *run(stages = this.tuning.stages): Task {
    const { csp, incumbent, level, tuning } = this;
    const { memoryBytes, mostGroups } = tuning;
    const rows = rowsOf(csp);
    const rowProgress: RowProgress[] = [];
    for (const levelBound of levelBoundsFor(csp, incumbent, level)) {
      yield* levelBound.addAlone(csp);
      levelBound.post(incumbent);
      for (const row of rows) {
        rowProgress.push({
          levelBound,
          candidates: yield* candidatesOf(row, levelBound, tuning.mostCandidates),
          tried: new Map(),
        });
      }
    }
    for (const stage of stages) {
      if (!stage.elastic && !uses(tuningOf(csp), 'exact walks')) continue;
      if (stage.isHasty && csp.length > tuning.longestHasty) continue;
      const arcs = stage.elastic ? stage.arcs : Math.min(stage.arcs, tuning.exactArcs / csp.length);
      const allowance = { ...stage, arcs, memoryBytes, mostGroups };
      for (const progress of rowProgress) {
        const whole = yield* wholeGroup(progress.candidates, allowance);
        if (whole) yield* this.priceWhole(progress, whole, allowance);
        if (whole || stage.isWholeOnly || progress.isWholeBest) continue;
        for (const group of yield* groupsOf(progress.candidates, allowance)) {
          yield* whileWithin(this.price(progress, group, allowance), tuning.groupSteps);
        }
      }
    }
  }

  private *priceWhole(progress: RowProgress, group: Group, stage: Allowance): Task {
    const before = progress.levelBound.bound;
    this.hasWhole ||= progress.candidates.isComplete;
    yield* whileWithin(
      this.price(progress, group, stage),
      stage.elastic ? Infinity : this.tuning.groupSteps,
    );
    progress.isWholeBest ||= progress.levelBound.bound > before;
  }

  private *price(progress: RowProgress, group: Group, stage: Allowance): Task {
    const { levelBound, candidates, tried } = progress;
    const key = group.automata.map(({ line }) => line.index).join();
    const before = tried.get(key);
    if (before && (stage.elastic || before.isFinal)) return;
    if (stage.isBindingOnly && before?.bound === 0) return;
    if (!before && !stage.elastic) {
      yield* this.price(progress, group, { ...stage, elastic: true, isHasty: false });
      if (tried.has(key)) yield* this.price(progress, group, stage);
      return;
    }

    const bound = new GroupBound(this.csp, this.incumbent, levelBound, candidates.row, group);
    yield* bound.prepare(stage, before?.duals);
    const { lp } = bound;
    if (!lp) return;
    const isWhole = candidates.isComplete && group.automata.length === candidates.automata.length;
    // Should the steps run out first, the group is not tried again.
    tried.set(key, { duals: lp.duals, bound: lp.bound, isFinal: true });
    const until = stage.isHasty ? 'stalled' : isWhole && !before ? 'converged' : 'final';
    const isFinal = (yield* bound.raise(until)) && !lp.pricing.elastic;
    tried.set(key, { duals: lp.duals, bound: lp.bound, isFinal });
    if (isWhole && Number.isFinite(lp.lower)) this.table = yield* bound.table();
  }
}
