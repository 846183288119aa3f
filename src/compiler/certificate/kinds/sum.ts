import type { Sum } from '../../../solver/constraints/sum/definition.js';
import { sum } from '../claims.js';
import type { KindChecks } from '../kind-checks.js';
import type { ProofContext } from '../proof-context.js';
import { limitIn, tilings } from './count.js';

export const sumChecks: KindChecks<Sum> = {
  alone: (rule, part, proof) => (part.kind === 'tally' ? tallySum(rule, proof) : undefined),
  limitOn: ({ stretches, amounts }, claim) => limitIn(stretches, (value) => amounts[value], claim),
};

/** What each tiling is over with the smallest amounts in it, and under with the largest. */
function tallySum(rule: Sum, { rows, effort }: ProofContext): number {
  const { prefix, counts } = rows[rule.row];
  const ascending = counts
    .flatMap((count, value) => new Array<number>(count).fill(rule.amounts[value]))
    .sort((a, b) => a - b);
  const [least, most, held] = [
    ascending,
    ascending.toReversed(),
    prefix.map((value) => rule.amounts[value]),
  ].map((amounts) => {
    const totals = [0];
    for (const amount of amounts) totals.push(totals.at(-1)! + amount);
    return totals;
  });

  /**
   * How far stretches with these slots pass their limits together, or each alone if that is more.
   */
  function beyond(
    limits: { slots: number; limit: number }[],
    totals: number[],
    sign: number,
  ): number {
    const alone = sum(
      limits.map(({ slots, limit }) => Math.max(0, sign * (totals[slots] - limit))),
    );
    const together =
      totals[sum(limits.map(({ slots }) => slots))] - sum(limits.map(({ limit }) => limit));
    return Math.max(alone, sign * together);
  }

  let units = 0;
  for (const tiling of tilings(rule.stretches, prefix.length, effort)) {
    const limits = (side: 'min' | 'max'): { slots: number; limit: number }[] =>
      tiling.map((each) => ({
        slots: each.slots,
        limit: each[side] - held[each.last] + held[each.first],
      }));
    units += beyond(
      limits('max').filter(({ slots, limit }) => most[slots] > limit),
      least,
      1,
    );
    units += beyond(
      limits('min').filter(({ slots, limit }) => least[slots] < limit),
      most,
      -1,
    );
  }
  return units;
}
