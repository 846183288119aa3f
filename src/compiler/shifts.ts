// The slots of shifts, days and ranges, cut to the sequence.
import { looseKey } from './attributes.js';
import { DAY, midnightOf } from './calendar/clock.js';
import {
  periodOf,
  slotsBefore,
  timelineOf,
  type DaySlots,
  type Timeline,
} from './calendar/timeline.js';
import { slotCount } from './demand.js';
import type { Model } from './model.js';
import type { CalendarRange, Range, SlotSpan } from './range.js';

export interface NamedShift extends SlotSpan {
  readonly name: string;
  /** On a calendar. */
  readonly date?: string;
}

/** The shifts that hold a slot of the sequence, in the order of their slots. */
export function shiftSlots(model: Model, slots = slotCount(model)): NamedShift[] {
  const shifts = timelineOf(model)?.shifts.map(({ name, date, from, to }) => ({
    name,
    date,
    from,
    to,
  }));
  return cut(
    shifts ?? (model.shifts ?? []).map(({ name, from, to }) => ({ name, from, to })),
    slots,
  ).sort((one, other) => one.from - other.from);
}

/** The dates that hold a slot of the sequence. None without a calendar. */
export function daySlots(model: Model, slots = slotCount(model)): DaySlots[] {
  return cut(timelineOf(model)?.days ?? [], slots);
}

/** The stretches of a range that hold a slot, in order. Only on a calendar are there several. */
export function rangeSlots(
  model: Pick<Model, 'shifts' | 'calendar' | 'takt'>,
  range: Range,
  slots: number,
): SlotSpan[] {
  if (range.kind === 'last') return cut([{ from: slots - range.count + 1 }], slots);
  const spans: readonly { from: number; to?: number }[] =
    range.kind === 'calendar'
      ? calendarSlots(timelineOf(model)!, range)
      : [range.kind === 'slots' ? range : model.shifts!.find(({ name }) => name === range.name)!];
  return cut(
    spans.map(({ from, to }) => ({ from, to })),
    slots,
  );
}

function calendarSlots(timeline: Timeline, { date, shift, hours }: CalendarRange): SlotSpan[] {
  const isOnDate = (it: DaySlots): boolean => date === undefined || it.date === date;
  if (shift !== undefined)
    return timeline.shifts.filter((it) => isOnDate(it) && looseKey(it.name) === looseKey(shift));
  const days = timeline.days.filter(isOnDate);
  if (!hours || days.length === 0) return days;

  const [first, last] = [days[0], days.at(-1)!];
  const spans: SlotSpan[] = [];
  for (let day = midnightOf(first.date) - DAY; day <= midnightOf(last.date) + DAY; day += DAY) {
    const { start, end } = periodOf(hours, day);
    const from = Math.max(first.from, slotsBefore(timeline, start) + 1);
    spans.push({ from, to: Math.min(last.to, slotsBefore(timeline, end)) });
  }
  return spans;
}

function cut<Span extends { from: number; to?: number }>(
  spans: readonly Span[],
  slots: number,
): (Span & SlotSpan)[] {
  return spans
    .map((span) => ({
      ...span,
      from: Math.max(1, span.from),
      to: Math.min(slots, span.to ?? slots),
    }))
    .filter(({ from, to }) => from <= to);
}
