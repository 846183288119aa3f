import { dateToSerial, format, getFormatInfo, isValidFormat } from 'numfmt';
import type { CellNote } from '../table/sheet.js';
import type { Parts } from './parts.js';
import { decodeEntities, isStrike } from './xml.js';

/** A cell's text as the sheet shows it, and what that leaves out. */
export interface ShownCell {
  readonly text: string;
  readonly note?: CellNote;
}

export interface NumberFormat {
  readonly code: string;
  readonly isDate: boolean;
  /** It is a date in one region and a time in another, so the cell's value must tell. */
  readonly isRegional?: boolean;
}

export interface CellStyle {
  /** None where a cell shows just what it holds. */
  readonly format?: NumberFormat;
  readonly isStruck?: boolean;
}

const ISO_DATE = 'yyyy-mm-dd';
const DAYS_FROM_1900_TO_1904 = 1462;
const SECONDS_A_DAY = 86_400;
const LAST_DATE = 2_958_465;
/** A spreadsheet keeps and shows no more digits of a number. */
const DIGITS = 15;
const LONGEST_CODE = 255;
/** What cannot be shown is `######`, which is an error only in a column that is used. */
const LENIENT = { throws: false };

/** ECMA-376, part 1, 18.8.30. A date that follows the computer's region is shown as ISO has it. */
// prettier-ignore
const BUILT_IN: Partial<Record<number, string>> = {
  1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 12: '# ?/?', 13: '# ??/??',
  14: ISO_DATE, 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy', 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM',
  20: 'h:mm', 21: 'h:mm:ss', 22: `${ISO_DATE} h:mm`, 37: '#,##0 ;(#,##0)', 38: '#,##0 ;(#,##0)',
  39: '#,##0.00;(#,##0.00)', 40: '#,##0.00;(#,##0.00)', 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0',
};
/** The built-in formats of East Asia and Thailand. */
const isRegional = (id: number): boolean =>
  (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
const REGIONAL: NumberFormat = { code: ISO_DATE, isDate: true, isRegional: true };

export function readStyles(parts: Parts, path: string): CellStyle[] {
  const codes = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const styles: { id: number; font: number }[] = [];
  let list = '';
  if (!parts.has(path)) return [];
  parts.visit(path, {
    open(element, attributes) {
      if (/^(?:numFmts|fonts|cellXfs|cellStyleXfs|dxfs)$/.test(element)) list = element;
      else if (element === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        codes.set(Number(numFmtId), decodeEntities(formatCode));
      } else if (element === 'xf' && list === 'cellXfs') {
        const { numFmtId, fontId = 0 } = attributes();
        styles.push({ id: Number(numFmtId), font: Number(fontId) });
      } else if (list === 'fonts') {
        if (element === 'font') struckFonts.push(false);
        else if (isStrike(element, attributes)) struckFonts[struckFonts.length - 1] = true;
      }
    },
  });
  const formatWith = (id: number): NumberFormat | undefined =>
    isRegional(id) && !codes.has(id) ? REGIONAL : formatOf(codes.get(id) ?? BUILT_IN[id]);
  const formats = new Map(
    [...new Set(styles.map(({ id }) => id))].map((id) => [id, formatWith(id)]),
  );
  return styles.map(({ id, font }) => ({ format: formats.get(id), isStruck: struckFonts[font] }));
}

/** A time of day, a date, or both, by what the value holds. */
function regionalCode(serial: number): string {
  const seconds = Math.round(serial * SECONDS_A_DAY) % SECONDS_A_DAY;
  const time = seconds % 60 === 0 ? 'h:mm' : 'h:mm:ss';
  return serial < 1 ? time : seconds === 0 ? ISO_DATE : `${ISO_DATE} ${time}`;
}

/** An exponent hides digits that the cell still has, so it is not shown. */
function formatOf(code = ''): NumberFormat | undefined {
  if (/^(?:general|@|)$/i.test(code) || code.length > LONGEST_CODE) return undefined;
  if (!isValidFormat(code)) return undefined;
  const { type, isDate } = getFormatInfo(code);
  return type === 'scientific' ? undefined : { code, isDate };
}

/** A number as it is stored, such as `41.0`, in the digits that a cell with no format shows. */
export function plainNumber(stored: string): string {
  // Digits stay as they are, as an identifier may have more than a number can hold.
  if (/^\d+$/.test(stored)) return stored;
  const number = Number(stored);
  return Math.abs(number) < 10 ** DIGITS ? String(Number(number.toPrecision(DIGITS))) : stored;
}

export function showNumber(value: string, style: NumberFormat, isFrom1904: boolean): ShownCell {
  const number = Number(value);
  if (style.isDate && number >= 0 && number <= LAST_DATE) {
    // A duration or a time of day is counted from no date.
    const isShifted = isFrom1904 && number >= 1 && !/\[(?:h+|m+|s+)\]/i.test(style.code);
    const serial = number + (isShifted ? DAYS_FROM_1900_TO_1904 : 0);
    return showDate(serial, style.isRegional ? regionalCode(number) : style.code, value);
  }
  const isExact = Math.abs(number) < 10 ** DIGITS;
  const isPadding = /^0+$/.test(style.code) && /^\d+$/.test(value);
  if (isPadding) return shownAs(value.padStart(style.code.length, '0'), value);
  return shownAs(isExact && !style.isDate ? format(style.code, number, LENIENT) : value, value);
}

/** A cell of the type `d` holds a date, a time or both, as ISO 8601 writes them. */
export function showIsoDate(stored: string, style: NumberFormat | undefined): ShownCell {
  const fields = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?)?/.exec(stored);
  const serial = fields && dateToSerial(fields.slice(1).map((field) => Number(field ?? 0)));
  if (!serial) return { text: stored, note: { date: stored } };
  return showDate(serial, style?.isDate ? style.code : ISO_DATE, stored);
}

/** A format may put words around a text too, as `"WO-"@` does. */
export function showText(value: string, { code }: NumberFormat): ShownCell {
  return shownAs(value && code.includes('@') ? format(code, value, LENIENT) : value, value);
}

function showDate(serial: number, code: string, value: string): ShownCell {
  const time = (Math.round(serial * SECONDS_A_DAY) % SECONDS_A_DAY) * 1000;
  const note = { value, date: format(ISO_DATE, serial), time };
  return { text: format(code, serial, LENIENT), note };
}

function shownAs(text: string, value: string): ShownCell {
  return text === value ? { text } : { text, note: { value } };
}
