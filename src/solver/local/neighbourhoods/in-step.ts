// Moves that keep the rest of the line in step with its blocks, ranges and deadlines: they shift
// nothing, or shift by whole blocks.
import type { Picker } from './picker.js';
import { coin, type Propose } from './proposals.js';

/** How many positions, a block apart, to try for a partner. */
const TRIES = 12;

/** These trade a run, or the end of one, for a block of the same size. */
export const EQUAL_SIZES = {
  exchangeRun(move, at, pick) {
    const from = pick.runStart(at);
    const size = pick.runEnd(at) - from;
    return move.trade(from, pick.edge() - size * coin(pick), size);
  },
  exchangeAtEdges(move, _, pick) {
    const cut = pick.edge();
    const size = 1 + pick.random.below(4 << pick.random.below(5));
    const side = coin(pick);
    if (!pick.holds(cut - side)) return false;
    const other = coin(pick) ? pick.edge() : pick.sameGroup(cut - side) + side;
    return move.trade(cut - size * coin(pick), other - size * coin(pick), size);
  },
} satisfies Record<string, Propose>;

/** Draws a short run as often as a long one. */
export const exchangeAnyRun: Propose = (move, _, pick) => {
  const from = pick.edge();
  return pick.holds(from) && EQUAL_SIZES.exchangeRun(move, from, pick);
};

/** Where two groups meet twice, each gives way to the other at one border, adding no run. */
export const tradeAtBorders: Propose = (move, _, pick) => {
  const cut = pick.edge();
  const other = pick.sameEdge(cut);
  const side = coin(pick);
  const at = cut - side;
  if (other === cut || !pick.holds(at) || !pick.holds(other)) return false;
  const size = partOf(side ? cut - pick.runStart(at) : pick.runEnd(at) - cut, pick);
  const otherFrom = pick.groupAt(other) === pick.groupAt(at) ? other - size : other;
  return move.trade(cut - size * side, otherFrom, size);
};

/** These cut within runs of one group, so that each block lands on another. */
export const WHOLE_BLOCKS = {
  reverse(move, at, pick) {
    const { from, length } = pick.blocks();
    const side = coin(pick);
    const other = partner(pick, at, 2 * (from - side) - at, length);
    return other >= 0 && move.reverse(at + side, other + side);
  },
  shift(move, at, pick) {
    const { length } = pick.blocks();
    const other = partner(pick, at, at, length);
    const target = partner(pick, at, at, length);
    const side = coin(pick);
    if (other < 0 || target < 0) return false;
    return move.shift(Math.min(at, other) + side, Math.max(at, other) + side, target + side);
  },
} satisfies Record<string, Propose>;

/** How much of a run to take: mostly a little, else all of it or any part. */
function partOf(run: number, pick: Picker): number {
  if (coin(pick)) return Math.min(run, 1 + pick.random.below(3));
  return coin(pick) ? run : 1 + pick.random.below(run);
}

/** A position of the group at `position` that is `residue` modulo `step`, or −1. */
function partner(pick: Picker, position: number, residue: number, step: number): number {
  const group = pick.groupAt(position);
  const start = pick.any();
  const stride = start < position ? -step : step;
  let at = start - ((start - residue) % step);
  for (let tries = TRIES; tries > 0 && pick.holds(at); tries--, at += stride) {
    if (at !== position && pick.groupAt(at) === group) return at;
  }
  return -1;
}
