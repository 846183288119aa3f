import {
  distanceOutside,
  membership,
  type Definition,
  type Notation,
  type Weighted,
} from '../definition.js';

/** Each stretch should hold `min` to `max` members, and costs the number too few or too many. */
export interface Count extends Weighted {
  readonly kind: 'count';
  /** The values that count, ascending. */
  readonly members: readonly number[];
  /** They may overlap. */
  readonly stretches: readonly Stretches[];
}

/** Stretches of one length that start at `from`, `from + step`, and so on. All lie in the row. */
export interface Stretches {
  readonly from: number;
  /** 1 or more. */
  readonly length: number;
  /** 1 for stretches that slide, or `length` for blocks that do not overlap. */
  readonly step: number;
  /** 1 or more. */
  readonly times: number;
  /** It may be more than `length`, which no stretch can hold. */
  readonly min: number;
  /** At least `min`. From `length` up it never binds. */
  readonly max: number;
}

/** The positions `from` to `to`, both included, should hold `min` to `max`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
}

export function eachStretch(stretches: readonly Stretches[]): Stretch[] {
  return stretches.flatMap(({ from, length, step, times, min, max }) =>
    Array.from({ length: times }, (_, time) => {
      const start = from + time * step;
      return { from: start, to: start + length - 1, min, max };
    }),
  );
}

/** A soft constraint that positions `from` to `to` hold a value at least `min` times. */
export function wanting(
  { value, from, to, min }: Omit<Stretch, 'max'> & { readonly value: number },
  row: number,
  weights: readonly number[],
): Count {
  const length = to - from + 1;
  const stretches = [{ from, length, step: 1, times: 1, min, max: Math.max(min, length) }];
  return { kind: 'count', name: 'a place', row, hard: false, weights, members: [value], stretches };
}

/** How far the sums of a row's amounts, which go by value, are over or under in these stretches. */
export function stretchUnits(
  stretches: readonly Stretches[],
  amounts: ArrayLike<number>,
  row: Int32Array,
): number {
  const before = new Float64Array(row.length + 1);
  row.forEach((value, at) => (before[at + 1] = before[at] + amounts[value]));
  let units = 0;
  for (const { from, length, step, times, min, max } of stretches) {
    for (let start = from; start < from + times * step; start += step) {
      units += distanceOutside(before[start + length] - before[start], min, max);
    }
  }
  return units;
}

export const count: Definition<Count> = {
  units: ({ row, members, stretches }, { rows, valueCount }) =>
    stretchUnits(stretches, membership(members, valueCount), rows[row]),
  costName: ({ name }) => ['count', name],
  describe: ({ row, members, stretches }, write) => [
    'the members too few or too many in these stretches',
    `members: ${write.set(members)}`,
    ...stretches.map((each) => describeStretches(each, row, 1, write)),
  ],
};

/** `largest` is the most that one position can add. */
export function describeStretches(
  { from, length, step, times, min, max }: Stretches,
  row: number,
  largest: number,
  write: Notation,
): string {
  const amount =
    min === max
      ? `exactly ${min}`
      : max >= length * largest
        ? `at least ${min}`
        : min === 0
          ? `at most ${max}`
          : `${min} to ${max}`;
  const rest =
    times > 1 ? `, and in ${times - 1} more, each ${write.counted(step, 'slot')} further on` : '';
  return `${amount} in ${write.variable(row, `${from + 1}..${from + length}`)}${rest}`;
}
