import { untracked } from '@preact/signals-core';
import type { Workspace } from '../files/workspace.js';
import { LANGUAGE_ID } from '../language/configuration.js';
import { monaco } from '../monaco.js';
import { watch } from './dom.js';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Model',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: "ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace",
  fontSize: 13,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  folding: false,
  detectIndentation: false,
  tabSize: 2,
  lineDecorationsWidth: 16,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 10, bottom: 10 },
  placeholder: 'option sunroof 2/5',
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
  },
  // Format does the aligning, so Tab is free to leave the editor, as the keyboard needs.
  tabFocusMode: true,
  wordWrap: 'on',
  wrappingIndent: 'indent',
  wordBasedSuggestions: 'off',
  // Enter ends a statement far more often than it picks a word.
  acceptSuggestionOnEnter: 'smart',
};

/** The document's text, in Monaco. */
export class CodeArea {
  readonly model = monaco.editor.createModel('', LANGUAGE_ID);
  private readonly editor: monaco.editor.IStandaloneCodeEditor;

  constructor(element: HTMLElement, signal: AbortSignal, workspace: Workspace) {
    this.editor = monaco.editor.create(element, { ...OPTIONS, model: this.model });
    this.follow(workspace, signal);
    this.keepCursorInView();
    signal.addEventListener('abort', () => {
      this.editor.dispose();
      this.model.dispose();
    });
  }

  /** Monaco evens out mixed line ends. That is no edit, so the document hears only of typing. */
  private follow(workspace: Workspace, signal: AbortSignal): void {
    let shown = { text: '', opened: 0 };
    let isFollowing = false;
    this.model.onDidChangeContent(() => {
      if (isFollowing) return;
      shown = { ...shown, text: this.model.getValue() };
      workspace.change({ text: shown.text });
    });
    watch(signal, () => {
      const [text, opened] = [workspace.text.value, workspace.opened.value];
      isFollowing = true;
      untracked(() => {
        if (opened !== shown.opened) this.load(text);
        else if (text !== shown.text) this.replace(text);
      });
      isFollowing = false;
      shown = { text, opened };
    });
  }

  /** Shows another text, with no history to undo. */
  private load(text: string): void {
    this.model.setValue(text);
    this.editor.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
  }

  /** Replaces the text as one edit, which can be undone. */
  private replace(text: string): void {
    const { model, editor } = this;
    const view = editor.saveViewState();
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
    model.pushStackElement();
    editor.restoreViewState(view);
  }

  goTo(position: monaco.IPosition): void {
    this.editor.setPosition(position);
    this.editor.revealPositionInCenterIfOutsideViewport(position);
    this.focus();
  }

  /** Runs one of Monaco's actions. */
  run(action: string): void {
    this.focus();
    this.editor.trigger('carsp', action, undefined);
  }

  focus(): void {
    this.editor.focus();
  }

  /** The list of problems grows from below, and would cover the line that is being typed. */
  private keepCursorInView(): void {
    const { editor } = this;
    let heightBefore = 0;
    editor.onDidLayoutChange(({ height }) => {
      const position = editor.getPosition();
      const top = (position && editor.getScrolledVisiblePosition(position)?.top) ?? -1;
      if (position && top >= 0 && top < heightBefore) editor.revealPosition(position);
      heightBefore = height;
    });
  }
}
