import { Move } from '../../local/state/move.js';
import type { State } from '../../local/state/state.js';
import { compareCosts } from '../../outcome.js';
import type { Random } from '../../random.js';
import type { Anchors } from './local-anchors.js';
import { Detour } from './local-detour.js';

/** How far a near move reaches, and the longest block that is carried. */
const NEAR = 12;
const LONGEST_BLOCK = 4;

/** Tries moves that lower one tier plus a penalty for the distance, and never raise an earlier tier. */
export class LimitedMoves {
  tier = 0;
  temperature = 0;
  /** The distance to aim at, and by how much it may be passed for a while. */
  limit = 0;
  overdraft = 0;
  /** For each move of the distance, and for each above the limit. */
  penalty = 0;
  overdraftPenalty = 0;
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

  /** Shifts an item that breaks the tier anywhere, unless that makes it worse. True if it did. */
  tryCarryOff(): boolean {
    const { state, breaches, random, move } = this;
    if (breaches.length === 0) return false;
    const from = state.permutation.positions[breaches[random.below(breaches.length)]];
    if (!move.shift(from, from + 1, this.drawBeside(from, 1)) || !this.isAllowed()) return false;
    if (state.delta(move, this.tier, 0) > 0) return false;
    this.anchors.loosen(from);
    state.apply(move);
    return true;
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
      if (this.state.permutation.isUnchangedBy(move) || !this.isAccepted(moves)) return false;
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
      if (!this.isAccepted(moves)) return false;
      for (let at = from; at < to; at++) anchors.loosen(at);
    }
    this.state.apply(move);
    return true;
  }

  /** Takes a move back. */
  tryHome(): boolean {
    const { anchors, random, move, state } = this;
    const home = anchors.drawHome(random);
    if (!home) return false;
    const at = state.permutation.positions[home.item];
    if (at < home.from || at >= home.to) {
      move.shift(at, at + 1, home.from + random.below(home.to - home.from + 1));
      if (!this.isAccepted(-state.csp.rows)) return false;
      state.apply(move);
    }
    anchors.anchor(home);
    return true;
  }

  private tryDetour(from: number): boolean {
    const { anchors, detour, state, tier } = this;
    const carried = [from, ...detour.passed];
    const moves = carried.reduce((sum, at) => sum + anchors.movesAt(at), 0);
    if (!this.canSpend(moves)) return false;
    const items = carried.map((at) => state.permutation.items[at + 1]);
    const allowed = state.cost.slice(0, tier + 1);
    allowed[tier] += this.drawAllowedRise(moves);
    if (!detour.make() || compareCosts(allowed, state.cost) < 0) {
      detour.undo();
      return false;
    }
    for (const item of items) anchors.loosen(state.permutation.positions[item]);
    return true;
  }

  /** Metropolis's threshold, less what this many more moves add to the penalty. */
  private drawAllowedRise(moves: number): number {
    const over = this.anchors.moves - this.limit;
    const overdrawn = Math.max(0, over + moves) - Math.max(0, over);
    const penalty = moves * this.penalty + overdrawn * this.overdraftPenalty;
    return -this.temperature * Math.log(1 - this.random.fraction()) - penalty;
  }

  private canSpend(moves: number): boolean {
    return moves === 0 || this.anchors.moves + moves <= this.limit + this.overdraft;
  }

  private isAllowed(): boolean {
    return this.move.start >= this.state.ranges.frozen && this.state.allows(this.move);
  }

  private isAccepted(moves: number): boolean {
    const { state, move, tier } = this;
    if (!this.isAllowed()) return false;
    for (let earlier = 0; earlier < tier; earlier++) {
      const change = state.delta(move, earlier, 0);
      if (change !== 0) return change < 0;
    }
    const allowed = this.drawAllowedRise(moves);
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
    if (loose.length > 0 && way < (this.canSpend(1) ? 3 : 7))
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
