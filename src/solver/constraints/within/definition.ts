import { wanting, type Count } from '../count/definition.js';
import type { Definition } from '../definition.js';

/**
 * Hard: in every row, `value` occurs only at positions `from` to `to`. It is not a free value, and
 * it may not wait.
 */
export interface Within {
  readonly kind: 'within';
  readonly value: number;
  readonly from: number;
  readonly to: number;
}

export const within: Definition<Within, Count> = {
  units({ value, from, to }, assignment) {
    const { first, last } = assignment.extents();
    return Number(first[value] < from || last[value] > to);
  },
  waitingCost: ({ value }, waiting) => Number(waiting === value),
  restrict({ value, from, to }, domains) {
    domains.required.add(value);
    domains.from[value] = Math.max(domains.from[value], from);
    domains.to[value] = Math.min(domains.to[value], to);
  },
  soften: (range, { demands, weights }) =>
    demands.map((counts, row) => wanting({ ...range, min: counts[range.value] }, row, weights)),
  describe: ({ value, from, to }, write) => [
    `within: ${write.value(value)} occurs only in ${write.variable(undefined, `${from + 1}..${to + 1}`)}${write.surplus > 0 ? ', and does not wait' : ''}`,
  ],
};
