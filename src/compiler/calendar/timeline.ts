// A calendar as slots: the date, the shift and the time of each.
import { LIMITS } from '../../lang/limits.js';
import type { Calendar, CalendarShift, Model } from '../model.js';
import type { Hours, SlotSpan } from '../range.js';
import { DAY, midnightOf, readTime, SECOND, writeInstant } from './clock.js';

/** From one instant to another, in milliseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

export interface DaySlots extends SlotSpan {
  readonly date: string;
}

export interface ShiftSlots extends DaySlots, Period {
  readonly name: string;
}

/** All the slots of a calendar, also those that no car is left for. */
export interface Timeline {
  /** When each slot starts. It ends one past the limit on slots. */
  readonly times: readonly number[];
  /** Those that have slots, in order. */
  readonly days: readonly DaySlots[];
  readonly shifts: readonly ShiftSlots[];
}

/** Stands in for a missing takt, which is an error of its own. */
const ANY_TAKT = 60;

/** The first time after `earliest` that the clock shows these hours. They may pass midnight. */
export function periodOf({ from, to }: Hours, earliest: number): Period {
  const cyclic = (time: number): number => ((time % DAY) + DAY) % DAY;
  const start = earliest + cyclic(readTime(from)! - earliest);
  return { start, end: start + (cyclic(readTime(to)! - start) || DAY) };
}

/** When a shift runs, and its breaks in order. */
export function periodsOf(shift: CalendarShift): Period & { readonly breaks: readonly Period[] } {
  const whole = periodOf(shift, midnightOf(shift.date));
  const breaks = shift.breaks.map((hours) => periodOf(hours, whole.start));
  return { ...whole, breaks: breaks.sort((one, other) => one.start - other.start) };
}

/** How many slots the working time of a shift has room for. */
export function roomIn(shift: CalendarShift, takt: number): number {
  const { start, end, breaks } = periodsOf(shift);
  const working = breaks.reduce((left, pause) => left - (pause.end - pause.start), end - start);
  return Math.max(0, Math.floor(working / Math.round(takt * SECOND)));
}

const known = new WeakMap<Calendar, { takt: number; timeline: Timeline }>();

export function timelineOf({
  calendar,
  takt = ANY_TAKT,
}: Pick<Model, 'calendar' | 'takt'>): Timeline | undefined {
  if (!calendar) return undefined;
  if (known.get(calendar)?.takt !== takt)
    known.set(calendar, { takt, timeline: layOut(calendar, takt) });
  return known.get(calendar)!.timeline;
}

function layOut(calendar: Calendar, takt: number): Timeline {
  const times: number[] = [];
  const days: DaySlots[] = [];
  const shifts: ShiftSlots[] = [];
  const inOrder = calendar.shifts
    .map((shift) => ({ shift, ...periodsOf(shift) }))
    .sort((one, other) => one.start - other.start);
  for (const { shift, start, end, breaks } of inOrder) {
    const { date, name, slots = Infinity } = shift;
    const from = times.length + 1;
    const count = Math.min(slots, roomIn(shift, takt), LIMITS.slots + 1 - times.length);
    for (let slot = 0, time = start, pause = 0; slot < count; slot++) {
      for (; time >= breaks[pause]?.start; pause++) time += breaks[pause].end - breaks[pause].start;
      times.push(time);
      time += Math.round(takt * SECOND);
    }
    if (count <= 0) continue;
    shifts.push({ date, name, from, to: times.length, start, end });
    const earlier = days.at(-1)?.date === date ? days.pop() : undefined;
    days.push({ date, from: earlier?.from ?? from, to: times.length });
  }
  return { times, days, shifts };
}

/** How many of the first items pass a test that, once failed, stays failed. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the day or the shift that holds a slot; past the last, their number. */
export const indexOfSlot = (spans: readonly SlotSpan[], slot: number): number =>
  countWhile(spans, ({ to }) => to < slot);

export const slotsBefore = ({ times }: Timeline, instant: number): number =>
  countWhile(times, (time) => time < instant);

/** A slot's date, shift and time, as a result has them. Undefined past the calendar. */
export function clockOf(
  { shifts, times }: Timeline,
  slot: number,
): { day: string; shift: string; time: string } | undefined {
  const shift = shifts[indexOfSlot(shifts, slot)];
  return shift && { day: shift.date, shift: shift.name, time: writeInstant(times[slot - 1]) };
}
