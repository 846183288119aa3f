import { isErrorValue, unguarded, wholeNumberAt } from '../table/cells.js';
import { inLineOrder } from '../table/line-order.js';
import type { TableRow } from '../table/sheet.js';
import type { Table } from '../table/table.js';
import { withoutStrayRows } from '../table/stray-rows.js';
import { sequenceColumnsOf, type SequenceColumns } from './find-table.js';
import { Namesakes } from './namesakes.js';
import type { Expected, NamedSlot, Reading } from './reading.js';

/** A CSV or workbook result, or any table with a row for each slot. */
export function readSequenceTable(table: Table, expected: Expected): Reading {
  const { reporter } = table;
  const columns = sequenceColumnsOf(table, expected);
  const plans = new Map<string, TableRow[]>();
  const rows: TableRow[] = [];
  let firstDate: string | undefined;
  // A plan's name comes first, and may look like a comment.
  const hasSlot = (row: TableRow): boolean => wholeNumberAt(row, columns.slot ?? -1) !== undefined;
  const isCar = (row: TableRow): boolean =>
    hasSlot(row) || columns.names.some(({ column }) => expected.names.has(row.cells[column]));
  table.forEachRow((row) => {
    const date = row.cells[columns.date ?? -1];
    if (date !== undefined && date === (firstDate ??= date)) return;
    rows.push(row);
  }, hasSlot);
  const names = columns.names.map(({ column }) => column);
  for (const row of withoutStrayRows(table, rows, { names }, { isOrder: isCar })) {
    const plan = columns.plan === undefined ? '' : textAt(table, row, columns.plan);
    if (!plans.has(plan)) reporter.refuseOverLimit('plans', plans.set(plan, []).size, row.span);
    reporter.refuseOverLimit('cars', plans.get(plan)!.push(row), row.span);
  }
  if (plans.size === 0) return { sequence: [[]] };

  const namesakes = expected.model && new Namesakes(expected.model, table);
  const sequence = [...plans.values()].map((rows) => {
    const slots = new Map(
      rows.map((row) => [row, slotOn(table, row, columns, expected, namesakes)]),
    );
    const ordered = columns.date === undefined ? inLineOrder(table, rows, columns.slot) : rows;
    return ordered.map((row) => slots.get(row)!);
  });
  table.reportMistakes();
  return { sequence, ...(columns.plan !== undefined && { planNames: [...plans.keys()] }) };
}

function slotOn(
  table: Table,
  row: TableRow,
  { names }: SequenceColumns,
  expected: Expected,
  namesakes: Namesakes | undefined,
): NamedSlot {
  const filled = names.filter(({ column }) => textAt(table, row, column) !== '');
  const [{ column, kind } = names[0], other] = filled;
  const exact = row.untrimmed[column];
  const name = table.sheet.rows && expected.names.has(exact) ? exact : textAt(table, row, column);
  const isKnown = expected.names.has(name);
  if (name === '') table.reject(row, column, 'missing-name', 'a car or a class');
  else if (!isKnown && (isErrorValue(row, column) || row.notes?.[column]?.date)) {
    table.reject(row, column, 'bad-cell', 'a car or a class');
  }
  const isEitherKind = other && row.cells[other.column] === row.cells[column];
  const namesake = namesakes?.numberOf(name, row);
  return {
    name,
    ...(kind && !isEitherKind && { kind }),
    ...(namesake && { namesake }),
    ...(!isKnown && expected.model && { cells: cellsByHeading(table, row) }),
  };
}

/** Of two columns with one heading, the first is kept. */
function cellsByHeading(table: Table, row: TableRow): Record<string, string> {
  const { header } = table;
  const cells = header.cells.map((_, column) => [
    textAt(table, header, column),
    textAt(table, row, column),
  ]);
  return Object.fromEntries(cells.filter(([heading]) => heading).reverse());
}

function textAt(table: Table, row: TableRow, column: number): string {
  const text = table.exactText(row, column);
  return table.sheet.rows ? text : unguarded(text);
}
