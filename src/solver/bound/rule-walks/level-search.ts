import { assignmentOf, unitsOf } from '../../cost.js';
import { weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { Random } from '../../random.js';
import { whileWithin, type Task } from '../../task.js';
import type { PartPool } from '../part-pool.js';
import { uses, type WalkLimits } from '../tuning.js';
import { RuleGroup, widened, type GroupContext } from './group.js';
import { postDive } from './primal/dive.js';
import { relax, type Relaxation } from './relaxation/relaxation.js';
import { adding, seedsOf, type Selection } from './selection.js';
import type { WalkSetting } from './setting.js';
import { lpOf, partOf, type SolvedRelaxation } from './solved-relaxation.js';

/** The groups of rules of one row, for one level under one set of upper bounds. */
export class LevelSearch implements GroupContext {
  private readonly groups: RuleGroup[];
  private readonly alone: ReadonlyMap<number, number>;
  /** By constraint, what it costs on the level in the solution `costsOf`. */
  private costs = new Map<number, number>();
  private costsOf: Int32Array | undefined;
  private readonly reported = new WeakSet<SolvedRelaxation>();
  private divingSteps = 0;
  private random: Random | undefined;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly pool: PartPool,
    readonly setting: WalkSetting,
  ) {
    this.alone = new Map(pool.singles.map(({ counted, bound }) => [counted[0], bound]));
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

  /**
   * Looks along the dual values for a Csp's only row. It needs a relaxation with colors.
   */
  *dive(seed: number): Task {
    const { csp, incumbent, setting } = this;
    const tuning = setting.tuning.dive;
    const start = uses(setting.tuning, 'dive') ? this.strongest : undefined;
    if (!start?.selection.followsColors || setting.row.slots > tuning.mostSlots) return;
    if (this.divingSteps >= tuning.stepsToRepeat) return;
    const relaxation = yield* this.relaxForDive(start.selection);
    const lp = relaxation && lpOf(setting, relaxation, start);
    this.divingSteps += lp ? tuning.leastSteps : Infinity;
    if (!lp) return;
    const dive = postDive(csp, incumbent, setting, lp, (this.random ??= new Random(seed)));
    for (const steps of whileWithin(dive, tuning.steps)) {
      this.divingSteps += steps;
      yield steps;
    }
  }

  /**
   * With every rule, or else without some that the best solution keeps: local search mends those.
   */
  private *relaxForDive(selection: Selection): Task<Relaxation | undefined> {
    const { csp, incumbent, setting } = this;
    const { limits, partial } = setting.tuning.dive;
    const others = setting.rules.filter((rule) => !selection.rules.includes(rule));
    const whole = yield* relax(setting, adding(setting, selection, others), limits);
    if (whole || !uses(setting.tuning, 'partial dive')) return whole;
    const best = assignmentOf(csp, incumbent.best!.values);
    if (others.some(({ constraint }) => unitsOf(constraint, best) > 0)) return undefined;
    return yield* relax(setting, yield* widened(setting, selection, others, partial), partial);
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

  *report(solved: SolvedRelaxation): Task {
    if (this.reported.has(solved)) return;
    this.reported.add(solved);
    yield* this.pool.add(partOf(this.setting, solved));
  }

  private get strongest(): SolvedRelaxation | undefined {
    return this.groups.flatMap(({ best }) => best ?? []).sort((a, b) => b.lower - a.lower)[0];
  }
}
