import { hasErrors } from '../compiler/check/findings.js';
import type { Checked, Model } from '../compiler/model.js';
import { validateModel } from '../compiler/check/validate.js';
import type { Source } from '../lang/diagnostic.js';
import { NO_FILES, type Files, type Input } from './files.js';
import { foreignFileError, NOT_A_MODEL } from './foreign.js';
import { readCsplib, type CsplibOptions } from './models/csplib.js';
import { refuseUnreadable, sourceOf } from './open.js';
import { tableColumns, type TableColumns } from './tables.js';
import { recognise, type FormatName } from './recognise.js';
import { Reporter, WHOLE_FILE } from './reporter.js';

export { FORMAT_NAMES, type FormatName } from './recognise.js';

export interface ReadOptions extends CsplibOptions {
  readonly files?: Files;
  /** The format, when it is not to be recognised from the content. */
  readonly from?: FormatName;
  /** Also gives `columns`. */
  readonly withColumns?: boolean;
}

type CheckedWithColumns = Checked & { readonly columns?: TableColumns };

export type ReadModel = CheckedWithColumns & {
  readonly source: Source;
  readonly format: FormatName;
};

type Reader = (reporter: Reporter, options: ReadOptions) => Promise<Model>;

const READERS: Record<Exclude<FormatName, 'carsp'>, Reader> = {
  csplib: async (reporter, options) => readCsplib(reporter, options),
  roadef: async (reporter, { files = NO_FILES }) =>
    (await import('./models/roadef.js')).readRoadef(reporter, files),
  hexaly: async (reporter) => (await import('./models/hexaly.js')).readHexaly(reporter),
  dzn: async (reporter) => (await import('./models/dzn.js')).readDzn(reporter),
  pycsp3: async (reporter) => (await import('./models/pycsp3.js')).readPycsp3(reporter),
};

/** Errors that do not come of a wrong guess at the format. */
const WHATEVER_THE_FORMAT = new Set([
  'not-text',
  'markup',
  'not-a-model',
  'needless-option',
  'instance-needed',
]);

/** Reads a model in any format. Only the code for that format is loaded. */
export async function readModel(input: Input, options: ReadOptions = {}): Promise<ReadModel> {
  const source = sourceOf(input);
  const recognised = options.from ?? recognise(source);
  const format = recognised === 'orders' ? 'carsp' : recognised;
  const reporter = new Reporter(source);
  const checked = await reporter.attemptAsync(async (): Promise<CheckedWithColumns> => {
    refuseUnreadable(input, reporter);
    if (!/\S/.test(source.text)) reporter.refuse('empty-file', 'this file is empty', WHOLE_FILE);
    if (recognised === 'orders') return { diagnostics: [NOT_A_MODEL] };
    if (format !== 'csplib') refuseCsplibOptions(options, format, reporter);
    if (format === 'carsp') return readCarsp(source.text, options);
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
  text: string,
  { files = NO_FILES, withColumns }: ReadOptions,
): Promise<CheckedWithColumns> {
  const [{ checkText }, { loadTables }] = await Promise.all([
    import('../compiler/check/check.js'),
    import('./tables.js'),
  ]);
  const tables = await loadTables(text, files, withColumns);
  const checked = checkText(text, tables);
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
