import type { Definition, FixedValue } from '../definition.js';

/** Hard: one variable has this value. */
export interface Fixed extends FixedValue {
  readonly kind: 'fixed';
}

export const fixed: Definition<Fixed> = {
  units: ({ row, position, value }, { rows }) => Number(rows[row][position] !== value),
  restrict(constraint, domains) {
    domains.fixed.push(constraint);
  },
  describe: ({ row, position, value }, write) => [
    `fixed: ${write.variable(row, position + 1)} = ${write.value(value)}`,
  ],
};
