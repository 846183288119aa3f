import { wanting, type Count } from '../count/definition.js';
import type { Definition, FixedValue } from '../definition.js';

/** Hard: one variable has this value. */
export interface Fixed extends FixedValue {
  readonly kind: 'fixed';
}

export const fixed: Definition<Fixed, Count> = {
  units: ({ row, position, value }, { rows }) => Number(rows[row][position] !== value),
  restrict(constraint, domains) {
    domains.fixed.push(constraint);
  },
  soften: ({ row, position, value }, { weights }) => [
    wanting({ value, from: position, to: position, min: 1 }, row, weights),
  ],
  describe: ({ row, position, value }, write) => [
    `fixed: ${write.variable(row, position + 1)} = ${write.value(value)}`,
  ],
};
