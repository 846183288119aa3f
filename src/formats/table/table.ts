import { groupDigits } from '../../lang/limits.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Reporter } from '../reporter.js';
import { flag, isErrorValue, UNCOMPUTED, valueAt } from './cells.js';
import { COMPUTE_HINT, Doubts } from './doubts.js';
import { TableHead } from './head.js';
import { findHeader, LONGEST_ROW, splitRows, type Fault, type HeaderScore } from './rows.js';
import { Mistakes, type Mistake } from './mistakes.js';
import { MAX_ROWS, type Sheet, type TableRow } from './sheet.js';

const TOO_LONG = `this table is past the limit of ${groupDigits(MAX_ROWS)} rows`;
const FAULTS = {
  quote: ['bad-quote', 'has a quote that is not closed where its cell ends'],
  length: ['limit-exceeded', `is past the limit of ${groupDigits(LONGEST_ROW)} characters`],
};

/** Delimited text, or a workbook's sheet, under a header, which may have a title above it. */
export class Table extends TableHead {
  private readonly mistakes = new Mistakes();

  /** `reporter` is on the sheet's source. */
  static find(reporter: Reporter, score: HeaderScore, sheet?: Sheet): Table | undefined {
    sheet ??= { source: reporter.source };
    const opening = findHeader(sheet, score);
    return opening && new Table(sheet, reporter, opening);
  }

  /** The table of each sheet that has one. */
  static inSheets(sheets: readonly Sheet[], parent: Reporter, score: HeaderScore): Table[] {
    return sheets.flatMap((sheet) => Table.find(parent.beside(sheet.source), score, sheet) ?? []);
  }

  /** Warns of the tables on other sheets that could have been meant instead. */
  warnOfRivals(rivals: readonly Table[]): void {
    const message = `this sheet is ignored: the table is read from ${excerpt(this.reporter.source.name)}`;
    for (const { reporter, header } of rivals)
      reporter.warn('ignored-sheet', message, header.span, 'choose one with `sheet NAME`');
  }

  /** Adds a row to those that a reader keeps, within the limit. */
  keep(rows: TableRow[], row: TableRow): void {
    if (rows.push(row) > MAX_ROWS) this.reporter.refuse('limit-exceeded', TOO_LONG, row.span);
  }

  /** A cell with the spaces at its ends, if it is in quotes. */
  exactText(row: TableRow, column: number): string {
    const untrimmed = row.untrimmed[column] ?? '';
    const isPadded = !this.sheet.rows && untrimmed.trim() !== untrimmed;
    return isPadded && this.opening.text[this.spanOf(row, column).start] === '"'
      ? untrimmed
      : (row.cells[column] ?? '');
  }

  /** Visits each row under the header that is not empty, a comment or the header again. */
  forEachRow(visit: (row: TableRow) => void, isSurelyData?: (row: TableRow) => boolean): void {
    const { header, opening, sheet } = this;
    const doubts = new Doubts(this);
    const take = (row: TableRow, fault?: Fault): void => {
      if (fault) {
        const [code, problem] = FAULTS[fault];
        const { start } = row.span;
        this.reporter.refuse(code, `row ${row.number} ${problem}`, { start, end: start });
      }
      if (!isSurelyData?.(row) && this.isComment(row)) return;
      if (header.cells.every((cell, column) => cell === row.cells[column])) return;
      // Formulas that nothing uses may have been filled down past the last row.
      if (row.cells.every((cell, it) => !cell || (cell === UNCOMPUTED && !this.isUsed(it)))) return;
      doubts.lookAt(row);
      if (this.fitsHeader(row)) visit(row);
    };
    if (sheet.rows) {
      for (const row of sheet.rows.slice(opening.header + 1)) take(row);
    } else {
      const next = opening.text.indexOf('\n', header.span.end) + 1 || opening.text.length;
      splitRows(opening.text, next, header.number + 1, this.delimiter, take);
    }
    doubts.report();
    this.reportMistakes();
  }

  /** Notes a cell that does not hold what it should. `forEachRow` reports it when it ends. */
  reject(row: TableRow, column: number, code: string, expected: string, hint?: string): undefined {
    const text = row.cells[column] ?? '';
    const isUncomputed = text === UNCOMPUTED;
    const cause = isUncomputed
      ? 'the workbook holds uncomputed formulas'
      : `expected ${expected}, found`;
    const found = isUncomputed
      ? ', saved without their values'
      : ` ${text ? excerpt(text) : 'nothing'}`;
    this.mistakes.add({
      code: isUncomputed ? 'uncomputed-formula' : code,
      cause,
      row: row.number,
      heading: this.header.cells[column],
      text: isUncomputed ? undefined : text,
      describe: () => ({
        message: `${this.labelOf(row, column)}: ${cause}${found}`,
        span: this.spanOf(row, column),
        hint: isUncomputed ? COMPUTE_HINT : hint,
      }),
    });
  }

  /** For a reader that rejects cells after `forEachRow`. */
  reportMistakes(): void {
    this.mistakes.report(this.reporter);
  }

  /**
   * A spreadsheet saves all rows at one width, so a cell with no heading is a note beside the table.
   * In a row longer than the header, it is a sign that the cells have shifted.
   */
  private fitsHeader(row: TableRow): boolean {
    const { cells: headings, untrimmed } = this.header;
    const column = row.cells.findLastIndex(
      // Some programs mark rows with stars, in a first column that has no heading.
      (cell, column) =>
        cell && !headings[column] && this.isFree(column) && (column > 0 || /[^*]/.test(cell)),
    );
    if (column < 0) return true;
    if (column < headings.length || row.cells.length <= untrimmed.length) {
      const message = `column ${column + 1} is ignored, as it has no heading`;
      this.reporter.warnOnce('unheaded-column', message, this.spanOf(row, column));
      return true;
    }
    const describe: Mistake['describe'] = () => ({
      message: `row ${row.number} has ${counted(column + 1, 'cell')}, but the header has ${headings.length}`,
      span: this.spanOf(row, column),
      hint: `a cell that holds ${excerpt(this.delimiter)} must be in double quotes`,
    });
    this.mistakes.add({ code: 'wrong-field-count', cause: '', row: row.number, describe });
    return false;
  }

  /** Dashes under the header, as a line or for units, or the fence around a table that was copied from a page. */
  private isDecoration({ cells, number }: TableRow): boolean {
    const isRule = cells.every((cell) => /^[-–=+:]*$/.test(cell));
    const isUnits = number === this.header.number + 1 && cells.length > 1;
    return (
      (isRule && (cells.join('').length > 1 || isUnits)) ||
      (cells.length === 1 && cells[0].startsWith('```'))
    );
  }

  /** `#1042` can be an identifier, so a row of several cells is a comment only if no word follows. */
  private isComment(row: TableRow): boolean {
    const { number, cells, span } = row;
    if (this.isDecoration(row)) return true;
    if (!/^[#%]/.test(cells[0]) || this.opening.text[span.start] === '"') return false;
    const isAlone = !cells.some((cell, column) => cell && column > 0);
    if (isErrorValue(row, 0) && !(isAlone && /^#+$/.test(cells[0]))) return false;
    if (isAlone && /\s/.test(cells[0])) return true;
    if (cells.length === 1 && this.header.cells.length > 1) return true;
    if (!/^.[\p{L}\p{N}]/u.test(cells[0])) return true;
    const message = `row ${number} is read as data, not as a comment`;
    const hint = `a comment has a space after its ${excerpt(cells[0][0])}`;
    this.reporter.warnOnce('not-a-comment', message, span, hint);
    return false;
  }
}

/** The options that a row's flags set. `blank` is what an empty cell means, if it is allowed. */
export function optionsOf(
  table: Table,
  row: TableRow,
  columns: readonly number[],
  blank?: false,
): number[] {
  const options: number[] = [];
  columns.forEach((column, option) => {
    const cell = valueAt(row, column);
    const isSet = cell ? flag(cell) : blank;
    if (isSet) options.push(option);
    if (isSet !== undefined) return;
    const expected =
      blank === undefined ? '1 or 0' : '1 or 0, yes or no, true or false, x or nothing';
    table.reject(row, column, 'bad-flag', expected);
  });
  return options;
}
