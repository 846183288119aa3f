import { init } from '../../api/init.js';
import type { Input } from '../../formats/files.js';
import { quoteString } from '../../lang/names.js';
import { parse } from '../../lang/parse.js';
import { statementsOf } from '../../lang/tree.js';
import { listed } from '../../lang/words.js';
import type { Choice } from '../views/notices.js';
import { findFile, pathsOf, withExtension } from './document.js';
import { describeDiagnostics } from './findings.js';
import type { FileSurroundings } from './surroundings.js';

/** Gives the open model some tables, and asks what those that it does not name are for. */
export async function offerTables(
  page: FileSurroundings,
  tables: ReadonlyMap<string, Uint8Array>,
): Promise<void> {
  const { workspace, notices } = page;
  const { text, tables: earlier } = workspace.document.value;
  const paths = pathsOf({ text, tables: new Map([...earlier, ...tables]) });
  const unnamed = [...tables]
    .filter(([, bytes]) => !paths.some((path) => findFile(tables, path) === bytes))
    .map(([name, bytes]) => ({ name, bytes }));
  const [only] = tables.size === 1 ? unnamed : [];
  const { tree } = parse(text);
  const isBlank = tree.statements.every(({ kind }) => kind === 'model');
  const isExample = !workspace.hasOwnFiles.value && !workspace.origin.value.file;
  if (only && (isBlank || (isExample && paths.length === 0))) return startFrom(page, only, isBlank);

  workspace.setTables(tables);
  if (unnamed.length === 0) return notices.tell(`Read ${listed([...tables.keys()])}.`);
  const rewrite = (change: (text: string) => string) => (): void =>
    workspace.change({ text: change(workspace.text.value) });
  const lines = unnamed.map(({ name }) => `cars from ${quoteString(name)}\n`).join('');
  const choices: Choice[] = [
    { label: 'Add its cars', run: rewrite((now) => `${now.trimEnd()}\n${lines}`.trimStart()) },
  ];
  // A later export often has another name, and adding it would double the day.
  const orders = statementsOf(tree, 'cars').flatMap(({ path }) => path?.text ?? []);
  if (new Set(orders).size === 1 && unnamed.length === 1) {
    const run = rewrite((now) => withOrdersFrom(now, unnamed[0].name));
    choices.unshift({ label: `Use it in place of ${orders[0]}`, run });
  }
  if (only) {
    const run = (): void => void notices.attempt(() => startFrom(page, only, false));
    choices.push({ label: 'Start a new model from it', run });
  }
  const names = listed(unnamed.map(({ name }) => name));
  notices.warn(`The model does not name ${names} yet.`, ...choices);
}

/** Writes a first model as `carsp init` does: as a new one, or into an empty file on disk. */
async function startFrom(page: FileSurroundings, table: Input, isBlank: boolean): Promise<void> {
  const { workspace, notices } = page;
  const first = await init(table);
  const { text } = first;
  if (text === undefined) {
    const findings = describeDiagnostics(first, true);
    throw new Error([`No model could be written for ${table.name}.`, ...findings].join('\n'));
  }
  const tables = new Map([[table.name, table.bytes]]);
  if (isBlank && workspace.origin.value.file) {
    workspace.setTables(tables);
    workspace.change({ text });
  } else if (
    !workspace.open({ document: { name: withExtension(table.name, 'carsp'), text, tables } })
  ) {
    return;
  }
  notices.tell(`This is a first model for ${table.name}. Its comments suggest options and rules.`);
}

function withOrdersFrom(text: string, table: string): string {
  return statementsOf(parse(text).tree, 'cars')
    .flatMap(({ path }) => path ?? [])
    .reduceRight(
      (all, { start, end }) => all.slice(0, start) + quoteString(table) + all.slice(end),
      text,
    );
}
