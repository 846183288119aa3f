import { batch, computed, signal } from '@preact/signals-core';
import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import { findFile, sameBytes, USUAL_LIMITS, type EditorDocument } from './document.js';
import { newId, type Draft, type Drafts } from './drafts.js';
import { hasOwnFiles, hasOwnText, isEdited, type Origin } from './origin.js';

const MILLISECONDS_TO_DRAFT = 300;
const NONE: readonly NamedSlot[] = [];

/** The one document, and its draft. Every change goes through here, and so is stored. */
export class Workspace {
  readonly document = signal<EditorDocument>({ name: '', text: '', tables: new Map() });
  readonly origin = signal<Origin>({});
  /** The draft's. It changes when another tab has taken the draft over. */
  readonly id = signal('');
  /** Counts the documents that have been opened. */
  readonly opened = signal(0);
  /** Set once a draft could not be kept, and so leaving the page would lose work. */
  readonly atRisk = signal(false);

  readonly name = this.field('name');
  readonly text = this.field('text');
  readonly tables = this.field('tables');
  readonly plan = this.field('plan');
  readonly shelf = this.field('shelf');
  readonly departed = computed(() => this.document.value.departed ?? NONE);
  readonly limits = computed(() => this.document.value.limits ?? USUAL_LIMITS);
  readonly hasOwnText = computed(() => hasOwnText(this.document.value, this.origin.value));
  readonly hasOwnFiles = computed(() => hasOwnFiles(this.document.value, this.origin.value));

  private revision?: string;
  private changedAt = 0;
  private timer?: ReturnType<typeof setTimeout>;

  /** `onFork` is called when this tab's version has become a draft of its own. */
  constructor(
    private readonly drafts?: Drafts,
    private readonly onFork?: () => void,
  ) {}

  /** Without an id, the document is new. False if the planner would rather keep the one that is open. */
  open({ document, origin = {}, id, revision }: Pick<Draft, 'document'> & Partial<Draft>): boolean {
    this.flush();
    const question = `The browser could not keep your work on ${this.name.value}. Discard it?`;
    if (this.atRisk.value && !confirm(question)) return false;
    if (id === undefined) this.drafts?.prune();
    this.revision = revision;
    batch(() => {
      this.document.value = { ...document, limits: document.limits ?? this.limits.value };
      this.origin.value = origin;
      this.id.value = id ?? newId();
      this.opened.value++;
    });
    this.changedAt = Date.now();
    this.keepDraft();
    return true;
  }

  change(changes: Partial<EditorDocument>): void {
    const document = this.document.peek();
    const now = { ...document, departed: this.departed.peek() };
    const keys = Object.keys(changes) as (keyof EditorDocument)[];
    if (keys.every((key) => changes[key] === now[key])) return;
    this.document.value = { ...document, ...changes };
    this.keepSoon();
  }

  /** Records that the text or the tables can now be had elsewhere, as they can after a save. */
  rebase(origin: Origin): void {
    this.origin.value = { ...this.origin.value, ...origin };
    this.keepSoon();
  }

  /** Adds or replaces tables. */
  setTables(changes: ReadonlyMap<string, Uint8Array>): void {
    const tables = new Map(this.tables.value);
    const changed = [...changes].filter(
      ([path, bytes]) => !sameBytes(findFile(tables, path), bytes),
    );
    for (const [path, bytes] of changed) {
      // A table dropped by its bare name replaces the one that was read by its path.
      const paths = [...tables.keys()].filter((it) => findFile(changes, it) === bytes);
      for (const it of paths.length > 0 ? paths : [path]) tables.set(it, bytes);
    }
    if (changed.length > 0) this.change({ tables });
  }

  /** To be called when another tab changes the storage. If it took this draft, this tab keeps its own. */
  noteStored(key: string | null): void {
    const { drafts, id } = this;
    if (key !== drafts?.keyOf(id.value) || drafts.revisionOf(id.value) === this.revision) return;
    // Two tabs that made room for themselves in turn would never stop.
    this.keepDraft(false);
  }

  /** Writes the draft now, if one is waiting. */
  flush(): void {
    if (this.timer !== undefined || this.atRisk.value) this.keepDraft();
  }

  private field<Key extends keyof EditorDocument>(
    key: Key,
  ): { readonly value: EditorDocument[Key] } {
    return computed(() => this.document.value[key]);
  }

  private keepSoon(): void {
    this.changedAt = Date.now();
    this.timer ??= setTimeout(() => this.keepDraft(), MILLISECONDS_TO_DRAFT);
  }

  private keepDraft(mayMakeRoom = true): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.drafts) return;
    const [id, document, origin] = [this.id.value, this.document.value, this.origin.value];
    const { revision, changedAt: time } = this;
    const kept = this.drafts.keep({ id, document, origin, revision, time }, mayMakeRoom);
    this.atRisk.value = !kept && isEdited(document, origin);
    if (!kept) return;
    this.revision = kept.revision;
    this.id.value = kept.id;
    if (kept.id !== id && (document.plan || isEdited(document, origin))) this.onFork?.();
  }
}
