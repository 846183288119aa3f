import { headingKey } from '../compiler/attributes.js';
import { tablePaths } from '../compiler/check/check.js';
import type { Tables } from '../compiler/check/tables.js';
import type { Model } from '../compiler/model.js';
import type { Span } from '../lang/diagnostic.js';
import type { Files, Input } from './files.js';
import type { LoadedTable } from './load-table.js';
import type { ReadCarsTable } from './orders/cars-table.js';

export interface LoadedTables extends Tables {
  cars(...request: Parameters<Tables['cars']>): ReadCarsTable | undefined;
  /** What `cars from` has read, if it was to be kept. An editor asks at every key. */
  readonly ordersRead: readonly ReadCarsTable[];
}

/** Loads the tables that a model's statements name, ready for the checker. */
export async function loadTables(
  text: string,
  files: Files,
  keepsOrders = false,
): Promise<LoadedTables> {
  const inputs: Input[] = [];
  for (const name of new Set(tablePaths(text))) {
    const bytes = await files.read(name);
    if (bytes) inputs.push({ name, bytes });
  }
  return tablesOf(inputs, undefined, keepsOrders);
}

/** The tables in some files. `find` picks the one that a path in the model means. */
export async function tablesOf(
  inputs: readonly Input[],
  find = (tables: ReadonlyMap<string, LoadedTable>, path: string) => tables.get(path),
  keepsOrders = false,
): Promise<LoadedTables> {
  const tables = new Map<string, LoadedTable>();
  for (const input of inputs) {
    const { loadTable } = await import('./load-table.js');
    tables.set(input.name, await loadTable(input));
  }
  const ordersRead: ReadCarsTable[] = [];
  const cars: LoadedTables['cars'] = (request) => {
    const table = find(tables, request.path)?.cars(request);
    if (table && !request.isPrevious && keepsOrders) ordersRead.push(table);
    return table;
  };
  const changes: Tables['changes'] = (request) => find(tables, request.path)?.changes(request);
  return { cars, changes, ordersRead };
}

/** Every column of a model's orders tables, used or not, for a result to carry. */
export interface TableColumns {
  readonly headings: readonly string[];
  /** For each of the model's orders, its cells. An order that is not from a table has none. */
  readonly rows: readonly (readonly string[] | undefined)[];
}

/** Tables share the columns whose headings match. */
export function tableColumns(model: Model, tables: readonly ReadCarsTable[]): TableColumns {
  const headings: string[] = [];
  const rows = new Map<Span | undefined, string[]>();
  for (const table of tables) {
    const keys: (string | undefined)[] = headings.map(headingKey);
    const columns = table.headings.map((heading) => {
      const column = keys.indexOf(headingKey(heading));
      if (column < 0) return headings.push(heading) - 1;
      keys[column] = undefined;
      return column;
    });
    table.orders.forEach(({ span }, order) => {
      const row: string[] = [];
      table.cellsOf(order).forEach((cell, index) => (row[columns[index]] = cell));
      rows.set(span, row);
    });
  }
  const filled = (row?: string[]): string[] | undefined =>
    row && headings.map((_, column) => row[column] ?? '');
  return { headings, rows: model.orders.map(({ span }) => filled(rows.get(span))) };
}
