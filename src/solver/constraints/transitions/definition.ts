import { NO_GROUP, type Definition, type Weighted } from '../definition.js';

/** Each pair of neighbours in different groups costs what `costs` says, or else 1. */
export interface Transitions extends Weighted {
  readonly kind: 'transitions';
  /** For each value, from 0. */
  readonly groups: readonly number[];
  /** The group before position 0, which perhaps no value has, or `NO_GROUP`. */
  readonly before: number;
  /** Each pair at most once, and `from` is never `to`. A cost is a whole number, 0 or more. */
  readonly costs: readonly { readonly from: number; readonly to: number; readonly cost: number }[];
}

/** Looks up what it costs that one group follows another, or `NO_GROUP`. */
export function transitionCosts({ costs }: Transitions): (from: number, to: number) => number {
  const listed: Map<number, number>[] = [];
  for (const { from, to, cost } of costs) (listed[from] ??= new Map()).set(to, cost);
  return (from, to) => (from === to || from === NO_GROUP ? 0 : (listed[from]?.get(to) ?? 1));
}

export const transitions: Definition<Transitions> = {
  units(constraint, { rows }) {
    const costOf = transitionCosts(constraint);
    let units = 0;
    let previous = constraint.before;
    for (const value of rows[constraint.row]) {
      units += costOf(previous, constraint.groups[value]);
      previous = constraint.groups[value];
    }
    return units;
  },
  costName: ({ name }) => ['transitions', name],
  grouping: ({ groups }) => ({ groups }),
  describe(constraint, write) {
    const { row, groups, costs } = constraint;
    const noun = write.noun(groups);
    return [
      `the costs of the neighbours of different ${noun}s in ${write.wholeRow(row)}, 1 unless listed`,
      ...costs.map(({ from, to, cost }) => `${noun} ${from + 1} to ${noun} ${to + 1}: ${cost}`),
      ...write.opening(constraint),
    ];
  },
};
