import { assignmentOf, unitsOf } from '../../cost.js';
import { weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { Random } from '../../random.js';
import { searchTask, type Extra } from '../../search/tasks.js';
import { whileWithin, type Task } from '../../task.js';
import { RuleGroup, type GroupContext } from './group.js';
import type { Packing } from './part-pool.js';
import { postDive } from './primal/dive.js';
import { WalkPruning } from './pruning.js';
import { relax } from './relaxation/relaxation.js';
import { planWith, seedsOf, type WalkLimits } from './selection.js';
import type { WalkSetting } from './setting.js';
import { entryOf, pricingOf, type Trial } from './solved-relaxation.js';

/** A dive takes a few hundred trials, which pays only on a small graph. */
const DIVING: WalkLimits = { arcs: 300_000, pairs: 120 };
const DIVE_STEPS = 50_000_000;
/** Another dive begins only while those so far have taken fewer steps, and each counts some more. */
const STEPS_TO_DIVE_AGAIN = 30_000_000;
const LEAST_DIVE_STEPS = 2_000_000;
/** A dive along a longer row would not end within its steps. */
const DIVE_SLOTS = 3_000;
const SEARCH_STEPS = 5_000_000;
/** Search has no hope of exhausting a longer row, or one whose bound is so many units short. */
const MOST_SLOTS = 400;
const MOST_SLACK = 3;
const LEAST_PROGRESS = 0.5;

/** The groups of rules of one row, for one level under one set of ceilings. */
export class LevelSearch implements GroupContext {
  private readonly groups: RuleGroup[];
  private readonly alone: ReadonlyMap<number, number>;
  /** By constraint, what it costs on the level in the solution `costsOf`. */
  private costs = new Map<number, number>();
  private costsOf: Int32Array | undefined;
  private readonly reported = new WeakSet<Trial>();
  private divingSteps = 0;
  private random: Random | undefined;
  /** The slack that the latest search failed to close. */
  private searchedSlack = Infinity;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly packing: Packing,
    readonly setting: WalkSetting,
  ) {
    this.alone = new Map(packing.singles.map(({ counted, bound }) => [counted[0], bound]));
    this.groups = seedsOf(setting).map((seed) => new RuleGroup(this, seed));
  }

  /** Splits the constraints of the level among groups, those that may gain most first. */
  *raise(limits: WalkLimits): Task {
    const hopeOf = ({ seed }: RuleGroup): number =>
      this.goalOf(seed.counted) - this.aloneOf(seed.counted);
    const taken = new Set<number>();
    for (const group of this.groups.toSorted((a, b) => hopeOf(b) - hopeOf(a))) {
      if (hopeOf(group) <= 0 || taken.has(group.seed.counted[0])) continue;
      yield* group.grow(limits, taken);
      for (const index of group.counted) taken.add(index);
    }
  }

  /** Looks along the prices for a Csp's only row. It needs a relaxation with colors and every rule. */
  *dive(seed: number): Task {
    const { csp, incumbent, setting } = this;
    const start = this.strongest;
    if (!start?.plan.followsColors || setting.row.slots > DIVE_SLOTS) return;
    if (this.divingSteps >= STEPS_TO_DIVE_AGAIN) return;
    const others = setting.rules.filter((rule) => !start.plan.rules.includes(rule));
    const relaxation = yield* relax(setting, planWith(setting, start.plan, others), DIVING);
    const pricing = relaxation && pricingOf(setting, relaxation, start);
    this.divingSteps += pricing ? LEAST_DIVE_STEPS : Infinity;
    if (!pricing) return;
    const dive = postDive(csp, incumbent, setting, pricing, (this.random ??= new Random(seed)));
    for (const steps of whileWithin(dive, DIVE_STEPS)) {
      this.divingSteps += steps;
      yield steps;
    }
  }

  /**
   * Runs FC+GBJ on a Csp's only row with the reduced costs to prune by, if there is less slack than
   * the last time. The earlier levels must be proven.
   */
  *search(seed: number, limits: WalkLimits): Task {
    const { csp, incumbent, setting } = this;
    const trial = this.strongest;
    if (!trial || setting.row.slots > MOST_SLOTS) return;
    const rest = this.packing.ledger.without(trial.plan.counted);
    const slack = (incumbent.best!.cost[setting.level] - rest - trial.lower) / trial.unit;
    if (slack > Math.min(MOST_SLACK, this.searchedSlack - LEAST_PROGRESS)) return;
    this.searchedSlack = slack;
    const relaxation = yield* relax(setting, trial.plan, limits);
    const pricing = relaxation && pricingOf(setting, relaxation, trial);
    if (!pricing || !(yield* pricing.settle())) return;
    const extra: Extra = ({ limits: own }) => ({
      constraints: [new WalkPruning(setting, pricing, rest, own)],
    });
    yield* whileWithin(searchTask(csp, incumbent, { seed, extra }), SEARCH_STEPS);
  }

  aloneOf(counted: readonly number[]): number {
    return counted.reduce((sum, index) => sum + (this.alone.get(index) ?? 0), 0);
  }

  goalOf(counted: readonly number[]): number {
    const { csp, incumbent, setting } = this;
    const { values } = incumbent.best!;
    if (values !== this.costsOf) [this.costs, this.costsOf] = [new Map(), values];
    return counted.reduce((sum, index) => {
      const constraint = csp.constraints[index];
      if (!this.costs.has(index)) {
        const units = unitsOf(constraint, assignmentOf(csp, values));
        this.costs.set(index, units * weightOn(constraint, setting.level));
      }
      return sum + this.costs.get(index)!;
    }, 0);
  }

  *report(trial: Trial): Task {
    if (this.reported.has(trial)) return;
    this.reported.add(trial);
    yield* this.packing.add(entryOf(this.setting, trial));
  }

  private get strongest(): Trial | undefined {
    return this.groups.flatMap(({ best }) => best ?? []).sort((a, b) => b.lower - a.lower)[0];
  }
}
