import type { Model } from '../../compiler/model.js';
import { printModel } from '../../compiler/print/model.js';
import type { Files, Input } from '../../formats/files.js';
import { kindOfFile, type FileKind } from '../../formats/kind-of-file.js';
import { sourceOf } from '../../formats/open.js';
import { readModel, type ReadModel, type ReadOptions } from '../../formats/read-model.js';
import type { Question } from '../views/dialogs.js';
import { baseName, findFile, pathsOf, withExtension, type ModelDocument } from './document.js';
import { describeDiagnostics } from './findings.js';

/** What some files come to. Without a `document`, they were for the model that is open. */
export interface Imported {
  readonly document?: ModelDocument;
  readonly tables: ReadonlyMap<string, Uint8Array>;
  readonly plans: readonly Input[];
  readonly remarks: readonly string[];
}

type Ask = (question: Question) => Promise<string | undefined>;

/** The errors that an answer resolves, as a flag does on the command line. */
const QUESTIONS: Partial<Record<string, Omit<Question, 'text'> & { option: string }>> = {
  'instance-needed': { option: 'instance', title: 'Which problem?', label: 'Problem' },
  'missing-ratios': {
    option: 'ratios',
    title: 'What are its ratios?',
    label: 'Ratios',
    suggestion: '1/2,2/3,1/3,2/5,1/5',
  },
};

/** Sorts files into a model, its tables and a plan. `open` is the model that is open. */
export async function importFiles(
  inputs: readonly Input[],
  open: ModelDocument & { readonly model?: Model },
  ask: Ask,
): Promise<Imported | undefined> {
  const beside = bytesByName(inputs);
  const files: Files = { read: async (path) => findFile(beside, path) };
  const namedBy = (text: string, tables: ModelDocument['tables']): string[] =>
    pathsOf({ text, tables }).map(fileKey);
  const forOpen = namedBy(open.text, new Map([...open.tables, ...beside]));
  const texts = inputs.filter(({ name }) => /\.carsp$/i.test(name));
  const included = texts.flatMap((it) => namedBy(sourceOf(it).text, beside));
  // A model that another includes is one of that one's files. In a circle, any is as good.
  const candidates = texts.filter(({ name }) => !forOpen.includes(fileKey(name)));
  const own = candidates.find(({ name }) => !included.includes(fileKey(name))) ?? candidates[0];
  const named = own ? namedBy(sourceOf(own).text, beside) : forOpen;
  const unnamed = inputs.filter((it) => it !== own && !named.includes(fileKey(it.name)));
  const known = own && unnamed.length > 0 ? (await readModel(own, { files })).model : open.model;
  const kinds = new Map<Input | undefined, FileKind>([[own, 'model']]);
  for (const input of unnamed) kinds.set(input, await kindOfFile(input, known));
  const ofKind = (kind: FileKind): Input[] =>
    inputs.filter((it) => (kinds.get(it) ?? 'table') === kind);

  const [tables, models, plans] = [bytesByName(ofKind('table')), ofKind('model'), ofKind('plan')];
  const input = own ?? models.find(({ name }) => fileKey(name) === 'vehicles.txt') ?? models[0];
  if (!input) return { tables, plans, remarks: [] };

  const read = await readAsking(input, { files }, ask);
  if (!read) return undefined;
  const { model, format, source, diagnostics } = read;
  const remarks =
    models.length > 1 && format !== 'roadef' ? [`Only ${input.name} was opened.`] : [];
  // A model with errors opens all the same: that is what editing is for.
  const refusals = own ? ['not-text'] : ['not-text', 'unknown-format', 'not-a-model'];
  if (format === 'carsp' && !diagnostics.some((it) => refusals.includes(it.code) && !it.source)) {
    const name = own ? own.name : withExtension(input.name, 'carsp');
    return { document: { name, text: source.text, tables }, tables, plans, remarks };
  }
  const findings = describeDiagnostics(read, !model);
  if (!model) throw new Error([`${input.name} was not opened.`, ...findings].join('\n'));
  const document = { name: withExtension(input.name, 'carsp'), text: printModel(model), tables };
  return { document, tables, plans, remarks: [...remarks, ...findings] };
}

const fileKey = (path: string): string => baseName(path).toLowerCase();

const bytesByName = (inputs: readonly Input[]): Map<string, Uint8Array> =>
  new Map(inputs.map(({ name, bytes }) => [name, bytes]));

/** Undefined if the user declines a question. */
async function readAsking(
  input: Input,
  options: ReadOptions,
  ask: Ask,
): Promise<ReadModel | undefined> {
  const read = await readModel(input, options);
  for (const { code, message } of read.diagnostics) {
    const question = QUESTIONS[code];
    if (!question || question.option in options) continue;
    const answer = await ask({ ...question, text: `${input.name}: ${message}.` });
    if (answer === undefined) return undefined;
    return readAsking(input, { ...options, [question.option]: answer }, ask);
  }
  return read;
}
