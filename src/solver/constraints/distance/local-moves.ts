import { Move } from '../../local/state/move.js';
import type { State } from '../../local/state/state.js';
import { compareCosts } from '../../outcome.js';
import type { Random } from '../../random.js';
import type { Anchors } from './local-anchors.js';
import { Detour } from './local-detour.js';

/** How far a near move reaches, and the longest block that is carried. */
const NEAR = 12;
const LONGEST_BLOCK = 4;

/** Tries moves that keep within the limit. They lower one tier, and never raise an earlier one. */
export class LimitedMoves {
  tier = 0;
  temperature = 0;
  /** How many of the spare moves are not to be spent. Below 0, it may borrow. */
  reserve = 0;
  /** What a unit of the next tier counts for, beside one of this tier. */
  foresight = 0;
  private readonly move = new Move();
  private readonly detour: Detour;
  private breaches: number[] = [];

  constructor(
    private readonly state: State,
    private readonly anchors: Anchors,
    private readonly random: Random,
  ) {
    this.detour = new Detour(state);
  }

  get spendable(): number {
    return this.anchors.spare - this.reserve;
  }

  /** Notes the items at which the tier's constraints are broken. */
  findBreaches(): void {
    const { tracked, permutation, ranges } = this.state;
    this.breaches = [];
    for (const cost of tracked) {
      if (cost.units === 0 || !(cost.weights[this.tier] > 0)) continue;
      cost.forEachBreach?.(ranges.frozen, permutation.length, (at) =>
        this.breaches.push(permutation.items[at + 1]),
      );
    }
  }

  /** Shifts an item or a short block, or swaps two items. True if the move was made. */
  tryAway(): boolean {
    const { anchors, random, move } = this;
    const from = this.drawPosition();
    const shape = random.below(8);
    if (shape < 3) {
      const other = shape === 0 ? this.drawPosition() : this.drawBeside(from, 0);
      const moves = anchors.movesAt(from) + anchors.movesAt(other);
      if (!this.canSpend(moves) || !move.swap(from, other)) return false;
      if (this.state.permutation.isUnchangedBy(move) || !this.isAccepted(1)) return false;
      anchors.loosen(from);
      anchors.loosen(other);
    } else {
      const size = shape === 3 ? 2 + random.below(LONGEST_BLOCK - 1) : 1;
      const to = Math.min(from + size, this.state.permutation.length);
      let moves = 0;
      for (let at = from; at < to; at++) moves += anchors.movesAt(at);
      const cut = this.drawBeside(from, 1);
      if (!this.canSpend(moves) || !move.shift(from, to, cut)) return false;
      // A detour takes long to judge, so only a few are tried.
      if (shape === 4 && this.detour.plan(from, cut)) return this.tryDetour(from);
      if (!this.isAccepted(1)) return false;
      for (let at = from; at < to; at++) anchors.loosen(at);
    }
    this.state.apply(move);
    return true;
  }

  /** Takes a move back, at this many times the temperature; at any cost while over the limit. */
  tryHome(heat: number): boolean {
    const { anchors, random, move, state } = this;
    const home = anchors.drawHome(random);
    if (!home) return false;
    const at = state.permutation.positions[home.item];
    if (at < home.from || at >= home.to) {
      move.shift(at, at + 1, home.from + random.below(home.to - home.from + 1));
      if (anchors.spare < 0 ? !this.isAllowed() : !this.isAccepted(heat)) return false;
      state.apply(move);
    }
    anchors.anchor(home);
    return true;
  }

  private tryDetour(from: number): boolean {
    const { anchors, detour, state, tier } = this;
    const carried = [from, ...detour.passed];
    if (!this.canSpend(carried.reduce((moves, at) => moves + anchors.movesAt(at), 0))) return false;
    const items = carried.map((at) => state.permutation.items[at + 1]);
    const allowed = state.cost.slice(0, tier + 1);
    allowed[tier] += this.drawAllowedRise(1);
    if (!detour.make() || compareCosts(allowed, state.cost) < 0) {
      detour.undo();
      return false;
    }
    for (const item of items) anchors.loosen(state.permutation.positions[item]);
    return true;
  }

  /** Metropolis's threshold. */
  private drawAllowedRise(heat: number): number {
    return -heat * this.temperature * Math.log(1 - this.random.fraction());
  }

  private canSpend(moves: number): boolean {
    return moves === 0 || moves <= this.spendable;
  }

  private isAllowed(): boolean {
    return this.move.start >= this.state.ranges.frozen && this.state.allows(this.move);
  }

  private isAccepted(heat: number): boolean {
    const { state, move, tier } = this;
    if (!this.isAllowed()) return false;
    for (let earlier = 0; earlier < tier; earlier++) {
      const change = state.delta(move, earlier, 0);
      if (change !== 0) return change < 0;
    }
    const allowed = this.drawAllowedRise(heat);
    const change = state.delta(move, tier, Math.floor(allowed));
    if (change > allowed || this.foresight === 0) return change <= allowed;
    const left = Math.floor((allowed - change) / this.foresight);
    return state.delta(move, tier + 1, left) <= left;
  }

  /** A loose item's position, one near a breach, or any. */
  private drawPosition(): number {
    const { random, breaches, state } = this;
    const { loose } = this.anchors;
    const { positions, length } = state.permutation;
    const way = random.below(8);
    if (loose.length > 0 && way < (this.spendable > 0 ? 3 : 7))
      return positions[loose[random.below(loose.length)]];
    if (breaches.length > 0 && way < 6) return positions[breaches[random.below(breaches.length)]];
    return state.ranges.frozen + random.below(length - state.ranges.frozen);
  }

  /** A position, or with `extra` 1 a cut: near this one, or anywhere. */
  private drawBeside(position: number, extra: number): number {
    const { random, state } = this;
    const reach = random.below(2) === 0 ? NEAR : Infinity;
    const from = Math.max(state.ranges.frozen, position - reach);
    const to = Math.min(state.permutation.length + extra, position + reach);
    return from + random.below(Math.max(0, to - from));
  }
}
