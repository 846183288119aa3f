import type { LocalContext, LocalEntry } from '../../local/entry.js';
import { WORK_PER_STEP } from '../../local/incremental-cost.js';
import { complete } from '../../local/start/complete.js';
import { indexOf } from '../../csp-index.js';
import { offer } from '../../offer.js';
import { compareCosts } from '../../outcome.js';
import type { Task } from '../../task.js';
import type { Distance } from './definition.js';
import { Anchors } from './local-anchors.js';
import { LimitedMoves } from './local-moves.js';

const TRIES_A_SLICE = 2000;
const STEPS_A_TRY = 4;

/** Annealing would leave the start at once, so a search that counts its moves takes its place. */
export const distance: LocalEntry<Distance> = {
  costs: () => [],
  // Any other limit is kept by refusing what passes it, when that is offered.
  search: ([first], context) => replanTask(first, context),
};

/** Anneals tier by tier among the assignments within a limit on moves, in ever longer rounds. */
function* replanTask(constraint: Distance, context: LocalContext): Task {
  const { csp, incumbent, settings, state, random } = context;
  const tuning = state.tuning.replan;
  const { coldest, homingRates, allowances, foresights } = tuning;
  let current = firstAssignment(constraint, context);
  offer(csp, incumbent, current);
  if (state.ranges.frozen >= csp.length) return;

  const anchors = new Anchors(constraint, state.permutation);
  const moves = new LimitedMoves(state, anchors, random);
  const levels = state.cost.subarray(1);
  let record: { values: Int32Array; cost: Float64Array } | undefined;

  /** Keeps the line if it is the best so far. Scoring it afresh waits for the end of the slice. */
  function keepIfBest(): void {
    if (state.cost[0] > 0 || anchors.spare < 0) return;
    const best = record?.cost ?? incumbent.best?.cost;
    if (best && compareCosts(levels, best) >= 0) return;
    record ??= { values: new Int32Array(current.length), cost: new Float64Array(levels.length) };
    state.permutation.save(record.values);
    record.cost.set(levels);
  }

  function* slice(tryOne: () => boolean): Task {
    const work = state.work;
    for (let tries = 0; tries < TRIES_A_SLICE; tries++) if (tryOne()) keepIfBest();
    if (record) offer(csp, incumbent, record.values);
    record = undefined;
    yield STEPS_A_TRY * TRIES_A_SLICE + Math.ceil((state.work - work) / WORK_PER_STEP);
  }

  /** Takes back the moves that gain nothing on any level. */
  function* takeBackIdleMoves(): Task {
    [moves.tier, moves.temperature, moves.foresight] = [levels.length, 0, 0];
    yield* slice(() => moves.tryHome(0));
  }

  function* anneal(tier: number, slices: number, homingRate: number, foresight: number): Task {
    const [weights, next] = [tier, tier + 1].map((each) =>
      state.tracked.map((cost) => cost.weights[each]).filter(Boolean),
    );
    const unit = weights[random.below(weights.length)];
    moves.foresight = tier > 0 && next.length > 0 ? (foresight * unit) / Math.min(...next) : 0;
    const hottest = coldest + (tuning.hottest - coldest) * random.fraction();
    const isDone = (): boolean =>
      moves.foresight === 0 &&
      anchors.spare >= 0 &&
      state.cost[tier] <= (incumbent.bound[tier - 1] ?? 0);
    moves.tier = tier;
    for (let done = 0; done < slices && weights.length > 0 && !isDone(); done++) {
      moves.temperature = unit * hottest * (coldest / hottest) ** (done / slices);
      moves.findBreaches();
      yield* slice(() =>
        random.fraction() < homingRate
          ? moves.tryHome(moves.spendable > 0 ? 1 : tuning.heatAtLimit)
          : moves.tryAway(),
      );
    }
  }

  function* load(values: Int32Array): Task {
    state.reset(values);
    anchors.reset();
    yield csp.rows * csp.length * (state.tracked.length + (csp.length >> 7) + 1);
  }

  const mostSlices = (tuning.longestStage * settings.pace.total) / (STEPS_A_TRY * TRIES_A_SLICE);
  for (let round = 0; !incumbent.settled; round++) {
    const slices = Math.min(tuning.firstSlices * tuning.growth ** round, mostSlices);
    const homingRate = homingRates[(round + settings.thread) % homingRates.length];
    yield* load(incumbent.best?.values ?? current);
    yield* takeBackIdleMoves();
    const allowance = incumbent.best ? allowances[round % allowances.length] : Infinity;
    const overdraft = round % 2 === 1 ? tuning.overdraft : 0;
    moves.reserve = Math.max(-overdraft * csp.rows, anchors.spare - allowance * csp.rows);
    for (let tier = 0; tier <= levels.length && (tier === 0 || state.cost[0] === 0); tier++) {
      yield* anneal(tier, slices, homingRate, foresights[round % foresights.length]);
      // A later level is worth working on only where the earlier ones are as good as they get.
      const { best } = incumbent;
      if (best && compareCosts(best.cost.slice(0, tier), levels) < 0) yield* load(best.values);
    }
    state.permutation.save((current = new Int32Array(current.length)));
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
  const all = indexOf(csp).demands[0].flatMap((count, value) =>
    new Array<number>(count).fill(value),
  );
  const order = starts[0].map((group) => groups.indexOf(group)).filter((value) => value >= 0);
  return complete(csp, partial, Int32Array.from([...order, ...all]));
}
