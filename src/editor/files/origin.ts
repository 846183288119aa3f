import { holdsWork } from '../planning/day-plan.js';
import type { EditorDocument, ModelDocument } from './document.js';
import { hashOf, hashOfFile } from './fingerprint.js';

/** What can be had again without a draft: an example, a link, or a file on disk with its tables. */
export interface Origin {
  /** The hash of its text. */
  readonly text?: string;
  /** The hash of each table, by its path. */
  readonly tables?: Readonly<Record<string, string>>;
  /** For a file on disk, its id, and the version that the edits start from. */
  readonly file?: string;
  readonly version?: string;
}

export function originOf({ text, tables }: ModelDocument): Origin {
  const hashes = Array.from(tables, ([path, bytes]) => [path, hashOfFile(bytes)]);
  return { text: hashOf(text), tables: Object.fromEntries(hashes) };
}

export const hasOwnText = ({ text }: ModelDocument, origin: Origin): boolean =>
  hashOf(text) !== origin.text;

/** Whether the text or a table is nowhere but in the document. */
export const hasOwnFiles = (document: ModelDocument, origin: Origin): boolean =>
  hasOwnText(document, origin) ||
  [...document.tables].some(([path, bytes]) => origin.tables?.[path] !== hashOfFile(bytes));

/** Whether opening the origin and solving it would not bring the document back. */
export const isEdited = (document: EditorDocument, origin: Origin): boolean =>
  hasOwnFiles(document, origin) ||
  !!document.shelf?.length ||
  (!!document.plan && holdsWork(document.plan));
