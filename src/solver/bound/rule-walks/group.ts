import type { Task } from '../../task.js';
import { outlineOf } from './relaxation/state-space.js';
import { isCounted, planWith, planWithout, type WalkLimits, type WalkPlan } from './selection.js';
import type { WalkRule, WalkSetting } from './setting.js';
import { runTrial, type RunLemmas, type Trial } from './solved-relaxation.js';

/** What a group needs to know of the level's search. */
export interface GroupContext {
  readonly setting: WalkSetting;
  /** What these constraints are known to force on the level, each alone. */
  aloneOf(counted: readonly number[]): number;
  /** What they cost in the best solution: no bound on them is higher. */
  goalOf(counted: readonly number[]): number;
  report(trial: Trial): Task;
}

/** A gain below this share of a unit of cost is none. */
const LEAST_GAIN = 0.03;
/** A rule is rated beside the seed alone, within this size. */
const RATING: WalkLimits = { arcs: 200_000, pairs: 100 };
/** Up to this size, needless rules are dropped before a proof is posted, for a short explanation. */
const TIDY_ARCS = 100_000;
const LONGEST_TRACKED = 100;
/** The rules come by merit, so after this many batches in a row without a gain the rest is left. */
const BARREN_BATCHES = 2;
/** To find a rule too large costs as much as the largest graph, so a batch ends after this many. */
const MISFITS = 2;

/**
 * Searches for the rules that, beside a seed, prove the most. Rules that are worthless alone may
 * matter together, so it takes in all that fit at once, and then drops the needless to make room.
 */
export class RuleGroup {
  /** For each rule, its gain for the size that it adds. */
  private readonly merits = new Map<WalkRule, number>();
  private base: Trial | undefined;
  best: Trial | undefined;

  constructor(
    private readonly context: GroupContext,
    readonly seed: WalkPlan,
  ) {}

  get counted(): readonly number[] {
    return (this.best?.plan ?? this.seed).counted;
  }

  private get isDone(): boolean {
    return this.best!.bound >= this.context.goalOf(this.counted);
  }

  /** It counts none of the `taken` constraints. */
  *grow(limits: WalkLimits, taken: ReadonlySet<number>): Task {
    const { context, seed } = this;
    const { setting } = context;
    const goal = context.goalOf(seed.counted);
    this.base ??= this.best = yield* runTrial(setting, seed, { limits, floor: -1, goal });
    if (!this.base) return;
    if (this.counted.some((index) => taken.has(index))) this.best = this.base;
    yield* context.report(this.best!);

    const isFree = (rule: WalkRule): boolean =>
      !this.best!.plan.rules.includes(rule) && !(taken.has(rule.index) && isCounted(setting, rule));
    const waiting = new Set(setting.rules.filter(isFree));
    for (let barren = 0; waiting.size > 0 && barren < BARREN_BATCHES && !this.isDone;) {
      const added = yield* this.takeFitting(waiting, limits);
      if (added.length === 0) break;
      const hasGained = yield* this.gains(planWith(setting, this.best!.plan, added), limits);
      barren = hasGained ? 0 : barren + 1;
      if (!hasGained) continue;
      const isSmall = this.best!.arcs <= TIDY_ARCS;
      if (!isSmall) yield* context.report(this.best!);
      if (isSmall || (waiting.size > 0 && !this.isDone)) yield* this.shrink(added, limits);
      yield* context.report(this.best!);
    }
    yield* this.sharpen(limits);
  }

  /** Follows longer runs, and rounds each color's runs up. */
  private *sharpen(limits: WalkLimits): Task {
    const { setting } = this.context;
    const { plan } = this.best!;
    const lengths = [...(plan.followsColors ? setting.colors!.needs.values() : [])];
    const isUntracked = lengths.some(
      ({ longest }) => longest > plan.tracked && longest <= LONGEST_TRACKED,
    );
    if (isUntracked && !this.isDone)
      yield* this.gains({ ...plan, tracked: LONGEST_TRACKED }, limits);
    for (const tried = new Set<number>(); ;) {
      yield* this.context.report(this.best!);
      const lemmas = !this.isDone && (yield* roundRuns(setting, this.best!, limits, tried));
      if (!lemmas || !(yield* this.gains(this.best!.plan, limits, lemmas))) return;
    }
  }

  /** Takes the most promising rules that fit beside the best plan, and drops any that cannot alone. */
  private *takeFitting(waiting: Set<WalkRule>, limits: WalkLimits): Task<WalkRule[]> {
    const { setting } = this.context;
    const fits = (added: readonly WalkRule[]): Task<unknown> =>
      outlineOf(setting, planWith(setting, this.best!.plan, added), limits);
    for (const rule of waiting) if (!this.merits.has(rule)) yield* this.rate(rule);
    const ranked = [...waiting].sort((a, b) => this.merits.get(b)! - this.merits.get(a)!);
    const added: WalkRule[] = [];
    const isRoomy = ranked.length > 1 && (yield* fits(ranked));
    let misfits = 0;
    for (const rule of ranked) {
      if (isRoomy || (yield* fits([...added, rule]))) added.push(rule);
      else if (added.length === 0) waiting.delete(rule);
      else if (++misfits === MISFITS) break;
    }
    for (const rule of added) waiting.delete(rule);
    return added;
  }

  private *rate(rule: WalkRule): Task {
    const base = this.base!;
    const plan = planWith(this.context.setting, this.seed, [rule]);
    const floor = this.shifted(base.lower, base, plan);
    const trial = yield* this.trial(plan, RATING, base, floor + LEAST_GAIN * base.unit);
    const gain = Math.max(0, (trial?.lower ?? 0) - floor) / base.unit;
    const growth = trial ? trial.arcs / base.arcs : rule.table.states * rule.table.phases;
    this.merits.set(rule, (gain + LEAST_GAIN) / Math.log(1 + growth));
  }

  /** Takes the plan if it proves more than any prices for the best plan could. */
  private *gains(plan: WalkPlan, limits: WalkLimits, lemmas = this.best!.lemmas): Task<boolean> {
    const best = this.best!;
    const most = Math.min(best.upper, best.lower + best.unit) + LEAST_GAIN * best.unit;
    const floor = this.shifted(Math.min(most, best.bound + 1e-3), best, plan);
    const trial = yield* this.trial(plan, limits, { ...best, lemmas }, floor);
    if (!trial || trial.lower <= floor) return false;
    this.best = trial;
    return true;
  }

  /** Drops the needless among these rules, by halves and the least promising first. */
  private *shrink(rules: readonly WalkRule[], limits: WalkLimits): Task {
    const middle = rules.length >> 1;
    for (const half of middle > 0 ? [rules.slice(middle), rules.slice(0, middle)] : []) {
      const best = this.best!;
      const plan = planWithout(best.plan, half);
      const slack = this.isDone ? Infinity : 2 * LEAST_GAIN * best.unit;
      const least = Math.max(best.lower - slack, best.bound - best.unit + 1e-3);
      const floor = this.shifted(least, best, plan);
      const trial = yield* this.trial(plan, limits, best, floor);
      if (!trial || trial.lower <= floor) yield* this.shrink(half, limits);
      else {
        this.best = trial;
        for (const rule of half) this.merits.set(rule, this.merits.get(rule)! / 2);
      }
    }
  }

  private trial(
    plan: WalkPlan,
    limits: WalkLimits,
    start: Trial,
    floor: number,
  ): Task<Trial | undefined> {
    const { context } = this;
    return runTrial(context.setting, plan, {
      limits,
      start,
      floor,
      goal: context.goalOf(plan.counted),
    });
  }

  /** A trial's bound as one on what a plan counts, with the other constraints taken alone. */
  private shifted(bound: number, trial: Trial, plan: WalkPlan): number {
    return bound - this.context.aloneOf(trial.plan.counted) + this.context.aloneOf(plan.counted);
  }
}

/**
 * A color's runs are a whole number, so a bound on them alone can be rounded up where the mix has a
 * fraction. Gives the trial's lemmas and those, unless there are none. It skips the `tried` colors,
 * and adds to them.
 */
function* roundRuns(
  setting: WalkSetting,
  trial: Trial,
  limits: WalkLimits,
  tried: Set<number>,
): Task<RunLemmas | undefined> {
  const found: [number, Trial][] = [];
  for (const [only, runs] of trial.runs) {
    const floor = Math.floor(runs + 1e-3);
    if (runs - floor < 1e-3 || tried.has(only)) continue;
    tried.add(only);
    const plan = { ...trial.plan, counted: [], only };
    const lemma = yield* runTrial(setting, plan, { limits, floor: floor + 1e-4, goal: floor + 1 });
    const known = trial.lemmas.get(only)?.bound ?? setting.colors!.needs.get(only)!.runs;
    if (lemma && lemma.bound > Math.max(floor, known)) found.push([only, lemma]);
  }
  return found.length > 0 ? new Map([...trial.lemmas, ...found]) : undefined;
}
