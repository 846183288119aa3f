// Dates and times on the plant's own clock. It has no time zone, so it is counted as UTC is.

export const SECOND = 1000;
export const DAY = 86_400 * SECOND;

const TIME = /^t?(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?)?$/i;

/** The milliseconds since midnight of `6:00`, `T23:30:00` or `11:15 PM`. `24:00` ends the day. */
export function readTime(text: string): number | undefined {
  const [, hour, minute, second = 0, half] = TIME.exec(text.trim()) ?? [];
  if (minute === undefined && half === undefined) return undefined;
  const [h, m, s] = [hour, minute ?? 0, second].map(Number);
  const hours = half ? (h % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : h;
  const time = ((hours * 60 + m) * 60 + s) * SECOND;
  return m < 60 && s < 60 && time <= DAY && !(half && h > 12) ? time : undefined;
}

/** `06:00`, with the seconds only if there are any. */
export function writeTime(time: number): string {
  return time === DAY ? '24:00' : writeInstant(time).slice(11).replace(/:00$/, '');
}

/** When a date such as `2027-04-05` begins. */
export const midnightOf = (date: string): number => Date.parse(`${date}T00:00:00Z`);

/** `2027-04-10T00:30:00`. */
export const writeInstant = (instant: number): string =>
  new Date(instant).toISOString().slice(0, 19);

export const dateAt = (instant: number): string => writeInstant(instant).slice(0, 10);

/** Whether the text is a date that exists, with the year first. */
export function isDate(text: unknown): text is string {
  if (typeof text !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  return !Number.isNaN(midnightOf(text)) && dateAt(midnightOf(text)) === text;
}

/** From 0 for Monday. */
export const weekdayOf = (date: string): number => (new Date(midnightOf(date)).getUTCDay() + 6) % 7;

/** Each date from the first to the last. */
export function datesBetween(first: string, last: string): string[] {
  const length = (midnightOf(last) - midnightOf(first)) / DAY + 1;
  return Array.from({ length }, (_, day) => dateAt(midnightOf(first) + day * DAY));
}
