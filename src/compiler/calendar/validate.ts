// What can be wrong with the slots of a model from any reader, and with a calendar built in code.
import type { Diagnostic } from '../../lang/diagnostic.js';
import { groupDigits, limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { looseKey } from '../attributes.js';
import { error, placeOf, warning } from '../check/findings.js';
import { list, must, optional, record, text, whole, type Shape } from '../check/shapes.js';
import { carCount, slotCount } from '../demand.js';
import type { Calendar, CalendarShift, Model } from '../model.js';
import { writeHours } from '../range.js';
import { DAY, isDate, midnightOf, readTime } from './clock.js';
import { periodOf, periodsOf, roomIn, timelineOf } from './timeline.js';

export const dateShape = must('a date such as "2027-04-05"', isDate);
const time = must(
  'a time such as "06:00"',
  (it) => typeof it === 'string' && readTime(it) !== undefined,
);
export const hoursShape = record({ from: time, to: time });

export const calendarShape: Shape = record<Calendar>({
  shifts: list(
    record<CalendarShift>({
      ...{ date: dateShape, name: text, from: time, to: time },
      ...{ breaks: list(hoursShape), slots: optional(whole) },
    }),
  ),
});

/** A shift that is written once and runs on many dates is told of once. */
export function checkCalendar(model: Model): Diagnostic[] {
  const found = [...calendarFaults(model)];
  const places = found.map(({ code, span, source }) => `${code} ${span.start} ${source?.name}`);
  const first = new Map(places.map((place, at) => [place, at] as const).reverse());
  return found.filter((_, at) => first.get(places[at]) === at);
}

function* calendarFaults(model: Model): Generator<Diagnostic> {
  const { calendar, takt, shifts, slots } = model;
  if (!calendar) return;
  const hint = 'the calendar gives the shifts and the slots';
  if (shifts?.length)
    yield error(
      'calendar-and-slots',
      'a model with a calendar has no `shift` statement',
      shifts[0],
      { hint },
    );
  if (slots !== undefined)
    yield error(
      'calendar-and-slots',
      'a model with a calendar has no `slots` statement',
      calendar,
      { hint },
    );
  if (takt === undefined) {
    const hint = 'say how many seconds lie between two cars: `takt 60`';
    yield error('missing-takt', 'a calendar needs a takt', calendar, { hint });
  }

  const inOrder = calendar.shifts
    .map((shift) => ({ shift, ...periodsOf(shift) }))
    .sort((one, other) => one.start - other.start);
  const named = new Set<string>();
  const spellings = new Map<string, string>();
  for (const [at, { shift, start }] of inOrder.entries()) {
    const { date, name } = shift;
    const earlier = inOrder[at - 1];
    if (named.size === named.add(`${date} ${looseKey(name)}`).size) {
      yield error('duplicate-name', `shift ${mention(name)} is listed twice for ${date}`, shift);
    } else if (start < earlier?.end) {
      const message = `shift ${mention(name)} starts at ${shift.from} on ${date}, before shift ${mention(earlier.shift.name)} ends at ${earlier.shift.to}`;
      yield error('overlapping-shifts', message, shift);
    }
    const letters = looseKey(name).replace(/[^\p{L}\p{N}]/gu, '');
    const other = spellings.get(letters) ?? spellings.set(letters, name).get(letters)!;
    if (letters && looseKey(other) !== looseKey(name)) {
      yield warning(
        'similar-shifts',
        `${mention(name)} and ${mention(other)} are taken as two shifts`,
        shift,
        { hint: 'if they are one, spell them alike' },
      );
    }
    yield* breakFaults(shift);
    const room = takt === undefined ? Infinity : roomIn(shift, takt);
    if (shift.slots! > room) {
      const message = `shift ${mention(name)} has time for only ${groupDigits(room)} of its ${counted(shift.slots!, 'slot')}`;
      yield warning('too-many-slots', message, shift, {
        hint: '`slots` can only lower what the takt allows',
      });
    }
  }
  const [first, last] = [inOrder[0], inOrder.at(-1)].map((it) => midnightOf(it?.shift.date ?? ''));
  if (last - first >= LIMITS.dates * DAY) yield limitExceeded('dates', placeOf(calendar).span);
  if (timelineOf(model)!.times.length > LIMITS.slots)
    yield limitExceeded('slots', placeOf(calendar).span);
}

function* breakFaults(shift: CalendarShift): Generator<Diagnostic> {
  const { start, end, breaks } = periodsOf(shift);
  const outside = shift.breaks.find((hours) => periodOf(hours, start).end > end);
  if (outside) {
    const message = `the break ${writeHours(outside)} is not within shift ${mention(shift.name)}, which runs ${writeHours(shift)}`;
    yield error('bad-break', message, shift);
  } else if (breaks.some((pause, at) => pause.start < breaks[at - 1]?.end)) {
    yield error('bad-break', `two breaks of shift ${mention(shift.name)} overlap`, shift);
  }
}

/** What can be judged only once all shifts and all orders are known. */
export function* checkSlots(model: Model): Generator<Diagnostic> {
  const { calendar, plans } = model;
  const [cars, slots] = [carCount(model), slotCount(model)];
  if (calendar && timelineOf(model)!.times.length === 0) {
    const hint = 'it needs a shift that runs on one of its dates, and lasts a takt or more';
    yield error('no-slots', 'the calendar has no slot', calendar, { hint });
  } else if (plans.length > 0 && slots < cars) {
    const message = `there are ${groupDigits(cars)} cars for ${counted(slots, 'slot')}`;
    yield error('too-few-slots', message, calendar ?? plans[0], {
      hint: 'a model with plans needs a slot for every car',
    });
  }
}
