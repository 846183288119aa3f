import type { SolveOptions } from '../../api/options.js';
import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import type { DayPlan, HeldSequence } from '../planning/day-plan.js';
import { remembered } from './fingerprint.js';
import { pathsIn } from './named-files.js';

/** A model's text, and the files that it may name. */
export interface ModelDocument {
  readonly name: string;
  readonly text: string;
  /** The bytes of each table and each included model, by its path. */
  readonly tables: ReadonlyMap<string, Uint8Array>;
}

export interface Limits {
  /** In seconds. */
  readonly timeLimit: number;
  /** Absent if a replan may move any number of cars. */
  readonly maxMoves?: number;
  readonly engine: NonNullable<SolveOptions['engine']>;
}

export const USUAL_LIMITS: Limits = { timeLimit: 30, maxMoves: 10, engine: 'auto' };

/** All of a planner's work. It is stored whole, and the page shows nothing that it does not imply. */
export interface EditorDocument extends ModelDocument {
  readonly plan?: DayPlan;
  /** The plans that are set aside, to be compared. */
  readonly shelf?: readonly { readonly name: string; readonly plan: HeldSequence }[];
  /** The plan's cars that have left the orders, with their cells. */
  readonly departed?: readonly NamedSlot[];
  readonly limits?: Limits;
  /** While the text has errors, the last that had none. The plan is shown on that. */
  readonly soundText?: string;
}

/** A document as JSON, for a link or a draft. Tables are in base64. */
export interface StoredDocument {
  readonly name: string;
  readonly text: string;
  readonly tables: readonly (readonly [path: string, bytes: string])[];
}

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1) ?? path;

export const stemOf = (name: string): string => name.replace(/\.[a-z]\w*$/i, '');

export const withExtension = (name: string, extension: string): string =>
  `${stemOf(name)}.${extension}`;

/** A dropped file has lost its folder, so a path also finds a table by its last part. */
export function findFile<T>(files: ReadonlyMap<string, T>, path: string): T | undefined {
  const wanted = baseName(path).toLowerCase();
  return files.get(path) ?? [...files].find(([name]) => name.toLowerCase() === wanted)?.[1];
}

/** The files that a document names, whether it has them or not. */
export const pathsOf = ({ text, tables }: Omit<ModelDocument, 'name'>): string[] =>
  pathsIn(text, (path) => findFile(tables, path));

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array): boolean {
  return a?.length === b.length && a.every((byte, index) => byte === b[index]);
}

export const toBytes = (
  tables: Readonly<Record<string, string | Uint8Array>>,
): Map<string, Uint8Array> =>
  new Map(
    Object.entries(tables).map(([path, table]) => [
      path,
      typeof table === 'string' ? new TextEncoder().encode(table) : table,
    ]),
  );

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += 8192) {
    parts.push(String.fromCharCode(...bytes.subarray(start, start + 8192)));
  }
  return btoa(parts.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

const encoded = remembered(toBase64);

export function toStored({ name, text, tables }: ModelDocument): StoredDocument {
  return { name, text, tables: [...tables].map(([path, bytes]) => [path, encoded(bytes)]) };
}

/** Throws unless `stored`, which may come from anyone, is a `StoredDocument`. */
export function fromStored(stored: unknown): ModelDocument {
  const { name, text, tables } = stored as StoredDocument;
  if (![name, text, ...tables.flat()].every((field) => typeof field === 'string')) {
    throw new TypeError('it does not hold a model');
  }
  return { name, text, tables: new Map(tables.map(([path, bytes]) => [path, fromBase64(bytes)])) };
}
