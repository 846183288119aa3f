import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../lang/limits.js';
import { pathsReached } from '../../editor/files/named-files.js';
import type { ServedFile } from '../../editor/files/protocol.js';
import { decode } from '../../formats/decode.js';
import { writeAtomically } from '../../node/atomic-file.js';
import { filesBeside, readBytes } from '../../node/files.js';
import { Refusal } from './refusal.js';

/** All of the disk that the server can reach. */
export interface EditedFile {
  read(): Promise<ServedFile>;
  /** Saves `text`, unless the file is no longer at `version`. */
  save(text: Uint8Array, version: string): ServedFile;
  /** A table or an included model. Undefined if there is no such file. */
  table(name: string): Promise<Uint8Array | undefined>;
}

const TABLE_EXTENSION = /\.(csv|tsv|txt|xlsx|carsp)$/i;

const digest = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 32);

const versionOf = (bytes: Uint8Array | undefined): string => (bytes ? digest(bytes) : 'absent');

/** A `.carsp` file, which need not exist yet, and the text it had when the server started. */
export async function modelOnDisk(file: string, textAtStart: string): Promise<EditedFile> {
  const beside = (name: string): Promise<Uint8Array | undefined> => filesBeside(file).read(name);
  const namedAtStart = new Set(await pathsReached(textAtStart, beside));
  const mayRead = (name: string): boolean => namedAtStart.has(name) || isNearbyTable(name);

  const served = (bytes: Uint8Array | undefined): ServedFile => ({
    id: digest(path.resolve(file)),
    name: path.basename(file),
    text: bytes ? decode(bytes) : '',
    version: versionOf(bytes),
    writable: true,
  });

  async function read(): Promise<ServedFile> {
    return served(fs.existsSync(file) ? withinLimit(await readBytes(file)) : undefined);
  }

  /** The page can write any path into the model, so a path that is new must be a table or a model nearby. */
  function isNearbyTable(name: string): boolean {
    const folder = fs.realpathSync(path.dirname(file));
    const named = path.resolve(folder, name);
    const real = fs.existsSync(named) ? fs.realpathSync(named) : named;
    return TABLE_EXTENSION.test(real) && real.startsWith(path.join(folder, path.sep));
  }

  return {
    read,

    // Synchronous from the comparison to the rename, so that two saves cannot both pass.
    save(text, version) {
      withinLimit(text);
      const size = fs.statSync(file, { throwIfNoEntry: false })?.size;
      const tooLarge = size !== undefined && size > LIMITS.fileBytes;
      // A file that has been deleted holds nothing that a save could destroy.
      if (tooLarge || (size !== undefined && versionOf(fs.readFileSync(file)) !== version)) {
        throw new Refusal(412, 'it has changed on disk since it was opened');
      }
      writeAtomically(file, text);
      return served(text);
    },

    async table(name) {
      const included = async (it: string): Promise<Uint8Array | undefined> =>
        mayRead(it) ? beside(it) : undefined;
      if (!(await pathsReached((await read()).text, included)).includes(name)) {
        throw new Refusal(403, 'the saved model does not name this table');
      }
      if (!mayRead(name)) {
        throw new Refusal(403, "restart carsp edit to read a table outside the model's folder");
      }
      return beside(name);
    },
  };
}

/** A file in another format, shown as `text`. Saving the language over it would destroy it. */
export function conversion(file: string, name: string, text: string): EditedFile {
  const id = digest(path.resolve(file));
  return {
    read: async () => ({ id, name, text, version: digest(text), writable: false }),
    save() {
      throw new Refusal(403, 'it is not a .carsp file');
    },
    table: () => Promise.reject(new Refusal(403, 'the saved model does not name this table')),
  };
}

function withinLimit(bytes: Uint8Array): Uint8Array {
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw new Refusal(413, `it is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
}
