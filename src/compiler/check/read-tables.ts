import { plainSpan, type Diagnostic } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { excerpt, mention } from '../../lang/names.js';
import type { TableStatement } from '../../lang/statements/orders.js';
import type { Name } from '../../lang/tree.js';
import { listed } from '../../lang/words.js';
import { headingKey } from '../attributes.js';
import { totalDemand } from '../demand.js';
import type { Order, PreviousCar } from '../model.js';
import { hasErrors } from './findings.js';
import { rowFilterOf } from './row-filter.js';
import type { Scope } from './scope.js';
import type { CarsTable, PlacedCell, RowFilter, RowsRequest, RowsTable, Tables } from './tables.js';

/** The rows of a table as cars, and its headings if it could be read. */
export interface CarsRead<Car> {
  readonly path: Name;
  readonly cars: readonly Car[];
  readonly headings?: readonly string[];
}

/** Reports what the reader of a file found, or that there is no such file. */
export function reportTable(
  scope: Scope,
  path: Name,
  table: { diagnostics: readonly Diagnostic[] } | undefined,
): void {
  if (!table) {
    const hint = 'its path is taken from the folder of the model';
    return scope.error('missing-table', `the table ${excerpt(path.text)} cannot be found`, path, {
      hint,
    });
  }
  for (const found of table.diagnostics) {
    scope.report(found.source || found.span.end > 0 ? found : { ...found, span: plainSpan(path) });
  }
}

function readCars(
  scope: Scope,
  statement: TableStatement,
  tables: Tables | undefined,
): CarsRead<Order> | undefined {
  const { kind, path, id, color, demand, sheet, where, expected } = statement;
  const filter = where && rowFilterOf(scope, where);
  const unlisted = new Set([...scope.derivedOptions, ...scope.detailedOptions]);
  const listed = (): number[] =>
    [...scope.options.keys()].filter((option) => !unlisted.has(scope.options[option].name));
  // With a clause cut short, the file would be read in a way that was not meant.
  const isWhole = path && !expected && (filter || !where);
  const read = (where?: RowFilter): CarsTable | undefined =>
    tables?.cars({
      path: path!.text,
      isPrevious: kind === 'previous from',
      ...{ id, color, demand, sheet, where },
      options: listed().map((option) => scope.options[option].name),
      derivedOptions: [...unlisted],
      attributes: [...scope.attributes.names],
    });
  if (isWhole && kind === 'previous from' && scope.detailedOptions.size > 0) {
    // Previous cars keep the flags that they have.
    const headings = read()?.headings;
    for (const name of scope.detailedOptions) if (hasFlags(headings, name)) unlisted.delete(name);
  }
  if (isWhole) filter?.prepare(read);
  const table = isWhole ? read(filter) : undefined;
  if (isWhole) reportTable(scope, path, table);
  if (table) scope.attributes.addTable(table);
  if (!table?.headings.length) scope.attributes.headingsAreMissing = true;
  if (!path || !table || hasErrors(table.diagnostics)) {
    scope.ordersAreMissing = true;
    return path && table && { path, cars: renumbered(table.orders, listed()) };
  }
  filter?.finish();
  return { path, cars: renumbered(table.orders, listed()), headings: table.headings };
}

/** Whether a table of cars has a column for an option. A result may have marked its heading. */
export function hasFlags(headings: readonly string[] = [], option: string): boolean {
  const keys = [option, `${option} (option)`].map(headingKey);
  return headings.some((heading) => keys.includes(headingKey(heading)));
}

/** The reader numbers only the options that have columns. */
function renumbered(orders: readonly Order[], listed: readonly number[]): readonly Order[] {
  if (listed.every((option, index) => option === index)) return orders;
  return orders.map((order) => ({
    ...order,
    options: order.options.map((index) => listed[index]),
  }));
}

export function declareTable(
  scope: Scope,
  statement: TableStatement,
  tables?: Tables,
): CarsRead<Order> | undefined {
  const { path, sheet, where } = statement;
  const withoutSpans = (key: string, value: unknown): unknown =>
    key === 'start' || key === 'end' ? undefined : value;
  const reading = JSON.stringify([path, sheet, where], withoutSpans);
  if (path && !statement.expected && scope.tables.has(reading)) {
    const hint = 'each of its cars would be built twice';
    scope.error('repeated-table', `the table ${excerpt(path.text)} is named twice`, path, { hint });
    return undefined;
  }
  scope.tables.add(reading);
  const read = readCars(scope, statement, tables);
  for (const order of read?.cars ?? []) scope.addOrder(order);
  return read;
}

/** A row with a demand is that many cars. Each stands for itself, as today may have no such class. */
export function previousFrom(
  scope: Scope,
  statement: TableStatement,
  tables?: Tables,
): CarsRead<PreviousCar> | undefined {
  const read = readCars(scope, statement, tables);
  if (!read) return undefined;
  if (totalDemand(read.cars) > LIMITS.previousCars) {
    scope.report(limitExceeded('previousCars', read.path));
    return undefined;
  }
  const cars = read.cars.flatMap(({ demand, ...car }) =>
    Array<PreviousCar>(demand).fill({ ...car, kind: 'car' }),
  );
  return { ...read, cars };
}

/** A table that has been read without an error, with its columns found by their headings. */
export interface PlainTable extends Omit<RowsTable, 'diagnostics'> {
  /** The column under the first of these headings that the table has. Two such columns are an error. */
  columnOf(...headings: string[]): number | undefined;
  /** As `columnOf`, but a column that is missing is an error too. */
  need(heading: string): number | undefined;
  cellsIn(column: number): PlacedCell[];
}

export function readPlainTable(
  scope: Scope,
  tables: Tables | undefined,
  { path, sheet }: { readonly path: Name; readonly sheet?: Name },
  request: Omit<RowsRequest, 'path'>,
): PlainTable | undefined {
  const table = tables?.rows({ ...request, path: path.text, sheet });
  reportTable(scope, path, table);
  if (!table || hasErrors(table.diagnostics)) return undefined;
  const { header, rows, flags } = table;
  const keys = header.map(({ text }) => headingKey(text));
  function columnOf(...headings: string[]): number | undefined {
    const key = headings.map(headingKey).find((it) => keys.includes(it));
    if (key === undefined) return undefined;
    const [first, last] = [keys.indexOf(key), keys.lastIndexOf(key)];
    if (first !== last)
      scope.error(
        'duplicate-column',
        `two columns are headed ${excerpt(header[last].text)}`,
        header[last].place(),
      );
    return first;
  }
  function need(heading: string): number | undefined {
    const column = columnOf(heading);
    if (column !== undefined) return column;
    const hint = `its columns are ${listed(header.flatMap(({ text }) => (text ? excerpt(text) : [])))}`;
    scope.error(
      'missing-column',
      `the table ${excerpt(path.text)} has no column ${mention(heading)}`,
      path,
      { hint },
    );
    return undefined;
  }
  return {
    header,
    rows,
    flags,
    columnOf,
    need,
    cellsIn: (column) => rows.map((row) => row(column)),
  };
}
