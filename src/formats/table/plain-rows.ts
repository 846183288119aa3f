import { headingKey } from '../../compiler/attributes.js';
import type { RowsRequest, RowsTable } from '../../compiler/check/tables.js';
import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { isErrorValue, storedValue } from './cells.js';
import { warnOfStruckRows } from './doubts.js';
import type { Sheet, TableRow } from './sheet.js';
import { isTotalLabel } from './stray-rows.js';
import { optionsOf, Table } from './table.js';

/** Reads a table of details, of stations or of deliveries, without knowing what its columns mean. */
export function readPlainRows(
  sheets: readonly Sheet[],
  request: RowsRequest,
  parent: Reporter,
): Omit<RowsTable, 'diagnostics'> {
  const wanted = new Set(request.headings.map(headingKey));
  // With no heading that we know, the header is the first row that has several cells.
  const score = (keys: readonly string[]): number =>
    new Set(keys.filter((key) => wanted.has(key))).size +
    Math.min(2, keys.filter(Boolean).length) / 4;
  const tables = Table.inSheets(sheets, parent, score);
  const [table, ...others] = tables.sort((one, other) => score(other.keys) - score(one.keys));
  if (!table) {
    return parent
      .beside(sheets[0]?.source ?? parent.source)
      .refuse('missing-header', 'this table has no header', WHOLE_FILE);
  }
  table.warnOfRivals(others.filter(({ keys }) => score(keys) === score(table.keys)));

  const used = [...table.keys.keys()].filter(
    (column) => table.keys[column] && (!request.ignoresOthers || wanted.has(table.keys[column])),
  );
  used.forEach((column) => table.take(column));
  const rows: TableRow[] = [];
  table.forEachRow((row) => {
    if (row.isTotal || isTotalLabel(row.cells.find(Boolean) ?? '')) {
      return table.reporter.warnOnce(
        'total-row',
        `row ${row.number} is left out, as a total`,
        row.span,
      );
    }
    table.keep(rows, row);
    for (const column of used)
      if (isErrorValue(row, column)) table.reject(row, column, 'bad-cell', 'a value');
  });
  warnOfStruckRows(table, rows);
  const cellsOf = (row: TableRow) => (column: number) => ({
    ...storedValue(row, column),
    place: () => table.placeOf(row, column),
  });
  const flags = new Map<string, boolean[]>();
  for (const option of request.options ?? []) {
    const column = table.keys.indexOf(headingKey(option));
    if (column >= 0)
      flags.set(
        option,
        rows.map((row) => optionsOf(table, row, [column], false).length > 0),
      );
  }
  table.reportMistakes();
  const header = [...table.keys.keys()].map(cellsOf(table.header));
  return { header, rows: rows.map(cellsOf), flags };
}
