/** A date as `2026-03-02`, by each of the two orders in which people write a day and a month. */
export interface DateReadings {
  readonly dayFirst?: string;
  readonly monthFirst?: string;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\s+/;
const TIME = /[\st]+\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|z|[+-]\d\d:?\d\d)?$/;
const LONGEST_DATE = 60;
/** A date that has lost its format shows as a spreadsheet's count of days, in which this is 1970-01-01. */
const UNIX_EPOCH = 25_569;
const DAY = 86_400_000;

function dateOf(year: string, month: string | number, day: string): string | undefined {
  const [y, m, d] = [year.length === 2 ? `20${year}` : year, month, day].map(Number);
  if (!(y >= 1900 && y <= 9999 && m >= 1 && m <= 12 && d >= 1 && d <= 31)) return undefined;
  return [y, m, d].map((part) => String(part).padStart(2, '0')).join('-');
}

/** The dates that a text may mean. The two differ only for one like `3/2/2026`. */
export function readDate(text: string): DateReadings {
  if (text.length > LONGEST_DATE) return {};
  if (/^\d{5}$/.test(text.trim()))
    return readDate(new Date((Number(text) - UNIX_EPOCH) * DAY).toISOString());
  const bare = text.trim().toLowerCase().replace(WEEKDAY, '').replace(TIME, '');
  const parts = (
    /^(\d{4})(\d\d)(\d\d)$/.exec(bare)?.slice(1) ?? bare.split(/[\s,./年月日-]+/)
  ).filter(Boolean);
  if (parts.length !== 3) return {};
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3)));
  const month = named < 0 ? parts[1] : MONTHS.indexOf(parts[named].slice(0, 3)) + 1;
  const [first, last] = parts
    .toSpliced(named < 0 ? 1 : named, 1)
    .map((part) => part.replace(/(?:st|nd|rd|th)$/, ''));
  const isYearFirst = first.length === 4;
  const date = isYearFirst ? dateOf(first, month, last) : dateOf(last, month, first);
  // Nobody puts the month first between dots.
  const isCertain = isYearFirst || named >= 0 || bare.includes('.');
  return { dayFirst: date, monthFirst: isCertain ? date : dateOf(last, first, parts[1]) };
}

/** The date in a checked model's value, whatever time or shift follows it. */
export function dateOfValue(text: string): string | undefined {
  return /^\s*(\d{4}-\d\d-\d\d)(?!\d)/.exec(text)?.[1] ?? readDate(text).dayFirst;
}
