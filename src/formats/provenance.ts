// Notes the files and the parameters that a model is read with, for its results to record.
import type { Checked, Model } from '../compiler/model.js';
import {
  changesSince,
  diagnosticRecords,
  isAboutInput,
  type InputFile,
  type Provenance,
} from '../compiler/result/provenance.js';
import type { Diagnostic, Source } from '../lang/diagnostic.js';
import { pathFrom } from '../lang/file-map.js';
import type { Linked, SetParam } from '../lang/link.js';
import type { Input } from './files.js';

export interface ParamOptions {
  /** Values that overrule those of the model's `param` statements. */
  readonly params?: Readonly<Record<string, string | number>>;
  /** Where a path in `params` starts, as seen from the model's folder. Default: there. */
  readonly paramsFolder?: string;
  /** An earlier result. Its values are used where `params` gives none. */
  readonly paramsOf?: Provenance;
}

export function setParams({
  params = {},
  paramsFolder,
  paramsOf,
}: ParamOptions): Map<string, SetParam> {
  const set = new Map<string, SetParam>();
  // A result comes from a file, so it may have any shape.
  const inputs: readonly InputFile[] = Array.isArray(paramsOf?.inputs) ? paramsOf.inputs : [];
  for (const [name, value] of Object.entries(paramsOf?.params ?? {})) {
    const path = inputs.find((input) => input?.param === name)?.file ?? value;
    set.set(name, { text: String(value), path: String(path), isOptional: true });
  }
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined) continue;
    if (typeof value !== 'string' && typeof value !== 'number')
      throw new TypeError(`The parameter ${name} must be a string or a number.`);
    set.set(name, {
      text: String(value),
      path: pathFrom(paramsFolder ? `${paramsFolder}/` : '', String(value)),
    });
  }
  return set;
}

/** None where the platform cannot hash, as on a page that is not served securely. */
export async function hashed(
  inputs: readonly Input[],
  params?: Linked['params'],
): Promise<InputFile[] | undefined> {
  if (!globalThis.crypto?.subtle) return undefined;
  return Promise.all(
    inputs.map(async ({ name, bytes }) => {
      const digest = new Uint8Array(
        await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>),
      );
      const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
      const [param] = [...(params ?? [])].find(([, { path }]) => path === name) ?? [];
      return { file: name, sha256, ...(param !== undefined && { param }) };
    }),
  );
}

/** Kept beside each model and not in it, as two files may well give the same model. */
const PROVENANCE = new WeakMap<Model, Provenance>();

export function noteProvenance(
  read: {
    readonly model?: Model;
    readonly diagnostics: readonly Diagnostic[];
    readonly source: Source;
  },
  values?: Linked['params'],
  inputs?: readonly InputFile[],
): Provenance {
  const warnings = read.model
    ? diagnosticRecords(read.diagnostics.filter(isAboutInput), read.source)
    : [];
  const provenance = {
    ...(values && {
      params: Object.fromEntries([...values].map(([name, { text }]) => [name, text])),
    }),
    ...(inputs && { inputs }),
    ...((inputs || warnings.length > 0) && { diagnostics: warnings }),
  };
  if (read.model) PROVENANCE.set(read.model, provenance);
  return provenance;
}

type Rereader = (set: Map<string, SetParam>) => Checked & Partial<Pick<Linked, 'params'>>;

const REREADERS = new WeakMap<Model, (paramsOf: Provenance) => Model | undefined>();

/** Lets `withParamsOf` check a model's text again, with the files that were loaded for it. */
export function noteRereader(
  { model, source }: Checked & { readonly source: Source },
  options: ParamOptions,
  reread: Rereader,
): void {
  if (!model) return;
  REREADERS.set(model, (paramsOf) => {
    const read = reread(setParams({ ...options, paramsOf }));
    noteProvenance({ ...read, source }, read.params, provenanceOf(model).inputs);
    return read.model;
  });
}

/**
 * The model with the parameters that a result records, but for those that it was given when it was
 * read. It stays as it is if they name a file that was not read with it, or make it faulty.
 */
export function withParamsOf(model: Model, result: Provenance | undefined): Model {
  if (!result || !changesSince(result, provenanceOf(model)).changedParams) return model;
  return REREADERS.get(model)?.(result) ?? model;
}

/** Empty for a model that was built or changed in code. */
export const provenanceOf = (model: Model): Provenance => PROVENANCE.get(model) ?? {};
