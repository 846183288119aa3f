import type { BankEntry } from '../../bank/entry.js';
import { labelsOf, PositionCost, type PositionCosts } from '../../bank/swap-cost.js';
import type { Csp } from '../../csp.js';
import type { Timing } from './definition.js';

const TYPICAL_CHANGE = 16;
/** A soft timing is bounded the better, the shorter the periods. It asks for this many. */
const PERIODS = 64;

export const timingBank: BankEntry<Timing> = {
  /** A value that was due before the excerpt is late by the same more, wherever it stands. */
  excerpt(rule, excerpt) {
    const { from, end, order } = excerpt;
    const [earliest, latest] = [rule.earliest, rule.latest].map((positions) =>
      excerpt.column(positions).map((position) => Math.max(0, position - from)),
    );
    const length = end - from;
    for (const value of order.subarray(length))
      [earliest[value], latest[value]] = [0, order.length];
    const binds = order.some((value) => earliest[value] > 0 || latest[value] < length - 1);
    return binds ? [{ ...rule, earliest, latest }] : [];
  },
  swapCost: (rule, csp) => new PositionCost(positionCosts(rule, csp), TYPICAL_CHANGE),
  cuts({ hard, earliest, latest }, { length }) {
    const evenly = (_: unknown, at: number): number => Math.floor((at * length) / PERIODS);
    if (!hard) return Array.from({ length: PERIODS }, evenly);
    return [...earliest, ...latest.map((position) => position + 1)];
  },
  positionCosts,
};

function positionCosts({ earliest, latest }: Timing, { length }: Csp): PositionCosts {
  return {
    labels: labelsOf(earliest.length, earliest, latest),
    least: (value, from, to) => Math.max(0, earliest[value] - (to - 1), from - latest[value]),
    waiting: (value) => Math.max(0, length - latest[value]),
  };
}
