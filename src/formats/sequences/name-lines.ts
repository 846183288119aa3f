import { LIMITS } from '../../lang/limits.js';
import type { Span } from '../../lang/diagnostic.js';
import type { Reporter } from '../reporter.js';
import type { Expected } from './reading.js';

type Known = Expected['names'];

export interface NameLine {
  readonly names: string[];
  /** It is written as a slot's number and a name: `1;A7`, `1. A7` or `x[1] = A7`. */
  readonly isNumbered?: boolean;
  /** It started with words such as `cost:` or `x =`, which are not among its names. */
  readonly isLabelled?: boolean;
  readonly span: Span;
}

/** A quoted name, or the text up to a comma, a semicolon or a tab, which may be several names. */
const CELL = /"(?:[^"\\]|\\.|""){0,10000}"(?!")|[^,;\t"\s][^,;\t"]*|"/g;
const COMMENT = /^(?:[#%]|\/\/)/;
const PUNCTUATION = /^[-=>→|:()[\]{}*]+$/;
const LABEL = /^\p{L}[\p{L} _]{0,40}(?::|\s*=)\s/u;
const NUMBERED =
  /^(?:\p{L}{1,20}[ _]?[[(]?)?(\d{1,6})[\])]?(?:[.:)]| ?=| ?->) +(\S{1,200}?);?\s*$/u;

/** `sep=;` tells Excel the separator, and MiniZinc says in such a line how its search ended. */
const NOT_NAMES = /^(?:={5}[A-Z]*={5}|sep=.|```\w*)\s*$/;

/** A line holds a name and its rank, or a class and its flags. */
const MAX_WORDS = 10 * LIMITS.cars;

/** The words on each line of a part of the source. The `known` names are taken as they stand. */
export function nameLines(reporter: Reporter, known: Known, part: Span): NameLine[] {
  const lines: NameLine[] = [];
  const numbered = new Map<NameLine, NameLine>();
  const text = reporter.source.text.slice(part.start, part.end);
  let count = 0;
  const content = /[^\s,;][^\r\n]*/g;
  for (let match; (match = content.exec(text));) {
    const { 0: whole, index } = match;
    if (NOT_NAMES.test(whole)) continue;
    const span = { start: part.start + index, end: part.start + index + whole.length };
    const label = known.has(whole.trimEnd()) ? '' : labelOf(whole, known);
    const names: string[] = [];
    for (const name of namesIn(whole.slice(label.length), span, known, reporter)) {
      if (++count > MAX_WORDS) reporter.refuseOverLimit('cars', count, span);
      names.push(name);
    }
    if (names.length === 0) continue;
    const line = {
      names,
      span,
      isNumbered: !label && whole.includes(';'),
      isLabelled: label !== '',
    };
    if (lines.push(line) > 2 * LIMITS.cars) reporter.refuseOverLimit('cars', lines.length, span);
    const pair = known.has(names[0]) ? undefined : NUMBERED.exec(whole)?.slice(1);
    if (pair) numbered.set(line, { names: pair, span, isNumbered: true });
  }
  return numbered.size * 2 > lines.length ? lines.map((line) => numbered.get(line) ?? line) : lines;
}

function labelOf(line: string, known: Known): string {
  const [label = ''] = LABEL.exec(line) ?? [];
  return label.split(/\s+/).some((word) => known.has(word)) ? '' : label;
}

function* namesIn(line: string, span: Span, known: Known, reporter: Reporter): Generator<string> {
  const isRanked = /^\d+;[^;,]+;?\s*$/.test(line);
  CELL.lastIndex = 0;
  for (let cell; (cell = CELL.exec(line)?.[0]);) {
    if (cell === '"') reporter.refuse('bad-quote', 'a quote on this line is not closed', span);
    if (cell === '""') continue;
    const isQuoted = cell[0] === '"';
    const text = isQuoted ? unquote(cell, known) : cell.trimEnd();
    if (known.has(text) || (isRanked && !/[#%]/.test(text)) || (isQuoted && !/^[#%] /.test(text))) {
      yield text;
      continue;
    }
    for (const word of text.split(/\s+/, MAX_WORDS + 1)) {
      if (COMMENT.test(word) && !known.has(word)) return;
      if (known.has(word) || !PUNCTUATION.test(word)) yield known.has(word) ? word : unwrap(word);
    }
  }
}

/** The language writes a quote inside a name as `\"`, and a spreadsheet as `""`. */
function unquote(cell: string, known: Known): string {
  const plain = cell.slice(1, -1).replaceAll('""', '"');
  try {
    return known.has(plain) ? plain : JSON.parse(cell);
  } catch {
    return plain;
  }
}

/** Python puts single quotes around a name, and brackets around a tuple of them. */
function unwrap(word: string): string {
  const bare = /^[^[(].*[[(]/.test(word.slice(0, 200)) ? word : word.replace(/^[[({]|[\])}]$/g, '');
  return /^'.+'$/s.test(bare) ? bare.slice(1, -1) : bare;
}

export const wordsOf = (lines: readonly NameLine[]): string[] =>
  lines.flatMap(({ names }) => names);

/** How many of the words are the model's names. Without a model, any word may be one. */
export function carCount(lines: readonly NameLine[], { model, names }: Expected): number {
  return wordsOf(lines).filter((word) => !model || names.has(word)).length;
}
