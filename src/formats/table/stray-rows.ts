import { excerpt } from '../../lang/names.js';
import { wholeNumberAt } from './cells.js';
import type { TableRow } from './sheet.js';
import type { Table } from './table.js';

/** What spreadsheets and their users call a sum, in the languages of car plants. */
const TOTAL_WORDS =
  '(?:grand |sub-?|sous-)?totals?(?: g[eé]n[eé]ral| geral)?|sum|(?:gesamt|zwischen|end)?summe|' +
  '(?:gesamt|teil)?ergebnis|(?:ins)?gesamt|totale(?: complessivo)?|(?:eind)?totaal|totalt|somme|suma|' +
  'somma|soma|summa|razem|celkem|spolu|összesen|toplam|итого?|всего|合计|总计|合計|총계|합계|Σ';
const SURELY_TOTAL = /^(?:(?:grand |sub)?totals?|sum):?$/i;
const TOTAL = new RegExp(`^(?:${TOTAL_WORDS}) ?:?$`, 'iu');
const WITH_TOTAL = new RegExp(`(?:^|\\s)(?:${TOTAL_WORDS})(?:$|[\\s:])`, 'iu');
const NUMBER = /^[\d\s.,'%-]*$/;
const MOST_WARNINGS = 5;

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text);
}

export interface TotalColumns {
  /** The first of these that is filled names a row's car. */
  readonly names: readonly number[];
  readonly color?: number;
  readonly demand?: number;
}

/** Tells the rows that sum up or sign off a table, which would otherwise be more cars. */
export class Totals {
  /** The demands of all the cars so far, and of those since the last total. */
  private readonly sums = [0, 0].map(() => ({ demand: 0, rows: 0 }));
  private haveColors = false;
  private haveSpaces = false;
  private warnings = 0;

  constructor(
    private readonly table: Table,
    private readonly columns: TotalColumns,
  ) {}

  /** To be asked of each row in turn. It warns of one that it leaves out, or doubts, if it `matters`. */
  leavesOut(row: TableRow, isLast: boolean, matters = true): boolean {
    const { table, columns, sums } = this;
    const name = columns.names.map((column) => row.cells[column]).find(Boolean) ?? '';
    const demand = columns.demand === undefined ? undefined : wholeNumberAt(row, columns.demand);
    const hasColor = Boolean(row.cells[columns.color ?? -1]);
    const isSum = sums.some((sum) => sum.rows > 1 && sum.demand > 0 && sum.demand === demand);
    const doubt = isLast ? this.doubtAbout(row, name, isSum) : undefined;
    const lacksDemand = columns.demand !== undefined && demand === undefined;
    const isNoCar = name === '' || lacksDemand || (this.haveColors && !hasColor);

    if (this.isLabelled(row, name, isSum) || (doubt && isNoCar)) {
      const message = `row ${row.number} is left out, as ${doubt && !isSum ? 'a note' : 'a total'}`;
      if (matters && this.warnings++ < MOST_WARNINGS)
        table.reporter.warn('total-row', message, row.span);
      sums[1] = { demand: 0, rows: 0 };
      return true;
    }
    if (doubt && matters) {
      const message = `row ${row.number} is read as an order, ${excerpt(name)}, but ${doubt}`;
      table.reporter.warn('total-row', message, row.span, 'if it is no order, delete it');
    }
    for (const sum of sums) [sum.demand, sum.rows] = [sum.demand + (demand ?? 0), sum.rows + 1];
    this.haveColors ||= hasColor;
    this.haveSpaces ||= name.includes(' ');
    return false;
  }

  private isLabelled({ cells, isTotal }: TableRow, name: string, isSum: boolean): boolean {
    if (isTotal || SURELY_TOTAL.test(name)) return true;
    if (name !== '' && !isSum && !TOTAL.test(name)) return false;
    const [label, ...others] = cells.filter((cell) => !NUMBER.test(cell));
    return others.length === 0 && WITH_TOTAL.test(label ?? '') && (name === '' || name === label);
  }

  /** Why a last row looks like no car, whatever its label. */
  private doubtAbout({ cells }: TableRow, name: string, isSum: boolean): string | undefined {
    const filled = cells.filter((cell, column) => cell && column !== this.columns.demand);
    if (isSum && filled.length <= 1)
      return 'it looks like a total: its demand is the sum of the rows above';
    const isNote = cells.filter(Boolean).length === 1 && filled[0]?.includes(' ');
    return isNote && this.sums[0].rows > 1 && !(name && this.haveSpaces)
      ? 'it looks like a note under the table'
      : undefined;
  }
}
