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

/** Loads the tables and the models that a model's statements name, ready for the checker. */
export async function loadTables(
  text: string,
  files: Files,
  keepsOrders = false,
  params?: Tables['params'],
): Promise<LoadedTables> {
  const loaded = new Map<string, LoadedTable>();
  const asked = new Set<string>();
  const plain = answering(loaded, (tables, path) => tables.get(path), keepsOrders);
  // An included file may name more, so the paths are asked for again after each one that was missing.
  let isWhole = false;
  const tables: LoadedTables = {
    ...plain,
    params,
    include(path) {
      isWhole &&= asked.has(path);
      const file = plain.include!(path);
      return file && { ...file, identity: files.identify?.(path) };
    },
  };
  while (!isWhole) {
    isWhole = true;
    for (const name of tablePaths(text, tables)) {
      const bytes = asked.has(name) ? undefined : await files.read(name);
      asked.add(name);
      if (bytes) loaded.set(name, await load({ name, bytes }));
    }
  }
  return tables;
}

const load = async (input: Input): Promise<LoadedTable> =>
  (await import('./load-table.js')).loadTable(input);

type Finder = (tables: ReadonlyMap<string, LoadedTable>, path: string) => LoadedTable | undefined;

/** The tables and the models in some files. `find` picks the one that a path in the model means. */
export async function tablesOf(
  inputs: readonly Input[],
  find: Finder = (tables, path) => tables.get(path),
  keepsOrders = false,
): Promise<LoadedTables> {
  const tables = new Map<string, LoadedTable>();
  for (const input of inputs) tables.set(input.name, await load(input));
  return answering(tables, find, keepsOrders);
}

function answering(
  tables: ReadonlyMap<string, LoadedTable>,
  find: Finder,
  keepsOrders: boolean,
): LoadedTables {
  const ordersRead: ReadCarsTable[] = [];
  const cars: LoadedTables['cars'] = (request) => {
    const table = find(tables, request.path)?.cars(request);
    if (table && !request.isPrevious && keepsOrders) ordersRead.push(table);
    return table;
  };
  const changes: Tables['changes'] = (request) => find(tables, request.path)?.changes(request);
  const include: Tables['include'] = (path) => find(tables, path)?.model();
  const rows: Tables['rows'] = (request) => find(tables, request.path)?.rows(request);
  return { include, cars, changes, rows, ordersRead };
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
