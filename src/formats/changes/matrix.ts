// Finds a matrix of change costs among titles, margins and notes.
import { looseKey } from '../../compiler/attributes.js';
import { wholeNumberAt } from '../table/cells.js';
import { headingsOf } from '../table/rows.js';
import type { TableRow } from '../table/sheet.js';

const SAMPLE_ROWS = 200;

export interface MatrixLayout {
  /** The column that holds the value before a change. */
  readonly labels: number;
  /** The columns of costs. */
  readonly columns: readonly number[];
  /** How many of their headings are the label of a row too. */
  readonly shared: number;
}

/** How the rows would be laid out if the one at `header` were their header. */
export function matrixLayout(rows: readonly TableRow[], header: number): MatrixLayout | undefined {
  if (header >= SAMPLE_ROWS) return undefined;
  const headings = headingsOf(rows[header]).map(looseKey);
  const below = rows.slice(header + 1, header + 1 + SAMPLE_ROWS);
  const isFilled = (_: string, column: number): boolean =>
    below.filter(({ cells }) => cells[column]).length * 2 > below.length;

  function withLabelsIn(labels: number, isCosts: (column: number) => boolean): MatrixLayout {
    const known = new Set(below.map(({ cells }) => looseKey(cells[labels] ?? '')));
    // A column of remarks has no number in it, and no row of its own.
    const columns = [...headings.keys()].filter(
      (column) =>
        headings[column] !== '' &&
        isCosts(column) &&
        (known.has(headings[column]) || below.some((row) => /^\d/.test(row.cells[column] ?? ''))),
    );
    return { labels, columns, shared: columns.filter((it) => known.has(headings[it])).length };
  }
  // Before the labels may be a margin, or a word such as `from` that stands for all of them.
  const first = Math.max(0, below[0]?.cells.findIndex(isFilled) ?? 0);
  const last = below[0]?.cells.findLastIndex(isFilled) ?? 0;
  const usual = withLabelsIn(first, (column) => column > first);
  const mirrored = withLabelsIn(last, (column) => column < last);
  const layout = mirrored.shared > usual.shared ? mirrored : usual;
  const isOverCosts = layout.columns.some(
    (column) => wholeNumberAt(below[0], column) !== undefined,
  );
  return layout.shared > 0 || isOverCosts ? layout : undefined;
}
