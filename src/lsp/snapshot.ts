import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files } from '../formats/files.js';
import { loadTables } from '../formats/tables.js';
import type { Source, Span } from '../lang/diagnostic.js';
import { filesBeside } from '../node/files.js';
import { analyze, type Analysis, type Edit } from '../service/analysis.js';
import { pathOf } from '../service/diagnostics.js';
import type { Definition } from '../service/navigation.js';

interface OpenDocuments {
  all(): TextDocument[];
}

/** One version of a document, which turns the service's offsets into the protocol's positions. */
export class Snapshot {
  private constructor(
    readonly document: TextDocument,
    readonly analysis: Analysis,
    readonly tables: NamedFiles,
  ) {}

  /** The client's document changes while tables are read, so the snapshot keeps a copy. */
  static async of(live: TextDocument, open: OpenDocuments): Promise<Snapshot> {
    const text = live.getText();
    const document = TextDocument.create(live.uri, live.languageId, live.version, text);
    const tables = new NamedFiles(live.uri, open);
    return new Snapshot(document, analyze(text, await loadTables(text, tables)), tables);
  }

  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  range(span: Span): Range {
    return rangeIn(this.document, span);
  }

  edits(edits: readonly Edit[]): TextEdit[] {
    return edits.map(({ span, text }) => ({ range: this.range(span), newText: text }));
  }

  /** The file at `uri`, if this document includes it, and the offset at which the analysis has it. */
  included(uri: string): { source: Source; start: number } | undefined {
    return this.analysis.linked.files.included.find(
      ({ source }) => this.tables.uriOf(source.name) === uri,
    );
  }

  location({ span, source }: Definition): Location {
    const { uri } = this.document;
    if (!source) return { uri, range: this.range(span) };
    const table = this.tables.uriOf(pathOf(this.analysis.linked.tree, source)?.text ?? source.name);
    return { uri: table, range: rangeIn(TextDocument.create(table, '', 0, source.text), span) };
  }
}

function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}

/** Differs whenever a file is written, replaced, made or removed. */
function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return String([ino, size, mtimeMs, ctimeMs]);
  } catch {
    return 'absent';
  }
}

/** The files that one version of a document has asked for, and how each stood then. One that is open is read as it is being edited. */
class NamedFiles implements Files {
  private readonly stamps = new Map<string, string>();

  constructor(
    private readonly documentUri: string,
    private readonly open: OpenDocuments,
  ) {}

  identify(name: string): string {
    return realPath(this.fileOf(name) ?? name);
  }

  /** A table that cannot be read is reported as missing. */
  async read(name: string): Promise<Uint8Array | undefined> {
    try {
      const file = this.fileOf(name);
      if (file === undefined) return undefined;
      this.stamps.set(file, this.stampOf(file));
      const edited = this.documentAt(file);
      return edited
        ? new TextEncoder().encode(edited.getText())
        : await filesBeside(file).read(file);
    } catch {
      return undefined;
    }
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => this.stampOf(file) !== stamp);
  }

  uriOf(name: string): string {
    const file = this.fileOf(name) ?? name;
    return this.documentAt(file)?.uri ?? pathToFileURL(file).href;
  }

  private stampOf(file: string): string {
    return String(this.documentAt(file)?.version ?? stampOf(file));
  }

  /** Clients spell one file's URI in several ways, so paths are compared. */
  private documentAt(file: string): TextDocument | undefined {
    return this.open
      .all()
      .find(
        ({ uri }) => uri.startsWith('file:') && realPath(fileURLToPath(uri)) === realPath(file),
      );
  }

  /** A document that is not a file has no folder, so it can name a table only by its whole path. */
  private fileOf(name: string): string | undefined {
    if (path.isAbsolute(name)) return name;
    if (!this.documentUri.startsWith('file:')) return undefined;
    return path.resolve(path.dirname(fileURLToPath(this.documentUri)), name);
  }
}
