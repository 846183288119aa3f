// Adaptive penalties, one for each constraint, as in Gendreau, Hertz and Laporte's Taburoute (1994).
import type { IncrementalCost, WeightedSum } from '../incremental-cost.js';
import type { Move } from '../state/move.js';
import type { State } from '../state/state.js';
import type { TierCost } from '../state/tier-cost.js';
import type { CoolingPoint } from './cooling.js';

/** One test of a move. */
interface Test {
  readonly sum: Pick<WeightedSum, 'delta'>;
  /** The work of a call, beyond what the sum counts itself. */
  readonly effort: number;
  /** The most that it is taken to gain, on any move or on one that is aimed at a breach. */
  readonly mostGain: (isAimed: boolean) => number;
  /** The same for the tests after it. */
  laterGain: number;
  laterAimedGain: number;
  /** Its recent record. */
  refusals: number;
  work: number;
}

/** A mask: the record is kept of one move in eight. */
const SAMPLING = 7;

/**
 * A tier's cost, but for its quick terms, plus a penalty for each grain of the earlier constraints
 * that should cost nothing. An earlier level that cannot be 0 may not pass its best: that was hard
 * to reach, and once given up is seldom found again.
 */
export class PenalisedCost {
  readonly penalties = new Map<IncrementalCost, number>();
  /** The most that a move is taken to gain, if it is drawn anywhere or aimed at a breach. */
  mostGain = 0;
  mostAimedGain = 0;
  isValid = true;
  /** Whether the last move measured makes any part worse. */
  worsens = false;
  private untilSample = 0;
  private readonly penalised: WeightedSum[] = [];
  private readonly tests: Test[] = [];

  /** `best` holds the costs to keep to, and may fall. */
  constructor(
    private readonly state: State,
    tier: number,
    energy: TierCost,
    best: Float64Array,
  ) {
    for (let earlier = 0; earlier < Math.max(1, tier); earlier++) {
      if (earlier > 0 && best[earlier] > 0) this.addGuard(earlier, best);
      else for (const sum of state.terms(earlier)) this.addPenalised(sum);
    }
    if (tier > 0 && energy.rest) this.add(energy.rest, energy.rest.costs, () => energy.mostGain());
  }

  /** The move's change to the sum, or Infinity once it looks sure to pass `allowed`. */
  delta(move: Move, allowed: number, isAimed: boolean): number {
    const { tests, state } = this;
    const isSampled = (this.untilSample = (this.untilSample - 1) & SAMPLING) === 0;
    let total = 0;
    let worsens = false;
    for (let index = 0; index < tests.length; index++) {
      const test = tests[index];
      const room = allowed + (isAimed ? test.laterAimedGain : test.laterGain) - total;
      const begin = state.work;
      const change = test.sum.delta(move, room);
      state.work += test.effort;
      if (isSampled) test.work += state.work - begin;
      if (change > room) {
        if (isSampled) test.refusals++;
        return Infinity;
      }
      total += change;
      if (change > 0) worsens = true;
    }
    this.worsens = worsens;
    return total;
  }

  /** Sets the penalties for a turn in which a cost with this least weight is annealed. */
  adaptTo(unit: number, { progress, advance, temperature, stepsPerPosition }: CoolingPoint): void {
    const tuning = this.state.tuning.penalties;
    const floor = Math.max(
      tuning.floorTemperatures * temperature,
      unit * tuning.firstFloor * (tuning.lastFloor / tuning.firstFloor) ** progress,
    );
    const rate = Math.max(stepsPerPosition / tuning.stepsToGrow, tuning.growths * advance);
    this.adapt(floor, tuning.ceiling * floor, tuning.brokenShare * (1 - progress), rate);
  }

  /** Sets the penalties for a turn of a repair. */
  adaptToRepair({ temperature, stepsPerPosition }: CoolingPoint): void {
    const { floorTemperatures, ceiling, brokenShare, stepsToGrow } =
      this.state.tuning.penalties.repair;
    const floor = floorTemperatures * temperature;
    this.adapt(floor, ceiling * floor, brokenShare, stepsPerPosition / stepsToGrow);
  }

  /** Sets the penalties for a turn of compressed annealing. */
  compress({ progress, advance, temperature }: CoolingPoint): void {
    const { pressures, firmPressures, ramp, squeeze, growths } = this.state.tuning.compression;
    const { ceiling } = this.state.tuning.penalties;
    const penaltyOf = ([first, last]: readonly number[]): number =>
      temperature * first * (last / first) ** Math.min(1, progress / ramp);
    this.reweigh(penaltyOf(pressures), (cost, penalty) => {
      const isFirm = cost.runs || cost.timeWindows;
      const floor = isFirm
        ? penaltyOf(firmPressures)
        : (penaltyOf(pressures) * cost.grain) / cost.typicalChange;
      const growth = growths[Number(progress > squeeze)] * advance * (cost.units > 0 ? 1 : -1);
      const grown = Math.min(ceiling * floor, penalty * Math.exp(growth));
      return progress < ramp ? floor : Math.max(floor, grown);
    });
  }

  /** To be called when a cost has changed. */
  renewGains(): void {
    this.mostGain = this.mostAimedGain = 0;
    for (let index = this.tests.length - 1; index >= 0; index--) {
      const test = this.tests[index];
      test.laterGain = this.mostGain;
      test.laterAimedGain = this.mostAimedGain;
      this.mostGain = Math.max(this.mostGain, test.mostGain(false));
      this.mostAimedGain = Math.max(this.mostAimedGain, test.mostGain(true));
    }
    this.isValid = this.penalised.every(({ costs }) => costs.every(({ units }) => units === 0));
    this.state.work += 4 * this.tests.length;
  }

  /** Each penalty rises while its rule is broken and falls while it is kept, and so finds its level. */
  private adapt(floor: number, ceiling: number, brokenShare: number, rate: number): void {
    const { mostGrowth } = this.state.tuning.penalties;
    this.reweigh(floor, ({ units }, penalty) => {
      const growth = Math.min(mostGrowth, rate) * (Number(units > 0) - brokenShare);
      return Math.min(ceiling, Math.max(floor, penalty * Math.exp(growth)));
    });
  }

  /** Renews the penalties, and puts the tests first that refuse most moves for their work. */
  private reweigh(
    mostGain: number,
    next: (cost: IncrementalCost, penalty: number) => number,
  ): void {
    const { penalties } = this;
    const { memory } = this.state.tuning.penalties;
    for (const [cost, penalty] of penalties) penalties.set(cost, next(cost, penalty));
    for (const sum of this.penalised)
      sum.weigh((cost) => penalties.get(cost)! / cost.grain, mostGain);
    for (const test of this.tests) {
      test.refusals *= memory;
      test.work = memory * test.work + 1;
    }
    this.tests.sort((a, b) => b.refusals / b.work - a.refusals / a.work);
    this.renewGains();
  }

  private addPenalised(sum: WeightedSum): void {
    const { penalties } = this;
    const dearest = (most: number, cost: IncrementalCost): number =>
      cost.units > 0 ? Math.max(most, penalties.get(cost)!) : most;
    for (const cost of sum.costs) penalties.set(cost, 0);
    this.penalised.push(sum);
    this.add(sum, sum.costs, (isAimed) => (isAimed ? sum.costs.reduce(dearest, 0) : 0));
  }

  private addGuard(tier: number, best: Float64Array): void {
    const { cost, slack } = this.state;
    const tierCost = this.state.tierCost(tier);
    const delta = (move: Move): number => {
      const room = best[tier] - cost[tier] + slack[tier];
      return tierCost.delta(move, room) > room ? Infinity : 0;
    };
    this.add({ delta }, tierCost.costs, () => 0);
  }

  private add(sum: Test['sum'], costs: readonly unknown[], mostGain: Test['mostGain']): void {
    const effort = costs.length > 1 ? 6 : 2;
    this.tests.push({
      sum,
      effort,
      mostGain,
      laterGain: 0,
      laterAimedGain: 0,
      refusals: 0,
      work: 0,
    });
  }
}
