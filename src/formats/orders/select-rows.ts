import { hasErrors } from '../../compiler/check/findings.js';
import type { CarsRequest, CellValue, PlacedCell } from '../../compiler/check/tables.js';
import { counted } from '../../lang/words.js';
import { isErrorValue, storedValue, unguarded, wholeNumberAt } from '../table/cells.js';
import { warnOfStruckRows } from '../table/doubts.js';
import { claimSlotColumn, inLineOrder } from '../table/line-order.js';
import type { TableRow } from '../table/sheet.js';
import { withoutStrayRows } from '../table/stray-rows.js';
import type { OrderColumns } from './columns.js';

/** Every row of a table but its totals, and those that a request wants, in the order that it wants. */
export function selectRows(
  columns: OrderColumns,
  { where, isPrevious }: CarsRequest,
): { all: TableRow[]; selected: TableRow[] } {
  const { table, result, tested } = columns;
  const limit = isPrevious ? 'previousCars' : 'cars';
  const slot = isPrevious ? claimSlotColumn(table) : undefined;
  const rows: TableRow[] = [];
  const kept = new Set<TableRow>();
  let firstPlan: string | undefined;

  const testedCell = (row: TableRow, wanted: (typeof tested)[number]): PlacedCell => {
    const column = wanted === 'id' ? nameColumnOf(columns, row) : wanted;
    if (isErrorValue(row, column)) table.reject(row, column, 'bad-cell', 'a value');
    return { ...cellValue(columns, row, column), place: () => table.placeOf(row, column) };
  };
  table.forEachRow(
    (whole) => {
      const plan = whole.cells[result?.plan ?? -1];
      if (plan !== (firstPlan ??= plan)) return;
      const row = { ...whole, untrimmed: whole.cells };
      table.keep(rows, row);
      if (!where || where.keeps(tested.map((column) => testedCell(row, column)))) kept.add(row);
      table.reporter.refuseOverLimit(limit, kept.size - 1, row.span);
    },
    (row) => result !== undefined && wholeNumberAt(row, slot ?? -1) !== undefined,
  );

  const all = withoutStrayRows(table, rows, columns, {
    isOrder: (row) => wholeNumberAt(row, result?.slot ?? -1) !== undefined,
    matters: (row) => kept.has(row),
  });
  const selected = all.filter((row) => kept.has(row));
  warnOfStruckRows(table, selected);
  if (selected.length === 0 && !hasErrors(table.reporter.diagnostics)) {
    const message =
      all.length > 0
        ? `\`where\` keeps none of this table's ${counted(all.length, 'row')}`
        : 'this table has no orders';
    table.reporter.warn('no-orders', message, table.header.span);
  }
  return { all, selected: isPrevious ? inLineOrder(table, selected, slot, true) : selected };
}

export function nameColumnOf({ names }: OrderColumns, { cells }: TableRow): number {
  return names.find((column) => cells[column]) ?? names[0];
}

export function cellValue(
  { result, table }: OrderColumns,
  row: TableRow,
  column: number,
): CellValue {
  const value = storedValue(row, column);
  if (!result || table.sheet.rows) return value;
  const text = unguarded(value.text);
  // A result of our own has a point before its decimals, and no thousands separators.
  return /^-?\d+\.\d{3}$/.test(text) ? { text, number: Number(text) } : { text };
}
