// Simulated annealing of the assignment itself, before any period is put in order.
import { NO_GROUP } from '../constraints/definition.js';
import { UNASSIGNED } from '../partial-assignment.js';
import type { Random } from '../random.js';
import type { Task } from '../task.js';
import type { AssignmentProgram, PeriodLimit } from './assignment.js';
import { batchesIn } from './entry.js';
import { blocksOf } from './periods.js';
import { tuningOf, type BankTuning } from './tuning.js';

const DRAWS_PER_TURN = 5000;

/** A sum over some periods, with a cost that a swap between two periods changes. */
interface PeriodSum {
  /** The change as value `a` leaves a period for another, and `b` comes from there. It is made. */
  swap(period: number, other: number, a: number, b: number): number;
}

/**
 * Swaps cars between periods, and with those that wait. That mends what rounding has broken, and
 * looks ahead: it evens out the loads, and leaves each day with whole batches.
 */
export class Balancing {
  private readonly tuning: BankTuning['balancing'];
  /** For each car. */
  private readonly values: Int32Array;
  private readonly types: Int32Array;
  private readonly periods: Int32Array;
  /** For each type its cars, and what one costs in each period and for waiting. */
  private readonly ofType: number[][];
  private readonly costs: Float64Array[];
  private readonly loads: Loads[];
  private readonly terms: PeriodSum[];
  /** For each car, its index in its period's list. */
  private readonly places: Int32Array;
  private readonly inPeriod: number[][];

  /** `dealt` has the values of each period, and then those that wait. `unit` is what a run costs. */
  constructor(
    program: AssignmentProgram,
    dealt: readonly (readonly number[])[],
    private readonly unit: number,
    private readonly random: Random,
  ) {
    const { csp, types, limits } = program;
    this.tuning = tuningOf(csp).balancing;
    const typeOf = new Int32Array(csp.values.length);
    types.forEach(({ values }, type) => values.forEach((value) => (typeOf[value] = type)));
    this.values = Int32Array.from(dealt.flat());
    this.types = this.values.map((value) => typeOf[value]);
    this.periods = Int32Array.from(dealt.flatMap((values, period) => values.map(() => period)));
    this.places = Int32Array.from(dealt.flatMap((values) => [...values.keys()]));
    this.inPeriod = dealt.map(() => []);
    this.ofType = types.map(() => []);
    this.values.forEach((_, car) => {
      this.inPeriod[this.periods[car]].push(car);
      this.ofType[this.types[car]].push(car);
    });
    this.costs = types.map(({ values: [value] }) =>
      Float64Array.from(dealt, (_, period) => Math.min(FORBIDDEN, program.costOf(value, period))),
    );

    const prices = program.duals().slice(program.periods.length);
    const priceOf = new Map(program.active.map((limit, at) => [limit, prices[at]]));
    const byConstraint: PeriodLimit[][] = [];
    for (const limit of limits) (byConstraint[limit.constraint] ??= []).push(limit);
    this.loads = Object.values(byConstraint).map(
      (own) => new Loads(own, dealt, priceOf, unit, this.tuning),
    );
    this.terms = [...this.loads, ...batchCounts(program, dealt, unit)];
  }

  /** Gives the values of each period, and then those that wait. */
  *anneal(mostSteps: number): Task<number[][]> {
    const { tuning, loads, values, terms } = this;
    const stepsPerDraw = (2 + terms.length) / 3;
    const steps = Math.min(mostSteps, tuning.mostSteps * values.length);
    const draws =
      terms.length > 0 ? Math.min(tuning.draws * values.length, steps / stepsPerDraw) : 0;
    // Past its end it goes on, with ever higher penalties, only while a hard limit is passed.
    for (let drawn = 0; drawn < draws * (1 + tuning.overtime); drawn += DRAWS_PER_TURN) {
      const progress = drawn / draws;
      const broken = loads.flatMap((each) => each.brokenPeriods());
      if (progress >= 1 && broken.length === 0) break;
      const penalty = this.unit * tuning.firstPenalty * tuning.penaltyGrowth ** progress;
      for (const each of loads) each.penalise(penalty);
      const cooled = (tuning.coldest / tuning.hottest) ** Math.min(1, progress);
      const count = Math.min(DRAWS_PER_TURN, draws);
      this.turn(this.unit * tuning.hottest * cooled, broken, count);
      yield Math.ceil(count * stepsPerDraw);
    }
    return this.inPeriod.map((cars) => cars.map((car) => values[car]));
  }

  private turn(temperature: number, broken: readonly number[], draws: number): void {
    const { random, values, periods, places, inPeriod, terms } = this;
    const anyOf = (cars: readonly number[]): number => cars[random.below(cars.length)];
    for (let left = draws; left > 0; left--) {
      const isAimed = broken.length > 0 && (left & 3) === 0;
      const one = isAimed ? anyOf(inPeriod[anyOf(broken)]) : random.below(values.length);
      const other = this.partnerOf(one);
      const [here, there] = [periods[one], periods[other]];
      if (here === there) continue;
      const [own, others] = [this.costs[this.types[one]], this.costs[this.types[other]]];
      let change = own[there] - own[here] + (others[here] - others[there]);
      if (change > 0 && !isAimed && change > this.unit * this.tuning.mostLoss) continue;
      for (const term of terms) change += term.swap(here, there, values[one], values[other]);
      if (change > 0 && change > -temperature * Math.log(1 - random.fraction())) {
        for (const term of terms) term.swap(here, there, values[other], values[one]);
        continue;
      }
      [periods[one], periods[other]] = [there, here];
      [places[one], places[other]] = [places[other], places[one]];
      [inPeriod[there][places[one]], inPeriod[here][places[other]]] = [one, other];
    }
  }

  /** A car of its own type, which costs the same everywhere; or of a period close by; or any. */
  private partnerOf(car: number): number {
    const { random, inPeriod } = this;
    const draw = random.below(4);
    const near = inPeriod[Math.abs(this.periods[car] + random.below(9) - 4)];
    const cars = draw < 2 ? this.ofType[this.types[car]] : draw === 2 ? near : undefined;
    return cars?.length ? cars[random.below(cars.length)] : random.below(this.values.length);
  }
}

/** What a car costs where it may not be. */
const FORBIDDEN = 1e9;

/** One constraint's limits. */
class Loads implements PeriodSum {
  private readonly amounts: Float64Array;
  /** For each limit, how far its signed sum is over its room. */
  private readonly excess: Float64Array;
  /** What a unit over a limit costs, and how far under it a loose one starts to cost. */
  private readonly weights: Float64Array;
  private readonly margins: Float64Array;
  private readonly signs: Float64Array;
  /** For each period, and for waiting, the limits that count it. */
  private readonly counting: number[][];
  private readonly typical: number;

  constructor(
    private readonly limits: readonly PeriodLimit[],
    dealt: readonly (readonly number[])[],
    private readonly prices: ReadonlyMap<PeriodLimit, number>,
    unit: number,
    { looseFrom }: BankTuning['balancing'],
  ) {
    const amounts = (this.amounts = Float64Array.from(limits[0].amounts));
    this.typical = amounts.reduce((most, amount) => Math.max(most, amount / 4), 1);
    const sums = dealt.map((values) => values.reduce((sum, value) => sum + amounts[value], 0));
    this.excess = Float64Array.from(limits, ({ periods, sign, room }) =>
      periods.reduce((sum, period) => sum + sign * sums[period], -room),
    );
    this.signs = Float64Array.from(limits, ({ sign }) => sign);
    this.margins = Float64Array.from(limits, (it) => (it.isLoose ? (1 - looseFrom) * it.limit : 0));
    // What a later level will cost is only guessed at here, so all such guesses count alike.
    this.weights = Float64Array.from(limits, (it) =>
      Math.max(it.weight / it.divisor, unit / this.typical),
    );
    this.counting = dealt.map(() => []);
    limits.forEach(({ periods }, at) =>
      periods.forEach((period) => this.counting[period].push(at)),
    );
  }

  /** A hard limit's dual value is just too little to keep it. */
  penalise(penalty: number): void {
    this.limits.forEach((limit, at) => {
      if (limit.weight < Infinity) return;
      this.weights[at] = Math.max(0, this.prices.get(limit) ?? 0) + penalty / this.typical;
    });
  }

  brokenPeriods(): number[] {
    return this.limits.flatMap(({ weight, periods }, at) =>
      weight === Infinity && this.excess[at] > 0 ? periods : [],
    );
  }

  swap(period: number, other: number, a: number, b: number): number {
    const amount = this.amounts[b] - this.amounts[a];
    return amount === 0 ? 0 : this.add(period, amount) + this.add(other, -amount);
  }

  private add(period: number, amount: number): number {
    const { excess } = this;
    let change = 0;
    for (const at of this.counting[period]) {
      const before = this.costOf(at, excess[at]);
      change += this.costOf(at, (excess[at] += this.signs[at] * amount)) - before;
    }
    return change;
  }

  /** Within the margin, the slope rises as a square from 0 to the weight. */
  private costOf(at: number, excess: number): number {
    const margin = this.margins[at];
    if (excess <= -margin) return 0;
    if (excess >= 0) return this.weights[at] * (excess + margin / 3);
    const share = 1 + excess / margin;
    return (this.weights[at] * margin * share * share * share) / 3;
  }
}

/** A term for each grouping that wants few runs. */
function batchCounts(
  program: AssignmentProgram,
  dealt: readonly (readonly number[])[],
  unit: number,
): PeriodSum[] {
  const { csp, kept } = program;
  const byGrouping = new Map<
    string,
    { groups: readonly number[]; wantsFew: boolean; longest: number }
  >();
  for (const each of csp.constraints) {
    const batches = batchesIn(csp, each);
    if (!batches) continue;
    const key = batches.groups.join();
    const known = byGrouping.get(key);
    const longest = Math.min(known?.longest ?? csp.length, batches.longest || Infinity);
    byGrouping.set(key, { ...batches, wantsFew: batches.wantsFew || !!known?.wantsFew, longest });
  }
  const blocks = blocksOf(csp);
  const blockOf = program.periods.map(({ from }) => blocks.findIndex(({ to }) => from < to));
  return [...byGrouping.values()]
    .filter(({ wantsFew }) => wantsFew)
    .map(({ groups, longest }) => {
      const size = groups.reduce((most, group) => Math.max(most, group + 1), 0);
      const term = new BatchCounts(
        groups,
        blocks.map(() => new Int32Array(size)),
        blockOf,
        longest,
        unit,
      );
      dealt.forEach((values, period) =>
        values.forEach((value) => term.add(blockOf[period], value, 1)),
      );
      blocks.forEach(({ from, to }, block) => {
        for (const value of kept.subarray(from, to))
          if (value !== UNASSIGNED) term.add(block, value, 1);
      });
      return term;
    });
}

/** The runs that each block needs. A last run that is nearly empty counts less, so that it dwindles. */
class BatchCounts implements PeriodSum {
  constructor(
    private readonly groups: readonly number[],
    private readonly counts: readonly Int32Array[],
    private readonly blockOf: readonly (number | undefined)[],
    private readonly longest: number,
    private readonly unit: number,
  ) {}

  swap(period: number, other: number, a: number, b: number): number {
    const [here, there] = [this.blockOf[period], this.blockOf[other]];
    if (here === there || this.groups[a] === this.groups[b]) return 0;
    return (
      this.add(here, a, -1) + this.add(here, b, 1) + this.add(there, a, 1) + this.add(there, b, -1)
    );
  }

  add(block: number | undefined, value: number, count: number): number {
    const group = this.groups[value];
    if (block === undefined || group === NO_GROUP) return 0;
    const before = this.runs(this.counts[block][group]);
    return this.unit * (this.runs((this.counts[block][group] += count)) - before);
  }

  private runs(count: number): number {
    const rest = count % this.longest;
    return (count - rest) / this.longest + Math.sqrt(rest / this.longest);
  }
}
