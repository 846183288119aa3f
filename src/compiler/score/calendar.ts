// What moments and the calendar's ranges mean to the plain scorer. It takes the slots' times and
// the reading of a text as given, and sets the one against the other in its own way.
import { DAY, midnightOf, readTime } from '../calendar/clock.js';
import {
  countWhile,
  periodsOf,
  timelineOf,
  type DaySlots,
  type Timeline,
} from '../calendar/timeline.js';
import { datedShiftsOf, MomentReader, type WrittenMoment } from '../calendar/written-moment.js';
import type { Model } from '../model.js';
import type { CalendarRange, SlotSpan } from '../range.js';

/** Text without regard to its letter case and its outer spaces. */
export const folded = (text: string): string =>
  text.normalize('NFKC').trim().toUpperCase().toLowerCase();

interface DueAndReady {
  readonly due: number;
  readonly ready: number;
}

export class ScoredCalendar {
  /** The dates that have slots, with all of them. */
  readonly days: readonly DaySlots[];
  private readonly timeline: Timeline | undefined;
  private readonly reader: MomentReader;
  private readonly moments = new Map<string, DueAndReady>();

  constructor(
    private readonly model: Model,
    private readonly slots: number,
  ) {
    this.timeline = timelineOf(model);
    this.reader = new MomentReader(model);
    this.days =
      this.timeline?.days ??
      datedShiftsOf(model).map(({ date, from, to = slots }) => ({
        date,
        from,
        to: Math.max(from, to),
      }));
  }

  /** The stretches of a range, before they are cut to the sequence. */
  spansOf({ date, shift, hours }: Omit<CalendarRange, 'kind'>): SlotSpan[] {
    const { times, shifts, days } = this.timeline!;
    const isWanted = (it: DaySlots): boolean => date === undefined || it.date === date;
    if (shift !== undefined)
      return shifts.filter((it) => isWanted(it) && folded(it.name) === folded(shift));
    if (!hours) return days.filter(isWanted);

    const opens = readTime(hours.from)!;
    const length = (readTime(hours.to)! - opens + DAY) % DAY || DAY;
    const spans = new Map<number, SlotSpan>();
    for (const day of days.filter(isWanted)) {
      for (let slot = day.from; slot <= day.to; slot++) {
        const turn = Math.floor((times[slot - 1] - opens) / DAY);
        if (times[slot - 1] - opens - turn * DAY >= length) continue;
        spans.set(turn, { from: spans.get(turn)?.from ?? slot, to: slot });
      }
    }
    return [...spans.values()];
  }

  /** The number of the day that holds a slot, from 0. Past the last slot it is the day after the last. */
  dayOf(slot: number): number {
    return slot === Infinity ? slot : countWhile(this.days, ({ to }) => to < slot);
  }

  /** The last slot that is in time for a value, and the first that is not too early. */
  moment(text: string): DueAndReady {
    if (!this.moments.has(text)) this.moments.set(text, this.find(text));
    return this.moments.get(text)!;
  }

  private find(text: string): DueAndReady {
    const shift = this.model.shifts?.find(({ name }) => folded(name) === folded(text));
    if (shift) return { due: shift.to ?? Math.max(shift.from, this.slots), ready: shift.from };
    const written = this.reader.read(text) ?? NaN;
    if (typeof written === 'number') return { due: written, ready: written };
    const date = this.reader.dateOf(written) ?? this.reader.dates![0];
    const isWithinDay = this.timeline && (written.shift !== undefined || written.time);
    const { due, ready } = isWithinDay ? this.onTheClock(date, written) : this.onDate(date);
    return { due: due || this.days[0].to, ready };
  }

  private onDate(date: string): DueAndReady {
    const last = this.days.at(-1)!;
    if (date > last.date) return { due: Infinity, ready: Math.max(this.slots, last.to) + 1 };
    return {
      due: this.days.findLast((day) => day.date <= date)?.to ?? 0,
      ready: this.days.find((day) => day.date >= date)!.from,
    };
  }

  private onTheClock(
    date: string,
    { shift, time, dayFirst, monthFirst }: WrittenMoment,
  ): DueAndReady {
    const { times, shifts } = this.timeline!;
    const [opens, closes] = [shifts[0].start, shifts.at(-1)!.end];
    const startedBy = (instant: number): number => countWhile(times, (it) => it <= instant);
    if (shift !== undefined) {
      const alike = this.model.calendar!.shifts.filter(
        ({ name }) => folded(name) === folded(shift),
      );
      const { start, end } = periodsOf({
        ...(alike.find((it) => it.date === date) ?? alike[0]),
        date,
      });
      return {
        due: start < closes ? startedBy(end - 1) : Infinity,
        ready: startedBy(start - 1) + 1,
      };
    }
    let instant = midnightOf(date) + time!;
    if (!dayFirst && !monthFirst && instant < opens && instant + DAY <= closes) instant += DAY;
    return {
      due: instant <= closes ? startedBy(instant) : Infinity,
      ready: startedBy(instant - 1) + 1,
    };
  }
}
