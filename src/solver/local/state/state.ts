import type { Csp } from '../../csp.js';
import { Criterion } from './tier-cost.js';
import type { KernelName } from './simd.js';
import { Lineup } from './permutation.js';
import { SWAP, type Move } from './move.js';
import type { Odometer } from './odometer.js';
import { PreferredOrders } from './preferred-orders.js';
import { PrefixSums } from './prefix-sums.js';
import { Ranges } from './ranges.js';
import type { Term, Tracker, Workspace } from './tracker.js';
import type { Watch } from '../incremental-cost.js';

/**
 * An assignment under local search, with its costs. They are kept by tier: tier 0 counts what
 * breaks the hard constraints, and tier k + 1 is level k.
 */
export class State implements Workspace {
  readonly lineup: Lineup;
  readonly prefixSums: PrefixSums;
  readonly odometer: Odometer = { work: 0 };
  readonly ranges: Ranges;
  readonly trackers: readonly Tracker[];
  readonly watches: readonly Watch[];
  /** Up to date as far as the last tier given to `reset`, and 0 after it. */
  readonly cost: Float64Array;
  /** The constraints that count in those tiers. */
  tracked: readonly Watch[] = [];
  private active: readonly Tracker[] = [];
  private readonly preferredOrders: PreferredOrders;
  private criteria: Criterion[] = [];
  private lastTier = 0;

  constructor(
    readonly csp: Csp,
    readonly kernel: KernelName,
    track: (workspace: Workspace) => Tracker[],
  ) {
    this.lineup = new Lineup(csp);
    this.prefixSums = new PrefixSums(csp, kernel, this.odometer);
    this.ranges = new Ranges(csp);
    this.preferredOrders = new PreferredOrders(csp);
    this.cost = new Float64Array(csp.levels.length + 1);
    this.trackers = track(this);
    this.watches = this.trackers.flatMap(({ watches }) => watches);
  }

  /** The first row's groupings, by item, in which a tracked constraint wants few runs. */
  get batchings(): Int32Array[] {
    return this.tracked.flatMap(({ row, traits }) => (row === 0 && traits.runs?.batches) || []);
  }

  /** Takes an assignment in which the ranges hold. Terms and criteria made before are void. */
  reset(assignment: Int32Array, lastTier: number = this.csp.levels.length): void {
    const isTracked = ({ firstTier }: Watch): boolean => firstTier <= lastTier;
    this.lastTier = lastTier;
    this.tracked = this.watches.filter(isTracked);
    this.active = this.trackers.filter(({ watches }) => watches.some(isTracked));
    this.criteria = [];
    this.lineup.load(assignment);
    this.prefixSums.load(assignment);
    for (const tracker of this.active) tracker.reset(assignment, lastTier);
    this.ranges.reset(this.lineup);
    this.preferredOrders.reset(this.lineup);
    this.cost.fill(0);
    this.addUp();
  }

  /** The terms of a tier, not yet weighed. Between resets, a tier's are asked for once at most. */
  terms(tier: number): Term[] {
    return this.active.flatMap((tracker) => {
      const watches = tracker.watches.filter(({ weights }) => weights[tier] > 0);
      return watches.length > 0 ? tracker.term(watches) : [];
    });
  }

  /** A guard is only asked whether a move makes its tier worse. */
  criterion(tier: number, isGuard = false): Criterion {
    return new Criterion(this.terms(tier), tier, isGuard, this.lineup);
  }

  /** A move's change to a tier: exact, or anything above `allowed` once it looks sure to pass it. */
  delta(move: Move, tier: number, allowed = Infinity): number {
    return (this.criteria[tier] ??= this.criterion(tier)).delta(move, allowed);
  }

  /** Whether a move that starts after the frozen positions keeps the ranges and preferred orders. */
  allows(move: Move): boolean {
    return this.ranges.allow(move, this.lineup) && this.preferredOrders.allow(move, this.lineup);
  }

  /** Makes a move. True if some constraint's cost changed. */
  apply(move: Move): boolean {
    const { active } = this;
    let changed = false;
    for (let index = 0; index < active.length; index++) {
      if (active[index].apply(move)) changed = true;
    }
    this.prefixSums.apply(move);
    this.lineup.apply(move);
    this.odometer.work += 4 + (move.shape === SWAP ? 0 : (move.end - move.start) >> 3);
    if (changed) this.addUp();
    return changed;
  }

  private addUp(): void {
    const { tracked } = this;
    for (let tier = 0; tier <= this.lastTier; tier++) {
      let total = 0;
      for (let index = 0; index < tracked.length; index++) {
        total += tracked[index].weights[tier] * tracked[index].units;
      }
      this.cost[tier] = total;
    }
  }
}
