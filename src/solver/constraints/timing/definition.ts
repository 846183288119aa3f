import { distanceOutside, type Definition, type Weighted } from '../definition.js';

/**
 * Each value costs the positions by which it stands before its earliest or after its latest. One
 * that waits stands just after the row, and is never early.
 */
export interface Timing extends Weighted {
  readonly kind: 'timing';
  /** For each value, 0 ≤ earliest ≤ latest. Either may lie past the row's end. */
  readonly earliest: readonly number[];
  readonly latest: readonly number[];
}

export const timing: Definition<Timing> = {
  units: ({ row, earliest, latest }, { rows }) =>
    rows[row].reduce(
      (units, value, position) => units + distanceOutside(position, earliest[value], latest[value]),
      0,
    ),
  waitingCost: ({ latest }, value, length) => Math.max(0, length - latest[value]),
  costName: ({ name }) => ['timing', name],
  describe: ({ row, earliest, latest }, write) => [
    `the slots by which the values in ${write.wholeRow(row)} lie outside their ranges`,
    ...write.columns(
      earliest.map((from, value) => [write.value(value), `${from + 1}..${latest[value] + 1}`]),
    ),
    ...(write.surplus > 0
      ? [`one that waits is in slot ${write.length + 1}, and never early`]
      : []),
  ],
};
