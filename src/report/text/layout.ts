import picocolors from 'picocolors';
import { displayWidth } from '../../lang/columns.js';
import { plainDigits } from '../../lang/limits.js';
import { printable, quoteName } from '../../lang/names.js';
import type { ReportTable, TableCell } from '../tables/table.js';
import { placesInWords } from '../trouble.js';

export interface TextOptions {
  /** Use terminal colors. Nothing is told by color alone. */
  readonly color?: boolean;
  /** The columns that lines are wrapped to. Default 100. */
  readonly width?: number;
}

type Tint = 'bold' | 'dim' | 'red' | 'green' | 'yellow';

/** Spelt out, as the package's types may not name a library that it only bundles. */
export type Style = Record<Tint, (text: string) => string> & {
  readonly width: number;
  /** Sentences are broken only for a known width, so that a program finds each on one line. */
  readonly wrapsSentences: boolean;
};

export function styleOf({ color = false, width }: TextOptions): Style {
  const wrapsSentences = width !== undefined;
  return { ...picocolors.createColors(color), width: Math.max(40, width ?? 100), wrapsSentences };
}

const LONGEST_LABEL = 40;

/** A name for a table or a legend, where a very long one would push the rest out of sight. */
export function label(name: string): string {
  const cut = name.length > LONGEST_LABEL;
  return cut ? `${quoteName(name.slice(0, LONGEST_LABEL))}…` : quoteName(name);
}

const gap = (text: string, width: number): string =>
  ' '.repeat(Math.max(0, width - displayWidth(text)));

export const padEnd = (text: string, width: number): string => text + gap(text, width);
export const padStart = (text: string, width: number): string => gap(text, width) + text;

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, displayWidth(text)), 0);
}

function cellText(cell: TableCell): string {
  if (typeof cell !== 'object')
    return typeof cell === 'number' ? plainDigits(cell) : printable(cell);
  return 'name' in cell ? label(cell.name) : placesInWords(cell.places);
}

/** Columns of numbers and percentages are set to the right. */
export function tableLines({ columns, rows }: ReportTable, style: Style): string[] {
  if (rows.length === 0) return [];
  const texts = [columns.map(({ title }) => title), ...rows].map((cells) => cells.map(cellText));
  const widths = columns.map((_, column) => widest(texts.map((cells) => cells[column])));
  return texts.map((cells, row) => {
    const padded = cells.map((text, column) =>
      (column > 0 && columns[column].isNumeric ? padStart : padEnd)(text, widths[column]),
    );
    const line = padded.join('  ').trimEnd();
    return row === 0 ? style.dim(line) : line;
  });
}

/** Splits words into lines of at most `width` columns; a longer word gets a line of its own. */
export function wrap(words: readonly string[], width: number): string[][] {
  const lines: string[][] = [];
  let room = -1;
  for (const word of words) {
    const length = displayWidth(word);
    if (length > room) {
      lines.push([]);
      room = width;
    }
    lines[lines.length - 1].push(word);
    room -= length + 1;
  }
  return lines;
}

/** A sentence, made safe to print. Where it runs on, it is indented. */
export function sentenceLines(sentence: string, { width, wrapsSentences }: Style): string[] {
  if (sentence === '') return [];
  const lines = wrap(printable(sentence).split(' '), wrapsSentences ? width - 2 : Infinity);
  return lines.map((words, row) => (row > 0 ? '  ' : '') + words.join(' '));
}

/** Blocks of lines, with an empty line between them. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  const texts = blocks.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}
