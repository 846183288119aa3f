import type { LocalContext, LocalEntry } from '../../local/entry.js';
import { WORK_PER_STEP } from '../../local/incremental-cost.js';
import { anyAssignment, complete } from '../../local/start/complete.js';
import { offer } from '../../offer.js';
import { compareCosts } from '../../outcome.js';
import { uses, type LocalTuning } from '../../local/tuning.js';
import type { Task } from '../../task.js';
import type { Distance } from './definition.js';
import { Anchors } from './local-anchors.js';
import { Front, type Replanned } from './local-front.js';
import { LimitedMoves } from './local-moves.js';

const TRIES_A_SLICE = 2000;
const STEPS_A_TRY = 4;

/** Annealing would leave the start at once, so a search that counts its moves takes its place. */
export const distance: LocalEntry<Distance> = {
  costs: () => [],
  // Any other limit is kept by refusing what passes it, when that is offered.
  search: ([first], context) => new Replanning(first, context).run(),
};

/**
 * Pareto local search (Paquete, Chiarandini and Stützle, 2004). Each round draws a limit, and anneals
 * the best assignment within it, tier by tier. The rounds depend neither on the constraint's own
 * limit nor on the other engines, so a larger limit sees all that a smaller one sees, and cannot
 * give a worse result. Only while nothing valid is within its limit does that get every round.
 */
class Replanning {
  private readonly anchors: Anchors;
  private readonly moves: LimitedMoves;
  private readonly front = new Front();
  private readonly tuning: LocalTuning['replan'];
  private readonly levels: Float64Array;
  private offered: Replanned | undefined;

  constructor(
    private readonly constraint: Distance,
    private readonly context: LocalContext,
  ) {
    const { state, random } = context;
    this.anchors = new Anchors(constraint, state.permutation);
    this.moves = new LimitedMoves(state, this.anchors, random);
    this.tuning = state.tuning.replan;
    this.levels = state.cost.subarray(1);
  }

  *run(): Task {
    const { context, front, moves, anchors, levels, tuning } = this;
    const { csp, incumbent, state, random } = context;
    const first = firstAssignment(this.constraint, context);
    offer(csp, incumbent, first);
    if (state.ranges.frozen >= csp.length) return;

    const unmended = first.slice();
    moves.overdraft = tuning.overdraft * csp.rows;
    for (let round = 0, restarts = 0; !incumbent.settled; round++) {
      const slices = Math.min(tuning.firstSlices + round * tuning.moreSlices, tuning.mostSlices);
      const limit = (moves.limit = this.drawLimit(round));
      const isMending = !front.within(limit);
      const isAbove = !isMending && random.fraction() < tuning.fromAbove;
      if (isMending && restarts++ % tuning.restartEvery === 0) {
        yield* this.load(first);
        if (restarts % 2 === 1 && uses(state.tuning, 'carrying off')) yield* this.carryOff();
      } else {
        const from = front.within(isAbove ? limit + moves.overdraft : limit) ?? front.points[0];
        yield* this.load(from?.values ?? unmended);
      }
      if (isMending) {
        yield* this.anneal(0, slices * tuning.repairSlices);
        state.permutation.save(unmended);
      }
      for (let tier = 1; tier <= levels.length && front.within(limit); tier++) {
        // A later level is worth working on only where the earlier ones are as good as they get.
        const best = front.within(limit)!;
        const isBehind = compareCosts(best.cost.subarray(0, tier - 1), levels) < 0;
        const isOver = anchors.moves > limit && (tier > 1 || !isAbove);
        if (state.cost[0] > 0 || isBehind || isOver) yield* this.load(best.values);
        yield* this.anneal(tier, slices);
      }
    }
  }

  /** Few moves more often than many, and round numbers more often than others, as planners do. */
  private drawLimit(round: number): number {
    const { front, tuning, constraint } = this;
    const { random, state, csp } = this.context;
    if (!uses(state.tuning, 'all limits at once')) return constraint.limit;
    if (front.points.length === 0)
      return round < tuning.freeRepairs || round % 2 ? Infinity : constraint.limit;
    const [fewest, most] = [front.points[0].moves, front.points.at(-1)!.moves];
    if (round < tuning.freeRepairs && fewest > 0) return fewest - 1;
    if (fewest > constraint.limit) return round % 2 ? fewest - 1 : constraint.limit;

    const top = most + Math.max(tuning.reach * csp.rows, most >> 1);
    const way = random.fraction();
    if (way < tuning.topShare) return top;
    if (way < tuning.topShare + tuning.bottomShare && fewest > 0) return fewest - random.below(2);
    const limit = Math.round(fewest + (top - fewest + 2) ** random.fraction() - 0.5);
    const step = limit > 100 ? 50 : limit > 20 ? 10 : 5;
    return random.below(2) ? limit : Math.ceil(limit / step) * step;
  }

  /**
   * Taking one car out of a stretch that may not hold it often pulls in the next, and gains nothing
   * until they have all gone. A penalty on moves would stop that halfway.
   */
  private *carryOff(): Task {
    const { moves } = this;
    const { cost } = this.context.state;
    moves.tier = 0;
    for (let done = 0; done < this.tuning.carryingSlices && cost[0] > 0; done++) {
      yield* this.slice(() => cost[0] > 0 && moves.tryCarryOff());
    }
  }

  private *anneal(tier: number, slices: number): Task {
    const { moves, anchors, tuning } = this;
    const { state, random } = this.context;
    const draw = (list: readonly number[]): number => list[random.below(list.length)];
    const [weights, next] = [tier, tier + 1].map((each) =>
      state.tracked.map((cost) => cost.weights[each] * cost.grain).filter(Boolean),
    );
    const unit = draw(weights) ?? 1;
    const { coldest, lastPenalty, lastOverdraftPenalty } = tuning;
    const hottest = coldest + (tuning.hottest - coldest) * random.fraction();
    const [penalty, overdraftPenalty] = [draw(tuning.penalties), draw(tuning.overdraftPenalties)];
    moves.foresight =
      tier > 0 && next.length > 0 ? (draw(tuning.foresights) * unit) / Math.min(...next) : 0;
    moves.tier = tier;
    const isDone = (): boolean =>
      moves.foresight === 0 && state.cost[tier] === 0 && anchors.moves <= moves.limit;
    for (let done = 0; done < slices && !isDone(); done++) {
      const between = (first: number, last: number): number =>
        unit * first * (last / first) ** (done / Math.max(1, slices - 1));
      moves.temperature = between(hottest, coldest);
      moves.penalty = between(penalty, tier === 0 ? tuning.lastRepairPenalty : lastPenalty);
      moves.overdraftPenalty = between(
        overdraftPenalty,
        tier === 0 ? overdraftPenalty : lastOverdraftPenalty,
      );
      yield* this.slice(() =>
        random.fraction() < tuning.homing ? moves.tryHome() : moves.tryAway(),
      );
    }
  }

  private *slice(tryOne: () => boolean): Task {
    const { moves, front } = this;
    const { csp, incumbent, state } = this.context;
    const { work } = state;
    moves.findBreaches();
    for (let tries = 0; tries < TRIES_A_SLICE; tries++) if (tryOne()) this.keep();
    const best = front.within(this.constraint.limit);
    if (best !== this.offered) offer(csp, incumbent, (this.offered = best!).values);
    yield STEPS_A_TRY * TRIES_A_SLICE + Math.ceil((state.work - work) / WORK_PER_STEP);
  }

  private *load(values: Int32Array): Task {
    const { csp, state } = this.context;
    state.reset(values);
    this.anchors.reset();
    this.keep();
    yield csp.rows * csp.length * (state.tracked.length + (csp.length >> 7) + 1);
  }

  private keep(): void {
    const { front, levels } = this;
    const { csp, state } = this.context;
    const { moves } = this.anchors;
    if (state.cost[0] > 0 || !front.admits(moves, levels)) return;
    const values = new Int32Array(csp.rows * csp.length);
    state.permutation.save(values);
    front.add({ values, cost: levels.slice(), moves });
  }
}

/** The given start, or else the start of the limit, fitted to the domains. */
function firstAssignment(
  { groups, starts }: Distance,
  { csp, settings, state, partial }: LocalContext,
): Int32Array {
  if (settings.start) {
    return state.ranges.holdIn(settings.start)
      ? settings.start
      : complete(csp, partial, settings.start);
  }
  const order = starts[0].map((group) => groups.indexOf(group)).filter((value) => value >= 0);
  return anyAssignment(csp, order)!;
}
