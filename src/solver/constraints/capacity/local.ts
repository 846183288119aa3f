import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import {
  firstTier,
  IncrementalCost,
  type Kernel,
  type WeightedSum,
  type Workspace,
} from '../../local/incremental-cost.js';
import type { Guide } from '../../local/start/guide.js';
import type { Move } from '../../local/state/move.js';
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
  costs(constraints, workspace) {
    const binding = constraints
      .filter((each) => each.capacity < each.window && firstTier(each) >= 0)
      .sort((a, b) => firstTier(a) - firstTier(b));
    return new CapacityKernel(binding, workspace).costs;
  },
};

class CapacityCost extends IncrementalCost {
  constructor(
    private readonly loads: Loads,
    private readonly index: number,
    kernel: Kernel,
  ) {
    super(loads.constraints[index]);
    this.kernel = kernel;
    this.labels = loads.members[index];
    this.isGuarded = true;
    this.typicalChange = Math.max(1, loads.constraints[index].window / 8);
  }

  reset(): number {
    return this.loads.cost(this.index);
  }

  delta(move: Move, allowed: number): number {
    return this.loads.delta(this.loads.alone(this.index), move, allowed);
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    this.loads.forEachBreach(this.index, from, to, visit);
  }
}

class CapacityKernel implements Kernel {
  readonly costs: CapacityCost[];
  readonly loads: Loads;
  /** How many of the constraints, which go by tier, are kept up to date. */
  private tracked = 0;

  constructor(
    constraints: readonly Capacity[],
    readonly workspace: Workspace,
  ) {
    this.loads = new Loads(workspace.csp, constraints, workspace.tuning.simd);
    this.costs = constraints.map((_, index) => new CapacityCost(this.loads, index, this));
  }

  get isNarrow(): boolean {
    return windowsAcross(this.loads.constraints.slice(0, this.tracked)) <= NARROW_WINDOWS;
  }

  load(assignment: Int32Array, lastTier: number): void {
    this.tracked = this.costs.filter((cost) => cost.firstTier <= lastTier).length;
    this.loads.reset(assignment, this.tracked);
  }

  sum(costs: readonly IncrementalCost[]): WeightedSum {
    return new CapacitySum(this, costs);
  }

  apply(move: Move): boolean {
    this.workspace.work += this.tracked * (2 + ((move.end - move.start) >> 7));
    if (!this.loads.apply(move)) return false;
    const { costs, loads } = this;
    for (let index = 0; index < this.tracked; index++) costs[index].units = loads.cost(index);
    return true;
  }

  guide(): Guide {
    return new CapacityGuide(this.workspace.csp, this.loads, this.costs);
  }
}

class CapacitySum implements WeightedSum {
  seek: WeightedSum['seek'];
  private readonly loads: Loads;
  private readonly terms: KernelTerms;
  private readonly parts;
  private readonly extraWork: number;

  constructor(
    private readonly kernel: CapacityKernel,
    readonly costs: readonly IncrementalCost[],
  ) {
    const { csp } = kernel.workspace;
    const { demands } = indexOf(csp);
    const loads = (this.loads = kernel.loads);
    const isPart = new Set(costs);
    this.terms = loads.allot(costs.length);
    this.parts = kernel.costs.flatMap((cost, index) => {
      if (!isPart.has(cost)) return [];
      const constraint = loads.constraints[index];
      const { row, members, capacity, window } = constraint;
      const count = members.reduce((sum, value) => sum + demands[row][value], 0);
      const tightness = utilisation(count, csp.length, { capacity: capacity || 0.5, window });
      return { index, cost, constraint, tightness };
    });
    const windows = windowsAcross(this.parts.map(({ constraint }) => constraint));
    this.extraWork = Math.max(0, Math.floor(windows / costs.length) - SHORT_WINDOWS) >> 4;
  }

  weigh(weightOf: (cost: IncrementalCost) => number, mostGain: number): void {
    const { loads, terms } = this;
    // Constraints that can gain go first, so that the others can refuse a move on their own.
    const parts = this.parts
      .map(({ index, cost, constraint, tightness }) => {
        const weight = weightOf(cost);
        const most = 2 * weight * (constraint.window - 1) * ceilingOf(constraint);
        return { index, weight, most, rank: weight * (tightness + (cost.units > 0 ? 1 : 0)) };
      })
      .sort((a, b) => b.rank - a.rank);
    terms.mostGain = mostGain;
    loads.weigh(terms, parts);
    const fitsLanes =
      parts.every(({ weight }) => Number.isInteger(weight)) &&
      parts.reduce((sum, { most }) => sum + most, 0) <= LANE_LIMIT;
    this.seek = fitsLanes && this.kernel.isNarrow ? loads.seek.bind(loads, terms) : undefined;
  }

  delta(move: Move, allowed: number): number {
    if (this.extraWork > 0) this.kernel.workspace.work += this.extraWork;
    return this.loads.delta(this.terms, move, allowed);
  }
}

function windowsAcross(constraints: readonly Capacity[]): number {
  return constraints.reduce((sum, { window }) => sum + window - 1, 0);
}
