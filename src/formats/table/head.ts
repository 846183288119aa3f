import { headingKey } from '../../compiler/attributes.js';
import type { PlacedCell } from '../../compiler/check/tables.js';
import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import type { Reporter } from '../reporter.js';
import { unguarded } from './cells.js';
import { headingsOf, type Opening } from './rows.js';
import type { Sheet, TableRow } from './sheet.js';

/** What a table's header tells: where its columns are, and which of them a reader uses. */
export class TableHead {
  readonly header: TableRow;
  readonly keys: readonly string[];
  readonly delimiter: string;
  /** The first rows under the header, as they are, for a reader to guess from. */
  readonly sample: readonly TableRow[];
  private readonly claimed = new Set<number>();
  private readonly used = new Set<number>();
  private readonly passed = new Set<number>();
  private readonly cellPattern: RegExp;

  constructor(
    readonly sheet: Sheet,
    readonly reporter: Reporter,
    readonly opening: Opening,
  ) {
    const { rows, header, delimiter } = opening;
    this.header = { ...rows[header], cells: headingsOf(rows[header]) };
    this.keys = this.header.cells.map((heading) => headingKey(unguarded(heading)));
    this.delimiter = delimiter;
    this.sample = rows.slice(header + 1);
    this.cellPattern = new RegExp(`(?: *"[^"]*")*[^${delimiter}]*`, 'y');
  }

  /** Takes the free column under one of these headings, the earlier ones preferred. */
  claim(headings: readonly string[]): number | undefined {
    for (const key of headings.map(headingKey)) {
      const column = this.only((column) => this.isFree(column) && this.keys[column] === key);
      if (column !== undefined) return this.take(column);
    }
    return undefined;
  }

  /** Takes a column for each name. Exact headings go first, as `abs` and `ABS` are two names. */
  claimEach(names: readonly string[]): (number | undefined)[] {
    const claimExact = (name: string): number | undefined =>
      this.take(this.only((column) => this.isFree(column) && this.header.cells[column] === name));
    return names.map(claimExact).map((column, index) => column ?? this.claim([names[index]]));
  }

  take<Column extends number | undefined>(column: Column): Column {
    if (column !== undefined) this.claimed.add(column);
    return column;
  }

  /** The column under a heading, from column `first` on, whether or not it has been claimed. */
  use(heading: string, first = 0): number | undefined {
    const key = headingKey(heading);
    const column =
      this.only((column) => column >= first && this.header.cells[column] === heading) ??
      this.only((column) => column >= first && key !== '' && this.keys[column] === key);
    if (column !== undefined) this.used.add(column);
    return column;
  }

  /** Keeps the columns under a heading from being guessed at or remarked on. `use` still finds them. */
  passOver(heading: string): void {
    const wanted = headingKey(heading);
    this.keys.forEach((key, column) => key === wanted && this.passed.add(column));
  }

  isFree(column: number): boolean {
    return !this.claimed.has(column) && !this.passed.has(column);
  }

  isUsed(column: number): boolean {
    return this.claimed.has(column) || this.used.has(column);
  }

  /** The columns with a heading that nothing has claimed or used. */
  unused(): number[] {
    return [...this.keys.keys()].filter(
      (column) => this.keys[column] && this.isFree(column) && !this.used.has(column),
    );
  }

  unusedHeadings(): string[] {
    return this.unused().map((column) => this.header.cells[column]);
  }

  spanOf({ span }: Pick<TableRow, 'span'>, column: number): Span {
    const cell = this.cellPattern;
    const line = this.opening.text.slice(span.start, span.end);
    let start = (cell.lastIndex = 0);
    for (let index = 0; cell.test(line); index++, start = ++cell.lastIndex) {
      if (index === column) return { start: span.start + start, end: span.start + cell.lastIndex };
    }
    return { start: span.end, end: span.end };
  }

  placeOf(row: Pick<TableRow, 'number' | 'span'>, column: number): ReturnType<PlacedCell['place']> {
    return { label: this.labelOf(row, column), ...this.reporter.locate(this.spanOf(row, column)) };
  }

  /** A cell, as a message names it. */
  labelOf({ number }: Pick<TableRow, 'number'>, column: number): string {
    const heading = this.header.cells[column];
    return `row ${number}, column ${heading ? excerpt(heading) : column + 1}`;
  }

  private only(matches: (column: number) => boolean): number | undefined {
    const [column, second] = [...this.keys.keys()].filter(matches);
    if (second === undefined) return column;
    const message = `two columns are headed ${excerpt(this.header.cells[second])}`;
    return this.reporter.refuse('duplicate-column', message, this.spanOf(this.header, second));
  }
}
