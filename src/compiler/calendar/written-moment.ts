// What the text of a moment says, before it is set against any slots.
import { looseKey } from '../attributes.js';
import { readDate } from '../dates.js';
import type { Model, Shift } from '../model.js';
import { dateAt, DAY, isDate, midnightOf, readTime, SECOND } from './clock.js';
import { timelineOf } from './timeline.js';

export const DATE_ORDERS = ['dayFirst', 'monthFirst'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date, by each order of day and month, with a time or a shift; or one of those two alone. */
export interface WrittenMoment extends Partial<Record<DateOrder, string>> {
  /** Milliseconds since midnight. */
  readonly time?: number;
  /** As the calendar spells it. */
  readonly shift?: string;
  readonly hasZone?: true;
}

/** A spreadsheet may show a whole number with decimals. Three would be a thousands separator. */
const SLOT = /^(\d+)(?:[.,]00?)?$/;
const TIME =
  /(?:^t?|,?\s+(?:at\s+|t)?|(?<=\d)t)(\d\d?(?:(?::\d\d){1,2}(?:[.,]\d+)?\s*(?:[ap]\.?m\.?)?|\s*[ap]\.?m\.?))\s*(z|utc|[+-]\d\d(?::?\d\d)?)?$/;
/** A date that has lost its format is a spreadsheet's count of days, with the time as decimals. */
const COUNT_OF_DAYS = /^(\d{5})(?:[.,](\d+))?$/;
/** A number is such a count only if it is this close to the planned dates. */
const NEARBY = 5 * 366 * DAY;
const LONGEST_MOMENT = 200;

export interface DatedShift extends Shift {
  readonly date: string;
}

/** The `shift` statements that are named like dates, in the order of their slots, if the dates ascend. */
export function datedShiftsOf({ shifts = [] }: Pick<Model, 'shifts'>): DatedShift[] {
  // A short number as a name is a number, though in a cell it may count days.
  const named = shifts
    .filter(({ name }) => !/^\d{1,5}$/.test(name))
    .map((shift) => ({ shift, ...readDate(shift.name) }))
    .filter((it) => it.dayFirst ?? it.monthFirst)
    .sort((one, other) => one.shift.from - other.shift.from);
  const lengthOf = (dated: readonly DatedShift[]): number =>
    dated.length > 0 ? midnightOf(dated.at(-1)!.date) - midnightOf(dated[0].date) : 0;
  const [closest = []] = DATE_ORDERS.map((order) =>
    named.map(({ shift, [order]: date = '' }) => ({ ...shift, date })),
  )
    .filter((dated) => dated.every(({ date }, at) => isDate(date) && !(date < dated[at - 1]?.date)))
    .sort((one, other) => lengthOf(one) - lengthOf(other));
  return closest;
}

/** Reads the texts that may name a moment of one model. */
export class MomentReader {
  /** The first and the last date that is planned, if any is. */
  readonly dates?: readonly [string, string];
  private readonly shifts: ReadonlyMap<string, string>;
  private readonly slots: number;

  constructor(model: Pick<Model, 'calendar' | 'takt' | 'shifts'>) {
    const shifts = model.calendar?.shifts ?? datedShiftsOf(model);
    const dates = shifts.map(({ date }) => date).sort();
    if (dates.length > 0) this.dates = [dates[0], dates.at(-1)!];
    this.shifts = new Map(model.calendar?.shifts.map(({ name }) => [looseKey(name), name]));
    this.slots =
      timelineOf(model)?.times.length ??
      Math.max(0, ...(model.shifts ?? []).map((it) => it.to ?? it.from));
  }

  isPlanned(date: string | undefined): boolean {
    return !!this.dates && date !== undefined && this.dates[0] <= date && date <= this.dates[1];
  }

  /** A slot's number, a moment, or undefined if the text is neither. */
  read(text: string): number | WrittenMoment | undefined {
    const key = looseKey(text);
    const moment = this.dates && key.length <= LONGEST_MOMENT ? this.momentIn(key) : undefined;
    const slot = Number(SLOT.exec(key)?.[1]);
    return moment ?? (slot >= 1 ? slot : undefined);
  }

  /** The date of a moment that stands alone: day first, unless only the other order is planned. */
  dateOf({ dayFirst, monthFirst }: WrittenMoment): string | undefined {
    return !this.isPlanned(dayFirst) && this.isPlanned(monthFirst)
      ? monthFirst
      : (dayFirst ?? monthFirst);
  }

  private momentIn(key: string): WrittenMoment | undefined {
    if (this.shifts.has(key)) return { shift: this.shifts.get(key) };
    for (const [name, shift] of this.shifts) {
      const date = key.endsWith(` ${name}`) && datesIn(key.slice(0, -name.length));
      if (date) return { ...date, shift };
    }
    const [, days, decimals = 0] = COUNT_OF_DAYS.exec(key) ?? [];
    if (days) return this.countOfDays(Number(days), Number(`0.${decimals}`));

    const found = TIME.exec(key);
    if (!found) return datesIn(key);
    const time = readTime(found[1]);
    const date = found.index === 0 ? {} : datesIn(key.slice(0, found.index));
    return time === undefined || !date
      ? undefined
      : { ...date, time, ...(found[2] && { hasZone: true }) };
  }

  private countOfDays(days: number, share: number): WrittenMoment | undefined {
    const midnight = midnightOf(readDate(String(days)).dayFirst ?? '');
    const [first, last] = this.dates!.map(midnightOf);
    const reach = days > this.slots ? NEARBY : 0;
    if (!(midnight >= first - reach && midnight <= last + reach)) return undefined;
    const [date, time] = [dateAt(midnight), Math.round((share * DAY) / SECOND) * SECOND];
    return { dayFirst: date, monthFirst: date, time };
  }
}

function datesIn(text: string): WrittenMoment | undefined {
  const readings = Object.entries(readDate(text)).filter(([, date]) => isDate(date));
  return readings.length > 0 ? Object.fromEntries(readings) : undefined;
}
