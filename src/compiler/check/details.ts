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
import { hasFlags, readPlainTable, type CarsRead, type PlainTable } from './read-tables.js';
import { Scope } from './scope.js';
import type { PlacedCell, Tables } from './tables.js';

/** The cars that get details, and the tables that they came from. */
export interface CarsToDetail {
  readonly orders: readonly Order[];
  readonly previous: readonly PreviousCar[];
  readonly files: readonly CarsRead<Order>[];
  readonly previousFile?: CarsRead<PreviousCar>;
}

/** Each statement's table. They are read before the cars, which need no column for an option of theirs. */
export function readDetails(scope: Scope, tree: Tree, tables?: Tables): (PlainTable | undefined)[] {
  const flagged = scope.options.flatMap(({ name }) => (scope.derivedOptions.has(name) ? [] : name));
  return statementsOf(tree, 'details').map(({ path, by, sheet, expected }) => {
    if (expected) return undefined;
    const options = flagged.filter((name) => headingKey(name) !== headingKey(by!.text));
    const headings = [by!.text, ...scope.attributes.names, ...options];
    const request = { headings, options, ignoresOthers: true } as const;
    const table = readPlainTable(scope, tables, { path: path!, sheet }, request);
    // A table that cannot be read may have any of them, so the orders are not blamed as well.
    for (const name of table?.flags?.keys() ?? options) scope.detailedOptions.add(name);
    return table;
  });
}

/** Fills in the cars' values. One table may look up what an earlier one gave. */
export function applyDetails(
  scope: Scope,
  tree: Tree,
  cars: CarsToDetail,
  tables: readonly (PlainTable | undefined)[],
): Details[] {
  return statementsOf(tree, 'details').flatMap(({ path, by }, at): Details | [] => {
    const { attributes } = scope;
    const table = tables[at];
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
    const options = [...(table.flags?.keys() ?? [])];
    const hasOwnFlags = options.some((name) => hasFlags(cars.previousFile?.headings, name));
    const hasOwn = (car: Car): boolean =>
      hasOwnFlags || columns.some(({ attribute }) => car.attributes?.[attribute]);
    const rows = matchRows(scope, { path: path!, key: key!, rowOf }, cars, hasOwn);
    for (const name of options) fillInOption(scope, { table, key: key!, name }, cars, rows);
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
    )
      reportRepeated(
        scope,
        table,
        name,
        isDetail ? 'another table of details has' : 'the orders have',
      );
    return { attribute, column };
  });
}

function reportRepeated(scope: Scope, table: PlainTable, name: string, others: string): void {
  const heading = table.header[table.columnOf(name)!];
  scope.error('repeated-column', `${others} ${mention(name)} as well`, heading.place(), {
    hint: 'rename one of the two, so that it is clear which is meant',
  });
}

function fillInOption(
  scope: Scope,
  { table, key, name }: { table: PlainTable; key: string; name: string },
  { orders, previous, files, previousFile }: CarsToDetail,
  rows: ReadonlyMap<Car, number>,
): void {
  const option = scope.options.findIndex((it) => it.name === name);
  if (
    files.some(({ headings }) => hasFlags(headings, name)) ||
    orders.some(({ options }) => options.includes(option))
  )
    return reportRepeated(scope, table, name, 'the orders have');
  const isOwn = hasFlags(previousFile?.headings, name);
  if (
    previousFile?.headings &&
    !isOwn &&
    !previous.some((car) => rows.has(car)) &&
    previous.length > 0
  ) {
    const message = `the table ${excerpt(previousFile.path.text)} gives neither ${mention(name)} nor ${mention(key)} for the previous cars`;
    scope.error('missing-column', message, previousFile.path);
  }
  const flags = table.flags!.get(name)!;
  for (const car of isOwn ? orders : [...orders, ...previous]) {
    if (!flags[rows.get(car) ?? -1] || car.options.includes(option)) continue;
    Object.assign(car, { options: [...car.options, option].sort((a, b) => a - b) });
  }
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
  hasOwn: (car: Car) => boolean,
): Map<Car, number> {
  const read = attributeReader({ attributes: scope.attributes.names }, key);
  const rows = new Map<Car, number>();
  const lost = new Map<string, Car & Located>();
  [...orders, ...previous].forEach((car, index) => {
    const value = valueKey(key, read(car));
    const isExcused = index >= orders.length && (value === '' || hasOwn(car));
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
