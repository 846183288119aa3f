// Compressed annealing (Ohlmann and Thomas, 2007): the penalties rise while the temperature falls.
import type { Costed } from '../../csp.js';
import { hardRules, keepingOnly, reweighted } from '../../derive.js';
import { offer } from '../../offer.js';
import { compareCosts } from '../../outcome.js';
import type { Task } from '../../task.js';
import { ownSteps, stateOf, type Allowance, type LocalContext } from '../entry.js';
import { batchStart, freshStart } from '../start/start.js';
import type { State } from '../state/state.js';
import { uses } from '../tuning.js';
import { warmth } from './cooling.js';
import { PenaltyAnnealer } from './penalty.js';
import { isPenalisedOn, takeTurn, TURN_STEPS } from './stage.js';

/**
 * Anneals the first tier that counts changes, with the hard constraints and the earlier levels at
 * first nearly free to break. Runs can then gather and move as if there were no rules, and the rules
 * are mended around them. That only pays if those levels can all reach 0, so its share of a round
 * follows how well it does.
 */
export class Compression {
  readonly tier: number;
  share: number;
  /** Whether some runs have a least length, and the batch start's share of an attempt. */
  private readonly hasBatches: boolean;
  private readonly fullBatchShare: number;
  private batchShare: number;
  /** Where cars and runs may stand anywhere, penalty annealing gathers the runs better. */
  private readonly isTied: boolean;
  /** The fewest changes of any batch start. */
  private fewest = Infinity;
  /** What the last cooling left broken. */
  private breaches = Infinity;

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
    this.hasBatches = costs.some(({ runs }) => (runs?.least ?? 0) >= tuning.batches.shortest);
    const { needed, useful } = tuning.compression.batchShares;
    this.batchShare = this.fullBatchShare = this.hasBatches ? needed : useful;
  }

  get isWorthwhile(): boolean {
    const { tier } = this;
    const { state, incumbent } = this.context;
    const { bound } = incumbent;
    if (!uses(state.tuning, 'compression') || !isPenalisedOn(state, tier)) return false;
    if (bound.slice(0, tier - 1).some(Boolean)) return false;
    return this.isTied ? this.rival > bound[tier - 1] : this.rival === Infinity;
  }

  /** The best assignment's cost on the tier, if its earlier levels are at 0. */
  private get rival(): number {
    const { best } = this.context.incumbent;
    return best && this.keepsEarlier(best.cost) ? best.cost[this.tier - 1] : Infinity;
  }

  /**
   * Gives the best assignment of its last attempt. `isAfresh` keeps it from starting at the best.
   * Some batches leave no room for the other rules, so until one succeeds the attempts are short.
   */
  *run(allowance: Allowance, isAfresh: boolean): Task<Int32Array> {
    const { context } = this;
    const { csp, incumbent, state } = context;
    const { clock, isCalledOff } = allowance;
    const end = clock() + allowance.steps;
    const short = state.tuning.compression.attemptSteps * csp.length;
    for (;;) {
      const steps = Math.max(allowance.steps / 4, end - clock());
      const isShort = this.isTied && this.rival === Infinity && steps > 2 * short;
      const part = isShort ? { ...ownSteps(context, short), isCalledOff } : { ...allowance, steps };
      const isMending = !incumbent.best && !isAfresh && uses(state.tuning, 'hard rules first');
      const values = yield* isMending ? this.mend(part) : this.attempt(part, isAfresh);
      const goesOn = (isMending && !!incumbent.best) || end - clock() > short / 2;
      if (!goesOn || isCalledOff() || !this.isWorthwhile) return values;
    }
  }

  private *attempt(allowance: Allowance, isAfresh: boolean): Task<Int32Array> {
    const { tier } = this;
    const { compression } = this.context.state.tuning;
    const begin = allowance.clock();
    const state = this.hardened();
    const start = yield* this.chooseStart(state, allowance, isAfresh);
    const annealer = yield* this.cool(state, tier, restOf(allowance, begin), start);

    const [breaches, cost] = [annealer.bestCost[0], annealer.bestCost[tier]];
    const isPromising =
      this.rival < Infinity
        ? cost <= this.rival * (breaches > 0 ? 1 - compression.margin : 1 + compression.margin)
        : breaches < this.breaches / 2;
    const { most, least, fall } = compression.shares;
    this.share = isPromising ? most : Math.max(least, fall * this.share);
    this.breaches = breaches;
    return annealer.best();
  }

  /** While there is no valid assignment, it heeds nothing but the hard rules. */
  private *mend(allowance: Allowance): Task<Int32Array> {
    const { context } = this;
    const rules = keepingOnly(context.csp, hardRules(context.csp));
    const state = stateOf(rules, context.settings);
    const { mendingFrom } = state.tuning.compression;
    const untilValid = { ...allowance, isCalledOff: () => !!context.incumbent.best };
    const begin = allowance.clock();
    const steps = this.fullBatchShare * allowance.steps;
    const start = yield* freshStart(context, { ...untilValid, steps }, state);
    return (yield* this.cool(state, 1, restOf(untilValid, begin), start, mendingFrom)).best();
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
   * New batches, if they have fewer changes than the best assignment. Or else that, unless the last
   * cooling could not mend its runs.
   */
  private *chooseStart(state: State, allowance: Allowance, isAfresh: boolean): Task<Int32Array> {
    const { context, tier } = this;
    const { batchShares, fewBreaches } = state.tuning.compression;
    const part = { ...allowance, steps: this.batchShare * allowance.steps };
    const isFirst = this.breaches === Infinity;
    // Fewer groupings make larger families, which are easier to keep in time.
    const isFarOff = !isFirst && this.breaches > fewBreaches && this.rival === Infinity;
    const scope = this.hasBatches && isFarOff ? 'least lengths' : 'every grouping';
    const batched = yield* batchStart(context, part, scope, state);
    const best = isFirst || this.breaches === 0 ? context.incumbent.best : undefined;
    if (batched) {
      state.reset(batched, tier);
      const isAhead = !best || state.cost[tier] < this.rival;
      // Without least lengths, more steps are only worth giving while they save changes.
      const isGaining = this.hasBatches
        ? isAhead
        : state.cost[tier] < Math.min(this.rival, this.fewest);
      this.batchShare = isGaining ? this.fullBatchShare : batchShares.fall * this.batchShare;
      this.fewest = Math.min(this.fewest, state.cost[tier]);
      if (isAhead || isAfresh) return batched;
    }
    return best && !isAfresh ? best.values : yield* freshStart(context, part, state);
  }

  private keepsEarlier(cost: readonly number[]): boolean {
    return !cost.slice(0, this.tier - 1).some(Boolean);
  }

  private *cool(
    state: State,
    tier: number,
    { steps, clock, isCalledOff }: Allowance,
    start: Int32Array,
    from = 0,
  ): Task<PenaltyAnnealer> {
    const { context } = this;
    const { csp, incumbent, random } = context;
    const { hot, mild, cold, ramp, overtime, fewBreaches } = state.tuning.compression;
    const annealer = new PenaltyAnnealer(state, start, tier, random, true);
    const { bestCost, energy } = annealer;
    const heat =
      mild *
      (hot / mild) ** warmth(steps / csp.length, state.tuning.cooling) *
      Math.sqrt(energy.unit * energy.typicalChange);
    const [begin, turn] = [clock(), Math.min(TURN_STEPS, steps)];
    let offered = [Infinity];
    let end = uses(state.tuning, 'overtime') ? 1 + overtime : 1;
    yield csp.length * state.costs.length;
    for (let progress = from; progress < end && !isCalledOff() && this.isWorthwhile;) {
      const advance = from + (clock() - begin) / steps - progress;
      progress += advance;
      const temperature = heat * ((cold * energy.unit) / heat) ** Math.min(1, progress);
      annealer.cool({ temperature, progress, advance, stepsPerPosition: turn / csp.length });
      yield takeTurn(context, annealer, turn);
      if (progress > ramp && state.cost[0] === 0) end = 1;
      if (progress > 1 && (bestCost[0] > fewBreaches || bestCost[tier] >= this.rival)) end = 1;
      // What is still broken at the end may be a soft rule.
      if ((bestCost[0] > 0 && progress < 1) || compareCosts(bestCost, offered) >= 0) continue;
      offered = [...bestCost];
      offer(csp, incumbent, annealer.best());
    }
    return annealer;
  }
}

/** What is left of an allowance that began at `begin`, and at least a quarter. */
function restOf(allowance: Allowance, begin: number): Allowance {
  const { steps, clock } = allowance;
  return { ...allowance, steps: Math.max(steps / 4, begin + steps - clock()) };
}
