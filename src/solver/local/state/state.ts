import type { Csp } from '../../csp.js';
import type { IncrementalCost, Kernel, WeightedSum, Workspace } from '../incremental-cost.js';
import type { LocalTuning } from '../tuning.js';
import { SWAP, type Move } from './move.js';
import { Permutation } from './permutation.js';
import { PreferredOrders } from './preferred-orders.js';
import { PrefixSums } from './prefix-sums.js';
import { Ranges } from './ranges.js';
import { TierCost } from './tier-cost.js';
import { PlainKernel } from './weighted-sums.js';

/**
 * An assignment under local search, with its costs. They are kept by tier: tier 0 counts what
 * breaks the hard constraints, and tier k + 1 is level k.
 */
export class State implements Workspace {
  readonly permutation: Permutation;
  readonly prefixSums: PrefixSums;
  work = 0;
  readonly ranges: Ranges;
  readonly costs: readonly IncrementalCost[];
  /** Each kernel, with the costs that it measures. */
  readonly kernels = new Map<Kernel, IncrementalCost[]>();
  /** For each tier. Up to date as far as the last tier given to `reset`, and 0 after it. */
  readonly cost: Float64Array;
  /** For each tier, how far it is under its limit, which `cost` then gives in place of its own. */
  readonly slack: Float64Array;
  /** The costs that count in those tiers. */
  tracked: readonly IncrementalCost[] = [];
  /** Their weights, each one's tiers together. */
  private weights = new Float64Array(0);
  private active: readonly Kernel[] = [];
  private readonly preferredOrders: PreferredOrders;
  private tierCosts: TierCost[] = [];
  private lastTier = 0;

  constructor(
    readonly csp: Csp,
    readonly tuning: LocalTuning,
    costsIn: (workspace: Workspace) => IncrementalCost[],
  ) {
    this.permutation = new Permutation(csp);
    this.prefixSums = new PrefixSums(csp, tuning.simd);
    this.ranges = new Ranges(csp);
    this.preferredOrders = new PreferredOrders(csp);
    this.cost = new Float64Array(csp.levels.length + 1);
    this.slack = new Float64Array(this.cost.length);
    this.costs = costsIn(this);
    for (const cost of this.costs) {
      const kernel = cost.kernel ?? new PlainKernel(cost);
      if (!this.kernels.get(kernel)?.push(cost)) this.kernels.set(kernel, [cost]);
    }
  }

  /** The first row's groupings, by item, in which a tracked constraint wants few runs. */
  get batchings(): Int32Array[] {
    return this.tracked.flatMap(({ row, runs }) => (row === 0 && runs?.batches) || []);
  }

  /** Takes an assignment in which the ranges hold. Sums made before are void. */
  reset(assignment: Int32Array, lastTier: number = this.csp.levels.length): void {
    const isTracked = ({ firstTier }: IncrementalCost): boolean => firstTier <= lastTier;
    this.lastTier = lastTier;
    this.tracked = this.costs.filter(isTracked);
    this.weights = Float64Array.from(this.tracked.flatMap(({ weights }) => weights));
    this.active = [...this.kernels].flatMap(([kernel, costs]) =>
      costs.some(isTracked) ? kernel : [],
    );
    this.tierCosts = [];
    this.permutation.load(assignment);
    this.prefixSums.load(assignment);
    for (const kernel of this.active) kernel.load?.(assignment, lastTier);
    for (const cost of this.tracked) cost.units = cost.reset();
    this.ranges.reset(this.permutation);
    this.preferredOrders.reset(this.permutation);
    this.cost.fill(0);
    this.addUp();
  }

  /** The terms of a tier, not yet weighed. Between resets, a tier's are asked for once at most. */
  terms(tier: number): WeightedSum[] {
    return this.active.flatMap((kernel) => {
      const costs = this.kernels.get(kernel)!.filter(({ weights }) => weights[tier] > 0);
      return costs.length > 0 ? kernel.sum(costs) : [];
    });
  }

  tierCost(tier: number, isGuard = false): TierCost {
    return new TierCost(this.terms(tier), tier, isGuard, this);
  }

  /** A move's change to a tier: exact, or anything above `allowed` once it looks sure to pass it. */
  delta(move: Move, tier: number, allowed = Infinity): number {
    return (this.tierCosts[tier] ??= this.tierCost(tier)).delta(move, allowed);
  }

  /** Whether a move that starts after the frozen positions keeps the ranges and preferred orders. */
  allows(move: Move): boolean {
    const { permutation } = this;
    return this.ranges.allow(move, permutation) && this.preferredOrders.allow(move, permutation);
  }

  /** Makes a move. True if some constraint's cost changed. */
  apply(move: Move): boolean {
    const { active } = this;
    let changed = false;
    for (let index = 0; index < active.length; index++) {
      if (active[index].apply(move)) changed = true;
    }
    this.work += this.prefixSums.apply(move);
    this.permutation.apply(move);
    this.work += 4 + (move.shape === SWAP ? 0 : (move.end - move.start) >> 3);
    if (changed) this.addUp();
    return changed;
  }

  private addUp(): void {
    const { tracked, weights, cost, lastTier } = this;
    for (let tier = 0; tier <= lastTier; tier++) cost[tier] = 0;
    for (let index = 0; index < tracked.length; index++) {
      const { units } = tracked[index];
      for (let tier = 0; tier <= lastTier && units > 0; tier++) {
        cost[tier] += weights[index * cost.length + tier] * units;
      }
    }
    const { limits } = this.csp;
    for (let tier = 1; limits && tier <= Math.min(lastTier, limits.length); tier++) {
      this.slack[tier] = Math.max(0, limits[tier - 1] - cost[tier]);
      cost[tier] += this.slack[tier];
    }
  }
}
