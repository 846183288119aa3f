import { ask, pickFromGallery, type Exhibit } from '../views/dialogs.js';
import { download } from '../views/dom.js';
import { DiskFile } from './disk-file.js';
import { findFile, pathsOf, type ModelDocument } from './document.js';
import type { Draft } from './drafts.js';
import { readFiles } from './dropped-files.js';
import { EMPTY_MODEL, EXAMPLES } from './examples.js';
import type { FileServer } from './file-server.js';
import { offerTables } from './offer-tables.js';
import { originOf } from './origin.js';
import { toFragment } from './share-link.js';
import type { FileSurroundings } from './surroundings.js';

/** The ways that a model comes into the editor and leaves it. */
export class FileCommands {
  disk?: DiskFile;

  constructor(private readonly page: FileSurroundings) {}

  async connect(server: FileServer): Promise<void> {
    const served = await server.read();
    this.disk = served && new DiskFile(server, served, this.page, () => this.download());
  }

  open(document: ModelDocument): void {
    this.page.workspace.open({ document, origin: originOf(document) });
  }

  openDraft(draft: Draft): void {
    if (this.disk && draft.origin.file === this.disk.id) void this.disk.open(draft);
    else this.page.workspace.open(draft);
  }

  async browse(): Promise<void> {
    const { disk, page } = this;
    page.notices.clear();
    page.workspace.flush();
    const onDisk = disk?.latestDraft()?.id;
    const drafts = (page.drafts?.list() ?? []).filter(
      ({ id, edited, document }) => (edited || document.plan) && id !== onDisk,
    );
    const fresh = (document: ModelDocument, note?: string): Exhibit => ({
      document,
      note,
      open: () => this.open(document),
    });
    await pickFromGallery(page.dialog, {
      'On disk': disk ? [{ document: disk.document, open: () => void disk.open() }] : [],
      Examples: [...EXAMPLES.map((it) => fresh(it)), fresh(EMPTY_MODEL, 'Start from nothing.')],
      'Your drafts': drafts.map((draft) => ({
        document: draft.document,
        note: `${draft.document.plan ? 'With a plan. ' : ''}Last opened or changed ${new Date(draft.time).toLocaleString()}.`,
        open: () => this.openDraft(draft),
        remove: () => this.removeDraft(draft),
      })),
    });
  }

  async openFiles(files: readonly File[]): Promise<void> {
    const { workspace, notices, dialog } = this.page;
    const [inputs, { importFiles }] = await Promise.all([
      readFiles(files),
      import('./import-files.js'),
    ]);
    const open = { model: await this.page.model(), ...workspace.document.value };
    const imported = await importFiles(inputs, open, (question) => ask(dialog, question));
    if (!imported) return;
    const { document, tables, plans, remarks } = imported;
    notices.clear();
    if (document && !workspace.open({ document })) return;
    if (!document && tables.size > 0) await offerTables(this.page, tables);
    if (plans.length > 0) await this.page.openPlans(plans);
    if (remarks.length > 0) notices.warn(remarks.join('\n'));
  }

  /** Saves the file on disk if that is what is open, and else downloads the model. */
  async save(): Promise<void> {
    return this.disk?.canSave ? this.disk.save() : this.download();
  }

  download(): void {
    const { name, text } = this.page.workspace.document.value;
    download(name, text);
  }

  async share(address: string): Promise<void> {
    const { workspace, notices, dialog } = this.page;
    const { name, text, tables } = workspace.document.value;
    // A table that the model has stopped naming is not the recipient's business.
    const named = pathsOf({ text, tables }).flatMap((path) => {
      const bytes = findFile(tables, path);
      return bytes ? [[path, bytes] as const] : [];
    });
    const link = address + (await toFragment({ name, text, tables: new Map(named) }));
    const what = `The link holds the model${named.length > 0 ? ' and the files that it names' : ''}.`;
    try {
      await navigator.clipboard.writeText(link);
      notices.tell(`Link copied. ${what}`);
    } catch {
      await ask(dialog, { title: 'Copy this link', text: what, label: 'Link', suggestion: link });
    }
  }

  private removeDraft(draft: Draft): void {
    const { drafts, notices } = this.page;
    drafts?.remove(draft.id);
    notices.warn(`The draft of ${draft.document.name} is deleted.`, {
      label: 'Undo',
      run: () => drafts?.keep(draft),
    });
  }
}
