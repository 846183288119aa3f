import { plainSpan, type Diagnostic } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { excerpt } from '../../lang/names.js';
import type { TableStatement } from '../../lang/statements/orders.js';
import type { Name } from '../../lang/tree.js';
import { totalDemand } from '../demand.js';
import type { Order, PreviousCar } from '../model.js';
import { hasErrors } from './findings.js';
import { rowFilterOf } from './row-filter.js';
import type { Scope } from './scope.js';
import type { CarsTable, RowFilter, Tables } from './tables.js';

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
  const listed = [...scope.options.keys()].filter(
    (option) => !scope.derivedOptions.has(scope.options[option].name),
  );
  // With a clause cut short, the file would be read in a way that was not meant.
  const isWhole = path && !expected && (filter || !where);
  const read = (where?: RowFilter): CarsTable | undefined =>
    tables?.cars({
      path: path!.text,
      isPrevious: kind === 'previous from',
      ...{ id, color, demand, sheet, where },
      options: listed.map((option) => scope.options[option].name),
      derivedOptions: [...scope.derivedOptions],
      attributes: [...scope.attributes.names],
    });
  if (isWhole) filter?.prepare(read);
  const table = isWhole ? read(filter) : undefined;
  if (isWhole) reportTable(scope, path, table);
  if (table) scope.attributes.addTable(table);
  if (!table?.headings.length) scope.attributes.headingsAreMissing = true;
  if (!path || !table || hasErrors(table.diagnostics)) {
    scope.ordersAreMissing = true;
    return path && table && { path, cars: renumbered(table.orders, listed) };
  }
  filter?.finish();
  return { path, cars: renumbered(table.orders, listed), headings: table.headings };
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
