// Compressed annealing (Ohlmann and Thomas, 2007): the penalties rise while the temperature falls.
import { reweighted } from '../../derive.js';
import { offer } from '../../offer.js';
import type { Task } from '../../task.js';
import { stateOf, type LocalContext } from '../entry.js';
import { greedyStart } from '../start/greedy.js';
import { batchStart } from '../start/start.js';
import { uses } from '../tuning.js';
import { warmth } from './cooling.js';
import { PenaltyAnnealer } from './penalty.js';
import { isPenalisedOn, takeTurn, TURN_STEPS, type Stage } from './stage.js';

/**
 * Anneals the first tier that counts changes, with the hard constraints and the earlier levels at
 * first nearly free to break. Runs can then gather and move as if there were no rules, and the rules
 * are mended around them. That only pays if those levels can all reach 0, so its share of a round
 * follows how well it does.
 */
export class Compression {
  readonly tier: number;
  share: number;
  /** What the last cooling left broken. */
  private breaches = Infinity;

  constructor(private readonly context: LocalContext) {
    const { costs, tuning } = context.state;
    const tiers = costs.flatMap(({ runs, firstTier }) =>
      runs && runs.least === undefined && firstTier > 0 ? firstTier : [],
    );
    this.tier = tiers.length > 0 ? Math.min(...tiers) : 1;
    this.share = tuning.compression.shares.most;
  }

  get isWorthwhile(): boolean {
    const { tier } = this;
    const { state, incumbent } = this.context;
    const { best, bound } = incumbent;
    if (!uses(state.tuning, 'compression') || !isPenalisedOn(state, tier)) return false;
    if (bound.slice(0, tier - 1).some(Boolean)) return false;
    return !best || !this.keepsEarlier(best.cost) || best.cost[tier - 1] > bound[tier - 1];
  }

  /** Gives the best assignment that it met. With no `start` it chooses one. */
  *run(
    stage: Pick<Stage, 'steps' | 'clock' | 'isCalledOff'>,
    start?: Int32Array,
  ): Task<Int32Array> {
    const { context, tier } = this;
    const { incumbent } = context;
    const { compression, batches } = context.state.tuning;
    const begin = stage.clock();
    start ??= yield* this.chooseStart(batches.share * stage.steps);
    const steps = Math.max(stage.steps / 2, stage.steps - (stage.clock() - begin));
    const annealer = yield* this.cool({ ...stage, steps }, start);

    const [breaches, cost] = [annealer.bestCost[0], annealer.bestCost[tier]];
    const rival = incumbent.best && this.keepsEarlier(incumbent.best.cost) && incumbent.best.cost;
    const isPromising = rival
      ? cost <= rival[tier - 1] * (breaches > 0 ? 1 - compression.margin : 1 + compression.margin)
      : !incumbent.best || breaches < this.breaches / 2;
    const { most, least, fall } = compression.shares;
    this.share = isPromising ? most : Math.max(least, fall * this.share);
    this.breaches = breaches;
    return annealer.best();
  }

  /** The best assignment, unless its runs could not be mended, or new batches have fewer changes. */
  private *chooseStart(steps: number): Task<Int32Array> {
    const { context, tier } = this;
    const { state } = context;
    const batched = yield* batchStart(context, steps);
    const best = this.breaches === 0 ? context.incumbent.best : undefined;
    if (!batched) return best?.values ?? (yield* greedyStart(context));
    state.reset(batched, tier);
    return best && best.cost[tier - 1] <= state.cost[tier] ? best.values : batched;
  }

  private keepsEarlier(cost: readonly number[]): boolean {
    return !cost.slice(0, this.tier - 1).some(Boolean);
  }

  private *cool(
    { steps, clock, isCalledOff }: Pick<Stage, 'steps' | 'clock' | 'isCalledOff'>,
    start: Int32Array,
  ): Task<PenaltyAnnealer> {
    const { context, tier } = this;
    const { csp, incumbent, settings, random } = context;
    const { hot, mild, cold, ramp, overtime } = context.state.tuning.compression;
    const hardened = reweighted(
      csp,
      csp.levels,
      ({ weights }) => weights,
      ({ weights }) => !this.keepsEarlier(weights),
    );
    const state = stateOf(hardened, settings);
    const annealer = new PenaltyAnnealer(state, start, tier, random, true);
    const { bestCost, energy } = annealer;
    const heat =
      mild *
      (hot / mild) ** warmth(steps / csp.length, state.tuning.cooling) *
      energy.typicalChange;
    const [begin, turn] = [clock(), Math.min(TURN_STEPS, steps)];
    let offered = Infinity;
    let end = 1 + overtime;
    yield csp.length * state.costs.length;
    for (let progress = 0; progress < end && !isCalledOff() && this.isWorthwhile;) {
      const advance = (clock() - begin) / steps - progress;
      progress += advance;
      const temperature = heat * ((cold * energy.unit) / heat) ** Math.min(1, progress);
      annealer.cool({ temperature, progress, advance, stepsPerPosition: turn / csp.length });
      yield takeTurn(context, annealer, turn);
      if (progress > ramp && state.cost[0] === 0) end = 1;
      if (bestCost[0] > 0 || bestCost[tier] >= offered) continue;
      offered = bestCost[tier];
      offer(csp, incumbent, annealer.best());
    }
    return annealer;
  }
}
