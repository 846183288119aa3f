import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import type { Guide } from '../../local/start/guide.js';
import type { Move } from '../../local/state/move.js';
import type { Term, Tracker, Workspace } from '../../local/state/tracker.js';
import { firstTier, Watch } from '../../local/incremental-cost.js';
import { utilisation, type Capacity } from './definition.js';
import { CapacityGuide } from './local-guide.js';
import { ceilingOf, Loads, type KernelTerms } from './local-loads.js';

/** `seek` pays while the tracked constraints have at most this many windows across a cut. */
const NARROW_WINDOWS = 64;
/** It adds up weighted costs in 16 bits, with a sign. */
const LANE_LIMIT = 2 ** 15 - 1;
/** A call to the kernel counts as usual up to this many windows across a cut, for each constraint. */
const SHORT_WINDOWS = 64;

export const capacity: LocalEntry<Capacity> = {
  track(constraints, workspace) {
    const binding = constraints
      .filter((each) => each.capacity < each.window && firstTier(each) >= 0)
      .sort((a, b) => firstTier(a) - firstTier(b));
    return [new CapacityTracker(binding, workspace)];
  },
};

class CapacityTracker implements Tracker {
  readonly watches: readonly Watch[];
  readonly loads: Loads;
  /** How many of the constraints, which go by tier, are kept up to date. */
  private tracked = 0;

  constructor(
    constraints: readonly Capacity[],
    readonly workspace: Workspace,
  ) {
    const loads = (this.loads = new Loads(workspace.csp, constraints, workspace.kernel));
    this.watches = constraints.map(
      (constraint, index) =>
        new Watch(constraint, {
          labels: loads.members[index],
          culprits: (from, to, visit) => loads.forEachCulprit(index, from, to, visit),
          isGuarded: true,
          swing: Math.max(1, constraint.window / 8),
        }),
    );
  }

  get isNarrow(): boolean {
    return windowsAcross(this.loads.constraints.slice(0, this.tracked)) <= NARROW_WINDOWS;
  }

  reset(assignment: Int32Array, lastTier: number): void {
    this.tracked = this.watches.filter((watch) => watch.firstTier <= lastTier).length;
    this.loads.reset(assignment, this.tracked);
    this.readCosts();
  }

  term(watches: readonly Watch[]): Term {
    return new CapacityTerm(this, watches);
  }

  apply(move: Move): boolean {
    this.workspace.odometer.work += this.tracked * (2 + ((move.end - move.start) >> 7));
    if (!this.loads.apply(move)) return false;
    this.readCosts();
    return true;
  }

  guide(): Guide {
    return new CapacityGuide(this.workspace.csp, this.loads);
  }

  private readCosts(): void {
    const { watches, loads } = this;
    for (let index = 0; index < this.tracked; index++) watches[index].units = loads.cost(index);
  }
}

class CapacityTerm implements Term {
  readonly turn = 'usual';
  seek: Term['seek'];
  private readonly loads: Loads;
  private readonly terms: KernelTerms;
  private readonly parts;
  private readonly extraWork: number;

  constructor(
    private readonly tracker: CapacityTracker,
    readonly watches: readonly Watch[],
  ) {
    const { csp } = tracker.workspace;
    const { demands } = indexOf(csp);
    const loads = (this.loads = tracker.loads);
    const isPart = new Set(watches);
    this.terms = loads.allot(watches.length);
    this.parts = tracker.watches.flatMap((watch, index) => {
      if (!isPart.has(watch)) return [];
      const constraint = loads.constraints[index];
      const { row, members, capacity, window } = constraint;
      const count = members.reduce((sum, value) => sum + demands[row][value], 0);
      const tightness = utilisation(count, csp.length, { capacity: capacity || 0.5, window });
      return { index, watch, constraint, tightness };
    });
    const windows = windowsAcross(this.parts.map(({ constraint }) => constraint));
    this.extraWork = Math.max(0, Math.floor(windows / watches.length) - SHORT_WINDOWS) >> 4;
  }

  weigh(weightOf: (watch: Watch) => number, hope: number): void {
    const { loads, terms } = this;
    // Constraints that can gain go first, so that the others can refuse a move on their own.
    const parts = this.parts
      .map(({ index, watch, constraint, tightness }) => {
        const weight = weightOf(watch);
        const most = 2 * weight * (constraint.window - 1) * ceilingOf(constraint);
        return { index, weight, most, rank: weight * (tightness + (watch.units > 0 ? 1 : 0)) };
      })
      .sort((a, b) => b.rank - a.rank);
    terms.hope = hope;
    loads.weigh(terms, parts);
    const fitsLanes =
      parts.every(({ weight }) => Number.isInteger(weight)) &&
      parts.reduce((sum, { most }) => sum + most, 0) <= LANE_LIMIT;
    this.seek = fitsLanes && this.tracker.isNarrow ? loads.seek.bind(loads, terms) : undefined;
  }

  delta(move: Move, allowed: number): number {
    if (this.extraWork > 0) this.tracker.workspace.odometer.work += this.extraWork;
    return this.loads.delta(this.terms, move, allowed);
  }
}

function windowsAcross(constraints: readonly Capacity[]): number {
  return constraints.reduce((sum, { window }) => sum + window - 1, 0);
}
