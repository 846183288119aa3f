import { batch } from '@preact/signals-core';
import type { Choice } from '../views/notices.js';
import type { ModelDocument } from './document.js';
import type { Draft } from './drafts.js';
import { ChangedOnDisk, type FileServer } from './file-server.js';
import { hashOf, hashOfFile } from './fingerprint.js';
import { pathsReached } from './named-files.js';
import type { ServedFile } from './protocol.js';
import type { FileSurroundings } from './surroundings.js';

/** Keeps the workspace in step with the file that `carsp edit` was given. */
export class DiskFile {
  /** Each exchange starts from the version that the one before it left. */
  private queue = Promise.resolve();

  constructor(
    private readonly server: FileServer,
    private served: ServedFile,
    private readonly page: FileSurroundings,
    private readonly download: () => void,
  ) {}

  get document(): ModelDocument {
    return { name: this.served.name, text: this.served.text, tables: new Map() };
  }

  get id(): string {
    return this.served.id;
  }

  /** False while the workspace holds something else, such as an example. */
  get isOpen(): boolean {
    return this.page.workspace.origin.value.file === this.served.id;
  }

  get canSave(): boolean {
    return this.isOpen && this.served.writable;
  }

  latestDraft(): Draft | undefined {
    this.page.workspace.flush();
    return this.page.drafts?.list().find(({ origin }) => origin.file === this.id);
  }

  /** Opens the file as it was left, and then takes up what has changed on disk since. */
  open(draft = this.latestDraft()): Promise<void> {
    const { workspace, drafts, notices } = this.page;
    const { id, name, text, version, writable } = this.served;
    const document = { ...this.document, ...drafts?.first.planOf(id) };
    const origin = { file: id, version, text: hashOf(text) };
    if (!workspace.open(draft ?? { document, origin })) return Promise.resolve();
    if (workspace.text.value === text) this.adopt();
    if (workspace.hasOwnText.value) {
      const changed =
        draft?.origin.version === version ? '' : ' The file has changed on disk since.';
      notices.warn(`Your unsaved edits to ${name} are restored.${changed}`, this.takeFromDisk());
    } else if (!writable) {
      notices.tell(`The file was converted to ${name}. Download it to keep it.`);
    }
    return this.inTurn(async () => {
      // The old orders are read first: they alone tell of the cars that the new ones have dropped.
      if (draft) await this.page.model();
      await this.catchUp();
    });
  }

  save(): Promise<void> {
    return this.inTurn(async () => {
      const { workspace, notices } = this.page;
      const { name, text } = workspace.document.value;
      if (!this.isOpen) return;
      try {
        this.served = await this.server.save(text, workspace.origin.value.version ?? '');
      } catch (error) {
        const choices = [{ label: 'Download my version', run: this.download }];
        if (error instanceof ChangedOnDisk) choices.push(this.takeFromDisk());
        return notices.warn(`${name} was not saved: ${(error as Error).message}.`, ...choices);
      }
      if (this.isOpen) workspace.rebase({ text: hashOf(text), version: this.served.version });
      notices.tell(`Saved ${name}.`);
      await this.readTables();
    });
  }

  /** Takes up what other programs have written. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      // Without its server the page works on with what it has; a save is what reports it.
      const served = await this.server.read().catch(() => undefined);
      if (served?.id !== this.served.id || served.version === 'absent') return;
      this.served = served;
      await this.catchUp();
    });
  }

  /** Takes the tables, and the model if it has no edits. */
  private async catchUp(): Promise<void> {
    const { origin, hasOwnText } = this.page.workspace;
    const { version } = this.served;
    if (version !== origin.value.version && version !== 'absent' && !hasOwnText.value) this.adopt();
    await this.readTables();
  }

  private takeFromDisk(): Choice {
    const run = async (): Promise<void> => {
      this.served = (await this.server.read()) ?? this.served;
      this.adopt();
      await this.readTables();
    };
    return { label: 'Load the file from disk', run: () => void this.inTurn(run) };
  }

  private adopt(): void {
    if (!this.isOpen) return;
    const { workspace } = this.page;
    const { text, version } = this.served;
    batch(() => {
      workspace.change({ text });
      workspace.rebase({ text: hashOf(text), version });
    });
  }

  /** A table may have been dropped on the page since, so only one that has changed replaces it. */
  private async readTables(): Promise<void> {
    const { workspace, notices } = this.page;
    const onDisk = new Map<string, Uint8Array>();
    const asked = new Set<string>();
    const read = async (path: string): Promise<Uint8Array | undefined> => {
      if (asked.has(path)) return onDisk.get(path);
      asked.add(path);
      const bytes = await this.server.table(path).catch((error: Error) => {
        notices.warn(`${path} was not read: ${error.message}.`);
      });
      if (bytes) onDisk.set(path, bytes);
      return onDisk.get(path);
    };
    const { writable, text } = this.served;
    for (const path of writable ? await pathsReached(text, read) : []) await read(path);
    const seen = workspace.origin.value.tables;
    const changed = [...onDisk].filter(([path, bytes]) => seen?.[path] !== hashOfFile(bytes));
    if (!this.isOpen || changed.length === 0) return;
    const hashes = Object.fromEntries(changed.map(([path, bytes]) => [path, hashOfFile(bytes)]));
    batch(() => {
      workspace.setTables(new Map(changed));
      workspace.rebase({ tables: { ...seen, ...hashes } });
    });
  }

  private inTurn(exchange: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(() => this.page.notices.attempt(exchange)));
  }
}
