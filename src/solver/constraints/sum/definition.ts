import {
  describeStretches,
  eachStretch,
  stretchUnits,
  type Stretch,
  type Stretches,
} from '../count/definition.js';
import type { Definition, Weighted } from '../definition.js';

/** In each stretch the amounts should add up to `min` to `max`. It costs what is over or under. */
export interface Sum extends Weighted {
  readonly kind: 'sum';
  /** For each value, a whole number, 0 or more. */
  readonly amounts: readonly number[];
  /**
   * They may overlap. A `max` never binds from the length times the largest amount up. A limit on
   * each of the row's beginnings, as for a spread or a supply, is one entry for each, from 0.
   */
  readonly stretches: readonly Stretches[];
}

export function largestAmount({ amounts }: Pick<Sum, 'amounts'>): number {
  return amounts.reduce((largest, amount) => Math.max(largest, amount), 0);
}

/** The stretches in the order of their ends, and for each position the first that ends there or later. */
export function byEnd(
  all: readonly Stretches[],
  length: number,
): { stretches: Stretch[]; firstEnding: Int32Array } {
  const stretches = eachStretch(all).sort((a, b) => a.to - b.to);
  const firstEnding = new Int32Array(length + 1);
  for (const { to } of stretches) firstEnding[to + 1]++;
  for (let at = 0; at < length; at++) firstEnding[at + 1] += firstEnding[at];
  return { stretches, firstEnding };
}

export const sum: Definition<Sum> = {
  units: ({ row, amounts, stretches }, { rows }) => stretchUnits(stretches, amounts, rows[row]),
  costName: ({ name }) => ['sum', name],
  describe(constraint, write) {
    const { row, amounts, stretches } = constraint;
    const largest = largestAmount(constraint);
    return [
      'how far the sums of the amounts are over or under in these stretches',
      ...write.columns(amounts.map((amount, value) => [write.value(value), `amount ${amount}`])),
      ...stretches.map((each) => describeStretches(each, row, largest, write)),
    ];
  },
};
