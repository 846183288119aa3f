// What the checker asks of the files that a model names. src/formats answers.
import type { Diagnostic } from '../../lang/diagnostic.js';
import type { LinkOptions } from '../../lang/link.js';
import type { Name } from '../../lang/tree.js';
import type { Located, Order } from '../model.js';
import type { ChangeCost } from '../rules/form.js';

/**
 * Each gives undefined if the file cannot be found. A diagnostic with no `source` is in the model:
 * at its span, such as that of a `Name` in the request, or at the file's name if the span is 0..0.
 */
export interface Tables extends LinkOptions {
  cars(request: CarsRequest): CarsTable | undefined;
  changes(request: TableRequest): ChangesTable | undefined;
  rows(request: RowsRequest): RowsTable | undefined;
}

export interface TableRequest {
  readonly path: string;
  readonly sheet?: Name;
}

/** `cars from` or `previous from`. */
export interface CarsRequest extends TableRequest {
  /** The rows are wanted in line order, and the file may be a result. */
  readonly isPrevious: boolean;
  /** The columns to use in place of the guesses. */
  readonly id?: Name;
  readonly color?: Name;
  readonly demand?: Name;
  /** The options that must each have a column of flags. */
  readonly options: readonly string[];
  /** The options that `when` gives. A column with such a name is passed over in silence. */
  readonly derivedOptions: readonly string[];
  /** The columns to read as text, if the table has them. Never `id` or `color`. */
  readonly attributes: readonly string[];
  readonly where?: RowFilter;
}

export interface RowFilter {
  /** The table must have each. The texts `id` and `color` mean the chosen columns. */
  readonly columns: readonly Name[];
  /** Takes a row's cell in each of `columns`. A row that is not kept is not checked any further. */
  keeps(cells: readonly PlacedCell[]): boolean;
}

export interface CellValue {
  /** As the sheet shows it. */
  readonly text: string;
  /** As `2026-03-02`, if a workbook stores the cell as a date. */
  readonly date?: string;
  /** With `date`: the milliseconds since midnight, whether or not the cell shows them. */
  readonly time?: number;
  /** What a workbook stores, if that is a number and `text` may not tell it. A duration is in seconds. */
  readonly number?: number;
}

/** A cell, and where it is. Finding its place takes time, so that is left until a message needs it. */
export interface PlacedCell extends CellValue {
  place(): Located & { readonly label: string };
}

export interface CarsTable {
  /** A row each. Their `options` and `attributes` follow the request's lists. */
  readonly orders: readonly Order[];
  /** Every heading, as it is written. Empty if no header was found. */
  readonly headings: readonly string[];
  /** The cell of one of `orders` for one of the request's attributes, and its name in a message. */
  cell(order: number, attribute: number): CellValue & Located & { readonly label: string };
  /** The same without its place, which is quicker. */
  value(order: number, attribute: number): CellValue;
  /** The different values under any heading, for an editor to offer. */
  valuesUnder(heading: string): readonly string[];
  /** If the table could not be read: its headings and first values, for an editor to offer. */
  glimpse?(): { readonly name: string; values(): string[] }[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ChangesTable {
  /** Each cell that holds a cost, on the diagonal too, with its row's and its column's heading. */
  readonly costs: readonly (ChangeCost & Located)[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Any table with a header, for the checker to make sense of. */
export interface RowsRequest extends TableRequest {
  /** The header is the row, on any sheet, that has the most of these headings. */
  readonly headings: readonly string[];
  /** Only the columns under those headings will be read, so the others' cells may hold anything. */
  readonly ignoresOthers?: true;
  /** Those of the headings whose columns, if the table has them, hold an option's flags. */
  readonly options?: readonly string[];
}

export interface RowsTable {
  /** By column. Empty if the table could not be read. */
  readonly header: readonly PlacedCell[];
  /** Each gives a row's cell in a column. Rows of totals are left out. */
  readonly rows: readonly ((column: number) => PlacedCell)[];
  /** For each of the request's `options` that has a column, whether each row has it. */
  readonly flags?: ReadonlyMap<string, readonly boolean[]>;
  readonly diagnostics: readonly Diagnostic[];
}
