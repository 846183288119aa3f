import { Stages } from '../bound/capacity-walks/stages.js';
import { LevelBound } from '../bound/level-bound.js';
import { costOf } from '../cost.js';
import { weightOn, type Constraint } from '../csp.js';
import { keepingOnly, reweighted, type RuleIndexes } from '../derive.js';
import { Incumbent } from '../incumbent.js';
import { compareCosts, type CostCore } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { searchTask } from '../search/tasks.js';
import { whileWithin, type Task } from '../task.js';
import {
  groundsOf,
  isKept,
  isPlainPart,
  isSingle,
  leaningIn,
  type Claim,
  type Grounds,
} from './claim.js';

/** The answer waits for the explanation, so each question and all of them get only this long. */
const QUESTION_STEPS = 40_000;
const ALL_STEPS = 200_000;
/** Each question about a helping rule counts the runs again, perhaps with time windows. */
const HELPER_STEPS = 800_000;
const QUESTION_ARCS = 50_000;
/** More rules than this are first asked about in blocks. */
const FEW = 8;

/** Rules that force a level's bound. It holds from the start, and `shorten` only drops from it. */
export class CostReason {
  private rules: readonly RuleIndexes[];
  private readonly grounds: Grounds;
  /** The Csp up to the claim's level, with no cost on the levels that it does not rest on. */
  private readonly bearing: PreparedCsp;

  constructor(
    private readonly csp: PreparedCsp,
    readonly claim: Claim,
  ) {
    const { named, placing, helping } = (this.grounds = groundsOf(csp, claim));
    this.rules = [...named, ...placing, ...helping];
    const levels = csp.levels.slice(0, claim.level + 1);
    const bears = levels.map((_, level) => this.upperBoundOf(level) !== undefined);
    this.bearing = reweighted(csp, levels, ({ weights }) =>
      bears.map((counts, level) => (counts ? weights[level] : 0)),
    );
  }

  get core(): CostCore {
    const { csp, rules, claim } = this;
    const constraints = rules.flat().sort((a, b) => a - b);
    const costs = (level: number): boolean =>
      constraints.some((index) => weightOn(csp.constraints[index], level) > 0);
    const given = claim.given.filter(({ level }) => costs(level));
    return { constraints, forces: { level: claim.level, atLeast: claim.atLeast, given } };
  }

  /** The rules that force a cost each by itself. That adds to the rest, so none can be spared. */
  get alone(): RuleIndexes[] {
    const singles = new Set(this.claim.proof?.parts.filter(isSingle).map((it) => it.constraint));
    return this.rules.filter((rule) => rule.some((index) => singles.has(index)));
  }

  *shorten(): Task {
    const { csp, claim, grounds } = this;
    const steps = ALL_STEPS + 4 * csp.rows * csp.length;
    yield* whileWithin(this.dropHelpers(), steps + HELPER_STEPS);
    if (!(claim.proof?.parts.every(isPlainPart) ?? true)) return;
    // The rules that no part names are the likeliest to be spared, so they are asked about first.
    const alone = new Set(this.alone);
    const doubtful = [...grounds.placing, ...grounds.named.filter((rule) => !alone.has(rule))];
    yield* whileWithin(
      this.drop(doubtful, (rest) => this.forces(rest)),
      steps,
    );
  }

  /** A hard rule that no part names stays only if the parts that may lean on it need it. */
  private *dropHelpers(): Task {
    const { csp, claim, grounds } = this;
    if (grounds.helping.length === 0) return;
    const leaning = new Set<Constraint>(
      leaningIn(csp, claim).map((index) => csp.constraints[index]),
    );
    const weigh = (constraint: Constraint): number[] => [Number(leaning.has(constraint))];
    const own = reweighted(csp, ['alone'], weigh, (it) => !leaning.has(it) && isKept(it, claim));
    function* boundWith(rules: readonly RuleIndexes[]): Task<number> {
      const levelBound = new LevelBound(0, []);
      yield csp.constraints.length;
      yield* levelBound.addAlone(keepingOnly(own, rules));
      return levelBound.bound;
    }
    const needed = yield* boundWith(this.rules);
    yield* this.drop(grounds.helping, function* (rest) {
      return (yield* boundWith(rest)) >= needed;
    });
  }

  /** Drops each of these rules that the others are shown to do without. */
  private *drop(
    doubtful: readonly RuleIndexes[],
    suffice: (rules: readonly RuleIndexes[]) => Task<boolean>,
  ): Task {
    if (doubtful.length === 1 || doubtful.length > FEW) {
      const dropped = new Set(doubtful);
      const rest = this.rules.filter((rule) => !dropped.has(rule));
      if (yield* suffice(rest)) return void (this.rules = rest);
    }
    if (doubtful.length <= 1) return;
    yield* this.drop(doubtful.slice(0, doubtful.length >> 1), suffice);
    yield* this.drop(doubtful.slice(doubtful.length >> 1), suffice);
  }

  /** Whether these rules are soon proven to force as much, by the means that the proof needed. */
  private *forces(rules: readonly RuleIndexes[]): Task<boolean> {
    const { level, atLeast, best, proof } = this.claim;
    const csp = keepingOnly(this.bearing, rules);
    yield csp.constraints.length + ((csp.length * (4 + rules.length)) >> 3);
    if (costOf(csp, best.values)![level] < atLeast) return false;

    // With a solution of that cost on the incumbent, the engines stop at the bound or at a better one.
    const cost = csp.levels.map((_, at) => this.upperBoundOf(at) ?? 0);
    const incumbent = new Incumbent(cost.length);
    incumbent.record({ kind: 'solution', solution: { values: best.values, cost } });
    const isOpen = (): boolean =>
      incumbent.bound[level] < atLeast && compareCosts(incumbent.best!.cost, cost) === 0;
    // The bounds take the earlier levels' costs as upper bounds, whether or not less is possible.
    cost.slice(0, level).forEach((bound, at) => (incumbent.bound[at] = bound));
    const priced = proof?.parts.filter((part) => part.kind === 'prices');
    const elastic = !!priced?.every((part) => part.elastic);
    const stages =
      priced?.length === 0 ? [] : [{ arcs: QUESTION_ARCS, elastic, isHasty: !elastic }];
    yield* whileWithin(new Stages(csp, incumbent, level).run(stages), QUESTION_STEPS, isOpen);
    if (proof || !isOpen()) return incumbent.bound[level] >= atLeast;

    // Search must show that nothing is better on any level, as it holds the proven ones fixed.
    incumbent.bound.fill(0);
    yield* whileWithin(searchTask(csp, incumbent, { seed: 0 }), QUESTION_STEPS, isOpen);
    return incumbent.bound[level] >= atLeast && compareCosts(incumbent.best!.cost, cost) === 0;
  }

  /** What the claim says of a level's cost, if anything. */
  private upperBoundOf(level: number): number | undefined {
    const { claim } = this;
    return level === claim.level
      ? claim.atLeast
      : claim.given.find((it) => it.level === level)?.atMost;
  }
}
