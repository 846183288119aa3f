import { tablePaths } from '../../compiler/check/check.js';
import { quoteString } from '../../lang/names.js';
import { parse } from '../../lang/parse.js';
import { statementsOf } from '../../lang/tree.js';
import type { Choice } from '../views/notices.js';
import { findFile } from './document.js';
import type { FileSurroundings } from './surroundings.js';

/** Gives the open model some tables, and asks what those that it does not name are for. */
export function offerTables(
  { workspace, notices }: FileSurroundings,
  tables: ReadonlyMap<string, Uint8Array>,
): void {
  const rewrite = (text: string): void => workspace.change({ text });
  workspace.setTables(tables);
  const paths = tablePaths(workspace.text.value);
  const unnamed = [...tables.keys()].filter(
    (name) => !paths.some((path) => findFile(tables, path) === tables.get(name)),
  );
  if (unnamed.length === 0) return notices.tell(`Read ${[...tables.keys()].join(', ')}.`);

  const lines = unnamed.map((name) => `cars from ${quoteString(name)}\n`).join('');
  const choices: Choice[] = [
    {
      label: 'Add its cars',
      run: () => rewrite(`${workspace.text.value.trimEnd()}\n${lines}`.trimStart()),
    },
  ];
  // A later export often has another name, and adding it would double the day.
  const orders = statementsOf(parse(workspace.text.value).tree, 'cars').flatMap(
    ({ path }) => path?.text ?? [],
  );
  if (new Set(orders).size === 1 && unnamed.length === 1) {
    const run = (): void => rewrite(withOrdersFrom(workspace.text.value, unnamed[0]));
    choices.unshift({ label: `Use it in place of ${orders[0]}`, run });
  }
  notices.warn(`The model does not name ${unnamed.join(', ')} yet.`, ...choices);
}

function withOrdersFrom(text: string, table: string): string {
  return statementsOf(parse(text).tree, 'cars')
    .flatMap(({ path }) => path ?? [])
    .reduceRight(
      (all, { start, end }) => all.slice(0, start) + quoteString(table) + all.slice(end),
      text,
    );
}
