// The moves of Estellon, Gardi and Nouioua, Two local search approaches for solving real-life car
// sequencing problems (2008).
import type { Picker } from './picker.js';
import type { Move } from '../state/move.js';

/** Draws a move that involves position `at`. False, or a move off the line, if the draw failed. */
export type Propose = (move: Move, at: number, pick: Picker) => boolean;

export const coin = (pick: Picker): number => pick.random.bits() & 1;
/** A position up to `distance` from another. It may lie off the line. */
const near = (pick: Picker, position: number, distance: number): number =>
  position - distance + pick.random.below(2 * distance + 1);
/** Mostly 1 or 2, sometimes up to 16. */
const short = (pick: Picker): number => {
  const bits = pick.random.bits();
  return 1 + (bits & ((1 << ((bits >> 4) % 5)) - 1));
};

export const GENERAL = {
  reverse: (move, at, pick) => move.reverse(at + coin(pick), pick.any() + coin(pick)),
  reverseNear: (move, at, pick) => move.reverse(at + coin(pick), near(pick, at, 10)),
  swap: (move, at, pick) => move.swap(at, pick.any()),
  swapNear: (move, at, pick) => move.swap(at, near(pick, at, 5)),
  shift: (move, at, pick) => move.shift(at, at + short(pick), pick.any() + coin(pick)),
  shiftNear: (move, at, pick) => move.shift(at, at + 1, near(pick, at, 12)),
  exchange(move, at, pick) {
    const size = 1 + short(pick);
    const other = pick.any();
    return move.exchange(at, at + size, other, other + size);
  },
} satisfies Record<string, Propose>;

/** These pair values that the constraints of the earlier tiers cannot tell apart. */
export const GUARDED = {
  swap: (move, at, pick) => move.swap(at, pick.sameGuarded(at)),
  reverse(move, at, pick) {
    const other = pick.sameGuarded(at);
    return move.reverse(Math.min(at, other), Math.max(at, other) + 1);
  },
} satisfies Record<string, Propose>;

/** These pair values of one group, or move whole runs. */
export const GROUPED = {
  reverseRun: (move, at, pick) =>
    move.reverse(coin(pick) ? pick.runStart(at) : pick.runEnd(at), at + coin(pick)),
  reverse(move, at, pick) {
    const side = coin(pick);
    return move.reverse(at + side, pick.sameGroup(at) + side);
  },
  swap: (move, at, pick) => move.swap(at, pick.sameGroup(at)),
  shift: (move, at, pick) => move.shift(at, at + short(pick), pick.sameGroup(at) + coin(pick)),
  shiftRun: (move, at, pick) => move.shift(pick.runStart(at), pick.runEnd(at), pick.edge()),
  exchange(move, at, pick) {
    const other = pick.sameGroup(at);
    return move.exchange(at, at + short(pick), other, other + short(pick));
  },
  exchangeEqual(move, at, pick) {
    const other = pick.sameGroup(at);
    const size = 1 + short(pick);
    return move.exchange(at, at + size, other, other + size);
  },
  exchangeRuns(move, at, pick) {
    const other = pick.any();
    return move.exchange(
      pick.runStart(at),
      pick.runEnd(at),
      pick.runStart(other),
      pick.runEnd(other),
    );
  },
} satisfies Record<string, Propose>;

/** These cut between runs, wherever `at` is. */
export const AT_EDGES = {
  reverse: (move, _, pick) => move.reverse(pick.edge(), pick.edge()),
  reverseToGroup(move, _, pick) {
    const side = coin(pick);
    const cut = pick.edge();
    const at = cut - side;
    return pick.holds(at) && move.reverse(cut, pick.sameGroup(at) + side);
  },
  swap: (move, _, pick) => move.swap(pick.edge() - coin(pick), pick.edge() - coin(pick)),
  shift(move, _, pick) {
    const cut = pick.edge();
    const other = pick.edge();
    return cut !== other && move.shift(Math.min(cut, other), Math.max(cut, other), pick.edge());
  },
} satisfies Record<string, Propose>;

export const swapTwins: Propose = (move, at, pick) => move.swap(at, pick.sameBoth(at));

export const swapGuardedEdge: Propose = (move, _, pick) => {
  const at = pick.edge() - coin(pick);
  return pick.holds(at) && move.swap(at, pick.sameGuarded(at));
};

/** The one move that leaves the picker's stretch. */
export const swapFar: Propose = (move, at, pick) =>
  move.swap(at, pick.random.below(pick.state.permutation.length));

export const swapFreeInOneRow: Propose = (move, _, pick) => {
  const differ = move.swap(pick.freePosition(), pick.freePosition());
  move.row = pick.random.below(pick.state.csp.rows);
  return differ;
};
