import type { Definition } from '../definition.js';

/**
 * Hard: at each position the rows all hold one value, or all hold `free` values. A Csp has this
 * constraint exactly when it has several rows; the other values' counts are the same in each.
 */
export interface Agreement {
  readonly kind: 'agreement';
  readonly free: readonly number[];
}

export const agreement: Definition<Agreement> = {
  isGiven: true,
  units(constraint, { rows }) {
    const free = new Set(constraint.free);
    const differs = (value: number, position: number): boolean =>
      value !== rows[0][position] && !(free.has(value) && free.has(rows[0][position]));
    return Number(rows.some((row) => row.some(differs)));
  },
  restrict({ free }, domains) {
    for (const value of free) domains.free.add(value);
  },
  describe: ({ free }, write) => [
    `agreement: for each slot i, all ${write.variable(undefined, 'i')} are equal, or all are in ${write.set(free)}`,
  ],
};
