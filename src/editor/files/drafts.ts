import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import {
  fromBase64,
  fromStored,
  toBase64,
  toStored,
  type EditorDocument,
  type StoredDocument,
} from './document.js';
import { hashOf } from './fingerprint.js';
import { FirstDrafts, isSound } from './first-drafts.js';
import { hasOwnFiles, isEdited, type Origin } from './origin.js';
import { attempt, StoredEntries } from './storage.js';

export interface Draft {
  /** Each opened document has its own, so that opening one never overwrites another's edits. */
  readonly id: string;
  readonly document: EditorDocument;
  readonly origin: Origin;
  /** In milliseconds since 1970. */
  readonly time: number;
  /** The hash of what was stored when this tab last read or wrote it. */
  readonly revision?: string;
}

export interface FoundDraft extends Draft {
  readonly edited: boolean;
}

type WholeDocument = Omit<EditorDocument, 'tables'> & StoredDocument;

interface Entry extends Omit<Draft, 'id' | 'document'> {
  /** A long one is a string: its JSON, deflated and in base64url. */
  readonly document: WholeDocument | string;
}

const FORMAT = 2;

/** In characters. A week's document is half of all the room that a browser has, until it is packed. */
const LONGEST_UNPACKED = 100_000;

/** A plant has a new file each day, and a browser has room for a few megabytes in all. */
const MOST_MERELY_SOLVED = 5;

export const newId = (): string => Math.random().toString(36).slice(2);

/** Documents in the browser's storage. */
export class Drafts {
  readonly first: FirstDrafts;
  private readonly entries: StoredEntries<Entry>;

  constructor(prefix: string, storage: () => Storage = () => localStorage) {
    this.entries = new StoredEntries(`${prefix}:draft:`, FORMAT, storage);
    this.first = new FirstDrafts(prefix, storage);
  }

  /** The latest first. */
  list(): FoundDraft[] {
    const drafts = this.entries.ids().flatMap((id) => this.find(id) ?? []);
    return drafts.sort((a, b) => b.time - a.time);
  }

  find(id: string): FoundDraft | undefined {
    return attempt(() => {
      const entry = this.entries.find(id);
      const found = entry ? { ...entry, document: unpacked(entry) } : this.first.find(id);
      return found && { ...found, id, edited: isEdited(found.document, found.origin) };
    });
  }

  /** Undefined if the draft is not there. */
  revisionOf(id: string): string | undefined {
    return this.entries.find(id)?.revision;
  }

  /**
   * The draft as it is stored: under a new id, if another tab has put other work under its own.
   * Undefined if the browser has no room for it, or allows no storage.
   */
  keep(draft: Draft, mayMakeRoom = true): Draft | undefined {
    const { origin, time } = draft;
    const document = { ...draft.document, ...toStored(draft.document) };
    const json = JSON.stringify(sortedByKey(document));
    const revision = hashOf(json + JSON.stringify(sortedByKey(origin)));
    const isTaken = ![undefined, draft.revision, revision].includes(this.revisionOf(draft.id));
    const id = isTaken ? newId() : draft.id;
    const entry = {
      time,
      revision,
      origin,
      document: json.length > LONGEST_UNPACKED ? packed(json) : document,
    };
    const write = (): boolean => this.entries.keep(id, entry);
    if (!write() && !(mayMakeRoom && this.makeRoom(id, write))) return undefined;
    for (const old of [id, origin.file]) if (old) this.first.removePlan(old);
    return { ...draft, id, revision };
  }

  remove(id: string): void {
    this.entries.remove(id);
    this.first.removePlan(id);
  }

  /** Forgets what can be had again, but for the latest few that were solved. */
  prune(): void {
    let solved = 0;
    for (const { id, edited, document } of this.list()) {
      if (!edited && !(document.plan && ++solved <= MOST_MERELY_SOLVED)) this.remove(id);
    }
  }

  keyOf(id: string): string {
    return this.entries.keyOf(id);
  }

  /** The oldest that are mere solves, or plans of files on disk, make way. All stay if that is in vain. */
  private makeRoom(current: string, write: () => boolean): boolean {
    const spare = this.list().filter(
      ({ id, edited, document, origin }) =>
        id !== current && (!edited || (origin.file && !hasOwnFiles(document, origin))),
    );
    for (const { id } of spare.toReversed()) {
      this.remove(id);
      if (write()) return true;
    }
    for (const draft of spare) this.keep(draft, false);
    return false;
  }
}

const packed = (json: string): string => toBase64(deflateSync(strToU8(json), { level: 1 }));

function unpacked({ document: stored }: Entry): EditorDocument {
  const document: WholeDocument =
    typeof stored === 'string' ? JSON.parse(strFromU8(inflateSync(fromBase64(stored)))) : stored;
  const plan = document.plan && isSound(document.plan) ? document.plan : undefined;
  const shelf = document.shelf?.filter(({ plan }) => isSound(plan));
  return { ...document, ...fromStored(document), plan, shelf };
}

const sortedByKey = (record: object): object =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
