import type { Criterion } from '../state/tier-cost.js';
import type { Move } from '../state/move.js';
import type { State } from '../state/state.js';
import type { Term } from '../state/tracker.js';
import type { Watch } from '../incremental-cost.js';

/** One test of a move. */
interface Part {
  readonly term: Pick<Term, 'delta'>;
  /** The work of a call, beyond what the term counts itself. */
  readonly effort: number;
  /** The most that it is hoped to gain, on any move and on one that is aimed at a breach. */
  readonly gain: (isAimed: boolean) => number;
  /** The same for the parts after it. */
  hope: number;
  aimedHope: number;
  /** Its recent record. */
  refusals: number;
  work: number;
}

/** How much of the record is kept from one turn to the next. */
const MEMORY = 0.95;
/** A mask: the record is kept of one move in eight. */
const SAMPLING = 7;

/**
 * A tier's cost, but for its quick terms, plus a price for each unit of the earlier constraints
 * that should cost nothing. An earlier level that cannot be 0 may not pass its best: that was hard
 * to reach, and once given up is seldom found again.
 */
export class PenalisedCost {
  /** For the caller to set, and then `reweigh`. */
  readonly prices = new Map<Watch, number>();
  /** The most that a move is hoped to gain, if it is drawn anywhere or aimed at a breach. */
  hope = 0;
  aimedHope = 0;
  isValid = true;
  /** Whether the last move measured makes any part worse. */
  worsens = false;
  private untilSample = 0;
  private readonly priced: Term[] = [];
  private readonly parts: Part[] = [];

  /** `best` holds the costs to keep to, and may fall. */
  constructor(
    private readonly state: State,
    tier: number,
    energy: Criterion,
    best: Float64Array,
  ) {
    for (let earlier = 0; earlier < Math.max(1, tier); earlier++) {
      if (earlier > 0 && best[earlier] > 0) this.addGuard(earlier, best);
      else for (const term of state.terms(earlier)) this.addPriced(term);
    }
    if (tier > 0 && energy.rest) this.add(energy.rest, energy.rest.watches, () => energy.hope());
  }

  /** The move's change to the sum, or Infinity once it looks sure to pass `allowed`. */
  delta(move: Move, allowed: number, isAimed: boolean): number {
    const { parts } = this;
    const { odometer } = this.state;
    const isSampled = (this.untilSample = (this.untilSample - 1) & SAMPLING) === 0;
    let total = 0;
    let worsens = false;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const room = allowed + (isAimed ? part.aimedHope : part.hope) - total;
      const begin = odometer.work;
      const change = part.term.delta(move, room);
      odometer.work += part.effort;
      if (isSampled) part.work += odometer.work - begin;
      if (change > room) {
        if (isSampled) part.refusals++;
        return Infinity;
      }
      total += change;
      if (change > 0) worsens = true;
    }
    this.worsens = worsens;
    return total;
  }

  /** Takes in the prices, and puts the parts first that refuse most moves for their work. */
  reweigh(hope: number): void {
    for (const term of this.priced) term.weigh((watch) => this.prices.get(watch)!, hope);
    for (const part of this.parts) {
      part.refusals *= MEMORY;
      part.work = MEMORY * part.work + 1;
    }
    this.parts.sort((a, b) => b.refusals / b.work - a.refusals / a.work);
    this.renewHopes();
  }

  /** To be called when a cost has changed. */
  renewHopes(): void {
    this.hope = this.aimedHope = 0;
    for (let index = this.parts.length - 1; index >= 0; index--) {
      const part = this.parts[index];
      part.hope = this.hope;
      part.aimedHope = this.aimedHope;
      this.hope = Math.max(this.hope, part.gain(false));
      this.aimedHope = Math.max(this.aimedHope, part.gain(true));
    }
    this.isValid = this.priced.every(({ watches }) => watches.every(({ units }) => units === 0));
    this.state.odometer.work += 4 * this.parts.length;
  }

  private addPriced(term: Term): void {
    const { prices } = this;
    const dearest = (most: number, watch: Watch): number =>
      watch.units > 0 ? Math.max(most, prices.get(watch)!) : most;
    for (const watch of term.watches) prices.set(watch, 0);
    this.priced.push(term);
    this.add(term, term.watches, (isAimed) => (isAimed ? term.watches.reduce(dearest, 0) : 0));
  }

  private addGuard(tier: number, best: Float64Array): void {
    const { cost } = this.state;
    const criterion = this.state.criterion(tier);
    const delta = (move: Move): number => {
      const room = best[tier] - cost[tier];
      return criterion.delta(move, room) > room ? Infinity : 0;
    };
    this.add({ delta }, criterion.watches, () => 0);
  }

  private add(term: Part['term'], watches: readonly Watch[], gain: Part['gain']): void {
    const effort = watches.length > 1 ? 6 : 2;
    this.parts.push({ term, effort, gain, hope: 0, aimedHope: 0, refusals: 0, work: 0 });
  }
}
