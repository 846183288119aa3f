// Where a result goes, and in which formats. All that can be refused is, before any search.
import path from 'node:path';
import { carCount } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import { EXIT, Failure } from '../failure.js';
import { checkOutput, outputFile, protectInputs } from '../output.js';
import { say } from '../terminal.js';
import { carriesColumns, RESULT_FORMATS, type ResultFormat } from './formats.js';

export interface OutputFlags {
  readonly format?: ResultFormat;
  readonly output?: readonly string[];
  readonly columns?: string;
}

export interface Destination {
  readonly format: ResultFormat;
  /** Undefined for standard output. */
  readonly file?: string;
}

const EXTENSIONS = new Map<string, ResultFormat>([
  ...RESULT_FORMATS.map((format) => [format, format] as const),
  ['txt', 'text'],
  ['htm', 'html'],
  ['ndjson', 'jsonl'],
]);

/** A workbook is made in memory. A row counts as ten cells besides its options and attributes. */
const MOST_WORKBOOK_CELLS = 5_000_000;

function workbookCells(model: Model): number {
  const { plans, options, attributes = [] } = model;
  return carCount(model) * Math.max(1, plans.length) * (10 + options.length + attributes.length);
}

const badUsage = (message: string): Failure => new Failure(message, EXIT.badUsage);

/** `--format` overrides the extension of a single file. Of several, it is for those with none. */
export function destinationsOf({ format, output = ['-'], columns }: OutputFlags): Destination[] {
  const byPath = new Map(output.map(outputFile).map((file) => [file && path.resolve(file), file]));
  const destinations = Array.from(byPath.values(), (file): Destination => {
    const extension = path.extname(file ?? '').slice(1);
    const named = EXTENSIONS.get(extension.toLowerCase());
    const chosen = byPath.size > 1 ? (named ?? format) : (format ?? named);
    if (!chosen && file && extension) warnOfExtension(file, extension.toLowerCase());
    checkOutput(file);
    return { format: chosen ?? 'text', file };
  });
  if (process.stdout.isTTY && destinations.some(({ format, file }) => format === 'xlsx' && !file)) {
    throw badUsage('a terminal cannot show a workbook; add -o plan.xlsx');
  }
  if (columns !== undefined && !destinations.some(({ format }) => carriesColumns(format))) {
    say('warning: --columns has no effect, as text and roadef carry no columns');
  }
  return destinations;
}

function warnOfExtension(file: string, extension: string): void {
  if (extension === 'xls') throw badUsage('cannot write .xls; write .xlsx or .csv');
  const known = '.xlsx, .csv, .html, .json, .jsonl, .roadef and .txt';
  const hint = extension === 'pdf' ? '; for a PDF, print the .html' : '';
  say(`warning: ${file} gets plain text, as .${extension} is no format; there are ${known}${hint}`);
}

/** Fails if an output is one of the files that were read, or cannot hold this model's sequence. */
export function checkDestinations(
  destinations: readonly Destination[],
  inputs: readonly string[],
  model?: Model,
): void {
  for (const { format, file } of destinations) {
    protectInputs(file, inputs);
    if (format === 'roadef' && model && model.plans.length > 1) {
      throw badUsage('roadef holds one plan; write them all as csv or json');
    }
    if (format === 'xlsx' && model && workbookCells(model) > MOST_WORKBOOK_CELLS) {
      throw badUsage('this model is too large for a workbook; write it as csv');
    }
  }
}
