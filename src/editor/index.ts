// `carsp/editor`: the whole editor, for a page of someone else's.
import type { Result } from '../compiler/result/result.js';
import { App } from './app.js';
import { toBytes } from './files/document.js';
import { EXAMPLES } from './files/examples.js';
import { hasOwnFiles, originOf } from './files/origin.js';
import type { EditorOptions } from './options.js';

export type { EditorOptions };

export interface Editor {
  getText(): string;
  /** One edit, which the user can undo. */
  setText(text: string): void;
  /** As the Solve button. Gives nothing if the model has errors or the run ends before any news. */
  solve(): Promise<Result | undefined>;
  /** As the Stop button. */
  stop(): void;
  /** Stops the workers, and takes the editor out of the page. */
  dispose(): void;
}

/** Fills `element`, which needs a height, with the editor. */
export function mountEditor(element: HTMLElement, options: EditorOptions = {}): Editor {
  const { text, name = 'model.carsp', tables = {} } = options;
  const app = new App(element, options);
  const given = text === undefined ? EXAMPLES[0] : { name, text, tables: toBytes(tables) };
  const origin = originOf(given);
  const draft = app.drafts?.list().find((it) => it.edited || !hasOwnFiles(it.document, origin));
  if (draft) app.files.openDraft(draft);
  else app.files.open(given);
  return {
    getText: () => app.workspace.text.value,
    setText: (text) => app.workspace.change({ text }),
    solve: () => app.solving.solve(),
    stop: () => app.solving.stop(),
    dispose: () => app.dispose(),
  };
}
