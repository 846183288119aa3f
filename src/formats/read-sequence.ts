import { hasErrors } from '../compiler/check/findings.js';
import type { Model } from '../compiler/model.js';
import type { Diagnostic, Source } from '../lang/diagnostic.js';
import type { Input } from './files.js';
import { isZip, openSheets, refuseUnreadable, sourceOf } from './open.js';
import { Reporter, WHOLE_FILE } from './reporter.js';
import { readJsonSequence } from './sequences/json.js';
import {
  chooseReading,
  expectedOf,
  type Candidate,
  type Expected,
  type Reading,
} from './sequences/reading.js';
import { tableCandidates } from './sequences/table.js';
import { textCandidates } from './sequences/text.js';
import type { Sheet } from './table/sheet.js';

export type ReadSequence = Partial<Reading> & {
  readonly diagnostics: readonly Diagnostic[];
  readonly source: Source;
};

/**
 * Reads a sequence in any format. There is one unless a diagnostic is an error. The names are not
 * checked against `model`: it only helps to tell them from titles, headings and comments.
 */
export async function readSequence(input: Input, model?: Model): Promise<ReadSequence> {
  const source = sourceOf(input);
  const reporter = new Reporter(source);
  const expected = expectedOf(model);
  const reading = await reporter.attemptAsync(async () => {
    const reading = chooseReading(
      await candidatesIn(input, reporter, expected),
      expected,
      reporter,
    );
    for (const entries of reading?.sequence ?? []) {
      reporter.refuseOverLimit('cars', entries.length, WHOLE_FILE);
      if (entries.length > 0 || expected.slots === 0 || hasErrors(reporter.diagnostics)) continue;
      reporter.refuse('no-sequence', 'this file holds no sequence', WHOLE_FILE);
    }
    return reading;
  });
  return { ...reading, diagnostics: reporter.diagnostics, source };
}

/** A file is JSON, or else a table with a header, or else plain text. */
async function candidatesIn(
  input: Input,
  reporter: Reporter,
  expected: Expected,
): Promise<Candidate[]> {
  let sheets: Sheet[] = [{ source: reporter.source }];
  if (isZip(input.bytes)) sheets = (await openSheets(input, reporter)).filter((it) => !it.isHidden);
  else {
    refuseUnreadable(input, reporter);
    if (isJson(reporter.source.text)) return [{ source: 'its JSON', read: readJsonSequence }];
  }
  const tables = tableCandidates(sheets, reporter, expected);
  if (tables.length > 0) return tables;
  return textCandidates(sheets[0] ? reporter.beside(sheets[0].source) : reporter, expected);
}

/** `[2 1 0]` and `[a, b]` are lists too, but only as solvers print them. */
function isJson(text: string): boolean {
  const start = text.search(/^[ \t]*[^\s#%]/m);
  const opening = text.slice(start, start + 1000).trimStart();
  return /^(?:\{\s*["}]|\[\s*(?:["{\]]|$))/.test(opening);
}
