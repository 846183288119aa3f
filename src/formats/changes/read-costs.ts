import { looseKey } from '../../compiler/attributes.js';
import type { ChangesTable } from '../../compiler/check/tables.js';
import { excerpt } from '../../lang/names.js';
import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { isErrorValue, valueAt, wholeNumberAt } from '../table/cells.js';
import type { Sheet, TableRow } from '../table/sheet.js';
import { Table } from '../table/table.js';
import { isTotalLabel } from '../table/stray-rows.js';
import { matrixLayout } from './layout.js';

type Costs = ChangesTable['costs'][number][];

const LIST_HEADINGS = ['from', 'to', 'cost'];
/** How people mark the diagonal, where nothing changes. */
const NO_CHANGE = /^(?:[-–—x/\\.]+|n\/?a)$/i;
const WIDE_ROW = 200;
const SHAPE_HINT = 'it has a column for each value after a change, and a row for each value before';

/**
 * Reads a table of change costs: a row for each value before and a column for each value after, or
 * a list under `from`, `to` and `cost`. Of several sheets, it is on the one that is most like it.
 */
export function readChangeCosts(sheets: readonly Sheet[], parent: Reporter): { costs: Costs } {
  const [best, ...others] = sheets
    .flatMap((sheet) => Table.find(parent.beside(sheet.source), score, sheet) ?? [])
    .map((table) => ({
      table,
      points: score(table.keys, table.opening.rows, table.opening.header),
    }))
    .sort((one, other) => Math.floor(other.points) - Math.floor(one.points));
  if (!best) {
    return parent
      .beside(sheets[0]?.source ?? parent.source)
      .refuse('missing-header', 'this is no table of change costs', WHOLE_FILE, SHAPE_HINT);
  }
  for (const { table } of others.filter(({ points }) => points >= 1 || best.points < 1)) {
    const message = `this sheet is ignored: the costs are read from ${excerpt(best.table.reporter.source.name)}`;
    table.reporter.warn(
      'ignored-sheet',
      message,
      table.header.span,
      'choose one with `sheet NAME`',
    );
  }
  return { costs: isList(best.table.keys) ? readList(best.table) : readMatrix(best.table) };
}

function isList(keys: readonly string[]): boolean {
  return LIST_HEADINGS.every((heading) => keys.includes(heading));
}

/** The header is the row whose cells are the labels of most rows below it, or else the widest. */
function score(keys: readonly string[], rows: readonly TableRow[], index: number): number {
  if (isList(keys)) return Number.MAX_SAFE_INTEGER;
  const layout = matrixLayout(rows, index);
  return layout ? layout.shared + layout.columns.length / (layout.columns.length + 1) : 0;
}

function readMatrix(table: Table): Costs {
  const { header, opening, reporter, sample } = table;
  const { labels, shared, ...layout } = matrixLayout(opening.rows, opening.header)!;
  const columns = layout.columns.filter((column) => !isTotalLabel(header.cells[column]));
  [labels, ...columns].forEach((column) => table.take(column));
  if (shared === 0 && columns.length > 1) {
    const message = `the rows are taken to be labelled in column ${labels + 1}, though no heading is among those labels`;
    reporter.warn('unmatched-labels', message, header.span, SHAPE_HINT);
  }
  // A heading that is a row's label in other letters means the same value, even if it is a color.
  const spellings = sample.map(({ cells }) => cells[labels] ?? '');
  const [exact, loose] = [new Set(spellings), new Map(spellings.map((it) => [looseKey(it), it]))];
  const values = header.cells.map((it) => (exact.has(it) ? it : (loose.get(looseKey(it)) ?? it)));

  const costs: Costs = [];
  table.forEachRow((row) => {
    if (row.isTotal || isTotalLabel(row.cells[labels] ?? '')) return;
    const from = labelAt(table, row, labels);
    if (from === '') return;
    for (const column of columns) addCost(costs, table, row, column, from, values[column]);
  });
  return costs;
}

function readList(table: Table): Costs {
  const [from, to, cost] = LIST_HEADINGS.map((heading) => table.claim([heading])!);
  const costs: Costs = [];
  table.forEachRow((row) =>
    addCost(costs, table, row, cost, labelAt(table, row, from), labelAt(table, row, to)),
  );
  return costs;
}

function labelAt(table: Table, row: TableRow, column: number): string {
  const text = row.cells[column] ?? '';
  if (!text || isErrorValue(row, column)) table.reject(row, column, 'bad-cell', 'a value');
  return text;
}

/** An empty cell lists no change. */
function addCost(
  costs: Costs,
  table: Table,
  row: TableRow,
  column: number,
  from: string,
  to: string,
): void {
  const text = valueAt(row, column);
  if (text === '' || (NO_CHANGE.test(text) && looseKey(from) === looseKey(to))) return;
  const cost = wholeNumberAt(row, column);
  if (cost === undefined) {
    const hint = /^\d+[.,]\d+$/.test(text)
      ? 'write costs in plain digits; for fractions, multiply them all by 10'
      : 'a change whose cell is empty costs 1';
    return table.reject(row, column, 'bad-number', 'a whole number, 0 or more', hint);
  }
  table.reporter.refuseOverLimit('changeCosts', costs.length + 1, row.span);
  // Finding each cell of a wide row from its start would take the square of its length.
  const span = row.cells.length > WIDE_ROW ? row.span : table.spanOf(row, column);
  costs.push({ from, to, cost, ...table.reporter.locate(span) });
}
