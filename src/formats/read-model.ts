import { hasErrors } from '../compiler/check/findings.js';
import type { Checked, Model } from '../compiler/model.js';
import { validateModel } from '../compiler/check/validate.js';
import { isAboutInput, strictly, type Provenance } from '../compiler/result/provenance.js';
import type { Source } from '../lang/diagnostic.js';
import type { Linked } from '../lang/link.js';
import { excerpt } from '../lang/names.js';
import { NO_FILES, type Files, type Input } from './files.js';
import { foreignFileError, NOT_A_MODEL } from './foreign.js';
import { readCsplib, type CsplibOptions } from './models/csplib.js';
import { refuseUnreadable, sourceOf } from './open.js';
import type { TableColumns } from './tables.js';
import {
  hashed,
  noteProvenance,
  noteRereader,
  setParams,
  type ParamOptions,
} from './provenance.js';
import { recognise, type FormatName } from './recognise.js';
import { Reporter, WHOLE_FILE } from './reporter.js';

export { FORMAT_NAMES, type FormatName } from './recognise.js';

export interface ReadOptions extends CsplibOptions, ParamOptions {
  readonly files?: Files;
  /** The format, when it is not to be recognised from the content. */
  readonly from?: FormatName;
  /** Also gives `columns`. */
  readonly withColumns?: boolean;
  /** Makes an error of each warning whose code is not in `allow`. */
  readonly strict?: boolean;
  readonly allow?: readonly string[];
  /** Leaves out `inputs`, which saves a little time. */
  readonly withoutHashes?: boolean;
}

type CheckedWithColumns = Checked & { readonly columns?: TableColumns };
type CheckedFile = CheckedWithColumns & Partial<Pick<Linked, 'params'>>;

export type ReadModel = CheckedWithColumns &
  Pick<Provenance, 'params' | 'inputs'> & {
    readonly source: Source;
    readonly format: FormatName;
  };

type Reader = (reporter: Reporter, options: ReadOptions) => Promise<Model>;

const READERS: Record<Exclude<FormatName, 'carsp'>, Reader> = {
  csplib: async (reporter, options) => readCsplib(reporter, options),
  roadef: async (reporter, { files = NO_FILES }) =>
    (await import('./models/roadef.js')).readRoadef(reporter, files),
  hexaly: async (reporter) => (await import('./models/hexaly.js')).readHexaly(reporter),
  mix: async (reporter) => (await import('./models/mix.js')).readMix(reporter),
  dzn: async (reporter) => (await import('./models/dzn.js')).readDzn(reporter),
  pycsp3: async (reporter) => (await import('./models/pycsp3.js')).readPycsp3(reporter),
};

/** Errors that do not come of a wrong guess at the format. */
const WHATEVER_THE_FORMAT = new Set([
  'not-text',
  'markup',
  'unknown-param',
  'not-a-model',
  'needless-option',
  'instance-needed',
]);

/** Reads a model in any format. Only the code for that format is loaded. */
export async function readModel(input: Input, options: ReadOptions = {}): Promise<ReadModel> {
  const { files = NO_FILES, strict, allow, withoutHashes } = options;
  const inputs = [{ ...input, name: input.name.replace(/^.*[/\\]/s, '') }];
  const noting: Files = {
    identify: files.identify?.bind(files),
    async read(name) {
      const bytes = await files.read(name);
      if (bytes) inputs.push({ name, bytes });
      return bytes;
    },
  };
  const { params: values, ...read } = await readAny(input, { ...options, files: noting });
  const refusals = strict ? strictly(read.diagnostics.filter(isAboutInput), allow) : [];
  if (!read.model) return read;
  if (hasErrors(refusals))
    return { diagnostics: refusals, source: read.source, format: read.format };
  const hashes = withoutHashes ? undefined : await hashed(inputs, values);
  const { params } = noteProvenance(read, values, hashes);
  return { ...read, ...(params && { params }), ...(hashes && { inputs: hashes }) };
}

async function readAny(
  input: Input,
  options: ReadOptions,
): Promise<CheckedFile & Pick<ReadModel, 'source' | 'format'>> {
  const source = sourceOf(input);
  const recognised = options.from ?? recognise(source);
  const format = recognised === 'orders' ? 'carsp' : recognised;
  const reporter = new Reporter(source);
  const checked = await reporter.attemptAsync(async (): Promise<CheckedFile> => {
    refuseUnreadable(input, reporter);
    if (!/\S/.test(source.text)) reporter.refuse('empty-file', 'this file is empty', WHOLE_FILE);
    if (recognised === 'orders') return { diagnostics: [NOT_A_MODEL] };
    if (format !== 'csplib') refuseCsplibOptions(options, format, reporter);
    if (format === 'carsp') return readCarsp(source, options);
    for (const name of Object.keys(options.params ?? {}))
      reporter.refuse(
        'unknown-param',
        `only a .carsp model has parameters, so ${excerpt(name)} cannot be set`,
        WHOLE_FILE,
      );
    const model = await READERS[format](reporter, options);
    return hasErrors(reporter.diagnostics)
      ? { diagnostics: [] }
      : { model, diagnostics: validateModel(model) };
  });
  const diagnostics = reporter.diagnostics.concat(checked?.diagnostics ?? []);
  if (!hasErrors(diagnostics)) return { ...checked, diagnostics, source, format };

  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const isGuessed = !options.from && !errors.some(({ code }) => WHATEVER_THE_FORMAT.has(code));
  const cause = isGuessed ? foreignFileError(source, format, errors.length) : undefined;
  return { diagnostics: cause ? [cause] : diagnostics, source, format };
}

async function readCarsp(
  source: Source,
  { files = NO_FILES, withColumns, ...options }: ReadOptions,
): Promise<CheckedFile> {
  const [{ checkText }, { loadTables, tableColumns }] = await Promise.all([
    import('../compiler/check/check.js'),
    import('./tables.js'),
  ]);
  const tables = await loadTables(source.text, files, withColumns, setParams(options));
  const checked = checkText(source.text, tables);
  if (checked.params)
    noteRereader({ ...checked, source }, options, (set) => checkText(source.text, tables, set));
  if (!withColumns || !checked.model) return checked;
  return { ...checked, columns: tableColumns(checked.model, tables.ordersRead) };
}

function refuseCsplibOptions(options: CsplibOptions, format: FormatName, reporter: Reporter): void {
  for (const name of ['instance', 'ratios'] as const) {
    if (options[name] === undefined) continue;
    const message = `--${name} is for CSPLib files, and this file is read as ${format}`;
    reporter.refuse('needless-option', message, WHOLE_FILE);
  }
}
