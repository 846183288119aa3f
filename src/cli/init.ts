import fs from 'node:fs';
import path from 'node:path';
import { init } from '../api/init.js';
import { causeOf, EXIT, Failure, type ExitCode } from './failure.js';
import { accept, readInput, STANDARD_INPUT } from './input.js';
import { outputFile } from './output.js';
import { print, say } from './terminal.js';

export async function run(table: string, { output }: { output?: string }): Promise<ExitCode> {
  if (table === STANDARD_INPUT)
    throw new Failure('a model names its table, so that must be a file', EXIT.badUsage);
  const file = outputFile(output);
  if (file !== undefined && fs.lstatSync(file, { throwIfNoEntry: false }))
    throw new Failure(`${file} exists already, and init never replaces a file`);

  const fromModel = path.relative(path.dirname(file ?? '.'), table).replaceAll(path.sep, '/');
  const isKept = file === undefined && path.isAbsolute(table);
  const first = await init(await readInput(table), { path: isKept ? table : fromModel });
  const text = accept(first.text, first);
  if (file === undefined) return print(text).then(() => EXIT.done);
  try {
    fs.writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${causeOf(error)}`);
  }
  say(`wrote ${file}; switch on the options that your line has, and run: carsp solve ${file}`);
  return EXIT.done;
}
