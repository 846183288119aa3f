import { format } from '../lang/format/format.js';
import { parse } from '../lang/parse.js';
import { positionAt } from '../lang/position.js';
import type { Edit } from './analysis.js';

export function whyNotFormatted(text: string): string | undefined {
  const [error] = parse(text).diagnostics;
  const line = error && positionAt(text, error.span.start).line;
  return error && `The text cannot be formatted until line ${line} is mended: ${error.message}.`;
}

/** What formatting changes: nothing if the text is tidy, or has a syntax error. */
export function formatEdits(text: string): Edit[] {
  const tidy = format(text).text;
  return tidy === text ? [] : [{ span: { start: 0, end: text.length }, text: tidy }];
}
