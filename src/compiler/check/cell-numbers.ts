// Numbers as people save them: `1.234,5`, `1,234.5`, `1 234,5` and `1:30`.
import { groupDigits, LIMITS } from '../../lang/limits.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { dateOfValue, readDate, type DateReadings } from '../dates.js';
import { fromThousandths } from '../decimals.js';
import { Scope } from './scope.js';
import type { CellValue, PlacedCell } from './tables.js';

/** A cell's number, to three decimals, or why it has none. */
export type CellNumber =
  | { readonly value: number; readonly isRounded: boolean }
  | {
      readonly code: 'bad-number' | 'ambiguous-number';
      readonly fault: string;
      readonly hint?: string;
    };

/** With `mark` before the decimals, `group` may part the thousands, or India's lakhs. */
function notation(mark: string, group: string): (text: string) => number | undefined {
  const grouped = [group, "[ '’]"].map(
    (it) => `[1-9]\\d{0,2}(?:${it}\\d{3})+|[1-9]\\d?(?:${it}\\d\\d)+${it}\\d{3}`,
  );
  const pattern = new RegExp(
    `^([+-]?) ?(\\d*|${grouped.join('|')})(?:${mark}(\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );
  return (text) => {
    const [, sign, whole, decimals = '', exponent = ''] = pattern.exec(text) ?? [];
    // `1.2E+03` may have been rounded to fit its column.
    if ((!whole && !decimals) || Number(exponent.slice(1)) > decimals.length) return undefined;
    return Number(`${sign}0${whole.replace(/\D/g, '')}.${decimals}${exponent}`);
  };
}

const [WITH_POINT, WITH_COMMA] = [notation('\\.', ','), notation(',', '\\.')];
const DURATION = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d)(?:[.,](\d+))?$/;
const LONGEST_NUMBER = 40;

/** With any width of digit or space, and any minus sign. */
const tidied = (text: string): string =>
  text.length > LONGEST_NUMBER
    ? ''
    : text
        .normalize('NFKC')
        .replace(/\p{Cf}/gu, '')
        .trim()
        .replace(/^[−–]/, '-');

/** Reads the cells of one column, whose texts together settle what a point and a comma mean. */
export class NumberColumn {
  /** How many different texts only a decimal point explains, and how many only a decimal comma. */
  private readonly votes = { point: 0, comma: 0 };

  constructor(texts: Iterable<string>) {
    for (const text of new Set(texts)) {
      if (!/[.,．，]/.test(text)) continue;
      const [point, comma] = [WITH_POINT, WITH_COMMA].map(
        (read) => read(tidied(text)) !== undefined,
      );
      if (point !== comma) this.votes[point ? 'point' : 'comma']++;
    }
  }

  get isSettled(): boolean {
    return this.votes.point + this.votes.comma > 0;
  }

  /** The cell must not be empty. */
  read(cell: CellValue): CellNumber {
    const found = cell.number ?? (cell.date ? undefined : this.parse(tidied(cell.text)));
    if (typeof found === 'object') return found;
    if (found === undefined) {
      const hint = cell.date
        ? 'the workbook holds a date there: format the column as numbers, and type it again'
        : 'write a number such as `1200`, `12.5` or `1:30`, with no unit';
      return { code: 'bad-number', fault: 'is not a number', hint };
    }
    if (!(Math.abs(found) <= LIMITS.ruleNumber)) {
      return {
        code: 'bad-number',
        fault: `is past the limit of ${groupDigits(LIMITS.ruleNumber)}`,
      };
    }
    const exact = Number((Math.abs(found) * 1000).toPrecision(15));
    const value = fromThousandths(Math.round(exact)) * Math.sign(found) + 0;
    // A workbook's durations and formulas are off in their last digits, which is no rounding to tell of.
    return { value, isRounded: Math.abs(exact - Math.round(exact)) > 1e-4 };
  }

  private parse(text: string): number | CellNumber | undefined {
    const [, hours = 0, minutes, seconds, decimals = 0] = DURATION.exec(text) ?? [];
    if (seconds)
      return Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${decimals}`);
    const [point, comma] = [WITH_POINT(text), WITH_COMMA(text)];
    if (point === comma) return point;
    const { votes } = this;
    if (point !== undefined && comma !== undefined && votes.point === votes.comma) {
      const hint =
        'nothing in its column tells which; save the numbers without thousands separators, and give one a fourth decimal if they all have three';
      return {
        code: 'ambiguous-number',
        fault: `may mean ${[point, comma].sort((a, b) => a - b).join(' or ')}`,
        hint,
      };
    }
    const hasPoint = this.isSettled ? votes.point >= votes.comma : point !== undefined;
    const fault = `does not fit its column, whose other numbers have a decimal ${hasPoint ? 'point' : 'comma'}`;
    return (
      (hasPoint ? point : comma) ?? {
        code: 'bad-number',
        fault,
        hint: 'write all numbers of a column in one way',
      }
    );
  }
}

/** Each cell's number; none for one that is empty or faulty. Each kind of finding is told once, with a count. */
export function readNumbers(
  scope: Pick<Scope, 'error' | 'warn'>,
  cells: readonly PlacedCell[],
  column: NumberColumn,
): (number | undefined)[] {
  const known = new Map<string | number, CellNumber>();
  const findings = new Map<string, { cell: PlacedCell; found: CellNumber; count: number }>();
  const numbers = cells.map((cell) => {
    if (cell.text.trim() === '' && cell.number === undefined) return undefined;
    const key = cell.number ?? cell.text;
    const found = known.get(key) ?? known.set(key, column.read(cell)).get(key)!;
    const kind = 'code' in found ? found.code : found.isRounded && 'rounded';
    if (kind)
      findings.set(kind, {
        cell,
        found,
        ...findings.get(kind),
        count: (findings.get(kind)?.count ?? 0) + 1,
      });
    return 'value' in found ? found.value : undefined;
  });
  for (const { cell, found, count } of findings.values()) {
    const place = cell.place();
    const [subject, more] = [
      `${place.label}: ${excerpt(String(cell.number ?? cell.text))}`,
      likewise(count - 1, 'cell'),
    ];
    if ('code' in found)
      scope.error(found.code, `${subject} ${found.fault}${more}`, place, { hint: found.hint });
    else
      scope.warn(
        'rounded-number',
        `${subject} has more than three decimals, and is read as ${found.value}${more}`,
        place,
      );
  }
  return numbers;
}

export const likewise = (others: number, noun: string): string =>
  others > 0 ? ` (and likewise for ${counted(others, `more ${noun}`)})` : '';

/** The texts that can tell how a column is written. A workbook's numbers tell nothing. */
export const textsOf = (cells: readonly CellValue[]): string[] =>
  cells.filter(({ number }) => number === undefined).map(({ text }) => text);

/** Each cell's date as `2027-04-05`. The order of day and month is the one that fits the whole column. */
export function readDates(
  scope: Pick<Scope, 'error'>,
  cells: readonly PlacedCell[],
): (string | undefined)[] {
  const known = new Map<string, DateReadings>();
  const readings = cells.map(({ text, date }): DateReadings => {
    if (date) return { dayFirst: date, monthFirst: date };
    if (!known.has(text))
      known.set(text, {
        dayFirst: dateOfValue(text),
        monthFirst:
          readDate(text).monthFirst ?? (readDate(text).dayFirst ? undefined : dateOfValue(text)),
      });
    return known.get(text)!;
  });
  const [best, other] = (['dayFirst', 'monthFirst'] as const)
    .map((order) => readings.map((it) => it[order]))
    .sort((one, another) => another.filter(Boolean).length - one.filter(Boolean).length);
  const faulty = cells.filter(({ text }, at) => text.trim() !== '' && !best[at]);
  const isTie = best.filter(Boolean).length === other.filter(Boolean).length;
  const doubtful = isTie ? best.findIndex((date, at) => date !== other[at]) : -1;
  const report = (code: string, cell: PlacedCell, fault: string, hint: string): void =>
    scope.error(code, `${cell.place().label}: ${excerpt(cell.text)} ${fault}`, cell.place(), {
      hint,
    });
  if (faulty.length > 0) {
    report(
      'bad-date',
      faulty[0],
      `is not a date${likewise(faulty.length - 1, 'cell')}`,
      'it is compared with a date, so it must be one such as `2027-04-05`, or empty',
    );
  } else if (doubtful >= 0) {
    report(
      'ambiguous-date',
      cells[doubtful],
      `may mean ${best[doubtful]} or ${other[doubtful]}`,
      'write the dates with the year first',
    );
  }
  return best;
}
