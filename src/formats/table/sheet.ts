import type { Source, Span } from '../../lang/diagnostic.js';

/** In a table, or in all the sheets of a workbook. `where` may keep only some of them. */
export const MAX_ROWS = 250_000;

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  readonly source: Source;
  /** Only a workbook's sheet has a name, and comes split into its rows. */
  readonly name?: string;
  readonly rows?: readonly TableRow[];
  readonly isHidden?: boolean;
}

export interface TableRow {
  /** As a spreadsheet counts, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
  readonly untrimmed: readonly string[];
  readonly span: Span;
  /** By column, with holes. */
  readonly notes?: readonly (CellNote | undefined)[];
  readonly isHidden?: boolean;
  /** The columns whose text is struck through. */
  readonly struck?: readonly number[];
  /** The workbook says that the row holds a table's totals. */
  readonly isTotal?: boolean;
}

/** What a workbook knows of a cell beyond the text that it shows. */
export interface CellNote {
  /** Without its number format: `1200` for `1,200`. */
  readonly value?: string;
  /** As `2026-03-02`, if the cell is a date or a time. */
  readonly date?: string;
  /** With `date`: the milliseconds since midnight. */
  readonly time?: number;
  /** `doubtful`: a formula whose 0 or empty text may never have been computed. */
  readonly fault?: 'error' | 'uncomputed' | 'doubtful';
  /** The cell is empty, as a merged range that shows `text` covers it. */
  readonly merged?: { readonly range: string; readonly text: string; readonly isBelow: boolean };
}
