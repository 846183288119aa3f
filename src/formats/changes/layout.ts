// Finds change costs among titles, margins and notes: a list under any headings or none, or a matrix.
import { looseKey } from '../../compiler/attributes.js';
import { valueAt, wholeNumberAt } from '../table/cells.js';
import { headingWords } from '../table/headings.js';
import { headingsOf } from '../table/rows.js';
import type { TableRow } from '../table/sheet.js';

const SAMPLE_ROWS = 200;
const BEFORE = /^(?:from|before|prev|previous|old|current|von|vorher|alt|de|avant|da|van)$/;
const AFTER = /^(?:to|after|next|new|following|nach|nachher|neu|vers|apres|naar)$/;
const COST = /^(?:costs?|kosten|cout|coste|costo|penalty)$/;

export interface ListLayout {
  readonly from: number;
  readonly to: number;
  /** The columns that could hold the costs. There should be one. */
  readonly costs: readonly number[];
  /** The first row is a change like the others. */
  readonly isHeadless: boolean;
  /** The two columns share values, or their headings say what they are. */
  readonly isLikely: boolean;
}

export const isNumber = (text: string): boolean => /^[-+]?\d[\d\s.,:']*(?:e[-+]?\d+)?$/i.test(text);

/** How the rows would be laid out if a list began with the one at `first`. */
export function listLayout(rows: readonly TableRow[], first: number): ListLayout | undefined {
  const top = rows[first];
  const filled = [...top.cells.keys()].filter((column) => top.cells[column]);
  if (first >= SAMPLE_ROWS || filled.length < 3 || filled.length > 20) return undefined;
  const below = rows.slice(first + 1, first + SAMPLE_ROWS);
  const sample = below.length > 0 ? below : [top];
  const cellsIn = (column: number): string[] =>
    sample.map((row) => valueAt(row, column)).filter(Boolean);
  const isNumeric = (column: number): boolean =>
    cellsIn(column).filter(isNumber).length * 2 >= Math.max(1, cellsIn(column).length);
  const isHeadless = filled.some((column) => isNumber(valueAt(top, column)));
  const says = (column: number, word: RegExp): boolean =>
    !isHeadless && headingWords(top.cells[column]).some((it) => word.test(it));

  const valuesIn = (column: number): Set<string> =>
    new Set([...cellsIn(column), ...(isHeadless ? [top.cells[column]] : [])].map(looseKey));
  function likelihood([one, other]: number[]): number {
    const [ours, theirs] = [valuesIn(one), valuesIn(other)];
    const share =
      [...ours].filter((it) => theirs.has(it)).length / Math.max(ours.size, theirs.size);
    const told =
      Number(says(one, BEFORE) !== says(other, BEFORE)) +
      Number(says(one, AFTER) !== says(other, AFTER));
    const areTexts = !isNumeric(one) && !isNumeric(other);
    if (areTexts) return (told > 1 ? 4 : 0) + (share > 0 ? 2 + share : other === one + 1 ? 0.5 : 0);
    return (told > 1 ? 4 : 0) + (share > 0.5 && other === one + 1 ? 1 : 0);
  }
  const whole = filled.filter((column) => cellsIn(column).length * 2 > sample.length);
  const [best] = whole
    .flatMap((one) => whole.filter((other) => other > one).map((other) => [one, other]))
    .map((pair) => ({ pair, points: likelihood(pair) }))
    .sort((one, other) => other.points - one.points);
  if (!best?.points) return undefined;

  const { pair, points } = best;
  const numeric = filled.filter((column) => !pair.includes(column) && isNumeric(column));
  const countsRows = (column: number): boolean =>
    column < pair[0] &&
    cellsIn(column).every((cell, row) => Number(cell) === row + 1 + Number(isHeadless));
  const costs = [
    numeric.filter((it) => says(it, COST)),
    numeric.filter((it) => !countsRows(it)),
    numeric,
  ].find((columns) => columns.length > 0);
  const isReversed =
    [says(pair[0], AFTER), says(pair[1], BEFORE)].some(Boolean) && !says(pair[0], BEFORE);
  const [from, to] = isReversed ? pair.toReversed() : pair;
  // Without headings, further columns of numbers are those of a matrix.
  if (!costs || (costs.length > 1 && (isHeadless || points < 2))) return undefined;
  return { from, to, costs, isHeadless, isLikely: points >= 1 };
}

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
