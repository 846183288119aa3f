// Simulated annealing: Kirkpatrick, Gelatt and Vecchi (1983), with Metropolis's test of a move.
import { compareCosts } from '../../outcome.js';
import type { Random } from '../../random.js';
import { WORK_PER_STEP } from '../incremental-cost.js';
import { divideTurn, type Neighbourhood } from '../neighbourhoods/mix.js';
import type { Picker } from '../neighbourhoods/picker.js';
import type { Propose } from '../neighbourhoods/proposals.js';
import type { TierCost } from '../state/tier-cost.js';
import { Move } from '../state/move.js';
import type { State } from '../state/state.js';
import type { CoolingPoint } from './cooling.js';

/** How many moves are drawn from one neighbourhood in a row. */
export const BATCH = 32;
/** How many cuts one seek scans. */
const SEEK_WIDTH = 64;

/** Anneals one tier of a state, ignoring the later ones, and keeps the best assignment that it meets. */
export abstract class Annealer {
  /** How many moves have been evaluated, those that a seek passed over included. */
  moves = 0;
  /** True once it has strayed among invalid assignments, and is unlikely to come back. */
  isLost = false;
  readonly bestCost: Float64Array;
  readonly energy: TierCost;
  /** Whether only short windows count, so that reversals are sought rather than drawn. */
  readonly isNarrow: boolean;
  protected temperature = 0;
  protected readonly move = new Move();
  protected abstract readonly picker: Picker;
  protected abstract readonly mix: readonly Neighbourhood[];
  /** The picker's lists are renewed after this many draws for each position. */
  protected abstract readonly drawsPerSurvey: number;
  private readonly bestValues: Int32Array;
  private bestIsCurrent = true;
  private untilSurvey = 0;
  /** Nearly all moves may not go uphill at all, so the next one that may is drawn in advance. */
  private untilUphill = 0;
  /** The logarithm of the chance that a move may not. */
  private logOfStaying = -0;

  constructor(
    protected readonly state: State,
    start: Int32Array,
    protected readonly tier: number,
    protected readonly random: Random,
  ) {
    state.reset(start, tier);
    this.bestValues = start.slice();
    this.bestCost = state.cost.slice();
    this.energy = state.tierCost(tier);
    this.isNarrow = !!this.energy.rest?.seek && state.batchings.length === 0;
  }

  /** To be called before each turn. */
  cool({ temperature }: CoolingPoint): void {
    this.temperature = temperature;
    this.logOfStaying = Math.log1p(-Math.exp(-this.energy.finest / temperature));
  }

  best(): Int32Array {
    if (this.bestIsCurrent) this.state.permutation.save(this.bestValues);
    return this.bestValues.slice();
  }

  /** Works for about this many steps, and gives how many it took. */
  run(steps: number): number {
    const { picker, state } = this;
    const shares = divideTurn(this.mix, steps * WORK_PER_STEP, state.tuning);
    state.work = 0;
    this.mix.forEach((neighbourhood, index) => {
      const begin = state.work;
      while (state.work < begin + shares[index] && this.isUseful(neighbourhood)) {
        if (this.untilSurvey <= 0) {
          this.survey();
          this.untilSurvey = (picker.to - picker.from) * this.drawsPerSurvey;
        }
        this.tryBatch(neighbourhood);
        this.untilSurvey -= BATCH;
      }
      neighbourhood.work += state.work - begin;
    });
    return Math.ceil(state.work / WORK_PER_STEP);
  }

  protected abstract tryBatch(neighbourhood: Neighbourhood): void;

  protected abstract isUseful(neighbourhood: Neighbourhood): boolean;

  protected survey(): void {
    this.picker.survey();
  }

  protected seeker(): Propose | undefined {
    return this.isNarrow ? this.seek.bind(this) : undefined;
  }

  /** Metropolis's threshold for the next move, or 0 in place of less than one unit. */
  protected wholeThreshold(): number {
    return --this.untilUphill < 0 ? this.drawUphill() : 0;
  }

  /** Makes the move. True if some constraint's cost changed. */
  protected accept(mayWorsen: boolean): boolean {
    const { state } = this;
    if (mayWorsen && this.bestIsCurrent) {
      state.permutation.save(this.bestValues);
      this.bestIsCurrent = false;
    }
    if (!state.apply(this.move)) return false;
    if (compareCosts(state.cost, this.bestCost) < 0) {
      this.bestCost.set(state.cost);
      this.bestIsCurrent = true;
    }
    return true;
  }

  /** Scans a range of cuts for a reversal from `at` that is likely to be accepted. */
  private seek(move: Move, at: number): boolean {
    const { picker, energy } = this;
    const cut = at + (this.random.bits() & 1);
    const middle = picker.any();
    const from = Math.max(picker.from, middle - SEEK_WIDTH / 2);
    const to = Math.min(picker.to + 1, middle + SEEK_WIDTH / 2);
    const allowed = this.untilUphill <= to - from ? energy.finest : 0;
    const other = energy.rest!.seek!(allowed, cut, from, to);
    this.untilUphill -= other - from;
    this.moves += other - from;
    this.state.work += 4 + ((other - from) >> 2);
    return other < to && move.reverse(cut, other);
  }

  /** Metropolis's threshold, given that it is at least one unit; and when the next such comes. */
  private drawUphill(): number {
    const { random, temperature, logOfStaying } = this;
    this.untilUphill = Math.min(1e9, Math.floor(Math.log(1 - random.fraction()) / logOfStaying));
    return this.energy.finest - temperature * Math.log(1 - random.fraction());
  }
}
