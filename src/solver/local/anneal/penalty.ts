import type { Random } from '../../random.js';
import { mixFor, type Neighbourhood } from '../neighbourhoods/mix.js';
import { Picker } from '../neighbourhoods/picker.js';
import type { State } from '../state/state.js';
import { uses } from '../tuning.js';
import { Annealer, BATCH } from './annealer.js';
import type { CoolingPoint } from './cooling.js';
import { PenalisedCost } from './penalised-cost.js';

/**
 * Lets a move break the hard constraints, for a penalty. Under many rules few moves keep them all, and
 * the way from one valid assignment to a better one leads through invalid ones.
 */
export class PenaltyAnnealer extends Annealer {
  protected readonly picker: Picker;
  protected readonly mix: Neighbourhood[];
  protected readonly drawsPerSurvey = 1;
  private readonly isRepair: boolean;
  private readonly cost: PenalisedCost;
  /** How much of the cooling has gone by since the assignment was seen to be valid. */
  private astray = 0;
  private stepsPerPosition = 0;
  private gathers = true;

  constructor(
    state: State,
    start: Int32Array,
    tier: number,
    random: Random,
    private readonly isCompressed = false,
  ) {
    // A repair minds the first level's changes, or it would scatter the runs of its start.
    super(state, start, Math.max(1, tier), random);
    this.isRepair = tier === 0;
    this.cost = new PenalisedCost(state, tier, this.energy, this.bestCost);
    const targets = new Set([
      ...this.cost.penalties.keys(),
      ...(this.isRepair ? [] : this.energy.costs),
    ]);
    this.picker = new Picker(state, this.tier, [...targets], random);
    this.mix = mixFor(this.picker, {
      isGuarded: true,
      isPenalised: true,
      isRepair: this.isRepair,
      isCompressed,
      seek: this.isRepair ? undefined : this.seeker(),
    });
  }

  override cool(point: CoolingPoint): void {
    const { cost } = this;
    const { penalties, unevenRuns } = this.state.tuning;
    super.cool(point);
    if (this.isRepair) return cost.adaptToRepair(point);
    if (this.isCompressed) cost.compress(point);
    else cost.adaptTo(this.energy.unit, point);
    this.astray = cost.isValid ? 0 : this.astray + point.advance;
    this.isLost = this.astray > penalties.patience;
    this.stepsPerPosition += point.stepsPerPosition;
    const isShort = !this.isCompressed && this.stepsPerPosition < unevenRuns.steps;
    this.gathers = point.progress < unevenRuns.share || isShort;
  }

  protected isUseful({ aimed }: Neighbourhood): boolean {
    return !aimed || this.cost.mostAimedGain > 0;
  }

  protected override survey(): void {
    const { picker, state } = this;
    const focus = this.isRepair ? 1 : state.tuning.stretch.focus;
    state.work += picker.survey(uses(state.tuning, 'stretches at breaches') ? focus : 0);
  }

  /** The hot loop. Tests go from the cheapest to the dearest, as most moves are refused. */
  protected tryBatch(neighbourhood: Neighbourhood): void {
    const { move, picker, state, cost, random, temperature, energy } = this;
    const { permutation, ranges } = state;
    const { quick } = energy;
    const isWhole = this.isNarrow && !this.isRepair;
    const bias = state.tuning.unevenRuns.weight * temperature;
    const { propose, aimed } = neighbourhood;
    for (let count = 0; count < BATCH; count++) {
      if (!propose(move, aimed ? picker.breach() : picker.any(), picker)) continue;
      if (move.start < ranges.frozen || move.end > permutation.length) continue;
      this.moves++;
      const allowed = isWhole ? this.wholeThreshold() : temperature * random.exponential();
      const change = quick === undefined ? 0 : quick.delta(move, Infinity);
      if (change > allowed + (aimed ? cost.mostAimedGain : cost.mostGain)) continue;
      if (permutation.keepsValues(move)) continue;
      const delta = change + cost.delta(move, allowed - change, aimed);
      if (delta > allowed) continue;
      if (change === 0 && quick !== undefined && this.gathers) {
        state.work += 10;
        if (delta + bias * energy.evennessDelta(move) > allowed) continue;
      }
      if (!state.allows(move)) continue;
      if (delta < 0) neighbourhood.gains++;
      state.work += 2 * state.tracked.length;
      if (this.accept(change > 0 || cost.worsens || this.isRepair)) cost.renewGains();
    }
    state.work += 6 * BATCH + (picker.scanned >> 3);
    picker.scanned = 0;
  }
}
