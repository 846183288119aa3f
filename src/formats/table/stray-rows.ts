// Tells the rows that are no orders: totals, the headings of groups, a second header and notes.
// A row is left out only on good evidence, and one that is merely doubted is read. Both get a warning.
import { excerpt } from '../../lang/names.js';
import { flag, valueAt, wholeNumberAt } from './cells.js';
import { isBodyColorHeading } from './headings.js';
import type { TableRow } from './sheet.js';
import type { Table } from './table.js';

/** What spreadsheets and their users call a sum, in the languages of car plants. */
const TOTAL_WORDS =
  '(?:grand |sub-?|sous-)?totals?(?: g[eé]n[eé]ral| geral)?|sum|(?:gesamt|zwischen|end)?summe|' +
  '(?:gesamt|teil)?ergebnis|(?:ins)?gesamt|totale(?: complessivo)?|(?:eind)?totaal|totalt|somme|suma|' +
  'somma|soma|summa|razem|celkem|spolu|összesen|toplam|итого?|всего|合计|总计|合計|총계|합계|Σ';
const SURELY_TOTAL = /^(?:(?:(?:grand |sub)?totals?|sum):?|\*[* ]*)$/i;
const TOTAL = new RegExp(`^(?:${TOTAL_WORDS}) ?:?$`, 'iu');
const WITH_TOTAL = new RegExp(`(?:^|\\s)(?:${TOTAL_WORDS})(?:$|[\\s:])|^\\*+ `, 'iu');
/** An empty cell, a number, a date or a time. */
const FIGURE = /^[\d\s.,'%:/-]*$/;
/** What an order may have where its number is not known yet. */
const UNKNOWN =
  /^(?:tb[acd]|n\.?\/?a\.?|k\.? ?a\.?|none|null|unknown|open|offen|pending|asap|\?+)$/i;
const BRACKETED = /^[([<].*[)\]>]$/;
/** `Sedan (2)` or `Sedan [2 orders]`. */
const COUNTED = /^(.{1,200}?) ?[([](\d+)(?: \p{L}+\.?)?[)\]]:?$/u;
const MOST_HEADER_ROWS = 3;
const MOST_WARNINGS = 5;

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text);
}

export interface RowColumns {
  /** The first of these that is filled names a row's car. */
  readonly names: readonly number[];
  readonly color?: number;
  readonly demand?: number;
}

interface Finding {
  readonly code: 'total-row' | 'heading-row';
  /** What the row is, or looks like. */
  readonly what: string;
  readonly isSure: boolean;
}

const total = (what: string, isSure = true): Finding => ({ code: 'total-row', what, isSure });
const heading = (what: string, isSure = true): Finding => ({ code: 'heading-row', what, isSure });

/** The rows that are orders. Only a row that `matters` gets a warning. */
export function withoutStrayRows(
  table: Table,
  rows: readonly TableRow[],
  columns: RowColumns,
  { isOrder, matters }: Partial<Record<'isOrder' | 'matters', (row: TableRow) => boolean>>,
): TableRow[] {
  const judge = new RowJudge(rows, columns);
  let warnings = 0;
  return rows.filter((row, index) => {
    const found = isOrder?.(row) ? undefined : judge.findingOn(index);
    judge.pass(row, !found?.isSure);
    if (found && (matters?.(row) ?? true) && warnings++ < MOST_WARNINGS) {
      const message = found.isSure
        ? `row ${row.number} is left out, as ${found.what}`
        : `row ${row.number} is read as an order, ${excerpt(judge.nameOf(row))}, but it looks like ${found.what}`;
      const hint = found.isSure ? undefined : 'if it is no order, delete it';
      table.reporter.warn(found.code, message, row.span, hint);
    }
    return !found?.isSure;
  });
}

/** `A17` has the shape of `B5`, and one serial number that of another. */
function shapeOf(name: string): string {
  return name.replace(/[\p{L}\p{N}]+/gu, (word) => (/\d/.test(word) ? '9' : 'a'));
}

/** Looks at each row in turn, beside its neighbours. */
class RowJudge {
  /** The demand of the orders so far, and what it was at each row that was left out. */
  private demand = 0;
  private readonly subtotals = new Set([0]);
  private orders = 0;
  private haveColors = false;
  private haveSpaces = false;
  /** The further rows of the header, which each printed page may repeat. */
  private readonly headers: TableRow[] = [];
  /** How many rows have a name of each shape. */
  private readonly shapes = new Map<string, number>();
  /** The shapes of the names of the rows that say more than a name and figures. */
  private readonly fullShapes = new Set<string>();

  constructor(
    private readonly rows: readonly TableRow[],
    private readonly columns: RowColumns,
  ) {
    for (const row of rows) {
      const shape = shapeOf(this.nameOf(row));
      this.shapes.set(shape, (this.shapes.get(shape) ?? 0) + 1);
      if (!this.isBare(row)) this.fullShapes.add(shape);
    }
  }

  nameOf({ cells }: TableRow): string {
    return cells[this.columns.names.find((column) => cells[column]) ?? -1] ?? '';
  }

  findingOn(index: number): Finding | undefined {
    const findings = [
      this.asTotal(index),
      this.asSecondHeader(index),
      this.asGroupHeading(index),
      this.asLastRow(index),
    ];
    return findings.find((found) => found?.isSure) ?? findings.find(Boolean);
  }

  pass(row: TableRow, isOrder: boolean): void {
    if (!isOrder) return void this.subtotals.add(this.demand);
    this.demand += this.demandOf(row) ?? 0;
    this.orders++;
    this.haveColors ||= Boolean(row.cells[this.columns.color ?? -1]);
    this.haveSpaces ||= this.nameOf(row).includes(' ');
  }

  /** A row that is labelled as a total, by a word or by stars. */
  private asTotal(index: number): Finding | undefined {
    const [row, above] = [this.rows[index], this.rows[index - 1]];
    const name = this.nameOf(row);
    if (row.isTotal || SURELY_TOTAL.test(name)) return total('a total');
    const mayBeSum = this.demandOf(row) === undefined ? this.isStranger(row) : this.isSum(row);
    if (name !== '' && !mayBeSum && !TOTAL.test(name)) return undefined;
    const [label = '', ...others] = row.cells.filter((cell) => !FIGURE.test(cell));
    if (/^\*+$/.test(label)) {
      // A star may also mark an order. A subtotal only repeats what its group was sorted by.
      const isRepeat = (cell: string, column: number): boolean =>
        cell === label || FIGURE.test(cell) || cell === above?.cells[column];
      const isNamed = name !== '' && !(this.isSum(row) && above && name === this.nameOf(above));
      return !isNamed && row.cells.every(isRepeat) ? total('a total') : undefined;
    }
    const isLabelled = others.length === 0 && WITH_TOTAL.test(label);
    return isLabelled && (name === '' || name === label) ? total('a total') : undefined;
  }

  /** Technical names or units under the header: words, where the orders have figures. */
  private asSecondHeader(index: number): Finding | undefined {
    const [row, what] = [this.rows[index], 'a second header'];
    if (this.headers.some(({ cells }) => cells.every((cell, it) => cell === row.cells[it])))
      return heading(what);
    if (index > this.headers.length || index >= MOST_HEADER_ROWS) return undefined;
    const below = this.rows.slice(index + MOST_HEADER_ROWS);
    const others = below.length > 1 ? below : this.rows.slice(index + 1);
    const filled = [...row.cells.keys()].filter((column) => /[^-–]/.test(row.cells[column]));
    const isValue = (column: number): boolean => {
      const cell = row.cells[column];
      if (FIGURE.test(valueAt(row, column)) || flag(cell) !== undefined) return true;
      return others.some(
        ({ cells }) => cells[column] === cell && cells[filled[0]] !== row.cells[filled[0]],
      );
    };
    if (others.length === 0 || filled.length === 0 || filled.some(isValue)) return undefined;

    const isOverFigures = (column: number): boolean => {
      const figures = others.filter(
        (it) => it.cells[column] && it.cells[column] !== row.cells[column],
      );
      const isWord = !/\d/.test(row.cells[column][0]) && !UNKNOWN.test(row.cells[column]);
      return (
        isWord && figures.length > 0 && figures.every((it) => FIGURE.test(valueAt(it, column)))
      );
    };
    const name = this.nameOf(row);
    const isOdd = name === '' || (this.isRare(name) && !/\d/.test(name));
    const overFigures = filled.filter(isOverFigures).filter((it) => row.cells[it] !== name);
    const areBracketed = filled.every((column) => BRACKETED.test(row.cells[column]));
    const hasWords =
      overFigures.length > 0 || isBodyColorHeading(row.cells[this.columns.color ?? -1] ?? '');
    if (isOdd && (hasWords || (areBracketed && filled.length > 1))) {
      this.headers.push(row);
      return heading(what);
    }
    const isTechnical = /^[([<]|(?:^|[ _.])(?:no|nr|id|vin|number|name)\b|_/i.test(name);
    const lettersOf = (text: string): string => text.replace(/\d/g, '');
    const isAkin = others.some((other) => lettersOf(this.nameOf(other)) === lettersOf(name));
    const isLikely = isOdd ? isTechnical : overFigures.length > Number(isAkin);
    return isLikely ? heading(what, false) : undefined;
  }

  /** A row that has only a label and sums, above or below the orders of its group. */
  private asGroupHeading(index: number): Finding | undefined {
    const [row, what] = [this.rows[index], "a group's heading"];
    const name = this.nameOf(row);
    if (name === '' || !this.isBare(row)) return undefined;
    const [, label = name, count] = COUNTED.exec(name) ?? [];
    const isStranger = this.isStranger(row);

    // The label is what the orders beside it have in a column that this row leaves empty.
    const isTheirs = (other?: TableRow): boolean =>
      !!other?.cells.some(
        (cell, column) =>
          !row.cells[column] &&
          ((/\p{L}/u.test(cell) && flag(cell) === undefined) ||
            (count !== undefined && cell === label)) &&
          (label === cell || (isStranger && ` ${label} `.includes(` ${cell} `))),
      );
    const [first, second] = [1, 2].map((ahead) => this.rows[index + ahead]);
    const demand = this.demandOf(row);
    const isAbove = isTheirs(first) || (first && this.isBare(first) && isTheirs(second));
    // A row that is named like the orders may be one that others refer to.
    const isSure = isStranger || count !== undefined || !/\d/.test(name);
    if (isAbove && (isSure || isTheirs(second)) && this.isSumAhead(index))
      return heading(what, isSure);
    const isBelow = isStranger && isTheirs(this.rows[index - 1]);
    if (isBelow && (demand === undefined || this.isSum(row))) return total('a total');
    if (!isStranger) return undefined;

    const group = this.groupUnder(index);
    const sum = group.reduce((sum, it) => sum + (this.demandOf(it) ?? 0), 0);
    if (group.length === 0 || (demand !== undefined && demand !== sum)) return undefined;
    const isCounted = Number(count) === group.length || (sum > 0 && Number(count) === sum);
    if (isCounted && shapeOf(label) !== shapeOf(this.nameOf(first))) return heading(what);
    const lacks = (column: number): boolean =>
      !row.cells[column] && group.every(({ cells }) => cells[column] && !flag(cells[column]));
    const isOneOfSeveral = index === 0 && this.shapes.get(shapeOf(name))! > 1;
    const isLikely =
      demand === undefined
        ? isOneOfSeveral || [...first.cells.keys()].some(lacks)
        : group.length > 1;
    return isLikely ? heading(what, false) : undefined;
  }

  /** A last row may be a total or a note, whatever its label. */
  private asLastRow(index: number): Finding | undefined {
    if (index < this.rows.length - 1 || this.orders < 2) return undefined;
    const row = this.rows[index];
    const { color, demand } = this.columns;
    const name = this.nameOf(row);
    const lacksDemand = demand !== undefined && this.demandOf(row) === undefined;
    const isNoCar = name === '' || lacksDemand || (this.haveColors && !row.cells[color ?? -1]);
    const filled = row.cells.filter((cell, column) => cell && column !== demand);
    if (
      this.isSum(row) &&
      filled.length <= 1 &&
      this.demandOf(row) !== this.demandOf(this.rows[index - 1])
    )
      return total('a total of the rows above', isNoCar);
    const isNote = row.cells.filter(Boolean).length === 1 && filled[0]?.includes(' ');
    return isNote && !(name && this.haveSpaces) ? total('a note', isNoCar) : undefined;
  }

  /** The rows from here to the next that could be a heading. */
  private groupUnder(index: number): TableRow[] {
    let end = index + 1;
    while (end < this.rows.length && !this.isStranger(this.rows[end])) end++;
    return this.rows.slice(index + 1, end);
  }

  private demandOf(row: TableRow): number | undefined {
    return wholeNumberAt(row, this.columns.demand ?? -1);
  }

  /** Its demand is that of the orders since the start, or since an earlier total. */
  private isSum(row: TableRow): boolean {
    const demand = this.demandOf(row);
    return !!demand && this.subtotals.has(this.demand - demand);
  }

  /** Its demand, if it has one, is that of the next so many orders. */
  private isSumAhead(index: number): boolean {
    let lacking = this.demandOf(this.rows[index]) ?? 0;
    for (let next = index + 1; lacking > 0 && next < this.rows.length; next++) {
      if (!this.isBare(this.rows[next])) lacking -= this.demandOf(this.rows[next]) ?? 1;
    }
    return lacking === 0;
  }

  /** It has nothing but a name and figures. */
  private isBare(row: TableRow): boolean {
    const { names, color } = this.columns;
    return row.cells.every(
      (cell, column) => !cell || names.includes(column) || (column !== color && FIGURE.test(cell)),
    );
  }

  /** It is bare, and named unlike the orders. */
  private isStranger(row: TableRow): boolean {
    if (!this.isBare(row)) return false;
    const name = this.nameOf(row);
    const shape = shapeOf(name);
    if (this.fullShapes.size > 0) return !this.fullShapes.has(shape) && shape !== '9';
    return COUNTED.test(name) || (shape !== '9' && this.isRare(name));
  }

  private isRare(name: string): boolean {
    return this.shapes.get(shapeOf(name))! * 2 <= this.rows.length;
  }
}
