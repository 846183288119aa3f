// Simulated annealing in which cars swap places: within a day, between days, and with those that wait.
import type { Assignment } from '../constraints/definition.js';
import { indexOf } from '../csp-index.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Random } from '../random.js';
import type { Task } from '../task.js';
import type { Span } from './entry.js';
import { batchesOf, type Round, type TieredCosts } from './tiers.js';
import { tuningOf, type BankTuning } from './tuning.js';

const NONE = -1;
const DRAWS_PER_TURN = 4096;
/** A draw takes about this many steps. */
const STEPS_PER_DRAW = 3;

/** One cooling of some stretches of the line that `costs` holds. A *car* is one that it may move. */
export class Trading {
  /** How many swaps have been drawn. */
  draws = 0;
  private readonly tuning: BankTuning['trading'];
  /** For each car. One that waits stands at the line's length. */
  private readonly values: Int32Array;
  private readonly positions: Int32Array;
  /** For each car, those that may take its place in a batch, in their first order, and its own index. */
  private readonly batchmates: Int32Array[];
  private readonly ranks: Int32Array;
  /** For each position its car, or `NONE`. */
  private readonly cars: Int32Array;
  private readonly open: Int32Array;
  /** Stretches in which the tier at hand is broken, as pairs of positions. */
  private breaches: number[] = [];
  /** The cars whose waiting costs on that tier. */
  private urgent: number[] = [];

  /** `pool` has the waiting values that it may bring in. */
  constructor(
    csp: PreparedCsp,
    private readonly costs: TieredCosts,
    spans: readonly Span[],
    pool: NonNullable<Assignment['waiting']>,
    private readonly random: Random,
  ) {
    this.tuning = tuningOf(csp).trading;
    const isOpen = new Uint8Array(csp.length);
    for (const { from, to } of spans) isOpen.fill(1, from, to);
    for (const { position } of indexOf(csp).fixed) isOpen[position] = 0;
    const open = (this.open = Int32Array.from(isOpen.keys()).filter((at) => isOpen[at]));
    const waiting = pool.flatMap(({ value, count }) =>
      new Array<number>(Math.min(count, open.length)).fill(value),
    );
    this.values = Int32Array.from([...open.map((at) => costs.line[at]), ...waiting]);
    this.positions = this.values.map((_, car) => open[car] ?? csp.length);
    this.cars = new Int32Array(csp.length + 1).fill(NONE);
    open.forEach((position, car) => (this.cars[position] = car));

    const labels = batchesOf(csp);
    const byBatch: number[][] = [];
    this.ranks = this.values.map((value, car) => (byBatch[labels[value]] ??= []).push(car) - 1);
    const lists = byBatch.map((cars) => Int32Array.from(cars));
    this.batchmates = Array.from(this.values, (value) => lists[labels[value]]);
  }

  /** Gives the best line that it met. It ends early once the tier is down to its target. */
  *anneal(round: Round): Task<Int32Array> {
    const { costs, tuning, open } = this;
    const { tier, steps, target } = round;
    costs.aim(round);
    let surveyed = -Infinity;
    for (let spent = 0; spent < steps && open.length > 0 && costs.best[tier] > target;) {
      const before = this.draws * STEPS_PER_DRAW + costs.steps;
      if (this.draws > surveyed + costs.line.length) {
        this.survey(tier);
        surveyed = this.draws;
      }
      // Moves that a repair has spent are seldom won back, so it tries the cheapest swaps first.
      const isThrifty = tier === 0 && round.foresight > tuning.thriftyAbove;
      costs.ration = isThrifty ? Number(spent > tuning.freeShare * steps) : Infinity;
      this.turn(
        tuning.hottest * (tuning.coldest / tuning.hottest) ** (spent / steps),
        steps - spent,
      );
      const done = this.draws * STEPS_PER_DRAW + costs.steps - before;
      spent += done;
      yield done;
    }
    return costs.bestLine();
  }

  private survey(tier: number): void {
    const { cars, costs, values, positions } = this;
    this.urgent = [];
    positions.forEach((position, car) => {
      if (position === costs.line.length && costs.isUrgent(tier, values[car]))
        this.urgent.push(car);
    });
    const breaches: number[] = (this.breaches = []);
    this.costs.forEachBreach(tier, (from, to) => {
      if (to - from > 1 || cars[from] !== NONE) breaches.push(from, to);
    });
  }

  /** The hot loop. */
  private turn(temperature: number, steps: number): void {
    const { costs, random, cars, values, positions } = this;
    const { length } = costs.line;
    const draws = Math.min(DRAWS_PER_TURN, Math.ceil(steps / STEPS_PER_DRAW));
    this.draws += draws;
    for (let left = draws; left > 0; left--) {
      const one = this.anyCar();
      const other = one === NONE ? NONE : this.partnerOf(one);
      if (other === NONE || values[one] === values[other]) continue;
      if (positions[one] === positions[other]) continue;

      const isAhead = positions[one] < positions[other];
      const first = isAhead ? one : other;
      const second = isAhead ? other : one;
      const p = positions[first];
      const q = positions[second];
      const allowed = -temperature * Math.log(1 - random.fraction());
      if (!costs.accepts(p, q, values[first], values[second], allowed)) continue;
      costs.apply(p, q, values[first], values[second]);
      positions[first] = q;
      positions[second] = p;
      cars[p] = second;
      if (q < length) cars[q] = first;
    }
  }

  private anyCar(): number {
    const { random, cars, open, breaches, urgent } = this;
    const stretches = breaches.length >> 1;
    if (stretches + urgent.length === 0 || random.fraction() >= this.tuning.aimed) {
      return cars[open[random.below(open.length)]];
    }
    const at = random.below(stretches + urgent.length);
    if (at >= stretches) return urgent[at - stretches];
    return cars[breaches[2 * at] + random.below(breaches[2 * at + 1] - breaches[2 * at])];
  }

  private partnerOf(car: number): number {
    const { random, tuning } = this;
    const draw = random.fraction();
    if (draw < tuning.near) {
      const at = this.positions[car] + random.below(2 * tuning.nearReach + 1) - tuning.nearReach;
      return at >= 0 && at < this.cars.length ? this.cars[at] : NONE;
    }
    if (draw < tuning.near + tuning.unbatched) return random.below(this.values.length);
    const mates = this.batchmates[car];
    if (draw > 1 - tuning.anyMate) return mates[random.below(mates.length)];
    const reach = 1 + Math.floor((tuning.mateReach * mates.length) / this.values.length);
    return mates[Math.abs(this.ranks[car] + random.below(2 * reach + 1) - reach) % mates.length];
  }
}
