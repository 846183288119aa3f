import type { Sum } from '../../../solver/constraints/sum/definition.js';
import type { ClaimedLimit, KindChecks, LimitedSum } from '../kind-checks.js';

export const sumChecks: KindChecks<Sum> = {
  limitOn: ({ stretches, amounts }, claim) => limitIn(stretches, (value) => amounts[value], claim),
};

/** The amounts, if one of the stretches is the claim's and limits them at least as tightly. */
export function limitIn(
  stretches: Sum['stretches'],
  amountOf: LimitedSum['amountOf'],
  claim: ClaimedLimit,
): LimitedSum | undefined {
  const isSet = stretches.some(({ from, length, step, times, min, max }) => {
    const time = (claim.from - from) / step;
    const isSame =
      length === claim.to - claim.from && Number.isInteger(time) && time >= 0 && time < times;
    return isSame && (claim.isMaximum ? max <= claim.limit : min >= claim.limit);
  });
  return isSet ? { amountOf, divisor: 1, isOwnStretch: true } : undefined;
}
