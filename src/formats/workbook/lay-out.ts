import { tidy, UNCOMPUTED } from '../table/cells.js';
import type { TableRow, CellNote } from '../table/sheet.js';
import { MAX_CELLS, rangeOf, type Grid, type StoredRow } from './grid.js';
import type { Parts } from './parts.js';

const NEEDS_QUOTES = /[",\r\n]/;
const NEEDS_CARE = /[",\r\n]|^\s|\s$/;

/**
 * A sheet's rows, all of one width, and the sheet as CSV with a line for each row, which is what
 * diagnostics point into. `count` is told the length of each row's text before it is joined.
 */
export function layOut(
  sheet: Grid,
  totals: ReadonlySet<number>,
  count: (length: number) => void,
): { text: string; rows: TableRow[] } {
  const stored = [...sheet.rows.values()].sort((one, other) => one.number - other.number);
  const { width } = sheet;
  markMerges(sheet);

  const rows: TableRow[] = [];
  const lines: string[] = [];
  let [end, last] = [0, 1];
  for (const { number, texts, notes, isHidden, struck } of stored) {
    let length = 0;
    for (let column = 0; column < width; column++) {
      if (notes?.[column]?.fault === 'uncomputed') texts[column] = UNCOMPUTED;
      length += (texts[column] ??= '').length;
    }
    count(length);
    const isPlain = !texts.some((text) => NEEDS_CARE.test(text));
    const flat = isPlain ? texts : texts.map((text) => text.replace(/\r\n?|\n/g, ' '));
    const cells = isPlain ? texts : flat.map(tidy);
    if (!cells.some(Boolean)) continue;
    const line = (isPlain ? flat : flat.map(quoted)).join(',');
    lines.push('\n'.repeat(number - last), line);
    const start = end + number - last;
    [end, last] = [start + line.length, number];
    const isTotal = totals.has(number);
    rows.push({
      number,
      cells,
      untrimmed: texts,
      span: { start, end },
      notes,
      isHidden,
      struck,
      isTotal,
    });
  }
  return { text: lines.join(''), rows };
}

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function annotate(row: StoredRow, column: number, note: CellNote): void {
  (row.notes ??= [])[column] = note;
}

/**
 * A program that cannot compute formulas saves 0 or empty text for each, and marks the workbook to
 * be computed when it is opened. It may also have been given the values, so a column with any
 * other value is trusted, and one without is only doubted if other columns have them.
 */
export function markPlaceholders(sheets: readonly Grid[]): void {
  const columns = sheets.flatMap(({ formulas }) => [...formulas]);
  const fault = columns.some(([, { hasOtherValue }]) => hasOtherValue) ? 'doubtful' : 'uncomputed';
  for (const [column, { blanks, hasOtherValue }] of columns) {
    if (hasOtherValue) continue;
    for (const row of blanks) annotate(row, column, { ...row.notes?.[column], fault });
  }
}

/** A merged range shows its first cell. The others are empty, unless they repeat it. */
function markMerges({ rows, merges, width, height }: Grid): void {
  let covered = 0;
  for (const name of merges) {
    const range = rangeOf(name);
    if (!range) continue;
    const { top, left } = range;
    const [bottom, right] = [Math.min(range.bottom, height), Math.min(range.right, width - 1)];
    covered += Math.max(0, bottom - top + 1) * Math.max(1, right - left + 1);
    if (covered > MAX_CELLS) throw new Error('its merged cells overlap');
    const text = rows.get(top)?.texts[left] ?? '';
    const [first, beside] = [true, false].map((isBelow) => ({
      merged: { range: name, text, isBelow },
    }));
    for (let number = top; number <= bottom; number++) {
      const row = rows.get(number);
      for (let column = left; row && column <= right; column++) {
        if ((row.texts[column] ?? '') === text) continue;
        row.texts[column] = '';
        annotate(row, column, text === '' ? {} : column === left ? first : beside);
      }
    }
  }
}

/** The numbers of the rows in which the tables of the sheet at `path` have their totals. */
export function totalsRows(parts: Parts, path: string): Set<number> {
  const numbers = new Set<number>();
  for (const table of parts.relationshipsOf(path)) {
    if (table.type !== 'table' || !parts.has(table.path)) continue;
    parts.visit(table.path, {
      open(element, attributes) {
        const { ref = '', totalsRowCount } = element === 'table' ? attributes() : {};
        const range = rangeOf(ref);
        if (range && Number(totalsRowCount) > 0) numbers.add(range.bottom);
      },
    });
  }
  return numbers;
}
