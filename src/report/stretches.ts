import { countWhile } from '../compiler/calendar/timeline.js';
import { groupDigits } from '../lang/limits.js';
import { listed } from '../lang/words.js';

/** Slots `from` to `to`, both included. The last previous car is slot 0. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export const bySlot = (a: Stretch, b: Stretch): number => a.from - b.from || a.to - b.to;

/** Joins the stretches that overlap, or lie within `reach` of each other. They come in order. */
export function merged(sorted: readonly Stretch[], reach = 0): Stretch[] {
  const stretches: { from: number; to: number }[] = [];
  for (const { from, to } of sorted) {
    const last = stretches.at(-1);
    if (last && from <= last.to + reach) last.to = Math.max(last.to, to);
    else stretches.push({ from, to });
  }
  return stretches;
}

/** Those of some stretches that meet slots `from` to `to`. Both their ends must ascend. */
export function meeting<T extends Stretch>(sorted: readonly T[], from: number, to = from): T[] {
  return sorted.slice(
    countWhile(sorted, (it) => it.to < from),
    countWhile(sorted, (it) => it.from <= to),
  );
}

/** Today's part of a stretch: `7` or `1–17`. */
export function slotRange({ from, to }: Stretch): string {
  return to <= Math.max(1, from) ? String(to) : `${Math.max(1, from)}–${to}`;
}

/** `slot 7`, `slots 1–17 and 40`, or `slots 1–17, 40, 52–55 and 9 more places`. */
export function slotsInWords(stretches: readonly Stretch[], most = 3): string {
  const rest = stretches.length - most;
  const ranges = (rest > 1 ? stretches.slice(0, most) : stretches).map(slotRange);
  if (rest > 1) ranges.push(`${groupDigits(rest)} more places`);
  return `${/^\d+$/.test(ranges.join()) ? 'slot' : 'slots'} ${listed(ranges, 'and', Infinity)}`;
}
