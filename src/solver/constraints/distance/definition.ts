import type { Assignment, Definition } from '../definition.js';

/**
 * Hard: the rows are at most `limit` moves from a start, in all. Read as groups, a row's distance
 * is the number of entries that it and its start both hold, less their longest common subsequence.
 * In a bank, a waiting value is held too: sending one to wait is a move, and bringing one in is not.
 */
export interface Distance {
  readonly kind: 'distance';
  /** For each value, from 0. Values of one group may stand in for each other. */
  readonly groups: readonly number[];
  /** For each row, a list of groups. It may hold more or fewer of a group than the row does. */
  readonly starts: readonly (readonly number[])[];
  readonly limit: number;
}

/** For each group, its positions in a start, ascending. */
export function positionsByGroup(start: readonly number[]): (number[] | undefined)[] {
  const positions: number[][] = [];
  start.forEach((group, position) => (positions[group] ??= []).push(position));
  return positions;
}

/** How many entries two lists both hold, counting repeats. */
export function sharedCount(start: readonly number[], row: ArrayLike<number>): number {
  const left = new Map<number, number>();
  for (const group of start) left.set(group, (left.get(group) ?? 0) + 1);
  let shared = 0;
  for (let at = 0; at < row.length; at++) {
    const count = left.get(row[at]) ?? 0;
    if (count > 0) shared++;
    left.set(row[at], count - 1);
  }
  return shared;
}

/**
 * The length of a longest common subsequence, if it leaves out at most `most` entries of the two
 * lists together. Myers's greedy method, in time length × entries left out.
 */
export function commonLength(
  one: ArrayLike<number>,
  other: ArrayLike<number>,
  most: number,
): number | undefined {
  const limit = Math.min(most, one.length + other.length);
  // For each diagonal, how far along `one` a path with this many entries left out can get.
  const furthest = new Int32Array(2 * limit + 3);
  for (let leftOut = 0; leftOut <= limit; leftOut++) {
    for (let diagonal = -leftOut; diagonal <= leftOut; diagonal += 2) {
      const index = diagonal + limit + 1;
      const isDown =
        diagonal === -leftOut || (diagonal < leftOut && furthest[index - 1] < furthest[index + 1]);
      let at = isDown ? furthest[index + 1] : furthest[index - 1] + 1;
      while (at < one.length && at - diagonal < other.length && one[at] === other[at - diagonal]) {
        at++;
      }
      furthest[index] = at;
      if (at >= one.length && at - diagonal >= other.length) {
        return (one.length + other.length - leftOut) / 2;
      }
    }
  }
  return undefined;
}

/** The distance of the rows from their starts, or `Infinity` if it is above the limit. */
export function distanceOf(
  { groups, starts, limit }: Distance,
  { rows, waiting = [] }: Assignment,
): number {
  const others = waiting.flatMap(({ value, count }) =>
    new Array<number>(count).fill(groups[value]),
  );
  let distance = 0;
  for (const [index, start] of starts.entries()) {
    const row = rows[index].map((value) => groups[value]);
    const shared = sharedCount(start, others.length > 0 ? [...row, ...others] : row);
    const mostLeftOut = start.length + row.length - 2 * (shared - (limit - distance));
    const common = commonLength(start, row, mostLeftOut);
    if (common === undefined) return Infinity;
    distance += shared - common;
  }
  return distance;
}

export const distance: Definition<Distance> = {
  units: (constraint, assignment) => Number(distanceOf(constraint, assignment) > constraint.limit),
  grouping: ({ groups }) => ({ groups }),
  describe: ({ groups, starts, limit }, write) => [
    `distance: ${write.wholeRow()} is at most ${write.counted(limit, 'move')} in all from a start, read as ${write.noun(groups)}s`,
    ...starts.map(
      (start, row) =>
        `start of ${write.wholeRow(row)}: ${start.map((group) => group + 1).join(' ')}`,
    ),
  ],
};
