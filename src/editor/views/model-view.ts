import { batch, computed, signal } from '@preact/signals-core';
import type { Model } from '../../compiler/model.js';
import type { Tables } from '../../compiler/check/tables.js';
import { analyze, type Analysis } from '../../service/analysis.js';
import type { Workspace } from '../files/workspace.js';
import { tablesFrom } from '../files/tables.js';
import { languageOf } from '../language/register.js';
import { monaco } from '../monaco.js';
import type { Orders } from '../planning/departures.js';
import type { Desk } from '../planning/desk.js';
import type { CodeArea } from './code-area.js';
import { cspText } from './csp-view.js';
import { onChange, onClick, part, watch } from './dom.js';
import type { Notices } from './notices.js';
import { Problems } from './problems.js';
import type { Tabs } from './tabs.js';

/** Markers follow each key. The panes wait for a pause, so that they do not flicker. */
const MILLISECONDS_TO_SETTLE = 250;

interface ModelSurroundings {
  readonly root: HTMLElement;
  readonly code: CodeArea;
  readonly workspace: Workspace;
  readonly desk: Desk;
  readonly notices: Notices;
  readonly tabs: Tabs;
}

function ordersIn({ model, tables }: Analysis): Orders | undefined {
  const spans = new Set(model?.orders.map(({ span }) => span));
  // The others hold previous cars. All come from the readers of src/formats.
  const own = (tables as Orders['tables']).filter(({ orders }) =>
    orders.some(({ span }) => spans.has(span)),
  );
  return model && { model, tables: own };
}

/** Checks the document's text and tables, shows what is wrong, and hands the model to the desk. */
export class ModelView {
  private readonly documents = languageOf(monaco).documents;
  private readonly analysis = signal<Analysis | undefined>();
  private readonly isCspUnfolded = signal(false);
  /** Undefined while they are being read. */
  private tables?: Tables;
  private tablesRead = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly page: ModelSurroundings,
    private readonly life: AbortSignal,
  ) {
    const { root, code, workspace, notices, tabs } = page;
    const [problems, csp] = [new Problems(root, code), part(root, 'csp')];
    const compiled = part<HTMLDetailsElement>(root, 'compiled');
    compiled.ontoggle = () => (this.isCspUnfolded.value = compiled.open);
    onClick(root, 'line', (line) => this.goTo({ lineNumber: Number(line), column: 1 }));

    const files = computed(() => ({ tables: workspace.tables.value, of: workspace.opened.value }));
    onChange(life, files, ({ tables }) => {
      this.tablesRead = notices.attempt(() => this.readTables(tables));
    });
    onChange(life, workspace.text, () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.check(), MILLISECONDS_TO_SETTLE);
    });
    onChange(life, this.analysis, (it) => problems.show(it!, workspace.tables.value.keys()));
    watch(life, () => {
      if (this.isCspUnfolded.value && tabs.selected.value === 'Solver')
        csp.textContent = cspText(this.analysis.value?.model);
    });
  }

  /** The model, or else the cursor goes to its first error. */
  async modelOrError(): Promise<Model | undefined> {
    const model = await this.model();
    const error = this.analysis.value?.diagnostics.find(
      ({ severity, source }) => severity === 'error' && !source,
    );
    if (error) this.goTo(this.page.code.model.getPositionAt(error.span.start));
    return model;
  }

  /** The model, once its tables are read, if it has no errors. */
  async model(): Promise<Model | undefined> {
    await this.tablesRead;
    this.check();
    return this.analysis.value?.model;
  }

  private goTo(position: monaco.IPosition): void {
    const { root, code } = this.page;
    if (root.classList.contains('wide')) part(root, 'widen').click();
    code.goTo(position);
  }

  private async readTables(files: ReadonlyMap<string, Uint8Array>): Promise<void> {
    this.tables = undefined;
    const tables = await tablesFrom(files);
    if (files !== this.page.workspace.tables.value || this.life.aborted) return;
    this.tables = tables;
    this.documents.setTables(this.page.code.model, tables);
    this.check();
  }

  private check(): void {
    const { code, workspace, desk } = this.page;
    if (!this.tables || this.life.aborted) return;
    const [earlier, analysis] = [this.analysis.value, this.documents.analysisOf(code.model)];
    if (analysis === earlier) return;
    const kept = workspace.document.value.soundText;
    const soundText = desk.model.value && earlier?.model ? earlier.text : kept;
    batch(() => {
      if (!analysis.model && !desk.model.value && kept) {
        desk.follow(ordersIn(analyze(kept, this.tables)));
      }
      desk.follow(ordersIn(analysis), analysis.draft);
      workspace.change({ soundText: analysis.model ? undefined : soundText });
      this.analysis.value = analysis;
    });
  }
}
