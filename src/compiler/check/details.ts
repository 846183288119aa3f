// `details from`: the columns that each car takes from the row with its value.
import type { Name } from '../../lang/grammar/nodes.js';
import { excerpt, mention } from '../../lang/names.js';
import { statementsOf, type Tree } from '../../lang/tree.js';
import { closest, listed } from '../../lang/words.js';
import { attributeReader, headingKey, valueKey, type Car } from '../attributes.js';
import type { Details, Located, Order, PreviousCar } from '../model.js';
import { orderedAttributes } from './amounts.js';
import type { ValueSource } from './attribute-scope.js';
import { NumberColumn, textsOf } from './cell-numbers.js';
import { attributeNamed } from './declarations.js';
import { readPlainTable, type CarsRead, type PlainTable } from './read-tables.js';
import { Scope } from './scope.js';
import type { PlacedCell, Tables } from './tables.js';

/** The cars that get details, and the tables that they came from. */
export interface CarsToDetail {
  readonly orders: readonly Order[];
  readonly previous: readonly PreviousCar[];
  readonly files: readonly CarsRead<Order>[];
}

/** Fills in the cars' values. One table may look up what an earlier one gave. */
export function applyDetails(
  scope: Scope,
  tree: Tree,
  cars: CarsToDetail,
  tables?: Tables,
): Details[] {
  return statementsOf(tree, 'details').flatMap(({ path, by, sheet, expected }): Details | [] => {
    const { attributes } = scope;
    const headings = [by?.text ?? '', ...attributes.names];
    const table = expected
      ? undefined
      : readPlainTable(scope, tables, { path: path!, sheet }, { headings, ignoresOthers: true });
    const errors = scope.errorCount;
    const key = table && attributeNamed(scope, by!);
    const keyColumn = table?.need(by!.text);
    const columns = table ? usedColumns(scope, table, keyColumn, cars) : [];
    if (!table || scope.errorCount > errors) {
      attributes.headingsAreMissing = scope.ordersAreMissing = true;
      return [];
    }
    attributes.detailHeadings.push(...table.header.map(({ text }) => text));
    const rowOf = rowsByValue(scope, key!, table.cellsIn(keyColumn!));
    const rows = matchRows(
      scope,
      { path: path!, key: key!, rowOf },
      cars,
      columns.map(({ attribute }) => attribute),
    );
    const roles = orderedAttributes(scope, tree);
    const texts = columns.map(({ attribute, column }) => {
      const cells = table.cellsIn(column);
      fillIn(scope, attribute, table.header[column].text, cells, rows);
      return roles.get(attribute) === 'amount'
        ? inPlainDigits(cells)
        : cells.map(({ text }) => text);
    });
    return {
      by: key!,
      attributes: columns.map(({ attribute }) => attributes.names[attribute]),
      rows: [...rowOf.values()].map((row) => [
        table.rows[row](keyColumn!).text,
        ...texts.map((column) => column[row]),
      ]),
    };
  });
}

/** The table's columns that the model uses. One that the orders have as well is an error. */
function usedColumns(
  scope: Scope,
  table: PlainTable,
  keyColumn: number | undefined,
  { orders, files }: CarsToDetail,
): { attribute: number; column: number }[] {
  const { attributes } = scope;
  const taken = new Set(files.flatMap(({ headings = [] }) => headings.map(headingKey)));
  return attributes.names.flatMap((name, attribute) => {
    const column = table.columnOf(name);
    if (column === undefined || column === keyColumn) return [];
    const isDetail = attributes.isDetail(attribute);
    if (
      isDetail ||
      taken.has(headingKey(name)) ||
      orders.some((order) => order.attributes?.[attribute])
    ) {
      const message = `${isDetail ? 'another table of details has' : 'the orders have'} ${mention(name)} as well`;
      scope.error('repeated-column', message, table.header[column].place(), {
        hint: 'rename one of the two, so that it is clear which is meant',
      });
    }
    return { attribute, column };
  });
}

function rowsByValue(scope: Scope, key: string, cells: readonly PlacedCell[]): Map<string, number> {
  const rowOf = new Map<string, number>();
  cells.forEach(({ text, place }, row) => {
    const value = valueKey(key, text);
    if (rowOf.has(value)) {
      scope.error(
        'repeated-row',
        `two rows have ${mention(text)} as their ${mention(key)}`,
        place(),
        { hint: `the first is in ${cells[rowOf.get(value)!].place().label}` },
      );
    } else if (value !== '') rowOf.set(value, row);
  });
  return rowOf;
}

/** Each car's row. A previous car needs none if it has values of its own, or nothing to look up by. */
function matchRows(
  scope: Scope,
  { path, key, rowOf }: { path: Name; key: string; rowOf: ReadonlyMap<string, number> },
  { orders, previous }: CarsToDetail,
  attributes: readonly number[],
): Map<Car, number> {
  const read = attributeReader({ attributes: scope.attributes.names }, key);
  const rows = new Map<Car, number>();
  const lost = new Map<string, Car & Located>();
  [...orders, ...previous].forEach((car, index) => {
    const value = valueKey(key, read(car));
    const isExcused =
      index >= orders.length &&
      (value === '' || attributes.some((attribute) => car.attributes?.[attribute]));
    if (rowOf.has(value)) rows.set(car, rowOf.get(value)!);
    else if (!isExcused && !lost.has(value)) lost.set(value, car);
  });
  const [first, ...others] = lost.values();
  if (first) {
    const more =
      others.length > 0
        ? `, nor for ${listed(
            others.map((car) => mention(read(car))),
            'or',
          )}`
        : '';
    const message = `${excerpt(path.text)} has no row for the ${mention(key)} of ${mention(first.name)}, which is ${read(first) ? mention(read(first)) : 'empty'}${more}`;
    const meant = closest(read(first), rowOf.keys());
    const cell = scope.attributes.cellOf(first.attributes, key);
    scope.error('missing-row', message, cell?.span ? cell : first, {
      hint:
        meant === undefined
          ? 'add a row for each value that a car has'
          : `is the row ${mention(meant)} meant?`,
    });
    scope.ordersAreMissing = true;
  }
  return rows;
}

function fillIn(
  scope: Scope,
  attribute: number,
  heading: string,
  cells: readonly PlacedCell[],
  rows: ReadonlyMap<Car, number>,
): void {
  const sources = scope.attributes.addDetail(attribute, heading);
  const texts = textsOf(cells);
  const columnOf = (): string[] => texts;
  const ofRows = cells.map(({ place, ...value }): ValueSource => ({
    columnOf,
    value: () => value,
    cell: () => ({ ...value, ...place() }),
  }));
  for (const [car, row] of rows) {
    const values = ((car as { attributes?: string[] }).attributes ??= scope.attributes.names.map(
      () => '',
    ));
    if (values[attribute]) continue;
    values[attribute] = cells[row].text;
    sources.set(values, ofRows[row]);
  }
}

/** A cell that is no number stays as it is. It is an error only once a car has it. */
function inPlainDigits(cells: readonly PlacedCell[]): string[] {
  const column = new NumberColumn(textsOf(cells));
  return cells.map((cell) => {
    const found = cell.text === '' ? undefined : column.read(cell);
    return found && 'value' in found ? String(found.value) : cell.text;
  });
}
