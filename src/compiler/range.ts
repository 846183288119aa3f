import { quoteName, quoteString } from '../lang/names.js';

/** Slots as they were written: `A..B` or `A..`, `last N`, or a shift's name. Slots count from 1. */
export type Range =
  | { readonly kind: 'slots'; readonly from: number; readonly to?: number }
  | { readonly kind: 'last'; readonly count: number }
  | { readonly kind: 'shift'; readonly name: string }
  | CalendarRange;

/** A date, or on one date or on each: a shift or some hours. */
export interface CalendarRange {
  readonly kind: 'calendar';
  readonly date?: string;
  readonly shift?: string;
  readonly hours?: Hours;
}

/** From one time of day, such as `22:00`, to the next that the clock shows `to`. */
export interface Hours {
  readonly from: string;
  readonly to: string;
}

export const writeHours = ({ from, to }: Hours): string => `${from}..${to}`;

/** The slots `from` to `to`, both included. It holds none if `to` is less than `from`. */
export interface SlotSpan {
  readonly from: number;
  readonly to: number;
}

/** The words that would be read as keywords where a range starts. */
const OPENERS = ['any', 'each', 'last'];

export function writeRange(range: Range): string {
  if (range.kind === 'last') return `last ${range.count}`;
  if (range.kind === 'slots') return `${range.from}..${range.to ?? ''}`;
  if (range.kind === 'shift') return writeShift(range.name);
  const { date, shift, hours } = range;
  return [date, shift && writeShift(shift), hours && writeHours(hours)].filter(Boolean).join(' ');
}

const writeShift = (name: string): string =>
  OPENERS.includes(name) ? quoteString(name) : quoteName(name);

export function sayRange(range: Range): string {
  if (range.kind === 'last')
    return range.count === 1 ? 'the last slot' : `the last ${range.count} slots`;
  if (range.kind === 'shift') return `the shift ${quoteName(range.name)}`;
  if (range.kind === 'calendar') {
    const { date = 'each date', shift, hours } = range;
    if (shift) return `the shift ${quoteName(shift)} of ${date}`;
    return hours
      ? `the slots from ${hours.from} to ${hours.to} of ${date}`
      : `the slots of ${date}`;
  }
  if (range.to === undefined) return `the slots from ${range.from} on`;
  return range.from === range.to ? `slot ${range.from}` : `slots ${range.from} to ${range.to}`;
}
