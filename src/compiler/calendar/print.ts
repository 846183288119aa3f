import { alignColumns } from '../../lang/columns.js';
import { quoteName } from '../../lang/names.js';
import { WEEKDAYS } from '../../lang/statements/calendar.js';
import type { Calendar } from '../model.js';
import { writeHours } from '../range.js';
import { datesBetween, weekdayOf } from './clock.js';

/** The calendar as one statement. Shifts that are alike but for their dates share a line. */
export function calendarLines({ shifts }: Calendar): string[] {
  const dates = shifts.map(({ date }) => date).sort();
  const [first, last] = [dates[0], dates.at(-1)!];
  const alike = new Map<string, string[]>();
  for (const shift of shifts) {
    const breaks = shift.breaks.map((hours) => `break ${writeHours(hours)}`).join(' ');
    const slots = shift.slots === undefined ? '' : `slots ${shift.slots}`;
    const key = JSON.stringify([quoteName(shift.name), writeHours(shift), breaks, slots]);
    if (!alike.get(key)?.push(shift.date)) alike.set(key, [shift.date]);
  }
  const all = datesBetween(first, last);
  const rows = Array.from(alike, ([key, own]) =>
    (JSON.parse(key) as string[]).toSpliced(3, 0, onClause(own, all)),
  );
  return [
    `calendar ${first === last ? first : `${first}..${last}`} {`,
    ...alignColumns(rows).map((line) => `  ${line}`),
    '}',
  ];
}

/** A weekday stands for its dates only if the shift runs on all of them. */
function onClause(own: readonly string[], all: readonly string[]): string {
  if (own.length === all.length) return '';
  const missed = new Set(all.filter((date) => !own.includes(date)).map(weekdayOf));
  const weekdays = WEEKDAYS.filter(
    (_, day) => !missed.has(day) && own.some((date) => weekdayOf(date) === day),
  );
  return `on (${[...weekdays, ...own.filter((date) => missed.has(weekdayOf(date)))].join(', ')})`;
}
