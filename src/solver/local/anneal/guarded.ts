import type { Random } from '../../random.js';
import type { WeightedSum } from '../incremental-cost.js';
import { mixFor, type Neighbourhood } from '../neighbourhoods/mix.js';
import { Picker } from '../neighbourhoods/picker.js';
import type { TierCost } from '../state/tier-cost.js';
import { EXCHANGE } from '../state/move.js';
import type { State } from '../state/state.js';
import { Annealer, BATCH } from './annealer.js';

/** Refuses every move that makes an earlier tier worse. */
export class GuardedAnnealer extends Annealer {
  protected readonly picker: Picker;
  protected readonly mix: Neighbourhood[];
  protected readonly drawsPerSurvey = 8;
  /** The earlier tiers, by when they are tested: before the threshold is drawn, after it, and last. */
  private readonly firstGuards: WeightedSum[];
  private readonly guards: TierCost[];
  private readonly lastGuards: WeightedSum[];
  /** The earlier tiers that may get worse, up to a limit. */
  private readonly limited: number[];

  constructor(state: State, start: Int32Array, tier: number, random: Random) {
    super(state, start, tier, random);
    this.picker = new Picker(state, tier, this.energy.costs, random);
    const tiers = Array.from({ length: tier }, (_, each) => each);
    this.limited = tiers.filter((each) => state.csp.limits?.[each - 1]);
    const earlier = tiers.flatMap((each) =>
      this.limited.includes(each) ? [] : state.tierCost(each, true),
    );
    this.firstGuards = earlier.flatMap(({ quick, rest }) => (quick && !rest ? quick : []));
    this.guards = earlier.filter(({ rest }) => rest);
    this.lastGuards = earlier.flatMap(({ seldomBroken }) => seldomBroken);
    this.mix = mixFor(this.picker, {
      isGuarded: this.guards.length + this.limited.length > 0,
      seek: this.seeker(),
    });
  }

  protected isUseful(): boolean {
    return true;
  }

  /** The hot loop. Tests go from the cheapest to the dearest, as nearly every move is refused. */
  protected tryBatch(neighbourhood: Neighbourhood): void {
    const { move, picker, state, firstGuards, guards } = this;
    const { permutation, ranges } = state;
    const { quick, rest } = this.energy;
    const { propose, aimed } = neighbourhood;
    let work = 3 * BATCH;
    draw: for (let count = 0; count < BATCH; count++) {
      if (!propose(move, aimed ? picker.breach() : picker.any(), picker)) continue;
      if (move.start < ranges.frozen || move.end > permutation.length) continue;
      this.moves++;
      for (let index = 0; index < firstGuards.length; index++) {
        if (firstGuards[index].delta(move, 0) > 0) continue draw;
      }
      const allowed = this.wholeThreshold();
      let delta = quick === undefined ? 0 : quick.delta(move, Infinity);
      if (delta > allowed && rest === undefined) continue;

      const effort = move.shape === EXCHANGE ? 8 : 3;
      for (let index = 0; index < guards.length; index++) {
        const guard = guards[index];
        const room = guard.quick === undefined ? 0 : -guard.quick.delta(move, Infinity);
        work += effort;
        if (guard.rest!.delta(move, room) > room) continue draw;
      }
      if (rest !== undefined) {
        work += 2 * effort;
        delta += rest.delta(move, allowed - delta);
      }
      if (delta > allowed || permutation.isUnchangedBy(move) || !this.passesLastTests(delta))
        continue;
      if (!state.allows(move)) continue;
      if (delta < 0) neighbourhood.gains++;
      this.accept(delta > 0);
    }
    this.state.work += work;
  }

  private passesLastTests(delta: number): boolean {
    const { move, lastGuards, state } = this;
    for (const tier of this.limited) {
      state.work += 6;
      if (state.delta(move, tier, state.slack[tier]) > state.slack[tier]) return false;
    }
    if (lastGuards.length === 0 && this.energy.quick === undefined) return true;
    this.state.work += 10;
    for (const guard of lastGuards) if (guard.delta(move, 0) > 0) return false;
    if (delta < 0) return true;
    const evenness = this.energy.evennessDelta(move);
    const { weight } = this.state.tuning.unevenRuns;
    return evenness < 1e-9 || this.random.fraction() <= Math.exp(-weight * evenness);
  }
}
