import type { Source } from '../lang/diagnostic.js';
import { isNumeric, linesOf } from './text/lines.js';

export const FORMAT_NAMES = [
  'carsp',
  'csplib',
  'roadef',
  'hexaly',
  'dzn',
  'pycsp3',
  'mix',
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** Every format shows itself early. Only this much of each of the first lines is looked at. */
const SAMPLE_LENGTH = 200_000;
const LINE_SAMPLE_LENGTH = 400;

/** Statements of the language, in enough detail that no title or prose is taken for one. */
export const STATEMENT =
  /^(?:option\s+(?:".*"|\S+)\s+\d+\s*\/\s*\d|class\s.*\sdemand\s+\d|(?:(?:cars|previous|calendar)\s+from|include)\s+["$]|rule\s[^:]+:\s*(?:at|exactly|no|runs|changes|never|all|spread|due|ready|near|build|supply)\s|calendar\s.*\{|previous\s*\{|plan\s.*\{)/;
const ANY_STATEMENT = /^(?:\/[/*]|(?:model|option|class|cars?|fleet|place|paint|minimize)\s)/;
const OTHER_STATEMENT =
  /^(?:include|param|rule|group|shift|measure|horizon|previous|plan|takt|calendar|slots|amount|stations?|details|limit)\s/;

const ROADEF_HEADER =
  /^(?=.*\bdate\b)(?=.*\bident\b)(?=.*\bpaint.?color\b)|^(?=.*\bratio\b)(?=.*\bprio\b)|^\W*limitation\W*$|^\W*rank\W+objective.?name/i;
const ORDERS_HEADER = /^"?(?:id|vin|ident|class)"?\s*[,;\t]/i;
const DZN_ASSIGNMENT = /\bn_(?:cars|options|classes|confs)\s*=/i;
const HEXALY_HEADER_LENGTH = 6;

/**
 * The format of a model, by its content. What is nothing else is `.carsp`, whose parser gives the
 * best messages. An orders table is no model, but is told apart so that the user can be told.
 */
export function recognise({ name, text }: Source): FormatName | 'orders' {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lines = openingLines(text);
  const has = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));

  if (/^[{[]/.test(lines[0] ?? '')) return 'pycsp3';
  if (has(/\.carsp$/i.test(name) ? ANY_STATEMENT : STATEMENT)) return 'carsp';
  if (has(DZN_ASSIGNMENT)) return 'dzn';
  if (has(ROADEF_HEADER)) return 'roadef';
  if (has(ORDERS_HEADER)) return 'orders';
  const data = linesOf(sample);
  for (const line of data) {
    if (!isNumeric(line)) continue;
    if (line.fields.length === HEXALY_HEADER_LENGTH) return 'hexaly';
    // A mixed-model line starts with the number of classes, and then a demand for each.
    const hasDemands = data.next().value?.fields.length === Number(line.fields[0]);
    return line.fields.length === 1 && (hasDemands || /\.mix$/i.test(name)) ? 'mix' : 'csplib';
  }
  return 'carsp';
}

/** The start of each of a text's first lines that holds more than a comment. */
export function openingLines(text: string): string[] {
  return text
    .slice(0, SAMPLE_LENGTH)
    .split(/[\r\n]+/)
    .map((line) => line.trim().slice(0, LINE_SAMPLE_LENGTH))
    .filter((line) => /^[^#%]/.test(line));
}

export function startsLikeStatement(line: string): boolean {
  return !line.startsWith('/') && (ANY_STATEMENT.test(line) || OTHER_STATEMENT.test(line));
}
