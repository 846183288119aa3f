import { readSequence } from '../api/read-sequence.js';
import type { Sequence } from '../api/sequence.js';
import type { Model } from '../compiler/model.js';
import {
  diagnosticRecords,
  isAboutInput,
  strictly,
  type Provenance,
} from '../compiler/result/provenance.js';
import type { Input } from '../formats/files.js';
import { sourceOf } from '../formats/open.js';
import { hashed } from '../formats/provenance.js';
import { readModel, type ReadModel, type ReadOptions } from '../formats/read-model.js';
import type { Diagnostic, Source } from '../lang/diagnostic.js';
import { renderDiagnostics } from '../lang/errors/render.js';
import { currentFolderFrom, filesBeside, modelFile, readBytes, readStream } from '../node/files.js';
import { BadInput, causeOf, EXIT, Failure } from './failure.js';
import { intake } from './intake.js';
import { protectInputs } from './output.js';
import { tell, textOptionsFor } from './terminal.js';

export const STANDARD_INPUT = '-';

/** The flags of every command that reads a model. */
export type InputFlags = Pick<
  ReadOptions,
  'from' | 'instance' | 'ratios' | 'withColumns' | 'paramsOf'
> & {
  readonly set?: ReadOptions['params'];
  /** A folder that JSON results are written to. */
  readonly plans?: string;
};

/** What the flags ask of the reader of `file`. Plain data, so that a thread can be given it. */
export function readOptionsOf(flags: InputFlags, file: string): ReadOptions {
  const { from, instance, ratios, withColumns, paramsOf, set: params } = flags;
  const withoutHashes = !intake.json && !paramsOf && flags.plans === undefined;
  return {
    from,
    instance,
    ratios,
    withColumns,
    paramsOf,
    params,
    paramsFolder: currentFolderFrom(file),
    withoutHashes,
  };
}

export async function readInput(file: string, locate = (file: string) => file): Promise<Input> {
  try {
    if (file === STANDARD_INPUT) return { name: '<stdin>', bytes: await readStream(process.stdin) };
    const name = locate(file);
    return { name, bytes: await readBytes(name) };
  } catch (error) {
    throw unreadable(file, error);
  }
}

function unreadable(file: string, error: unknown): BadInput {
  const message = `cannot read ${file}: ${causeOf(error)}`;
  intake.noteError('unreadable-file', message, file);
  return new BadInput(message);
}

export function showDiagnostics(diagnostics: readonly Diagnostic[], source: Source): void {
  if (diagnostics.length === 0) return;
  tell(renderDiagnostics(diagnostics, source, textOptionsFor(process.stderr)));
}

/** Shows what a reader had to say, and fails if that kept it from giving a value, or `--strict` does. */
export function accept<Value>(
  value: Value | undefined,
  read: { diagnostics: readonly Diagnostic[]; source: Source } & Omit<Provenance, 'diagnostics'>,
  { showAll = false, isQuiet = false } = {},
): Value {
  const { strict, allow } = intake.flags;
  const found = showAll ? read.diagnostics : read.diagnostics.filter(isAboutInput);
  // Beside an error, a warning stays what it is.
  const shown = strict && value !== undefined ? strictly(found, allow) : found;
  const refused = shown.filter(({ severity }) => severity === 'error');
  if (!isQuiet) showDiagnostics(shown, read.source);
  for (const record of diagnosticRecords(shown, read.source)) intake.diagnostics.push(record);
  if (value === undefined) throw new BadInput();
  if (refused.length > 0) {
    const codes = [...new Set(refused.map(({ code }) => code))].join(',');
    throw new BadInput(`--strict stops at these warnings; to let them pass, add --allow ${codes}`);
  }
  intake.inputs.push(...(read.inputs ?? []));
  intake.params ??= read.params;
  return value;
}

/** Notes the start of a replan among the files that a result records. */
export async function noteStart(start: Input): Promise<void> {
  const hashes = intake.inputs.length > 0 ? await hashed([start]) : undefined;
  if (hashes) intake.inputs.push({ ...hashes[0], isStart: true });
}

export interface LoadedModel extends Pick<ReadModel, 'source' | 'columns' | 'diagnostics'> {
  readonly model: Model;
  /** The files that it came from. */
  readonly paths: readonly string[];
}

export async function loadModel(
  file: string,
  flags: InputFlags & { readonly output?: string },
  options?: { showAll?: boolean; isQuiet?: boolean },
): Promise<LoadedModel> {
  const input = await readInput(file, modelFile);
  const files = filesBeside(input.name);
  const read = await readModel(input, { files, ...readOptionsOf(flags, input.name) });
  protectInputs(flags.output, files.paths);
  return { ...read, model: accept(read.model, read, options), paths: files.paths };
}

export async function loadSequence(file: string | Input, model: Model): Promise<Sequence> {
  const read = await readSequence(typeof file === 'string' ? await readInput(file) : file, model);
  return accept(read.sequence, read);
}

export function refuseTwoStandardInputs(...files: (string | undefined)[]): void {
  if (files.filter((file) => file === STANDARD_INPUT).length < 2) return;
  throw new Failure('only one file can come from standard input', EXIT.badUsage);
}

/** What a JSON result records of its input. The model has to be read with those parameters. */
export async function provenanceIn(plan: Input): Promise<Provenance | undefined> {
  if (!/"(?:params|inputs)"\s*:/.test(sourceOf(plan).text)) return undefined;
  const { params, inputs } = (await readSequence(plan)).sequence?.claims ?? {};
  return { params, inputs };
}
