import { looseKey } from '../../compiler/attributes.js';
import { NumberColumn, textsOf } from '../../compiler/check/cell-numbers.js';
import type { ChangesTable } from '../../compiler/check/tables.js';
import { excerpts, WHOLE_FILE, type Reporter } from '../reporter.js';
import { isErrorValue, storedValue, valueAt, wholeNumberAt } from '../table/cells.js';
import { warnOfStruckRows } from '../table/doubts.js';
import type { Sheet, TableRow } from '../table/sheet.js';
import { isTotalLabel } from '../table/stray-rows.js';
import { Table } from '../table/table.js';
import { isNumber, listLayout, matrixLayout, type ListLayout } from './layout.js';

type Costs = ChangesTable['costs'][number][];

const LIST_HEADINGS = ['from', 'to', 'cost'];
/** How people mark the diagonal, where nothing changes. */
const NO_CHANGE = /^(?:[-–—x/\\.]+|n\/?a)$/i;
const WIDE_ROW = 200;
const SHAPE_HINT = 'it has a column for each value after a change, and a row for each value before';

/**
 * Reads a table of change costs: a row for each value before and a column for each value after, or
 * a list with a row for each change. Of several sheets, it is on the one that is most like it.
 */
export function readChangeCosts(sheets: readonly Sheet[], parent: Reporter): { costs: Costs } {
  const [best, ...others] = sheets
    .flatMap((sheet) => candidateOn(sheet, parent.beside(sheet.source)) ?? [])
    .sort((one, other) => Math.floor(other.points) - Math.floor(one.points));
  if (!best) {
    return parent
      .beside(sheets[0]?.source ?? parent.source)
      .refuse('missing-header', 'this is no table of change costs', WHOLE_FILE, SHAPE_HINT);
  }
  const rivals = others.filter(({ points }) => points >= 1 || best.points < 1);
  best.table.warnOfRivals(rivals.map(({ table }) => table));
  return { costs: best.list ? readList(best.table, best.list) : readMatrix(best.table) };
}

interface Candidate {
  readonly table: Table;
  readonly list?: Omit<ListLayout, 'isLikely'>;
  /** 1 or more if it is clearly a table of changes. */
  readonly points: number;
}

/** A list under its usual headings, or else a sound matrix, or else any list, or else any matrix. */
function candidateOn(sheet: Sheet, reporter: Reporter): Candidate | undefined {
  const isUsual = (keys: string[]): number =>
    Number(LIST_HEADINGS.every((it) => keys.includes(it)));
  const usual = Table.find(reporter, isUsual, sheet);
  if (usual) {
    const [from, to, cost] = LIST_HEADINGS.map((heading) => usual.keys.indexOf(heading));
    return {
      table: usual,
      list: { from, to, costs: [cost], isHeadless: false },
      points: Number.MAX_SAFE_INTEGER,
    };
  }
  const grid = Table.find(reporter, (_, rows, index) => matrixScore(rows, index), sheet);
  const matrix = grid && {
    table: grid,
    points: matrixScore(grid.opening.rows, grid.opening.header),
  };
  if (grid && isSoundMatrix(grid)) return matrix;
  const table = Table.find(reporter, (_, rows, index) => Number(!!listLayout(rows, index)), sheet);
  const list = table && listLayout(table.opening.rows, table.opening.header);
  return list ? { table, list, points: Number(list.isLikely) } : matrix;
}

/** The header is the row whose cells are the labels of most rows below it, or else the widest. */
function matrixScore(rows: readonly TableRow[], index: number): number {
  const layout = matrixLayout(rows, index);
  return layout ? layout.shared + layout.columns.length / (layout.columns.length + 1) : 0;
}

/** A line of a list can pass for a header: it has a value before, a value after and a number. */
function isSoundMatrix({ opening, header, sample }: Table): boolean {
  const { labels, columns, shared } = matrixLayout(opening.rows, opening.header)!;
  const isWord = (text: string): boolean => text !== '' && !isNumber(text) && !NO_CHANGE.test(text);
  const holdsWords = (column: number): boolean =>
    sample.filter((row) => isWord(valueAt(row, column))).length >
    sample.filter((row) => isNumber(valueAt(row, column))).length;
  if (shared === 0 || columns.some(holdsWords)) return false;
  if (columns.length > 2 || !isNumber(header.cells[labels] ?? '')) return true;
  const rows = [header, ...sample].map(({ cells }) => cells[labels]);
  return shared === 2 && opening.rows.length <= 4 && new Set(rows).size === rows.length;
}

function readMatrix(table: Table): Costs {
  const { header, opening, reporter, sample } = table;
  const { labels, shared, ...layout } = matrixLayout(opening.rows, opening.header)!;
  const columns = layout.columns.filter((column) => !isTotalLabel(header.cells[column]));
  [labels, ...columns].forEach((column) => table.take(column));
  if (shared === 0 && columns.length > 1) {
    const message = `the rows are taken to be labelled in column ${labels + 1}, though no heading is among those labels`;
    reporter.warn('unmatched-labels', message, header.span, SHAPE_HINT);
  }
  // A heading that is a row's label in other letters means the same value, even if it is a color.
  const spellings = sample.map(({ cells }) => cells[labels] ?? '');
  const [exact, loose] = [new Set(spellings), new Map(spellings.map((it) => [looseKey(it), it]))];
  const values = header.cells.map((it) => (exact.has(it) ? it : (loose.get(looseKey(it)) ?? it)));

  const cells: CostCell[] = [];
  table.forEachRow((row) => {
    if (row.isTotal || isTotalLabel(row.cells[labels] ?? '')) return;
    const from = labelAt(table, row, labels);
    if (from === '') return;
    for (const column of columns) addCost(cells, table, { row, column, from, to: values[column] });
  });
  return costsIn(cells, table);
}

function readList(
  table: Table,
  { from, to, costs: columns, isHeadless }: Candidate['list'] & object,
): Costs {
  const { header, reporter } = table;
  const [cost] = columns;
  if (columns.length > 1) {
    const message = `the costs could be under ${excerpts(
      columns.map((it) => header.cells[it]),
      'or',
    )}`;
    reporter.refuse('ambiguous-column', message, header.span, 'head their column `cost`');
  }
  for (const column of [from, to, cost]) {
    if (!isHeadless) table.use(header.cells[column]);
    table.take(column);
  }
  const cells: CostCell[] = [];
  const struck: TableRow[] = [];
  function add(row: TableRow): void {
    const labels = [row.cells[from], row.cells[to]].filter(Boolean);
    if (row.isTotal || (labels.length === 1 && isTotalLabel(labels[0]))) return;
    if (row.struck) struck.push(row);
    addCost(cells, table, {
      row,
      column: cost,
      from: labelAt(table, row, from),
      to: labelAt(table, row, to),
    });
  }
  if (isHeadless) add(header);
  table.forEachRow(add);
  warnOfStruckRows(table, struck);
  return costsIn(cells, table);
}

function labelAt(table: Table, row: TableRow, column: number): string {
  const text = row.cells[column] ?? '';
  if (!text || isErrorValue(row, column)) table.reject(row, column, 'bad-cell', 'a value');
  return text;
}

/** The cell of one change. */
interface CostCell {
  readonly row: TableRow;
  readonly column: number;
  readonly from: string;
  readonly to: string;
}

/** An empty cell lists no change. */
function addCost(cells: CostCell[], table: Table, cell: CostCell): void {
  const text = valueAt(cell.row, cell.column);
  if (text === '' || (NO_CHANGE.test(text) && looseKey(cell.from) === looseKey(cell.to))) return;
  table.reporter.refuseOverLimit('changeCosts', cells.push(cell), cell.row.span);
}

/** All of a table's costs together settle what its points and commas mean. */
function costsIn(cells: readonly CostCell[], table: Table): Costs {
  const values = cells.map(({ row, column }) => storedValue(row, column));
  const numbers = new NumberColumn(textsOf(values));
  const costs = cells.flatMap(({ row, column, from, to }, at) => {
    const whole = wholeNumberAt(row, column);
    const found =
      whole === undefined ? numbers.read(values[at]) : { value: whole, isRounded: false };
    if ('code' in found && found.code === 'ambiguous-number') {
      return (
        table.reject(
          row,
          column,
          found.code,
          'a number that can be read in only one way',
          found.hint,
        ) ?? []
      );
    }
    if ('code' in found || found.value < 0) {
      return (
        table.reject(
          row,
          column,
          'bad-number',
          'a number, 0 or more',
          'a change whose cell is empty costs 1',
        ) ?? []
      );
    }
    // Finding each cell of a wide row from its start would take the square of its length.
    const span = row.cells.length > WIDE_ROW ? row.span : table.spanOf(row, column);
    if (found.isRounded) {
      table.reporter.warnOnce(
        'rounded-number',
        `${table.labelOf(row, column)}: this cost has more than three decimals, and is read as ${found.value}`,
        span,
      );
    }
    return { from, to, cost: found.value, ...table.reporter.locate(span) };
  });
  table.reportMistakes();
  return costs;
}
