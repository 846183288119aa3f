import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../lang/limits.js';
import { printModel } from '../../compiler/print/model.js';
import { readModel } from '../../formats/read-model.js';
import { printable } from '../../lang/names.js';
import { renderDiagnostics } from '../../lang/errors/render.js';
import { checkWritable } from '../../node/atomic-file.js';
import { filesBeside, modelFile, readBytes, readStream } from '../../node/files.js';
import { causeOf, Failure } from '../failure.js';
import { conversion, modelOnDisk, type EditedFile } from './edited-file.js';

/** The file for a path on the command line. A model with errors opens: that is what editing is for. */
export async function openFile(given: string): Promise<EditedFile> {
  try {
    return given !== '-' && !fs.existsSync(given)
      ? await newFile(given)
      : await existingFile(given);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`cannot edit ${printable(given)}: ${causeOf(error)}`);
  }
}

function newFile(file: string): Promise<EditedFile> {
  if (!/\.carsp$/i.test(file)) {
    throw new Error('there is no such file, and the name of a new one must end in .carsp');
  }
  checkWritable(file);
  return modelOnDisk(file, '');
}

async function existingFile(given: string): Promise<EditedFile> {
  const piped = given === '-';
  const file = piped ? 'model' : modelFile(given);
  const bytes = await (piped ? readStream(process.stdin) : readBytes(file));
  const { model, diagnostics, source, format } = await readModel(
    { name: file, bytes },
    { files: filesBeside(file) },
  );
  const name = `${path.parse(piped ? file : path.resolve(given)).name}.carsp`;
  const isText = bytes.length <= LIMITS.fileBytes && (source.text !== '' || bytes.length < 4);
  if (format === 'carsp' && isText && !(piped && model)) {
    return piped ? conversion(file, name, source.text) : modelOnDisk(file, source.text);
  }
  if (model) return conversion(file, name, printModel(model));
  process.stderr.write(`${renderDiagnostics(diagnostics, source, { color: false }).trimEnd()}\n`);
  throw new Failure();
}
