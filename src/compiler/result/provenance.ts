// What a result records of the input that it was made from.
import type { Diagnostic, Source } from '../../lang/diagnostic.js';
import { LineIndex } from '../../lang/position.js';

/** A diagnostic as plain data, with its place spelt out. */
export interface DiagnosticRecord extends Pick<
  Diagnostic,
  'severity' | 'code' | 'message' | 'hint'
> {
  readonly file: string;
  /** Both count from 1. One that is about a whole file stands at its start. */
  readonly line: number;
  readonly column: number;
}

export interface InputFile {
  /** Its path from the model's folder. */
  readonly file: string;
  /** Of its bytes, in hexadecimal. */
  readonly sha256: string;
  /** The parameter that gave its path. */
  readonly param?: string;
  /** It is the start of a replan, and no part of the model. Its path is as it was given. */
  readonly isStart?: true;
}

export interface Provenance {
  /** The value of each of the model's parameters, if it has any. */
  readonly params?: Readonly<Record<string, string>>;
  /** The files that were read, the model first. */
  readonly inputs?: readonly InputFile[];
  /** The warnings about them. */
  readonly diagnostics?: readonly DiagnosticRecord[];
}

/** An option that is demanded too often is no fault of the file, so only `check` tells of it. */
export const isAboutInput = ({ code }: Diagnostic): boolean => code !== 'over-demanded';

/** Diagnostics as `check --format json` prints them. `source` is the file that was read. */
export function diagnosticRecords(
  diagnostics: readonly Diagnostic[],
  source: Source,
): DiagnosticRecord[] {
  const indexes = new Map<Source, LineIndex>();
  return diagnostics.map(({ severity, code, message, hint, span, source: file = source }) => {
    if (!indexes.has(file)) indexes.set(file, new LineIndex(file.text));
    const position = indexes.get(file)!.positionAt(span.start);
    return { severity, code, message, file: file.name, ...position, ...(hint && { hint }) };
  });
}

/** The diagnostics, with each warning that is not allowed made an error. */
export function strictly(
  diagnostics: readonly Diagnostic[],
  allowed: readonly string[] = [],
): Diagnostic[] {
  return diagnostics.map((found) =>
    allowed.includes(found.code) ? found : { ...found, severity: 'error' },
  );
}

/** How the input differs from what a result was made from. Neither makes the result invalid. */
export interface InputChanges {
  /** The files that the result records, and that are not the same now. */
  readonly changedInputs?: readonly string[];
  /** The parameters that have another value than the result records. */
  readonly changedParams?: readonly string[];
}

/** `recorded` comes from a file, so it may have any shape. A file that has only moved is the same. */
export function changesSince(
  recorded: Provenance = {},
  { inputs, params = {} }: Provenance,
): InputChanges {
  const before: readonly InputFile[] =
    inputs && Array.isArray(recorded.inputs) ? recorded.inputs : [];
  const hasStart = inputs?.some(({ isStart }) => isStart);
  const isKept = ({ file, sha256, isStart }: InputFile): boolean => {
    const namesakes = inputs!.filter((it) => it.file === file);
    return (
      (isStart && !hasStart) ||
      (namesakes.length > 0 ? namesakes : inputs!).some((it) => it.sha256 === sha256)
    );
  };
  const files = before.filter((it) => typeof it?.file === 'string' && !isKept(it));
  const names = Object.keys(recorded.params ?? {}).filter(
    (name) => Object.hasOwn(params, name) && params[name] !== String(recorded.params![name]),
  );
  return {
    ...(files.length > 0 && { changedInputs: files.map(({ file }) => file) }),
    ...(names.length > 0 && { changedParams: names }),
  };
}
