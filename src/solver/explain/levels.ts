import { LevelBound } from '../bound/level-bound.js';
import { rowsOf } from '../bound/rows.js';
import { isBank } from '../csp-index.js';
import { isHard } from '../csp.js';
import { keepingOnly, type RuleIndexes } from '../derive.js';
import type { Incumbent } from '../incumbent.js';
import type { CostCore } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import { claimsOf, standingAlone } from './claim.js';
import { CostReason } from './cost.js';

/** A longer list of options makes no headline. */
const MOST_OPTIONS = 6;

/** The reason for each bound above 0, once the engines have stopped. They hold at every yield. */
export class Explanations {
  private readonly all: readonly CostReason[];
  /** Overloads are what a planner asks about first. */
  private readonly foremost: CostReason | undefined;
  private abridged: CostCore | undefined;

  constructor(
    private readonly csp: PreparedCsp,
    incumbent: Incumbent,
  ) {
    this.all = claimsOf(incumbent).map((claim) => new CostReason(csp, claim));
    const standing = this.all.flatMap((reason) => {
      const claim = standingAlone(reason.claim, incumbent);
      return claim === reason.claim ? reason : claim ? new CostReason(csp, claim) : [];
    });
    const countsOverloads = ({ claim }: CostReason): boolean =>
      rowsOf(csp).some((row) =>
        row.capacities.some((it) => it.constraint.weights[claim.level] > 0),
      );
    this.foremost = standing.find(countsOverloads) ?? standing[0];
  }

  get reasons(): CostCore[] {
    return this.all.map(({ core }) => core);
  }

  /** The one reason to give if there is room for no more. */
  get headline(): CostCore | undefined {
    return this.abridged ?? this.foremost?.core;
  }

  *shorten(): Task {
    // The questions that shorten a reason take every order to be built.
    if (isBank(this.csp)) return;
    for (const reason of new Set([this.foremost, ...this.all])) if (reason) yield* reason.shorten();
    if (this.foremost) yield* this.abridge(this.foremost);
  }

  /** Keeps the few rules that force the most by themselves, and the hard ones that may help. */
  private *abridge({ alone, core }: CostReason): Task {
    if (alone.length <= MOST_OPTIONS) return;
    const { csp } = this;
    const { level } = core.forces;
    const hard = core.constraints.filter((index) => isHard(csp.constraints[index]));
    const rated: { rule: RuleIndexes; own: number }[] = [];
    for (const rule of alone) {
      const levelBound = new LevelBound(level, []);
      yield csp.constraints.length;
      yield* levelBound.addAlone(keepingOnly(csp, [hard, rule]));
      rated.push({ rule, own: levelBound.bound });
    }
    const few = rated.sort((a, b) => b.own - a.own).slice(0, MOST_OPTIONS);
    const atLeast = few.reduce((sum, { own }) => sum + own, 0);
    const constraints = [...hard, ...few.flatMap(({ rule }) => rule)].sort((a, b) => a - b);
    if (atLeast > 0) this.abridged = { constraints, forces: { level, atLeast, given: [] } };
  }
}
