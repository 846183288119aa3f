import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { LIMITS } from '../lang/limits.js';
import type { Files } from '../formats/files.js';

/** One byte more than any reader takes: enough to be refused, whatever the true size. */
const MOST_BYTES = LIMITS.fileBytes + 1;

export async function readStream(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((length += chunk.length) >= MOST_BYTES) break;
  }
  return Buffer.concat(chunks, Math.min(length, MOST_BYTES));
}

export async function readBytes(file: string): Promise<Uint8Array> {
  const stats = fs.statSync(file);
  if (stats.isDirectory()) throw new Error('it is a folder');
  if (stats.isFile() && stats.size < MOST_BYTES) return fs.readFileSync(file);
  return readStream(fs.createReadStream(file, { highWaterMark: 1 << 20 }));
}

/** The files in the folder of `file`. One that is there but cannot be read is an error. */
export function filesBeside(file: string): Files & { readonly paths: readonly string[] } {
  // The file itself, and each that has been asked for.
  const paths = [file];
  return {
    paths,
    identify: (name) => fs.realpathSync(path.resolve(path.dirname(file), name)),
    async read(name) {
      const beside = path.resolve(path.dirname(file), name);
      paths.push(beside);
      return fs.existsSync(beside) && fs.statSync(beside).isFile() ? readBytes(beside) : undefined;
    },
  };
}

/** The file to read for a path: itself, or the list of vehicles if it is a ROADEF folder. */
export function modelFile(file: string): string {
  if (!fs.statSync(file).isDirectory()) return file;
  const vehicles = fs.readdirSync(file).find((name) => name.toLowerCase() === 'vehicles.txt');
  if (vehicles) return path.join(file, vehicles);
  throw new Error('it is a folder, and has no vehicles.txt as a ROADEF day does');
}

/** The current folder, as seen from that of `file`. A path that is set for a parameter starts there. */
export function currentFolderFrom(file: string): string {
  return path.relative(path.dirname(file), '.').replaceAll(path.sep, '/');
}
