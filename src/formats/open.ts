import { LIMITS } from '../lang/limits.js';
import type { Source } from '../lang/diagnostic.js';
import { decode, doubtfulOffset, startsWith } from './decode.js';
import type { Input } from './files.js';
import { WHOLE_FILE, type Reporter } from './reporter.js';
import type { Sheet } from './table/sheet.js';

/** Files that are not text, by their first bytes, with what to do about each. */
const BINARY_KINDS = [
  {
    mark: [0x50, 0x4b, 3, 4],
    kind: 'a workbook or a zip archive',
    hint: 'a model names a workbook of orders with `cars from "FILE.xlsx"`; unpack an archive first',
  },
  {
    mark: [0xd0, 0xcf, 0x11, 0xe0],
    kind: 'an .xls workbook, or one with a password',
    hint: 'save it as .xlsx without a password, or as CSV',
  },
  { mark: [0x1f, 0x8b], kind: 'compressed with gzip', hint: 'unpack it first' },
  { mark: [0xff, 0xfe, 0, 0], kind: 'in UTF-32', hint: 'save it as UTF-8' },
];
const [ZIP] = BINARY_KINDS;

/** What some programs export under the name of a workbook, by how the text starts. */
const MARKUP_KINDS = [
  { start: /^\s*<[^]*<(?:\w+:)?Workbook\b/, kind: 'XML (a SpreadsheetML 2003 workbook)' },
  { start: /^\s*(?=<|MIME-Version:)[^]*<(?:html|table|body|style|meta|tr)[\s>]/i, kind: 'HTML' },
  { start: /^\s*<\?xml\s/, kind: 'XML' },
];
const MARKUP_REACH = 5_000;

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP.mark);
}

/** The input as text. One that `refuseUnreadable` would refuse has none. */
export function sourceOf({ name, bytes }: Input): Source {
  const isText =
    bytes.length <= LIMITS.fileBytes && !BINARY_KINDS.some(({ mark }) => startsWith(bytes, mark));
  return { name, text: isText ? decode(bytes) : '' };
}

/** Refuses an input that is too large or is not text. `reporter` is on its source. */
export function refuseUnreadable({ bytes }: Input, reporter: Reporter): void {
  reporter.refuseOverLimit('fileBytes', bytes.length, WHOLE_FILE);
  const binary = BINARY_KINDS.find(({ mark }) => startsWith(bytes, mark));
  if (binary) reporter.refuse('not-text', `this file is ${binary.kind}`, WHOLE_FILE, binary.hint);
  if (reporter.source.text.includes('\0')) {
    const message = 'this file is not text in UTF-8, UTF-16 or Windows-1252: it holds zero bytes';
    reporter.refuse('not-text', message, WHOLE_FILE);
  }
  const opening = reporter.source.text.slice(0, MARKUP_REACH);
  const markup = MARKUP_KINDS.find(({ start }) => start.test(opening));
  if (markup && !opening.includes('<instantiation')) {
    const message = `this file is ${markup.kind}: open it in a spreadsheet, and save it as .xlsx or CSV`;
    reporter.refuse('markup', message, WHOLE_FILE);
  }
  const start = doubtfulOffset(bytes, reporter.source.text);
  if (start < 0) return;
  const message =
    'this text may be garbled: it looks like another code page than UTF-8, UTF-16 or Windows-1252';
  reporter.warn('doubtful-encoding', message, { start, end: start + 1 }, 'save it as UTF-8');
}

/** A reporter on the text of a file, which adds to the diagnostics of `parent`. */
export function openText(input: Input, parent: Reporter): Reporter {
  const reporter = parent.beside(sourceOf(input));
  refuseUnreadable(input, reporter);
  return reporter;
}

/** The sheets of a workbook, or a text file as one. */
export async function openSheets(input: Input, parent: Reporter): Promise<Sheet[]> {
  if (!isZip(input.bytes)) return [{ source: openText(input, parent).source }];
  const { readWorkbook } = await import('./workbook/read-workbook.js');
  return readWorkbook(input, parent.beside({ name: input.name, text: '' }));
}
