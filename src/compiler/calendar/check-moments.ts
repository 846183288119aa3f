// Writes the moments of a column in one spelling, so that the model does not depend on how a
// spreadsheet shows dates, and tells of those that cannot be taken as they stand.
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { looseKey } from '../attributes.js';
import type { Scope } from '../check/scope.js';
import type { CellValue } from '../check/tables.js';
import { readDate } from '../dates.js';
import type { Located } from '../model.js';
import { writeTime } from './clock.js';
import { momentsOf, type Scheduled } from './moments.js';
import { DATE_ORDERS, MomentReader, type DateOrder, type WrittenMoment } from './written-moment.js';

/** Where finding the place takes time, `place` does so once a message needs it. */
export type MomentCell = CellValue & Located & { place?(): Located };

const placeOf = (cell: MomentCell): Located => cell.place?.() ?? cell;

/** A workbook counts a time of day with no date from here. */
const NO_DATE = /^(?:1899|1900-01-00|1904-01-01)/;

/** The texts that the model keeps for a column's cells. One that is no date stays as it is. */
export function spellMoments(
  scope: Scope,
  model: Scheduled,
  cells: readonly MomentCell[],
): string[] {
  const reader = new MomentReader(model);
  const shiftNames = new Set(model.shifts?.map(({ name }) => looseKey(name)));
  const known = new Map<string, WrittenMoment | undefined>();
  const moments = cells.map(({ text, date, time = 0 }): WrittenMoment | undefined => {
    if (text === '' || (!model.calendar?.shifts.length && !model.shifts?.length)) return undefined;
    if (shiftNames.has(looseKey(text))) return undefined;
    if (date) return NO_DATE.test(date) ? { time } : { dayFirst: date, monthFirst: date, time };
    if (!known.has(text)) {
      const written = reader.read(text);
      known.set(
        text,
        typeof written === 'number' ? undefined : (written ?? unplanned(reader, text)),
      );
    }
    return known.get(text);
  });

  // A column has one order of day and month: the one that puts more of its dates in the calendar.
  const count = (holds: (moment: WrittenMoment) => unknown): number =>
    moments.filter((moment) => moment && holds(moment)).length;
  const [best, other] = DATE_ORDERS.map((order) => {
    const shifts = shiftsByDate(model, order);
    const isInside = (date?: string): boolean =>
      model.calendar ? reader.isPlanned(date) : shifts.has(date);
    const written = moments.map(
      (moment, at) => spelling(model, moment, order, shifts) ?? cells[at].text,
    );
    return { written, inside: count((it) => isInside(it[order])), valid: count((it) => it[order]) };
  }).sort((one, another) => another.inside - one.inside || another.valid - one.valid);
  const isTie = best.inside === other.inside && best.valid === other.valid;
  const written = isTie ? agreed(scope, model, cells, best.written, other.written) : best.written;

  const warn = (holds: (moment: WrittenMoment) => unknown, what: string, hint: string): void => {
    const first = moments.findIndex((moment) => moment && holds(moment));
    if (first < 0) return;
    const more = count(holds) > 1 ? ` (and so for ${counted(count(holds) - 1, 'more value')})` : '';
    scope.warn(
      'ignored-time',
      `the ${what} in ${mention(cells[first].text)} is ignored${more}`,
      placeOf(cells[first]),
      { hint },
    );
  };
  if (model.calendar)
    warn(({ hasZone }) => hasZone, 'time zone', "times are read as the plant's own clock");
  else if (reader.dates) {
    const hint =
      'shifts that are named like dates have no clock; a `calendar` gives each slot its time';
    warn(({ time, dayFirst, monthFirst }) => time && (dayFirst ?? monthFirst), 'time of day', hint);
  }
  return written;
}

/** Shifts whose dates do not ascend plan no dates, but a date may still be the name of one. */
const unplanned = (reader: MomentReader, text: string): WrittenMoment | undefined =>
  reader.dates ? undefined : readDate(text);

function shiftsByDate(
  { shifts = [] }: Scheduled,
  order: DateOrder,
): Map<string | undefined, string> {
  // A short number as a name is a number, though in a cell it may count days.
  const dated = shifts.filter(({ name }) => !/^\d{1,5}$/.test(name));
  const byDate = new Map(dated.map(({ name }) => [readDate(name)[order], name]));
  byDate.delete(undefined);
  return byDate;
}

function spelling(
  { calendar }: Scheduled,
  moment: WrittenMoment | undefined,
  order: DateOrder,
  shifts: ReadonlyMap<string | undefined, string>,
): string | undefined {
  if (!moment) return undefined;
  const { [order]: date, dayFirst, monthFirst, time, shift } = moment;
  if (!calendar) return shifts.get(date) ?? (shifts.size > 0 ? date : undefined);
  if (!date) return dayFirst || monthFirst || time === undefined ? undefined : writeTime(time);
  return [date, time ? writeTime(time) : shift].filter(Boolean).join(' ');
}

/** With no reason for either order, a date stays as it is written, and must mean the same in both. */
function agreed(
  scope: Scope,
  model: Scheduled,
  cells: readonly MomentCell[],
  one: readonly string[],
  other: readonly string[],
): string[] {
  const momentOf = momentsOf(model, 0);
  const differ = (at: number): boolean =>
    one[at] !== other[at] &&
    JSON.stringify(momentOf(one[at])) !== JSON.stringify(momentOf(other[at]));
  const doubtful = cells.findIndex((_, at) => differ(at));
  if (doubtful >= 0) {
    const isShift = model.shifts?.some(({ name }) => name === one[doubtful]);
    const message = `the date ${mention(cells[doubtful].text)} may be ${isShift ? 'shift ' : ''}${mention(one[doubtful])} or ${mention(other[doubtful])}`;
    const hint = `write the dates with the year first${isShift ? ', or name the shifts as the table writes them' : ''}`;
    scope.error('ambiguous-date', message, placeOf(cells[doubtful]), { hint });
  }
  return cells.map(({ text }, at) => (one[at] === other[at] || doubtful >= 0 ? one[at] : text));
}
