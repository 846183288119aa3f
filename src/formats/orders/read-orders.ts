import { headingKey } from '../../compiler/attributes.js';
import { hasErrors } from '../../compiler/check/findings.js';
import type { CarsRequest, CellValue, PlacedCell } from '../../compiler/check/tables.js';
import type { Order } from '../../compiler/model.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Reporter } from '../reporter.js';
import { isErrorValue, storedValue, unguarded, valueAt, wholeNumberAt } from '../table/cells.js';
import { warnOfStruckRows } from '../table/doubts.js';
import { claimSlotColumn, inLineOrder } from '../table/line-order.js';
import type { TableRow } from '../table/sheet.js';
import { withoutStrayRows } from '../table/stray-rows.js';
import { optionsOf } from '../table/table.js';
import type { OrderColumns } from './columns.js';

const SCIENTIFIC = /^\d(?:[.,]\d+)?e\+\d+$/i;

/** A car for each row, or a class if the table has a demand column. */
export function readOrders(
  columns: OrderColumns,
  rows: readonly TableRow[],
  { isPrevious }: CarsRequest,
): Order[] {
  const { table, color: colorColumn, demand: demandColumn } = columns;
  const { reporter } = table;
  const kind = demandColumn === undefined ? 'car' : 'class';
  let cars = 0;
  const orders = rows.map((row): Order => {
    const nameColumn = nameColumnOf(columns, row);
    const name = nameAt(columns, row, nameColumn);
    if (name === '') table.reject(row, nameColumn, 'missing-name', 'a name');
    const color = colorColumn === undefined ? '' : nameAt(columns, row, colorColumn);
    const demand = demandColumn === undefined ? 1 : demandAt(columns, row, demandColumn);
    reporter.refuseOverLimit(isPrevious ? 'previousCars' : 'cars', (cars += demand), row.span);
    const attributes = columns.attributes.map((column) => attributeAt(columns, row, column));
    return {
      kind,
      name,
      demand,
      options: optionsOf(table, row, columns.flags, false),
      ...(color && { color }),
      ...(attributes.length > 0 && { attributes }),
      ...reporter.locate(row.span),
    };
  });
  table.reportMistakes();
  warnOfSimilarColors(orders, reporter);
  warnOfShortRows(columns, rows);
  return orders;
}

function warnOfShortRows({ table }: OrderColumns, rows: readonly TableRow[]): void {
  const width = table.header.cells.length;
  const [first, ...others] = rows.filter(({ cells }) => cells.length < width);
  if (!first) return;
  const more = others.length > 0 ? ` (and ${counted(others.length, 'more row')} end early)` : '';
  const message = `row ${first.number} has ${first.cells.length} of the header's ${width} cells${more}`;
  table.reporter.warn('short-row', `${message}; the missing cells are read as empty`, first.span);
}

/** `Red` and `red` are two colors, which is seldom meant. */
function warnOfSimilarColors(orders: readonly Order[], reporter: Reporter): void {
  const seen = new Set<string>();
  const spellings = new Map<string, string>();
  for (const { color, span } of orders) {
    if (color === undefined || seen.has(color)) continue;
    seen.add(color);
    const key = headingKey(color.normalize('NFKC').replace(/\.0*$|\p{Cf}/gu, ''));
    const first = spellings.get(key);
    spellings.set(key, color);
    if (first === undefined) continue;
    const message = `${excerpt(color)} and ${excerpt(first)} are read as two colors`;
    reporter.warn('similar-colors', message, span!);
  }
}

/** A car's name or color. Reports what a spreadsheet has put in place of the text. */
function nameAt(columns: OrderColumns, row: TableRow, column: number): string {
  const { text, date } = cellValue(columns, row, column);
  const reject = (expected: string, hint?: string): undefined =>
    columns.table.reject(row, column, 'bad-cell', expected, hint);
  if (isErrorValue(row, column)) reject('a name');
  else if (date !== undefined) {
    const hint =
      'a spreadsheet turns a name such as `12-9` into a date; format the column as text, and type it again';
    reject('a name, not a date', hint);
  } else if (SCIENTIFIC.test(text)) {
    const hint = `${excerpt(text)} is a long number that a spreadsheet has rounded; format the column as text`;
    reject('a name', hint);
  }
  return text;
}

function attributeAt(columns: OrderColumns, row: TableRow, column: number | undefined): string {
  if (column === undefined) return '';
  if (isErrorValue(row, column)) columns.table.reject(row, column, 'bad-cell', 'a value');
  return cellValue(columns, row, column).text;
}

function demandAt({ table }: OrderColumns, row: TableRow, column: number): number {
  const demand = wholeNumberAt(row, column);
  if (demand !== undefined) return demand;
  const hint = /^\d+\D\d{3}$|^[\d.,]+e\+\d+$/i.test(valueAt(row, column))
    ? 'write it in plain digits, with no thousands separator, decimals or exponent'
    : undefined;
  return table.reject(row, column, 'bad-number', 'a whole number', hint) ?? 0;
}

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

function nameColumnOf({ names }: OrderColumns, { cells }: TableRow): number {
  return names.find((column) => cells[column]) ?? names[0];
}

export function cellValue(
  { result, table }: OrderColumns,
  row: TableRow,
  column: number,
): CellValue {
  const value = storedValue(row, column);
  if (!result) return value;
  const cell = table.sheet.rows ? value : { text: unguarded(value.text) };
  // A result of our own has a point before its decimals, and no thousands separators.
  return /^-?\d+\.\d{3}$/.test(cell.text) ? { number: Number(cell.text), ...cell } : cell;
}
