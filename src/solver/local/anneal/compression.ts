// Compressed annealing (Ohlmann and Thomas, 2007): the penalties rise while the temperature falls.
import type { Costed } from '../../csp.js';
import { hardRules, keepingOnly, reweighted } from '../../derive.js';
import { offer } from '../../offer.js';
import type { Task } from '../../task.js';
import { stateOf, type LocalContext } from '../entry.js';
import { batchStart, freshStart } from '../start/start.js';
import type { State } from '../state/state.js';
import { uses } from '../tuning.js';
import { warmth } from './cooling.js';
import { PenaltyAnnealer } from './penalty.js';
import { isPenalisedOn, takeTurn, TURN_STEPS, type Stage } from './stage.js';

type Cooling = Pick<Stage, 'steps' | 'clock' | 'isCalledOff'> & { readonly startSteps: number };

/**
 * Anneals the first tier that counts changes, with the hard constraints and the earlier levels at
 * first nearly free to break. Runs can then gather and move as if there were no rules, and the rules
 * are mended around them. That only pays if those levels can all reach 0, so its share of a round
 * follows how well it does.
 */
export class Compression {
  readonly tier: number;
  private triesBatches = true;
  /** The fewest batches may leave no room for the other rules, so it grows with each failure. */
  private caution = 1;
  share: number;
  /** Where cars and runs may stand anywhere, penalty annealing gathers the runs better. */
  private readonly isTied: boolean;
  /** What the last cooling left broken, and its cost. */
  private breaches = Infinity;
  private cost = Infinity;

  constructor(private readonly context: LocalContext) {
    const { costs, tuning } = context.state;
    const tiers = costs.flatMap(({ runs, firstTier }) =>
      runs && runs.least === undefined && firstTier > 0 ? firstTier : [],
    );
    this.tier = tiers.length > 0 ? Math.min(...tiers) : 1;
    this.isTied = costs.some(
      ({ timeWindows, runs }) => timeWindows || (runs?.least ?? 0) > 1 || runs?.changeCost,
    );
    this.share = tuning.compression.shares.most;
  }

  get isWorthwhile(): boolean {
    const { tier } = this;
    const { state, incumbent } = this.context;
    const { best, bound } = incumbent;
    if (!uses(state.tuning, 'compression') || !isPenalisedOn(state, tier)) return false;
    if (bound.slice(0, tier - 1).some(Boolean)) return false;
    if (!this.isTied && best && this.keepsEarlier(best.cost)) return false;
    return !best || !this.keepsEarlier(best.cost) || best.cost[tier - 1] > bound[tier - 1];
  }

  /** Gives the best assignment that it met. `isAfresh` keeps it from starting at the best. */
  *run(stage: Cooling, isAfresh: boolean): Task<Int32Array> {
    const { context, tier } = this;
    const { incumbent } = context;
    const { compression } = context.state.tuning;
    const begin = stage.clock();
    if (!incumbent.best) {
      const mended = yield* this.mend(stage);
      if (!incumbent.best) return mended;
    }
    const start = yield* this.chooseStart(stage.startSteps, isAfresh);
    const steps = Math.max(stage.steps / 4, stage.steps - (stage.clock() - begin));
    const annealer = yield* this.cool(this.hardened(), tier, { ...stage, steps }, start);

    const [breaches, cost] = [annealer.bestCost[0], annealer.bestCost[tier]];
    const rival = incumbent.best && this.keepsEarlier(incumbent.best.cost) && incumbent.best.cost;
    const isPromising = rival
      ? cost <= rival[tier - 1] * (breaches > 0 ? 1 - compression.margin : 1 + compression.margin)
      : !incumbent.best || breaches < this.breaches / 2;
    const { most, least, fall } = compression.shares;
    this.share = isPromising ? most : Math.max(least, fall * this.share);
    if (breaches > 0) this.caution *= compression.caution;
    [this.breaches, this.cost] = [breaches, cost];
    return annealer.best();
  }

  /** While there is no valid assignment, it first heeds nothing but the hard rules. */
  private *mend(stage: Cooling): Task<Int32Array> {
    const { csp, settings } = this.context;
    const rules = keepingOnly(csp, hardRules(csp));
    const state = stateOf(rules, settings);
    const start = yield* freshStart({ ...this.context, csp: rules, state }, stage.startSteps);
    const isCalledOff = (): boolean => !!this.context.incumbent.best;
    const from = state.tuning.compression.mendingFrom;
    return (yield* this.cool(state, 1, { ...stage, isCalledOff }, start, from)).best();
  }

  /** A state in which the earlier levels are hard. */
  private hardened(): State {
    const { csp, settings } = this.context;
    const isZero = ({ weights }: Costed): boolean => !this.keepsEarlier(weights);
    return stateOf(
      reweighted(csp, csp.levels, ({ weights }) => weights, isZero),
      settings,
    );
  }

  /**
   * New batches, if they have fewer changes than the last cooling ended with. Or else the best
   * assignment, unless that cooling could not mend its runs.
   */
  private *chooseStart(steps: number, isAfresh: boolean): Task<Int32Array> {
    const { context, tier } = this;
    const { state, incumbent } = context;
    const isFirst = this.cost === Infinity;
    const best = isFirst || this.breaches === 0 ? incumbent.best : undefined;
    const batched =
      this.triesBatches && (yield* batchStart(context, steps, 'every grouping', this.caution));
    if (batched) {
      const rival = best?.cost[tier - 1] ?? this.cost;
      state.reset(batched, tier);
      this.triesBatches = state.cost[tier] < state.tuning.compression.hopeless * rival;
      if (isAfresh ? this.triesBatches : state.cost[tier] < rival) return batched;
    }
    return best && !isAfresh ? best.values : yield* freshStart(context, steps, this.caution);
  }

  private keepsEarlier(cost: readonly number[]): boolean {
    return !cost.slice(0, this.tier - 1).some(Boolean);
  }

  private *cool(
    state: State,
    tier: number,
    { steps, clock, isCalledOff }: Cooling,
    start: Int32Array,
    from = 0,
  ): Task<PenaltyAnnealer> {
    const { context } = this;
    const { csp, incumbent, random } = context;
    const { hot, mild, cold, ramp, overtime } = state.tuning.compression;
    const annealer = new PenaltyAnnealer(state, start, tier, random, true);
    const { bestCost, energy } = annealer;
    const heat =
      mild *
      (hot / mild) ** warmth(steps / csp.length, state.tuning.cooling) *
      Math.sqrt(energy.unit * energy.typicalChange);
    const [begin, turn] = [clock(), Math.min(TURN_STEPS, steps)];
    let offered = Infinity;
    let end = 1 + overtime;
    yield csp.length * state.costs.length;
    for (let progress = from; progress < end && !isCalledOff() && this.isWorthwhile;) {
      const advance = from + (clock() - begin) / steps - progress;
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
