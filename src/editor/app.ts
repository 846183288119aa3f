import { computed } from '@preact/signals-core';
import type { Model } from '../compiler/model.js';
import { Drafts } from './files/drafts.js';
import { onDrop } from './files/dropped-files.js';
import { FileCommands } from './files/file-commands.js';
import { watchWindow } from './files/watch-window.js';
import { Workspace } from './files/workspace.js';
import { languageOf } from './language/register.js';
import { monaco } from './monaco.js';
import type { EditorOptions } from './options.js';
import { Desk } from './planning/desk.js';
import { PlanCommands } from './planning/plan-commands.js';
import type { Job } from './solving/messages.js';
import { SolveCommands } from './solving/solve-commands.js';
import { CodeArea } from './views/code-area.js';
import { bindCommands, bindDownloads } from './views/commands.js';
import { showComparison } from './views/compare-view.js';
import { onChange, part, watch } from './views/dom.js';
import { bindLimits } from './views/limits.js';
import { ModelView } from './views/model-view.js';
import { Notices } from './views/notices.js';
import { showButtons } from './views/plan-buttons.js';
import { showResults } from './views/result-view.js';
import { createShell } from './views/shell.js';
import { Tabs } from './views/tabs.js';
import { followTheme } from './views/theme.js';
import { showTradeOff } from './views/trade-off-view.js';
import { showWhatIf } from './views/what-if-view.js';

interface AppOptions extends EditorOptions {
  /** The editor is all there is, so it takes its shortcuts wherever the focus is. */
  readonly wholePage?: boolean;
}

const FORKED =
  'This model is open in another tab too. Each tab keeps its own version, and Examples lists both.';

/** Puts the parts of the editor together. It starts empty: `files` opens something. */
export class App {
  readonly code: CodeArea;
  readonly drafts?: Drafts;
  readonly files: FileCommands;
  readonly notices: Notices;
  readonly solving: SolveCommands;
  readonly workspace: Workspace;
  private readonly root: HTMLElement;
  private readonly desk: Desk;
  private readonly plans: PlanCommands;
  private readonly modelView: ModelView;
  private readonly tabs: Tabs;
  private readonly life = new AbortController();

  constructor(
    host: HTMLElement,
    private readonly options: AppOptions,
  ) {
    const { signal } = this.life;
    const { storageKey, onResult } = options;
    const root = (this.root = createShell(host, signal));
    languageOf(monaco);
    const switchTheme = followTheme(root, options, signal);
    const notices = (this.notices = new Notices(part(root, 'notices')));
    const drafts = (this.drafts = storageKey === undefined ? undefined : new Drafts(storageKey));
    const workspace = (this.workspace = new Workspace(drafts, () => notices.warn(FORKED)));
    const desk = (this.desk = new Desk(workspace));
    const code = (this.code = new CodeArea(part(root, 'code'), signal, workspace));
    const plans = (this.plans = new PlanCommands(workspace, desk, notices));
    const tabs = (this.tabs = new Tabs(root, signal));
    this.modelView = new ModelView({ root, code, workspace, desk, notices, tabs }, signal);
    this.files = new FileCommands({
      workspace,
      notices,
      drafts,
      dialog: part<HTMLDialogElement>(root, 'dialog'),
      model: () => this.modelView.model(),
      openPlans: async (inputs) => {
        await plans.open(inputs, await this.modelView.model());
        tabs.select(inputs.length > 1 ? 'Compare' : 'Plan');
      },
    });
    const solving = (this.solving = new SolveCommands({
      workspace,
      desk,
      onResult,
      areLimitsValid: bindLimits(root, workspace, signal),
      modelFor: (kind) => this.modelFor(kind),
    }));
    this.bindControls(switchTheme);
    // A solve that the page's end cuts short leaves its best sequence, for the draft to keep.
    addEventListener('pagehide', () => solving.run.value?.end(), { signal });
    watchWindow(workspace, this.files, signal);

    onChange(signal, workspace.opened, () => (solving.reset(), desk.reset()));
    for (const show of [showResults, showWhatIf, showTradeOff, showComparison]) {
      show(root, { desk, solving, notices, tabs }, signal);
    }
    watch(signal, () => showButtons(root, desk, solving));
    watch(signal, () => this.showState());
    this.tellHostOfEdits();
  }

  dispose(): void {
    if (this.life.signal.aborted) return;
    this.workspace.flush();
    this.solving.reset();
    this.life.abort();
  }

  private bindControls(switchTheme: () => void): void {
    const { root, code, files, solving, desk, plans, notices } = this;
    const { shareUrl, wholePage } = this.options;
    const picker = part<HTMLInputElement>(root, 'picker');
    const commands: Record<string, () => unknown> = {
      examples: () => files.browse(),
      open: () => picker.click(),
      save: () => files.save(),
      share: () => files.share(shareUrl?.split('#')[0] ?? ''),
      theme: switchTheme,
      solve: () => solving.solve(),
      replan: () => solving.solve('replan'),
      'what-if': () => solving.askWhatIf(),
      undo: () => solving.run.value?.running || desk.undo(),
      redo: () => solving.run.value?.running || desk.redo(),
      closest: () => solving.showClosest(),
      stop: () => solving.stop(),
      outline: () => code.run('editor.action.quickOutline'),
      format: () => code.run('editor.action.formatDocument'),
    };
    const keysFrom = wholePage ? document.documentElement : root;
    bindCommands(root, keysFrom, this.life.signal, (name) => notices.attempt(commands[name]));
    bindDownloads(root, (format) =>
      notices.attempt(() =>
        format === 'carsp' ? files.download() : plans.download(format, solving.run.value),
      ),
    );
    onDrop(root, (dropped) => notices.attempt(async () => files.openFiles(await dropped)));
    picker.onchange = () => {
      const picked = [...(picker.files ?? [])];
      picker.value = '';
      void notices.attempt(() => files.openFiles(picked));
    };
    part(root, 'share').hidden = shareUrl === undefined;
  }

  private async modelFor(job: Job['kind']): Promise<Model | undefined> {
    const model = await this.modelView.modelOrError();
    if (!model) this.notices.tell('The model has errors. Fix them, then try again.');
    else if (job === 'solve') this.tabs.select('Plan');
    return model;
  }

  /** The first document is the host's own doing, and no news to it. */
  private tellHostOfEdits(): void {
    const { text, opened } = this.workspace;
    let isStarted = false;
    const version = computed(() => ({ text: text.value, opened: opened.value }));
    onChange(this.life.signal, version, ({ text }) => {
      if (isStarted) this.options.onChange?.(text);
      isStarted = true;
    });
  }

  private showState(): void {
    const { root, workspace } = this;
    const { name, hasOwnText, hasOwnFiles, atRisk, opened } = workspace;
    if (!opened.value) return;
    const canSave = this.files.disk?.canSave ?? false;
    const onDisk = hasOwnText.value ? 'not saved' : 'saved';
    const elsewhere = hasOwnFiles.value ? (this.drafts ? 'draft' : 'edited') : '';
    const state = canSave ? onDisk : elsewhere;
    part(root, 'name').textContent = name.value;
    part(root, 'state').textContent = atRisk.value ? '⚠ the browser cannot keep this work' : state;
    part(root, 'save').hidden = !canSave;
  }
}
