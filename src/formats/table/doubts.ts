// Rows that can be read, but perhaps not as their owner meant them.
import { excerpt } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { excerpts } from '../reporter.js';
import { flag } from './cells.js';
import type { TableRow } from './sheet.js';
import type { TableHead } from './head.js';

export const COMPUTE_HINT = 'open the workbook in a spreadsheet, recalculate it, and save it';

/** Looks at each row of a table, and then warns once of each thing that it saw. */
export class Doubts {
  private readonly merged = new Set<string>();
  private firstMerged?: { row: TableRow; column: number };
  private firstHidden?: TableRow;
  private hidden = 0;

  constructor(private readonly table: TableHead) {}

  lookAt(row: TableRow): void {
    const { table } = this;
    if (row.isHidden && this.hidden++ === 0) this.firstHidden = row;
    if (!table.sheet.rows) this.warnOfSwallowedRows(row);
    row.notes?.forEach((note, column) => {
      if (!note || !table.isUsed(column)) return;
      if (note.merged) {
        this.merged.add(note.merged.range);
        this.firstMerged ??= { row, column };
      }
      if (note.fault !== 'doubtful') return;
      const message = `the formulas under ${excerpt(table.header.cells[column])} all give 0 or nothing, and may never have been computed`;
      table.reporter.warnOnce(
        'doubtful-formulas',
        message,
        table.spanOf(row, column),
        COMPUTE_HINT,
      );
    });
  }

  report(): void {
    const { table, firstMerged, firstHidden } = this;
    if (firstMerged) {
      const message = `merged cells count in their first row and column only: ${excerpts([...this.merged])}`;
      const span = table.spanOf(firstMerged.row, firstMerged.column);
      table.reporter.warn('merged-cells', message, span, 'unmerge them, and fill in each cell');
    }
    if (firstHidden) {
      const message = `the sheet hides ${counted(this.hidden, 'row')}, from row ${firstHidden.number} on; hidden rows are read too`;
      table.reporter.warn('hidden-rows', message, firstHidden.span);
    }
  }

  /** Two stray quotes make one cell of all that stands between them, and that is legal CSV. */
  private warnOfSwallowedRows(row: TableRow): void {
    const { table } = this;
    const column = row.untrimmed.findIndex((cell) => cell.includes('\n'));
    if (column < 0) return;
    const text = table.reporter.source.text.slice(row.span.start, row.span.end);
    const lines = text.split(/[\r\n]+/);
    const width = Math.max(2, table.header.cells.length);
    // A real note may have delimiters in it, but hardly a flag or a number in just the right place.
    const isCoded = (cell: string): boolean => /^\d*$/.test(cell) || flag(cell) !== undefined;
    const coded = [...row.cells.keys()].filter((it) => !table.isFree(it) && isCoded(row.cells[it]));
    const isWhole = (line: string): boolean => {
      const cells = line
        .split(table.delimiter, width)
        .map((cell) => cell.replaceAll('"', '').trim());
      return cells.length === width && coded.every((it) => isCoded(cells[it] ?? ''));
    };
    if (lines.filter(isWhole).length * 2 <= lines.length) return;
    const message = `row ${row.number} has a quoted cell that spans ${lines.length} lines, which look like whole rows; they are read as one`;
    const hint = 'if they are rows, take out the stray quotes, or write such a cell as `"17"""`';
    table.reporter.warnOnce('swallowed-rows', message, table.spanOf(row, column), hint);
  }
}

/** People strike through an order that is cancelled, but also one that is done. */
export function warnOfStruckRows(table: TableHead, rows: readonly TableRow[]): void {
  const struck = rows.filter((row) => row.struck?.some((column) => table.isUsed(column)));
  if (struck.length === 0) return;
  const numbers = listed(struck.map(({ number }) => String(number)));
  const message = `the sheet strikes through ${counted(struck.length, 'row')} (${struck.length > 1 ? 'rows' : 'row'} ${numbers}); struck rows are read too`;
  table.reporter.warn('struck-rows', message, struck[0].span, 'delete a row that no longer counts');
}
