// The slots that a moment stands for: a value of `due`, `ready` or `near`, or a delivery's time.
import { looseKey } from '../attributes.js';
import { slotCount } from '../demand.js';
import type { Model } from '../model.js';
import { DAY, midnightOf } from './clock.js';
import {
  countWhile,
  periodsOf,
  slotsBefore,
  timelineOf,
  type DaySlots,
  type Timeline,
} from './timeline.js';
import { datedShiftsOf, MomentReader, type WrittenMoment } from './written-moment.js';

export interface Moment {
  /** The last slot that is in time; `Infinity` for a moment after the last. */
  readonly due: number;
  /** The first slot that is not too early. It may be the one after `due`. */
  readonly ready: number;
  /** The moment is before the first slot, so `due` is the end of the first day. */
  readonly isOverdue?: true;
}

export type Scheduled = Pick<Model, 'calendar' | 'takt' | 'shifts'>;

/** Gives the slots of any text that names a moment. `slots` is the length of the sequence. */
export function momentsOf(model: Scheduled, slots: number): (text: string) => Moment | undefined {
  const reader = new MomentReader(model);
  const timeline = timelineOf(model);
  const cut = ({ from, to }: { from: number; to?: number }): { from: number; to: number } => ({
    from: Math.max(1, from),
    to: Math.max(from, to ?? slots),
  });
  const named = new Map(model.shifts?.map((shift) => [looseKey(shift.name), cut(shift)]));
  const days = timeline?.days ?? datedShiftsOf(model).map((it) => ({ date: it.date, ...cut(it) }));
  const lastSlot = Math.max(slots, days.at(-1)?.to ?? 0);

  return (text) => {
    const shift = named.get(looseKey(text));
    if (shift) return { due: shift.to, ready: shift.from };
    const written = reader.read(text);
    if (typeof written === 'number') return { due: written, ready: written };
    const date = written && (reader.dateOf(written) ?? onlyDate(model));
    if (!date || days.length === 0) return undefined;
    const { due, ready } =
      (timeline && withinDay(model, timeline, date, written)) ?? wholeDay(days, date, lastSlot);
    return due > 0 ? { due, ready } : { due: days[0].to, ready, isOverdue: true };
  };
}

/** How many slots start before a moment that is given on its own, or else why that cannot be told. */
export function slotsBeforeMoment(model: Model, text: string): number | string {
  if (/^\s*\d+\s*$/.test(text) && text.trim().length < 8) return Number(text);
  const reader = new MomentReader(model);
  const written = reader.read(text);
  const moment = momentsOf(model, slotCount(model))(text);
  if (!moment) {
    if (!model.calendar)
      return "which is neither a number nor a shift's name; a time needs a calendar";
    return 'which is no moment of the calendar; write a date, as in `2027-04-05` or `"2027-04-05 12:00"`';
  }
  if (typeof written !== 'object') return moment.ready - 1;
  const { dayFirst, monthFirst, time } = written;
  if (
    dayFirst !== monthFirst &&
    reader.isPlanned(dayFirst) === reader.isPlanned(monthFirst) &&
    dayFirst &&
    monthFirst
  ) {
    return `which may be ${dayFirst} or ${monthFirst}; write the year first`;
  }
  const timeline = timelineOf(model);
  if (time === undefined || (!timeline && time === 0)) return moment.ready - 1;
  if (!timeline) return 'but a time needs a calendar';
  // Here midnight is a time like any other: the night shift's cars after it are not yet built.
  return slotsBefore(
    timeline,
    instantOf(timeline, reader.dateOf(written) ?? onlyDate(model)!, written),
  );
}

/** A time or a shift may stand alone only on a calendar of one date. */
function onlyDate({ calendar }: Scheduled): string | undefined {
  const date = calendar?.shifts[0]?.date;
  return calendar?.shifts.every((shift) => shift.date === date) ? date : undefined;
}

/** The instant of a time. One that stands alone may be in the part of a shift that is past midnight. */
function instantOf({ shifts }: Timeline, date: string, written: WrittenMoment): number {
  const instant = midnightOf(date) + written.time!;
  const isAlone = !written.dayFirst && !written.monthFirst;
  const isNextMorning = isAlone && instant < shifts[0].start && instant + DAY <= shifts.at(-1)!.end;
  return isNextMorning ? instant + DAY : instant;
}

function wholeDay(days: readonly DaySlots[], date: string, lastSlot: number): Moment {
  const next = days[countWhile(days, (day) => day.date < date)];
  if (!next) return { due: Infinity, ready: lastSlot + 1 };
  return { due: days[countWhile(days, (day) => day.date <= date) - 1]?.to ?? 0, ready: next.from };
}

/** Undefined if the moment is a whole date. */
function withinDay(
  { calendar }: Scheduled,
  timeline: Timeline,
  date: string,
  written: WrittenMoment,
): Moment | undefined {
  const { shifts, times } = timeline;
  const { end: lastEnd } = shifts.at(-1)!;
  if (written.shift !== undefined) {
    // A shift that does not run on this date is taken at its hours on another.
    const namesakes = calendar!.shifts.filter(
      ({ name }) => looseKey(name) === looseKey(written.shift!),
    );
    const { start, end } = periodsOf({
      ...(namesakes.find((it) => it.date === date) ?? namesakes[0]),
      date,
    });
    const due = start >= lastEnd ? Infinity : slotsBefore(timeline, end);
    return { due, ready: slotsBefore(timeline, start) + 1 };
  }
  if (!written.time) return undefined;
  const instant = instantOf(timeline, date, written);
  const due = instant > lastEnd ? Infinity : countWhile(times, (time) => time <= instant);
  return { due, ready: slotsBefore(timeline, instant) + 1 };
}
