import type { CellObject, Row } from 'write-excel-file/universal';
import { displayWidth } from '../../lang/columns.js';

export type Look = Omit<CellObject, 'value' | 'type'>;

export const LOOKS = {
  heading: { fontWeight: 'bold', backgroundColor: '#E4E8EF', bottomBorderStyle: 'thin' },
  strong: { fontWeight: 'bold' },
  trouble: { fontWeight: 'bold', textColor: '#9C0006', backgroundColor: '#FFC7CE' },
  replanned: { backgroundColor: '#FFF2CC' },
} satisfies Record<string, Look>;

/** What XML cannot hold or would change, and the start of text that looks like such an escape. */
const UNWRITABLE = /[^\P{Cc}\t\n]|\p{Cs}|[\ufdd0-\ufdef\ufffd-\uffff]|_(?=x[\da-f]{4})/giu;

const escaped = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** The most that a spreadsheet takes in a cell. */
const LONGEST_TEXT = 32_767;

/** Text stays text, also when it is edited: `007` keeps its zeros, and `=1+1` is no formula. */
export function textCell(text: string, look?: Look): CellObject | null {
  if (text === '') return look ? { ...look } : null;
  // The library keeps its strings in a plain object, where `constructor` is taken already. It
  // drops the null that sets ours apart.
  const safe =
    text in Object.prototype
      ? `${text}\0`
      : text.slice(0, LONGEST_TEXT).replace(UNWRITABLE, escaped);
  return { value: safe, type: String, format: '@', ...look };
}

export const numberCell = (value: number, look?: Look): CellObject => ({ value, ...look });

const WIDEST = { plain: 80, wrapped: 36 };
/** Room for the margins, and for capitals being wider than the digits that widths count in. */
const [PADDING, STRETCH] = [2, 1.1];

/** Each column's width, to fit its longest cell. Cells that span columns do not count. */
export function fittedColumns(rows: readonly Row[]): { width: number }[] {
  const widths: number[] = [];
  for (const row of rows) {
    (row as (CellObject | null)[]).forEach((cell, column) => {
      const text = cell?.columnSpan ? '' : String(cell?.value ?? '');
      const known = (widths[column] ??= 0);
      if (2 * text.length <= known) return;
      const width = Math.min(displayWidth(text), cell?.wrap ? WIDEST.wrapped : WIDEST.plain);
      widths[column] = Math.max(known, width);
    });
  }
  return widths.map((width) => ({ width: Math.ceil(width * STRETCH) + PADDING }));
}
