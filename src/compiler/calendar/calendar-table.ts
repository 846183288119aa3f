// `calendar from "FILE"`: a row for each shift.
import { excerpt } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { readPlainTable } from '../check/read-tables.js';
import type { Scope } from '../check/scope.js';
import type { PlacedCell, Tables } from '../check/tables.js';
import { readDate, type DateReadings } from '../dates.js';
import type { CalendarShift } from '../model.js';
import type { Hours } from '../range.js';
import { DAY, isDate, midnightOf, readTime, SECOND, writeTime } from './clock.js';
import { DATE_ORDERS } from './written-moment.js';

const REQUIRED = ['date', 'shift', 'start', 'end'];
const [BREAKS, SLOTS] = [['breaks', 'break'], ['slots']];

const TIME = String.raw`\d\d?(?::\d\d){1,2}(?:\s*[ap]\.?m\.?)?`;
const BREAK = new RegExp(String.raw`(${TIME})\s*(?:\.\.|[-–—]|to)\s*(${TIME})`, 'gi');

export function shiftsFromTable(
  scope: Scope,
  tables: Tables | undefined,
  statement: { readonly path: Name; readonly sheet?: Name },
): CalendarShift[] {
  const headings = [...REQUIRED, ...BREAKS, ...SLOTS];
  const table = readPlainTable(scope, tables, statement, { headings, ignoresOthers: true });
  const columns = table && REQUIRED.map(table.need);
  if (!table || !columns?.every((column) => column !== undefined)) return [];
  const [date, shift, start, end] = columns;
  const [breaks, slots] = [BREAKS, SLOTS].map((names) => table.columnOf(...names));

  function reject(code: string, cell: PlacedCell, expected: string): undefined {
    const { label, ...place } = cell.place();
    scope.error(
      code,
      `${label}: expected ${expected}, found ${cell.text ? excerpt(cell.text) : 'nothing'}`,
      place,
    );
  }

  // A date with no hours is a day off.
  const rows = table.rows.filter((row) => row(start).text || row(end).text);
  if (rows.length === 0)
    scope.error(
      'no-slots',
      `the table ${excerpt(statement.path.text)} has no shifts`,
      statement.path,
    );
  const dates = datesOf(
    scope,
    rows.map((row) => row(date)),
  );
  return rows.flatMap((row, at): CalendarShift | [] => {
    const day = dates[at] ?? reject('bad-date', row(date), 'a date such as `2027-04-05`');
    const name = row(shift).text || reject('empty-name', row(shift), "a shift's name");
    const [from, to] = [start, end].map(
      (column) => timeIn(row(column)) ?? reject('bad-time', row(column), 'a time such as `06:00`'),
    );
    const pauses =
      breaks === undefined
        ? []
        : (breaksIn(row(breaks).text) ??
          reject('bad-break', row(breaks), 'breaks such as `10:00..10:30; 12:00..12:15`'));
    const count =
      slots === undefined || row(slots).text === ''
        ? Infinity
        : (countIn(row(slots)) ?? reject('bad-number', row(slots), 'a whole number of slots'));
    if (!day || !name || from === undefined || to === undefined || !pauses || count === undefined)
      return [];
    const { span, source } = row(shift).place();
    return {
      date: day,
      name,
      ...hoursOf(from, to),
      breaks: pauses,
      ...(count < Infinity && { slots: count }),
      span,
      source,
    };
  });
}

const hoursOf = (from: number, to: number): Hours => ({
  from: writeTime(from % DAY),
  to: writeTime(to),
});

/** Of the two orders of day and month, the column is read in the one that keeps its dates closer together. */
function datesOf(scope: Scope, cells: readonly PlacedCell[]): (string | undefined)[] {
  const readings = cells.map(({ text, date }): DateReadings =>
    date ? { dayFirst: date, monthFirst: date } : readDate(text),
  );
  const [best, other] = DATE_ORDERS.map((order) => {
    const dates = readings.map(({ [order]: date }) =>
      isDate(date) && date > '1905' ? date : undefined,
    );
    const valid = dates.filter((date) => date !== undefined).sort();
    return {
      dates,
      valid: valid.length,
      length: midnightOf(valid.at(-1) ?? '') - midnightOf(valid[0] ?? '') || 0,
    };
  }).sort((one, another) => another.valid - one.valid || one.length - another.length);
  const isTie = best.valid === other.valid && best.length === other.length;
  const doubtful = isTie ? best.dates.findIndex((date, at) => date !== other.dates[at]) : -1;
  if (doubtful >= 0) {
    const { label, ...place } = cells[doubtful].place();
    const message = `${label}: the date ${excerpt(cells[doubtful].text)} may have its day or its month first`;
    scope.error('ambiguous-date', message, place, { hint: 'write the dates with the year first' });
  }
  return best.dates;
}

/** A time that has lost its format shows as a share of a day. */
function timeIn({ text, time }: PlacedCell): number | undefined {
  if (time !== undefined) return time;
  const isShare = /^0[.,](?:\d|\d{3,}|25|75)$/.test(text);
  if (isShare) return Math.round((Number(text.replace(',', '.')) * DAY) / SECOND) * SECOND;
  return readTime(text.replace(/^(?:\d{4}-\d\d-\d\d|1899\S+)[T\s]/, ''));
}

function breaksIn(text: string): Hours[] | undefined {
  if (!/^(?:[\s,;|+/&–-]|and)*$/.test(text.replace(BREAK, ''))) return undefined;
  const pairs = [...text.matchAll(BREAK)].map(([, from, to]) => [readTime(from), readTime(to)]);
  return pairs.flat().includes(undefined)
    ? undefined
    : pairs.map(([from, to]) => hoursOf(from!, to!));
}

/** Three digits after a separator are thousands, as slots are whole. */
function countIn({ text, number }: PlacedCell): number | undefined {
  const digits = text
    .normalize('NFKC')
    .replace(/[.,]00?$/, '')
    .replace(/(?<=\d)[\s.,'’](?=\d{3}(?!\d))/g, '');
  const count = number ?? (/^\d+(?:\.\d+e\+?\d+)?$/i.test(digits) ? Number(digits) : NaN);
  return Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}
