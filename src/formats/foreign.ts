// What a file is, once it has failed to be a model. Its reader's errors would only be symptoms.
import type { Diagnostic, Source } from '../lang/diagnostic.js';
import { listed } from '../lang/words.js';
import { DZN_HINT } from './models/dzn-names.js';
import { openingLines, startsLikeStatement, STATEMENT, type FormatName } from './recognise.js';
import { WHOLE_FILE } from './reporter.js';
import { isNumeric, linesOf } from './text/lines.js';

const ASSIGNMENT = /^[A-Za-z_][\w ]*:?=\s*(?:.*;|.*[[(,|]|)$/;
const RESULT_HEADER = /^"?(?:plan"?\W+)?slot\W+car\W+class\W+color\b/i;
const ROWS_TO_COMPARE = 3;
const TITLE_LINES = 10;

const error = (code: string, message: string, hint: string): Diagnostic => ({
  severity: 'error',
  code,
  message,
  span: WHOLE_FILE,
  hint,
});

export const NOT_A_MODEL = error(
  'not-a-model',
  'this is a table of orders, which has no ratios',
  'declare its options in a .carsp file, and name the table there with `cars from "FILE"`',
);
const A_RESULT = error(
  'not-a-model',
  'this is a result, not a model',
  'give the model that it was found for, and this file to `verify` or `--start`',
);
const OTHER_DZN = error(
  'missing-field',
  'this is MiniZinc data with other names than those of the benchmarks',
  DZN_HINT,
);
const KNOWN = [
  '.carsp models',
  'CSPLib',
  'MiniZinc data',
  'PyCSP3 data',
  'ROADEF 2005',
  'Hexaly',
  '.mix lines',
];
const UNKNOWN = error(
  'unknown-format',
  'the format of this file is unknown',
  `the formats that are read are ${listed(KNOWN)}; \`--from\` chooses one`,
);

/** The one error for a file that was taken for `format` and is something else, if it is. */
export function foreignFileError(
  source: Source,
  format: FormatName,
  errors: number,
): Diagnostic | undefined {
  if (format !== 'carsp' && format !== 'csplib' && format !== 'hexaly') return undefined;
  const lines = openingLines(source.text);
  if (lines.length === 0 || lines.some((line) => STATEMENT.test(line))) return undefined;
  if (lines.slice(0, TITLE_LINES).some((line) => RESULT_HEADER.test(line))) return A_RESULT;
  const statements = lines.filter(startsLikeStatement).length;
  const isOwn = format === 'carsp' && /\.carsp$/i.test(source.name);
  if (format === 'carsp' && (errors <= 2 * statements || (isOwn && errors < 3))) return undefined;

  if (lines.filter((line) => ASSIGNMENT.test(line)).length > 1) {
    const isDzn =
      /\.dzn$/i.test(source.name) || lines.some((line) => /array\dd\s*\(|\[\|/.test(line));
    return isDzn ? OTHER_DZN : UNKNOWN;
  }
  if (isTable(lines) || (format === 'carsp' && /\.[ct]sv$/i.test(source.name))) return NOT_A_MODEL;
  return format === 'carsp' || !startsLikeNumbers(lines) ? UNKNOWN : undefined;
}

/** Whether a line of headings has rows of as many cells under it. */
export function isTable(lines: readonly string[]): boolean {
  return [',', ';', '\t', '|'].some((delimiter) => {
    const rows = lines
      .slice(0, TITLE_LINES + ROWS_TO_COMPARE)
      .map((line) =>
        line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(delimiter, ' ')).split(delimiter),
      );
    return rows.slice(0, TITLE_LINES).some((header, index) => {
      const headings = header.filter((cell) => cell.trim());
      const below = rows.slice(index + 1, index + 1 + ROWS_TO_COMPARE);
      if (headings.length < 2 || below.length === 0 || !headings.every(hasLetter)) return false;
      const isNamed = headings.some((cell) => /^\W*(?:id|vin|ident|car)\W*$/i.test(cell));
      const isEven = below.every((cells) => cells.length === header.length);
      // A spreadsheet pads the title of a file of numbers to the width of its rows.
      const isNoTitle = headings.length === header.length || below.flat().some(hasLetter);
      return isNamed || (isEven && headings.length > 2 && isNoTitle);
    });
  });
}

function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}

/** Whether the numbers start as CSPLib's or Hexaly's do, or after no more than a title. */
function startsLikeNumbers(lines: readonly string[]): boolean {
  const split = [...linesOf(lines.join('\n'))];
  const first = split.findIndex(isNumeric);
  return first < 3 || [3, 6].includes(split[first].fields.length);
}
