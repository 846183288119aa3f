import type { Spot } from '../trouble.js';

/** A name is quoted and cut in a terminal. Places can be linked to their slots in a page. */
export type TableCell =
  string | number | { readonly name: string } | { readonly places: readonly Spot[] };

/** A table of a report, which text, HTML and the workbook each set in their own way. */
export interface ReportTable {
  readonly columns: readonly { readonly title: string; readonly isNumeric: boolean }[];
  readonly rows: readonly (readonly TableCell[])[];
}

/** An answer is a list of sentences and tables. Empty ones are left out. */
export type Block = string | ReportTable;

/** For each column's title, what it holds for an item. */
export type CellsOf<Item> = Record<string, (item: Item, index: number) => TableCell>;

const isNumeric = (cell: TableCell): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && /^(?:[\d%-]*|\d+\.\d+%?)$/.test(cell));

/** A row for each item. An empty column is left out. */
export function tabulate<Item>(items: readonly Item[], cellsOf: CellsOf<Item>): ReportTable {
  const filled = Object.entries(cellsOf)
    .map(([title, cellOf]) => ({ title, cells: items.map(cellOf) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
  return {
    columns: filled.map(({ title, cells }) => ({ title, isNumeric: cells.every(isNumeric) })),
    rows: items.map((_, row) => filled.map(({ cells }) => cells[row])),
  };
}

export const placesCell = (places: readonly Spot[]): TableCell =>
  places.length > 0 ? { places } : '';
