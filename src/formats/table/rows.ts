import Papa from 'papaparse';
import { headingKey } from '../../compiler/attributes.js';
import { replaceEach } from '../text/replace.js';
import { tidy } from './cells.js';
import type { TableRow, Sheet } from './sheet.js';

/** The text with the line ends of old Macs changed. Its length stays, so that spans hold in both. */
function withLineFeeds(text: string): string {
  const firstRow = /^(?:[^\r\n"]|"[^"]*")*\r(?!\r?\n)/;
  return firstRow.test(text.slice(0, 20_000)) ? replaceEach(text, /\r(?!\n)/g, () => '\n') : text;
}

/** The parser is given this much at a time, which bounds what one row can make it allocate. */
export const LONGEST_ROW = 250_000;

/** What keeps a row from being read. */
export type Fault = 'quote' | 'length';

/** Visits the rows that hold anything, from the one at `start`, whose number is `first`. */
export function splitRows(
  text: string,
  start: number,
  first: number,
  delimiter: string,
  visit: (row: TableRow, fault?: Fault) => void,
): void {
  let number = first;
  while (start < text.length) {
    // The parser would drop a byte-order mark without counting it, as where files were joined.
    while (text[start] === '\ufeff') start++;
    const offset = start;
    const part = text.slice(offset, offset + LONGEST_ROW);
    const isLast = offset + part.length === text.length;
    // The parser takes spaces after a closing quote only if a delimiter or a line end follows.
    Papa.parse<string[]>(withQuotesFirst(isLast ? `${part}\n` : part, delimiter), {
      delimiter,
      newline: '\n',
      // The fast mode splits all of its text before the first row can be refused.
      fastMode: false,
      step({ data, errors, meta }, parser) {
        // A row that reaches the end of a part may go on, so it starts the next part.
        const isCut = !isLast && meta.cursor === part.length;
        if (isCut && start > offset) return parser.abort();
        const span = { start, end: (start = Math.min(offset + meta.cursor, text.length)) };
        while (span.end > span.start && /[\r\n]/.test(text[span.end - 1])) span.end--;
        const row = { number: number++, cells: data.map(tidy), untrimmed: data, span };
        if (errors.length > 0) visit(row, 'quote');
        else if (isCut) visit(row, 'length');
        else if (row.cells.some(Boolean)) visit(row);
      },
    });
  }
}

/**
 * In `a, "b, c"` a person sees two cells, and the parser three. Here each such quote changes places
 * with the spaces before it, which keeps every offset.
 */
function withQuotesFirst(text: string, delimiter: string): string {
  if (!new RegExp(`(?:^|[\n${delimiter}]) +"`).test(text)) return text;
  const quoted = '"[^"]*(?:""[^"]*)*"';
  const padded = `( +)"([^"\n]*(?:""[^"\n]*)*")(?= *(?:[\r\n${delimiter}]|$))`;
  const cell = new RegExp(`(?<=^|[\n${delimiter}])(?:${quoted}|${padded})`, 'g');
  return replaceEach(text, cell, ([whole, spaces, rest]) => (spaces ? `"${spaces}${rest}` : whole));
}

const DELIMITERS = [',', ';', '\t', '|'];

/** The header is looked for in this much of the start of the text. */
const HEADER_REACH = 50_000;

/** The first rows of a sheet, as one delimiter splits them, and the one that is the header. */
export interface Opening {
  readonly text: string;
  readonly delimiter: string;
  readonly rows: readonly TableRow[];
  readonly header: number;
}

/** How much a row looks like the header, given its heading keys; 0 if it is none. */
export type HeaderScore = (keys: string[], rows: readonly TableRow[], index: number) => number;

/** Finds the delimiter and the header together: the first row that gets the best score above 0. */
export function findHeader(sheet: Sheet, score: HeaderScore): Opening | undefined {
  const text = sheet.rows ? sheet.source.text : withLineFeeds(sheet.source.text);
  let best: { opening?: Opening; points: number } = { points: 0 };
  for (const delimiter of sheet.rows ? [','] : DELIMITERS) {
    const rows = sheet.rows?.filter(({ span }) => span.start < HEADER_REACH) ?? [];
    if (!sheet.rows)
      splitRows(text.slice(0, HEADER_REACH), 0, 1, delimiter, (row) => rows.push(row));
    rows.forEach((row, header) => {
      const points = score(headingsOf(row).map(headingKey), rows, header);
      if (points > best.points) best = { opening: { text, delimiter, rows, header }, points };
    });
  }
  return best.opening;
}

/** A row's cells up to its last. In a header of two rows, a heading may be merged from above. */
export function headingsOf({ cells, notes }: TableRow): string[] {
  const headings = cells.map((cell, column) => {
    const merged = notes?.[column]?.merged;
    return merged?.isBelow ? merged.text.trim() : cell;
  });
  return headings.slice(0, headings.findLastIndex(Boolean) + 1);
}
