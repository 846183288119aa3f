import { NO_GROUP, type Definition } from '../definition.js';
import type { Runs } from '../runs/definition.js';

/** Hard: at most `limit` (1 or more) values of one group in a row. */
export interface RunLength {
  readonly kind: 'run-length';
  readonly row: number;
  /** For each value, from 0. Each constraint may have a grouping of its own. */
  readonly groups: readonly number[];
  readonly limit: number;
}

export const runLength: Definition<RunLength, Runs> = {
  generalise({ row, groups, limit }, levels) {
    const rule = { name: 'the run limit', row, hard: true, weights: levels.map(() => 0) };
    return { ...rule, kind: 'runs', groups, min: 0, max: limit, before: NO_GROUP, lengthBefore: 0 };
  },
  units({ row, groups, limit }, { rows }) {
    const values = rows[row];
    let run = 0;
    return Number(
      values.some((value, position) => {
        run = position > 0 && groups[value] === groups[values[position - 1]] ? run + 1 : 1;
        return run > limit;
      }),
    );
  },
  grouping: ({ groups }) => ({ groups, noun: 'color' }),
  describe: ({ row, groups, limit }, write) => [
    `run length: at most ${limit} of one ${write.noun(groups)} in a row in ${write.wholeRow(row)}`,
  ],
};
