import type { Task } from '../../task.js';
import { uses, type BoundTuning, type WalkLimits } from '../tuning.js';
import { BranchTree } from './branching.js';
import { relax } from './relaxation/relaxation.js';
import { stateSpaceOf } from './relaxation/state-space.js';
import { adding, dropping, isCounted, type Selection } from './selection.js';
import type { FollowedRule, WalkSetting } from './setting.js';
import { lpOf, resultOf, solveRelaxation, type SolvedRelaxation } from './solved-relaxation.js';

/** What a group needs to know of the level's search. */
export interface GroupContext {
  readonly setting: WalkSetting;
  /** What these constraints are known to force on the level, each alone. */
  aloneOf(counted: readonly number[]): number;
  /** What they cost in the best solution: no bound on them is higher. */
  goalOf(counted: readonly number[]): number;
  report(solved: SolvedRelaxation): Task;
}

/**
 * Searches for the rules that, beside a seed, prove the most. Rules that are worthless alone may
 * matter together, so it takes in all that fit at once, and then drops the needless to make room.
 */
export class RuleGroup {
  /** For each rule, its gain for the size that it adds. */
  private readonly merits = new Map<FollowedRule, number>();
  private base: SolvedRelaxation | undefined;
  best: SolvedRelaxation | undefined;
  private branched: SolvedRelaxation | undefined;

  constructor(
    private readonly context: GroupContext,
    readonly seed: Selection,
  ) {}

  get counted(): readonly number[] {
    return (this.best?.selection ?? this.seed).counted;
  }

  private get tuning(): BoundTuning['ruleWalks'] {
    return this.context.setting.tuning.ruleWalks;
  }

  private get isDone(): boolean {
    return this.best!.bound >= this.context.goalOf(this.counted);
  }

  /** It counts none of the `taken` constraints. */
  *grow(limits: WalkLimits, taken: ReadonlySet<number>): Task {
    const { context, seed } = this;
    const { setting } = context;
    const goal = context.goalOf(seed.counted);
    this.base ??= this.best = yield* solveRelaxation(setting, seed, { limits, floor: -1, goal });
    if (!this.base) return;
    if (this.counted.some((index) => taken.has(index))) this.best = this.base;
    yield* context.report(this.best!);

    const isFree = (rule: FollowedRule): boolean =>
      !this.best!.selection.rules.includes(rule) &&
      !(taken.has(rule.index) && isCounted(setting, rule));
    const waiting = new Set(setting.rules.filter(isFree));
    for (let barren = 0; waiting.size > 0 && barren < this.tuning.barrenBatches && !this.isDone;) {
      const added = yield* this.takeFitting(waiting, limits);
      if (added.length === 0) break;
      const hasGained = yield* this.gains(adding(setting, this.best!.selection, added), limits);
      barren = hasGained ? 0 : barren + 1;
      if (!hasGained) continue;
      const isSmall = this.best!.arcs <= this.tuning.tidyArcs;
      if (!isSmall) yield* context.report(this.best!);
      if (isSmall || (waiting.size > 0 && !this.isDone)) yield* this.shrink(added, limits);
      yield* context.report(this.best!);
    }
    yield* this.sharpen(limits);
    if (uses(setting.tuning, 'branching')) yield* this.branch(limits);
  }

  /** Follows the place in longer runs too. */
  private *sharpen(limits: WalkLimits): Task {
    const { setting } = this.context;
    const { selection } = this.best!;
    const lengths = [...(selection.followsColors ? setting.colors!.needs.values() : [])];
    const isUntracked = lengths.some(
      ({ longest }) => longest > selection.tracked && longest <= this.tuning.longestTracked,
    );
    if (isUntracked && uses(setting.tuning, 'long runs') && !this.isDone)
      yield* this.gains({ ...selection, tracked: this.tuning.longestTracked }, limits);
    yield* this.context.report(this.best!);
  }

  /** Branches on the colors' runs, with all hard rules that fit, as they may matter only then. */
  private *branch(limits: WalkLimits): Task {
    const { context, best } = this;
    const { setting } = context;
    const { branching } = this.tuning;
    if (!best?.selection.followsColors || this.isDone || best === this.branched) return;
    this.branched = best;
    const barred = setting.rules.filter(
      (rule) => rule.isBarred && !best.selection.rules.includes(rule),
    );
    const selection = {
      ...(yield* widened(setting, best.selection, barred, branching.widest)),
      isBranching: true,
    };
    const relaxation = yield* relax(setting, selection, limits);
    const lp = relaxation && lpOf(setting, relaxation, best);
    if (!lp) return;
    const { unit, forced } = relaxation.objective;
    const tree = new BranchTree(lp, (context.goalOf(this.counted) - forced) / unit, branching);
    for (let known = best.bound; yield* tree.grow();) {
      const solved = resultOf(setting, lp);
      const [bound, effort] = [tree.bound * unit + forced, tree.size * solved.effort];
      if (effort > branching.checkerArcs) return;
      if (bound > known)
        yield* context.report({ ...solved, bound: (known = bound), effort, branches: tree.proof });
    }
  }

  /**
   * Takes the most promising rules that fit beside the best selection. Drops any too large alone.
   */
  private *takeFitting(waiting: Set<FollowedRule>, limits: WalkLimits): Task<FollowedRule[]> {
    const { setting } = this.context;
    const fits = (added: readonly FollowedRule[]): Task<unknown> =>
      stateSpaceOf(setting, adding(setting, this.best!.selection, added), limits);
    for (const rule of waiting) if (!this.merits.has(rule)) yield* this.rate(rule);
    const ranked = [...waiting].sort((a, b) => this.merits.get(b)! - this.merits.get(a)!);
    const added: FollowedRule[] = [];
    const isRoomy = ranked.length > 1 && (yield* fits(ranked));
    let misfits = 0;
    for (const rule of ranked) {
      if (isRoomy || (yield* fits([...added, rule]))) added.push(rule);
      else if (added.length === 0) waiting.delete(rule);
      else if (++misfits === this.tuning.misfits) break;
    }
    for (const rule of added) waiting.delete(rule);
    return added;
  }

  private *rate(rule: FollowedRule): Task {
    const base = this.base!;
    const selection = adding(this.context.setting, this.seed, [rule]);
    const floor = this.shifted(base.lower, base, selection);
    const solved = yield* this.solve(
      selection,
      this.tuning.rating,
      base,
      floor + this.tuning.leastGain * base.unit,
    );
    const gain = Math.max(0, (solved?.lower ?? 0) - floor) / base.unit;
    const growth = solved ? solved.arcs / base.arcs : rule.table.states * rule.table.phases;
    this.merits.set(rule, (gain + this.tuning.leastGain) / Math.log(1 + growth));
  }

  /** Takes the selection if it proves more than any dual values for the best selection could. */
  private *gains(selection: Selection, limits: WalkLimits): Task<boolean> {
    const best = this.best!;
    const most = Math.min(best.upper, best.lower + best.unit) + this.tuning.leastGain * best.unit;
    const floor = this.shifted(Math.min(most, best.bound + 1e-3), best, selection);
    const solved = yield* this.solve(selection, limits, best, floor);
    if (!solved || solved.lower <= floor) return false;
    this.best = solved;
    return true;
  }

  /** Drops the needless among these rules, by halves and the least promising first. */
  private *shrink(rules: readonly FollowedRule[], limits: WalkLimits): Task {
    const middle = rules.length >> 1;
    for (const half of middle > 0 ? [rules.slice(middle), rules.slice(0, middle)] : []) {
      const best = this.best!;
      const selection = dropping(best.selection, half);
      const slack = this.isDone ? Infinity : 2 * this.tuning.leastGain * best.unit;
      const least = Math.max(best.lower - slack, best.bound - best.unit + 1e-3);
      const floor = this.shifted(least, best, selection);
      const solved = yield* this.solve(selection, limits, best, floor);
      if (!solved || solved.lower <= floor) yield* this.shrink(half, limits);
      else {
        this.best = solved;
        for (const rule of half) this.merits.set(rule, this.merits.get(rule)! / 2);
      }
    }
  }

  private solve(
    selection: Selection,
    limits: WalkLimits,
    start: SolvedRelaxation,
    floor: number,
  ): Task<SolvedRelaxation | undefined> {
    const { context } = this;
    return solveRelaxation(context.setting, selection, {
      limits,
      start,
      floor,
      goal: context.goalOf(selection.counted),
    });
  }

  /** A bound as one on what another selection counts, with the other constraints taken alone. */
  private shifted(bound: number, solved: SolvedRelaxation, selection: Selection): number {
    return (
      bound -
      this.context.aloneOf(solved.selection.counted) +
      this.context.aloneOf(selection.counted)
    );
  }
}

/** The selection with as many of these rules as fit, the hard ones first. */
export function* widened(
  setting: WalkSetting,
  selection: Selection,
  rules: readonly FollowedRule[],
  limits: WalkLimits,
): Task<Selection> {
  for (const rule of rules.toSorted((a, b) => Number(b.isBarred) - Number(a.isBarred))) {
    const wider = adding(setting, selection, [rule]);
    if (yield* stateSpaceOf(setting, wider, limits)) selection = wider;
  }
  return selection;
}
