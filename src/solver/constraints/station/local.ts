import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import {
  firstTier,
  IncrementalCost,
  type Kernel,
  type WeightedSum,
  type Workspace,
} from '../../local/incremental-cost.js';
import { importance, type Guide } from '../../local/start/guide.js';
import { ALL_ROWS, type Move } from '../../local/state/move.js';
import type { Station } from './definition.js';
import { LagLine } from './line.js';
import { createLags } from './local-lags.js';
import type { LagKernel, LagMemory } from './local-typed.js';

export const station: LocalEntry<Station> = {
  costs(constraints, workspace) {
    const byRowAndTier = new Map<string, Station[]>();
    for (const each of constraints.filter((each) => firstTier(each) >= 0)) {
      const key = `${each.row} ${firstTier(each)}`;
      if (!byRowAndTier.get(key)?.push(each)) byRowAndTier.set(key, [each]);
    }
    return [...byRowAndTier.values()].flatMap((own) => new StationKernel(own, workspace).costs);
  },
};

class StationCost extends IncrementalCost {
  constructor(
    override readonly kernel: StationKernel,
    readonly index: number,
  ) {
    const { line } = kernel;
    super(line.stations[index]);
    this.labels = line.stations[index].work;
    this.isGuarded = !line.stations[index].hard;
    this.typicalChange = line.typicalSteps[index];
    this.meltingPoint = kernel.workspace.tuning.stations.meltingPoint * this.typicalChange;
    this.grain = Math.max(1, kernel.workspace.tuning.grains.station * this.typicalChange);
  }

  reset(): number {
    const { kernel, index } = this;
    let units = kernel.line.unavoidable[index];
    for (let at = 0; at < kernel.memory.order.length; at++) units += kernel.overloadAt(at, index);
    return units;
  }

  delta(move: Move): number {
    return this.kernel.changesOf(move)[this.index];
  }

  /** The value that overloads, and the one before it, which left it the lag. */
  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
    const { kernel, index } = this;
    if (this.units === kernel.line.unavoidable[index]) return;
    for (let at = from; at < to; at++) {
      if (kernel.overloadAt(at, index) === 0) continue;
      visit(at - 1);
      visit(at);
    }
  }
}

/** Stations of one row, measured together. */
class StationKernel implements Kernel {
  readonly line: LagLine;
  readonly costs: StationCost[];
  readonly lags: LagKernel;
  readonly memory: LagMemory;
  readonly row: number;
  /** The sum whose weights are in the memory. */
  weighed: WeightedSum | undefined;
  private readonly vectors: number;
  /** The move whose changes are in the memory. */
  private serial = -1;

  constructor(
    stations: readonly Station[],
    readonly workspace: Workspace,
  ) {
    const { csp, tuning } = workspace;
    this.row = stations[0].row;
    this.line = new LagLine(stations, indexOf(csp).demands[this.row]);
    ({ kernel: this.lags, memory: this.memory } = createLags(this.line, csp.length, tuning.simd));
    this.vectors = this.memory.width / this.memory.lanes;
    this.costs = stations.map((_, index) => new StationCost(this, index));
  }

  load(): void {
    const { order } = this.memory;
    order.set(this.workspace.permutation.values[this.row]);
    this.lags.renew(0, order.length);
    this.serial = -1;
  }

  overloadAt(position: number, station: number): number {
    const { width, lags, steps, order, rooms } = this.memory;
    const lag = lags[2 * width * position + station] + steps[width * order[position] + station];
    return Math.max(0, lag - rooms[station]);
  }

  /** For each station. The array is reused. */
  changesOf(move: Move): Float64Array {
    if (move.serial !== this.serial) {
      this.lags.measure(move.start, move.gapStart, move.gapEnd, move.end);
      this.workspace.work += 4 * this.vectors;
      this.serial = move.serial;
    }
    return this.memory.changes;
  }

  sum(costs: readonly IncrementalCost[]): WeightedSum {
    return new StationSum(this, costs as StationCost[]);
  }

  apply(move: Move): boolean {
    if (move.row !== ALL_ROWS && move.row !== this.row) return false;
    const { costs, lags } = this;
    const changes = this.changesOf(move);
    let hasChanged = false;
    for (let index = 0; index < costs.length; index++) {
      if (changes[index] === 0) continue;
      costs[index].units += changes[index];
      hasChanged = true;
    }
    this.serial = -1;
    const { start, gapStart, gapEnd, end, keepsGap } = move;
    this.reorder(move, start, keepsGap ? gapStart : end);
    lags.renew(start, keepsGap ? gapStart : end);
    if (keepsGap) {
      this.reorder(move, gapEnd, end);
      lags.renew(gapEnd, end);
    }
    return hasChanged;
  }

  guide(): Guide | undefined {
    if (this.row > 0) return undefined;
    const { line } = this;
    const lags = Int32Array.from(line.stations, ({ lag }) => lag);
    const weights = Float64Array.from(this.costs, ({ weights }) => importance(weights));
    return {
      effort: 1 + (line.size >> 3),
      scoring: line.size >> 4,
      score: (value) => line.strain(value, lags, weights),
      append: (_position, value) => line.advance(value, lags, lags),
    };
  }

  private reorder(move: Move, from: number, to: number): void {
    const { order } = this.memory;
    const { items, values } = this.workspace.permutation;
    const own = values[this.row];
    for (let at = from; at < to; at++) order[at] = own[items[move.source(at) + 1]];
    this.workspace.work += (this.vectors * (16 + to - from)) >> 2;
  }
}

/** Most moves are refused on an estimate, and only the others are measured. */
class StationSum implements WeightedSum {
  /** For each of the kernel's stations: 0 if it is no part of the sum. */
  private readonly weights: Float64Array;
  private laterGain = 0;
  /** The estimate is in single precision, so it must pass what is allowed by this much. */
  private tolerance = 0;
  private readonly reach: number;

  constructor(
    private readonly kernel: StationKernel,
    readonly costs: readonly StationCost[],
  ) {
    this.weights = new Float64Array(kernel.costs.length);
    this.reach = kernel.workspace.tuning.stations.reach;
  }

  weigh(weightOf: (cost: IncrementalCost) => number): void {
    let typical = 0;
    for (const cost of this.costs) {
      this.weights[cost.index] = weightOf(cost);
      typical = Math.max(typical, weightOf(cost) * cost.typicalChange);
    }
    this.laterGain = this.kernel.workspace.tuning.stations.laterGain * typical;
    this.tolerance = 1e-5 * typical;
    this.kernel.weighed = undefined;
  }

  delta(move: Move, allowed: number): number {
    const { kernel, weights } = this;
    if (move.row !== ALL_ROWS && move.row !== kernel.row) return 0;
    if (kernel.weighed !== this) {
      kernel.memory.weights.set(weights);
      kernel.weighed = this;
    }
    const { start, gapStart, gapEnd, end } = move;
    const most = allowed + this.tolerance;
    const looked = kernel.lags.screen(
      start,
      gapStart,
      gapEnd,
      end,
      this.reach,
      most,
      this.laterGain,
    );
    kernel.workspace.work += looked;
    if (looked > 0) return Infinity;
    const changes = kernel.changesOf(move);
    let change = 0;
    for (let index = 0; index < weights.length; index++) change += weights[index] * changes[index];
    return change;
  }
}
