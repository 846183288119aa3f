import { membership, type Definition, type Weighted } from '../definition.js';

/**
 * At most `capacity` members in any `window` positions in a row.
 *
 * Put `history` before the row, for a line of L positions. Windows start at 0, 1, … up to L − 1
 * if `open`, and else up to max(0, L − window); positions past the end hold no member. An empty
 * row has no windows.
 */
export interface Capacity extends Weighted {
  readonly kind: 'capacity';
  /** The values that count, ascending. */
  readonly members: readonly number[];
  readonly capacity: number;
  readonly window: number;
  /**
   * 1 for a member, oldest first; shorter than `window`. A hard constraint's history holds at most
   * `capacity` members, so that it never overloads a window alone.
   */
  readonly history: readonly number[];
  readonly open: boolean;
  /** An overloaded window costs 1, or its load less the capacity. */
  readonly measure: 'windows' | 'excess';
}

/** Where the last window starts on a line of this many positions, history included. */
export function lastWindowStart(line: number, window: number, open: boolean): number {
  return open ? line - 1 : Math.max(0, line - window);
}

/** The members over what the positions hold at the rate q/p: 0 with none, infinite with no room. */
export function utilisation(
  members: number,
  positions: number,
  { capacity, window }: Pick<Capacity, 'capacity' | 'window'>,
): number {
  return members === 0 ? 0 : (members * window) / (positions * capacity);
}

export const capacity: Definition<Capacity, Capacity> = {
  units({ row, members, history, window, capacity, open, measure }, { rows, valueCount }) {
    if (rows[row].length === 0) return 0;
    const length = history.length + rows[row].length;
    const line = new Uint8Array(length + window);
    line.set(history);
    markMembers(line.subarray(history.length), rows[row], membership(members, valueCount));
    const windows = lastWindowStart(length, window, open) + 1;
    return sumExcess(line, windows, window, capacity, measure === 'excess' ? window : 1);
  },
  soften: (constraint, { weights }) => [{ ...constraint, hard: false, measure: 'excess', weights }],
  costName: ({ name }) => ['overload', name],

  requirement: ({ name, row, capacity, window }, write) =>
    `capacity ${write.name(name)}: in ${write.wholeRow(row)}, at most ${capacity} of any ${window} in a row are members`,

  describe({ row, members, capacity, window, history, open, measure }, write) {
    const unit = measure === 'windows' ? 'the windows' : 'the surplus members in windows';
    const past = `before ${write.variable(row, 1)}, oldest first, 1 for a member: ${history.join(' ')}`;
    return [
      `${unit} of ${window} in ${write.wholeRow(row)} with more than ${write.counted(capacity, 'member')}`,
      `members: ${write.set(members)}`,
      ...(history.length > 0 ? [past] : []),
      ...(open ? ['windows run past the last slot'] : []),
    ];
  },
};

function markMembers(line: Uint8Array, row: Int32Array, isMember: Uint8Array): void {
  for (let at = 0; at < row.length; at++) line[at] = isMember[row[at]];
}

/** The excess of the first `windows` windows, each counted up to `ceiling`. */
function sumExcess(
  line: Uint8Array,
  windows: number,
  window: number,
  capacity: number,
  ceiling: number,
): number {
  let excess = -capacity;
  let units = 0;
  for (let at = 0; at < window; at++) excess += line[at];
  for (let start = 0; start < windows; start++) {
    // The mask clears a negative excess without a branch, which would be unpredictable.
    units += Math.min(excess & ~(excess >> 31), ceiling);
    excess += line[start + window] - line[start];
  }
  return units;
}
