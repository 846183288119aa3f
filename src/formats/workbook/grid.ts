import { groupDigits } from '../../lang/limits.js';
import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { MAX_ROWS, type CellNote } from '../table/sheet.js';

/** As many as a CSV file within the limit could fill. */
export const MAX_CELLS = 10_000_000;

/** A row that holds anything. Its lists have holes for the cells that do not. */
export interface StoredRow {
  readonly number: number;
  readonly texts: string[];
  notes?: CellNote[];
  struck?: number[];
  readonly isHidden: boolean;
}

/** The cells of a column whose formulas were saved with 0 or with empty text. */
export interface FormulaColumn {
  readonly blanks: StoredRow[];
  hasOtherValue: boolean;
}

/** The cells of a sheet that hold anything. */
export class Grid {
  readonly rows = new Map<number, StoredRow>();
  readonly merges: string[] = [];
  readonly formulas = new Map<number, FormulaColumn>();
  height = 0;
  width = 0;

  /** `used`: what all the sheets of the workbook have taken of its limits. */
  constructor(
    private readonly used: { cells: number; rows: number },
    private readonly reporter: Reporter,
  ) {}

  put(row: StoredRow, column: number, text: string, note?: CellNote): void {
    if (text === '' && !note) return;
    if (row.texts.length === 0 || column >= this.width) this.grow(row, column);
    row.texts[column] = text;
    if (note) (row.notes ??= [])[column] = note;
  }

  noteFormula(row: StoredRow, column: number, isBlank: boolean): void {
    const { formulas } = this;
    if (!formulas.has(column)) formulas.set(column, { blanks: [], hasOtherValue: false });
    if (isBlank) formulas.get(column)!.blanks.push(row);
    else formulas.get(column)!.hasOtherValue = true;
    this.put(row, column, '', {});
  }

  private grow(row: StoredRow, column: number): void {
    const { used, reporter } = this;
    if (row.number === 0) throw new Error('a cell is in no row');
    if (!this.rows.has(row.number)) used.rows++;
    this.rows.set(row.number, row);
    used.cells -= this.height * this.width;
    this.height = Math.max(this.height, row.number);
    this.width = Math.max(this.width, column + 1);
    used.cells += this.height * this.width;
    if (used.cells <= MAX_CELLS && used.rows <= MAX_ROWS) return;
    const limit =
      used.rows > MAX_ROWS
        ? `${groupDigits(MAX_ROWS)} rows`
        : `${groupDigits(MAX_CELLS)} cells, empty ones included`;
    const hint = 'delete the rows and columns beyond the table';
    reporter.refuse(
      'limit-exceeded',
      `this workbook is past the limit of ${limit}`,
      WHOLE_FILE,
      hint,
    );
  }
}

const LETTERS = 26;
const A = 'A'.charCodeAt(0);

/** Rows count from 1, and columns from 0. Both ends are included. */
export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** The column of an address such as `AB12`, read a character at a time, as a sheet has millions. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0, letter; (letter = address.charCodeAt(at) - A) >= 0 && letter < LETTERS; at++) {
    column = column * LETTERS + letter + 1;
  }
  if (column === 0) throw new Error('a cell has no proper address');
  return column - 1;
}

/** Undefined if the text is not a range such as `B2:C5`. */
export function rangeOf(text: string): CellRange | undefined {
  const [, left, top, right, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(text) ?? [];
  if (!left) return undefined;
  return { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) };
}
