import { headingKey } from '../../compiler/attributes.js';
import type { CarsRequest, CarsTable } from '../../compiler/check/tables.js';
import { excerpts, WHOLE_FILE, type Reporter } from '../reporter.js';
import { flag } from '../table/cells.js';
import { headingsOf } from '../table/rows.js';
import {
  COLOR_HEADINGS,
  DEMAND_HEADINGS,
  NAME_HEADINGS,
  resultColumns,
} from '../table/headings.js';
import type { Sheet, TableRow } from '../table/sheet.js';
import { Table } from '../table/table.js';

/** More than any count of headings. */
const COMPLETE = 1e6;

/** The headings that a request makes us look for, as keys. */
class Wanted {
  readonly names: readonly string[];
  readonly options: readonly string[];
  private readonly others: ReadonlySet<string>;

  constructor({ id, color, demand, options, attributes, where }: CarsRequest) {
    const chosen = [color, demand, ...(where?.columns ?? [])].flatMap((name) => name?.text ?? []);
    this.names = id ? [headingKey(id.text)] : [...NAME_HEADINGS, 'car'];
    this.options = options.map(headingKey);
    const others = [...options, ...attributes, ...chosen, ...COLOR_HEADINGS, ...DEMAND_HEADINGS];
    this.others = new Set(others.map(headingKey));
  }

  nameColumn(keys: readonly string[]): number {
    return keys.findIndex((key) => this.names.includes(key));
  }

  score(keys: readonly string[]): number {
    const known = new Set(keys.filter((key) => this.others.has(key)));
    return known.size + (this.nameColumn(keys) >= 0 ? 1.5 : 0);
  }

  isComplete(keys: readonly string[]): boolean {
    return this.nameColumn(keys) >= 0 && this.options.every((key) => keys.includes(key));
  }
}

/**
 * A sheet's header is its row with the most headings that we know. The table is the first that
 * has names, every option and the most attributes, or else the one that comes closest.
 */
export function findTable(sheets: readonly Sheet[], request: CarsRequest, parent: Reporter): Table {
  const wanted = new Wanted(request);
  const attributes = request.attributes.map(headingKey);
  const rate = ({ keys }: Table): number => {
    if (!wanted.isComplete(keys)) return wanted.score(keys);
    const found = attributes.filter((key) => keys.includes(key)).length;
    return COMPLETE * (request.isPrevious && resultColumns(keys) ? 2 : 1) + found;
  };
  const [best, ...others] = Table.inSheets(sheets, parent, (keys) => wanted.score(keys))
    .map((table) => underTrueHeader(table, wanted))
    .map((table) => ({ table, points: rate(table) }))
    .sort((one, other) => other.points - one.points);
  if (!best) return withoutKnownHeadings(sheets[0] ?? { source: parent.source }, request, parent);

  const rivals = others.filter(
    ({ points }) => points >= COMPLETE && best.points - points < COMPLETE / 2,
  );
  best.table.warnOfRivals(rivals.map(({ table }) => table));
  return best.table;
}

/**
 * A row of data can hold the names of options, and even a word like `ID`. It is no header if the
 * rows below give no car those options, and a row above has a heading for each of its cells.
 */
function underTrueHeader(table: Table, wanted: Wanted): Table {
  const { sheet, reporter, opening, keys, sample, header } = table;
  const options = [...keys.keys()].filter((column) => wanted.options.includes(keys[column]));
  const hasFlags = sample.some(({ cells }) => options.some((it) => flag(cells[it] ?? '')));
  if (hasFlags) return table;

  const isTrueHeader = (row: TableRow, index: number): boolean => {
    const headings = headingsOf(row);
    if (index >= opening.header || header.cells.some((cell, it) => cell && !headings[it]))
      return false;
    const name = wanted.nameColumn(headings.map(headingKey));
    if (name >= 0) return !wanted.names.includes(keys[name]);
    const isUnbroken = header.number - row.number === opening.header - index;
    return isUnbroken && options.length > 0 && headings.filter(Boolean).length > 2;
  };
  const index = opening.rows.findIndex(isTrueHeader);
  return index < 0 ? table : new Table(sheet, reporter, { ...opening, header: index });
}

/** With an `id` clause, the widest row stands in, so that the error can list its headings. */
function withoutKnownHeadings(sheet: Sheet, { id }: CarsRequest, parent: Reporter): Table {
  const reporter: Reporter = parent.beside(sheet.source);
  if (/^\s*[{[]/.test(sheet.source.text)) {
    const hint = 'write a result as a table with `-o FILE.csv` or `-o FILE.xlsx`';
    reporter.refuse('missing-header', 'this file is JSON, not a table', WHOLE_FILE, hint);
  }
  const widest = id && Table.find(reporter, (keys) => keys.filter(Boolean).length, sheet);
  const hint = `a header has a column ${excerpts(NAME_HEADINGS, 'or')}, or the one that \`id NAME\` chooses, and one for each option`;
  return widest ?? reporter.refuse('missing-header', 'this table has no header', WHOLE_FILE, hint);
}

export type Glimpse = ReturnType<NonNullable<CarsTable['glimpse']>>;

export function glimpseOf({ header, sample }: Table): Glimpse {
  return headingsOf(header).flatMap((name, column) => {
    const values = (): string[] => sample.flatMap(({ cells }) => cells[column] || []);
    return name ? { name, values } : [];
  });
}
