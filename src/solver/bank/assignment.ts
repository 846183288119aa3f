// The linear program that puts orders into periods, or leaves them waiting.
import { indexOf } from '../csp-index.js';
import type { GeneralConstraint } from '../csp.js';
import { UNASSIGNED } from '../partial-assignment.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import { rangeCosts } from './domains.js';
import { entryOf, type Limit, type Span } from './entry.js';
import { blocksOf, periodsOf } from './periods.js';
import { GubSimplex, type Row } from './simplex.js';
import { labelsOf, type PositionCosts } from './swap-cost.js';
import { tuningOf } from './tuning.js';

/** What a unit of a constraint's cost counts for: infinite if it must hold, and 0 to leave it out. */
export type Weigh = (constraint: GeneralConstraint) => number;

interface WeightedCosts extends PositionCosts {
  /** Absent for the ranges, which any number of constraints may set. */
  readonly constraint?: number;
  readonly weight: number;
}

/** A limit as the periods see it: `sign` times their amounts should be at most `room`. */
export interface PeriodLimit extends Limit {
  readonly constraint: number;
  readonly weight: number;
  /** For a maximum those that lie in its stretch, and for a minimum those that reach into it. */
  readonly periods: readonly number[];
  readonly sign: number;
  /** What the kept values leave. */
  readonly room: number;
}

/** Orders that nothing in the program tells apart. */
export interface OrderType {
  readonly values: number[];
  count: number;
}

/** Passing a hard limit costs this many times as much as any one order can. */
const PENALTY = 1e4;
/** A limit is passed if it is by more than this share of its largest amount. */
const SLIGHTLY = 0.02;

/**
 * Most limits never bind, and each one that is in the program splits the types. So it starts with
 * none, and is solved again with those that its solution passes.
 */
export class AssignmentProgram {
  /** Those with an open position. Waiting comes after them, as one more. */
  readonly periods: readonly Span[];
  /** For each period, its open positions; and for each value, how many are not kept. */
  readonly rooms: readonly number[];
  readonly stock: Int32Array;
  readonly costs: readonly WeightedCosts[];
  readonly limits: readonly PeriodLimit[];
  /** The limits that are in the program. Their rows follow those of the periods. */
  active: PeriodLimit[] = [];
  types: OrderType[] = [];
  /** True if some order may neither stand anywhere nor wait. */
  isHopeless = false;
  /** Each row is divided by its largest amount. */
  private scales: number[] = [];
  private simplex: GubSimplex | undefined;

  /** `kept` has the values that stay where they are. */
  constructor(
    readonly csp: PreparedCsp,
    readonly kept: Int32Array,
    weigh: Weigh,
  ) {
    this.stock = Int32Array.from(indexOf(csp).demands[0]);
    for (const value of kept) if (value !== UNASSIGNED) this.stock[value]--;
    const roomIn = ({ from, to }: Span): number =>
      kept.subarray(from, to).reduce((room, value) => room + Number(value === UNASSIGNED), 0);
    this.periods = periodsOf(csp).filter((period) => roomIn(period) > 0);
    this.rooms = this.periods.map(roomIn);

    const days = blocksOf(csp);
    const costs: WeightedCosts[] = [{ ...rangeCosts(csp), weight: Infinity }];
    this.limits = csp.constraints.flatMap((each, constraint) => {
      const entry = entryOf(csp.kinds.bank, each.kind);
      const weight = weigh(each);
      if (weight === 0) return [];
      const own = entry.positionCosts?.(each, csp);
      if (own) costs.push({ ...own, constraint, weight });
      return this.byPeriods(entry.limits?.(each, csp, days) ?? [], constraint, weight);
    });
    this.costs = costs;
  }

  /** Whether any cost that it counts can be above 0. */
  get hasCosts(): boolean {
    return [...this.costs, ...this.limits].some(({ weight }) => weight < Infinity);
  }

  /** What a value costs in a period, or for waiting; infinite where it may not go. */
  costOf(value: number, period: number): number {
    const span = this.periods[period] as Span | undefined;
    if (!span && indexOf(this.csp).surplus === 0) return Infinity;
    let cost = 0;
    for (const costs of this.costs) {
      const units = span ? costs.least(value, span.from, span.to) : costs.waiting(value);
      if (units > 0) cost += units * costs.weight;
    }
    return cost;
  }

  /** Heeds the wanted limits. It may be stopped at any yield, and then has the shares so far. */
  *solve(isWanted: (limit: PeriodLimit) => boolean = () => true): Task {
    const { rounds, columns, limits: mostLimits } = tuningOf(this.csp).program;
    let labels = labelsOf(this.stock.length, ...this.costs.map((costs) => costs.labels));
    for (let round = 0; round < rounds; round++) {
      this.simplex = yield* this.setUp(labels);
      yield* this.simplex.solve();
      const before = this.active.length;
      const active = new Set(this.active);
      for (const limits of yield* this.passedLimits(this.limits.filter(isWanted))) {
        const finer = labelsOf(labels.length, labels, limits[0].amounts);
        const types = finer.reduce((most, label) => Math.max(most, label + 1), 0);
        yield labels.length * 2;
        if (types * this.periods.length > columns) continue;
        labels = finer;
        for (const limit of limits) if (active.size < mostLimits) active.add(limit);
      }
      if (active.size === before || round === rounds - 1) return;
      this.active = [...active];
    }
  }

  /** For each type, how many of it go to each period, and then to wait. */
  shares(): Float64Array[] {
    const all = this.simplex!.shares();
    const width = this.periods.length + 1;
    return this.types.map((_, type) => all.subarray(type * width, (type + 1) * width));
  }

  /** What a slot of each period is worth, and then a unit of each active limit. */
  duals(): number[] {
    return this.scales.map((scale, row) => -this.simplex!.duals[row] / scale);
  }

  /** Whether the solution leaves a period too full or too empty, or passes a hard limit. */
  *fallsShort(): Task<boolean> {
    const shares = this.shares();
    const isOff = (room: number, period: number): boolean =>
      Math.abs(shares.reduce((sum, own) => sum + own[period], -room)) > 0.25;
    const passed = (yield* this.passedLimits(this.active)).flat();
    return this.rooms.some(isOff) || passed.some(({ weight }) => weight === Infinity);
  }

  /** Of a constraint's limits that the periods cannot tell apart, only the tightest is kept. */
  private byPeriods(limits: readonly Limit[], constraint: number, weight: number): PeriodLimit[] {
    if (limits.length === 0) return [];
    const { kept } = this;
    const { amounts } = limits[0];
    const keptBefore = new Float64Array(kept.length + 1);
    kept.forEach((value, at) => {
      keptBefore[at + 1] = keptBefore[at] + (value === UNASSIGNED ? 0 : amounts[value]);
    });
    const tightest = new Map<string, PeriodLimit>();
    for (const limit of limits) {
      const { from, to, isMaximum } = limit;
      const periods: number[] = [];
      this.periods.forEach((span, period) => {
        const counts = isMaximum
          ? span.from >= from && span.to <= to
          : span.to > from && span.from < to;
        if (counts) periods.push(period);
      });
      const sign = isMaximum ? 1 : -1;
      const room = sign * (limit.limit - keptBefore[to] + keptBefore[from]);
      const key = `${sign} ${periods[0]} ${periods.length}`;
      const isTighter = room < (tightest.get(key)?.room ?? (periods.length > 0 ? Infinity : 0));
      if (isTighter) tightest.set(key, { ...limit, constraint, weight, periods, sign, room });
    }
    return [...tightest.values()];
  }

  private *setUp(labels: Float64Array): Task<GubSimplex> {
    const byLabel: OrderType[] = [];
    this.stock.forEach((count, value) => {
      if (count === 0) return;
      const type = (byLabel[labels[value]] ??= { values: [], count: 0 });
      type.values.push(value);
      type.count += count;
    });
    const types = byLabel.flat();
    const periods = this.periods.length + 1;
    const costs = new Float64Array(types.length * periods);
    let dearest = 1;
    for (const [type, { values }] of types.entries()) {
      const own = costs.subarray(type * periods, (type + 1) * periods);
      own.forEach((_, period) => (own[period] = this.costOf(values[0], period)));
      if (own.every((cost) => cost === Infinity)) [this.isHopeless, own[0]] = [true, 0];
      for (const cost of own) if (cost < Infinity) dearest = Math.max(dearest, cost);
      if (type % 256 === 255) yield 256 * periods;
    }

    const limitScales = this.active.map(({ amounts }) =>
      types.reduce((largest, { values }) => Math.max(largest, amounts[values[0]]), 1),
    );
    const overs = this.active.map(
      ({ weight, divisor }, at) => (weight * limitScales[at]) / divisor,
    );
    const penalty = PENALTY * Math.max(dearest, ...overs.filter(Number.isFinite));
    const ones = new Float64Array(types.length).fill(1);
    const entriesOf = new Map<string, Float64Array>();
    const rows = [
      ...this.rooms.map((limit, period): Row => {
        return { periods: [period], entries: ones, limit, over: penalty, under: penalty };
      }),
      ...this.active.map(({ constraint, periods, amounts, sign, room }, at): Row => {
        const scale = limitScales[at];
        const key = `${constraint} ${sign}`;
        const entries =
          entriesOf.get(key) ??
          Float64Array.from(types, ({ values }) => (sign * amounts[values[0]]) / scale);
        entriesOf.set(key, entries);
        return {
          periods,
          entries,
          limit: room / scale,
          over: Math.min(penalty, overs[at]),
          under: 0,
        };
      }),
    ];
    const guess = this.simplex && { keys: this.keysFor(types), duals: this.simplex.duals };
    this.types = types;
    this.scales = [...this.rooms.map(() => 1), ...limitScales];
    return new GubSimplex({ counts: types.map(({ count }) => count), periods, costs, rows }, guess);
  }

  /** For each of some finer types, a period to which the solution so far sends its like. */
  private keysFor(finer: readonly OrderType[]): number[] {
    const byValue: Float64Array[] = [];
    this.shares().forEach((shares, type) => {
      for (const value of this.types[type].values) byValue[value] = shares;
    });
    return finer.map(({ values: [value], count }) => {
      const left = byValue[value];
      const key = left.reduce((best, share, period) => (share > left[best] ? period : best), 0);
      // A share that is used up stays above those that never were.
      left[key] = Math.max(left[key] - count, left[key] * 1e-3);
      return key;
    });
  }

  /** For each constraint, the limits that the shares pass if each type's orders are well mixed. */
  private *passedLimits(limits: readonly PeriodLimit[]): Task<PeriodLimit[][]> {
    const { types, stock } = this;
    const used = this.shares().flatMap((own, type) =>
      this.periods.flatMap((_, period) =>
        own[period] > 0 ? { type, period, share: own[period] } : [],
      ),
    );
    const byConstraint: PeriodLimit[][] = [];
    for (const limit of limits) (byConstraint[limit.constraint] ??= []).push(limit);
    const passed: PeriodLimit[][] = [];
    for (const own of Object.values(byConstraint)) {
      const { amounts } = own[0];
      const means = types.map(
        ({ values, count }) => values.reduce((sum, it) => sum + stock[it] * amounts[it], 0) / count,
      );
      const slightly = SLIGHTLY * means.reduce((most, mean) => Math.max(most, mean), 0);
      const loads = this.periods.map(() => 0);
      for (const { type, period, share } of used) loads[period] += share * means[type];
      const isPassed = ({ periods, sign, room }: PeriodLimit): boolean =>
        periods.reduce((sum, period) => sum + sign * loads[period], 0) > room + slightly;
      const over = own.filter(isPassed);
      // What one of a constraint's limits turns away goes to the next, so they are best added together.
      const rest = own.length <= this.periods.length ? own : [];
      if (over.length > 0) passed.push([...over, ...rest]);
      yield (stock.length + used.length) >> 2;
    }
    return passed;
  }
}
