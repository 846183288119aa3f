// From the statement `calendar` to the model's calendar.
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { excerpt, mention } from '../../lang/names.js';
import {
  WEEKDAYS,
  type CalendarStatement,
  type ShiftEntry,
} from '../../lang/statements/calendar.js';
import type * as Tree from '../../lang/tree.js';
import { edit } from '../check/findings.js';
import type { Scope } from '../check/scope.js';
import type { Tables } from '../check/tables.js';
import { readDate } from '../dates.js';
import type { Calendar, CalendarShift } from '../model.js';
import type { Hours } from '../range.js';
import { shiftsFromTable } from './calendar-table.js';
import { datesBetween, DAY, isDate, midnightOf, readTime, weekdayOf, writeTime } from './clock.js';

const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?$/i;

/** A calendar with errors holds the shifts that could be made out. */
export function calendarOf(scope: Scope, statement: CalendarStatement, tables?: Tables): Calendar {
  const { start, first, last = first, entries, path, sheet, expected } = statement;
  const place = scope.locate({ start, end: start + statement.kind.length });
  if (path && !expected)
    return { shifts: inOrder(shiftsFromTable(scope, tables, { path, sheet })), ...place };
  const from = first && dateIn(scope, first);
  const to = last === first ? from : dateIn(scope, last!);
  if (!from || !to) return { shifts: [], ...place };
  const span = { start: first.start, end: last!.end };
  if (to < from) {
    const swapped = `${to}..${from}`;
    const fix = edit(`Change to \`${swapped}\``, span, swapped);
    scope.error('empty-range', 'the calendar ends before it starts', span, { fix });
  } else if (midnightOf(to) - midnightOf(from) >= LIMITS.dates * DAY) {
    scope.report(limitExceeded('dates', span));
  } else {
    const dates = datesBetween(from, to);
    const shifts = entries.flatMap((entry) => shiftsOf(scope, entry, dates));
    return { shifts: inOrder(shifts), ...place };
  }
  return { shifts: [], ...place };
}

const inOrder = (shifts: readonly CalendarShift[]): CalendarShift[] =>
  shifts.toSorted(
    (one, other) =>
      midnightOf(one.date) + readTime(one.from)! - midnightOf(other.date) - readTime(other.from)!,
  );

/** The date that a name spells in one way only, if it does. */
export function certainDate(text: string): string | undefined {
  const dates = new Set(/^\d{1,5}$/.test(text) ? [] : Object.values(readDate(text)).filter(isDate));
  return dates.size === 1 ? [...dates][0] : undefined;
}

export function dateIn(scope: Scope, name: Tree.Name): string | undefined {
  const date = certainDate(name.text);
  const hint = 'write it with the year first, as in `2027-04-05`';
  if (!date)
    scope.error('bad-date', `${mention(name.text)} is no date, or could be two`, name, { hint });
  return date;
}

export function hoursOf(scope: Scope, node: Tree.Hours): Hours | undefined {
  const [from, to] = [node.from, node.to].map((name) => {
    const time = readTime(name.text);
    const hint = 'a time runs from `00:00` to `24:00`';
    if (time === undefined)
      scope.error('bad-time', `${excerpt(name.text)} is no time of day`, name, { hint });
    return time;
  });
  return from === undefined || to === undefined
    ? undefined
    : { from: writeTime(from % DAY), to: writeTime(to) };
}

function shiftsOf(scope: Scope, entry: ShiftEntry, dates: readonly string[]): CalendarShift[] {
  const { name, on, slots } = entry;
  const hours = entry.hours && hoursOf(scope, entry.hours);
  const breaks = entry.breaks.flatMap((node) => hoursOf(scope, node) ?? []);
  const wanted = on && new Set(on.map((day) => dayIn(scope, day, dates)));
  if (!name || !hours) return [];
  const shift = {
    name: scope.declare(name),
    ...hours,
    breaks,
    ...(slots && { slots: slots.value }),
    ...scope.locate(name),
  };
  return dates
    .filter((date) => !wanted || wanted.has(date) || wanted.has(weekdayOf(date)))
    .map((date) => ({ date, ...shift }));
}

/** A weekday's number, or a date. */
function dayIn(
  scope: Scope,
  day: Tree.Name,
  dates: readonly string[],
): number | string | undefined {
  if (WEEKDAY.test(day.text)) return WEEKDAYS.indexOf(day.text.slice(0, 3).toLowerCase());
  const date = certainDate(day.text);
  if (!date) {
    const advice = scope.guess(day, () => WEEKDAYS) ?? {
      hint: `the weekdays are ${WEEKDAYS.join(', ')}`,
    };
    scope.error('bad-date', `${mention(day.text)} is neither a weekday nor a date`, day, advice);
  } else if (!dates.includes(date)) {
    scope.warn('no-stretch', `${date} is not one of the calendar's dates`, day);
  }
  return date;
}
