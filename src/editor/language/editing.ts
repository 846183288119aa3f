import type { editor, IDisposable, languages } from 'monaco-editor';
import type { Span } from '../../lang/diagnostic.js';
import { complete } from '../../service/completion/complete.js';
import { quickFixes } from '../../service/diagnostics.js';
import { formatEdits, whyNotFormatted } from '../../service/format.js';
import { prepareRename, rename } from '../../service/rename.js';
import { LANGUAGE_ID } from './configuration.js';
import type { Documents } from './documents.js';
import { rangeOf, type Monaco } from './monaco-api.js';
import { ICONS } from './reading.js';

type Edits = readonly { readonly span: Span; readonly text: string }[];

const textEdits = (model: editor.ITextModel, edits: Edits): languages.TextEdit[] =>
  edits.map(({ span, text }) => ({ range: rangeOf(model, span), text }));

const workspaceEdit = (model: editor.ITextModel, edits: Edits): languages.WorkspaceEdit => ({
  edits: textEdits(model, edits).map((textEdit) => ({
    resource: model.uri,
    versionId: model.getVersionId(),
    textEdit,
  })),
});

/** Shows a reason at the cursor. Without a workbench, Monaco would only write it to the console. */
function refuse(monaco: Monaco, model: editor.ITextModel, reason: string): void {
  interface Messages extends editor.IEditorContribution {
    showMessage(text: string, position: unknown): void;
  }
  const views = monaco.editor.getEditors().filter((it) => it.getModel() === model);
  const view = views.find((it) => it.hasWidgetFocus()) ?? views[0];
  const messages = view?.getContribution<Messages>('editor.contrib.messageController');
  messages?.showMessage(reason, view.getPosition());
}

/** Completion, quick fixes, rename and format. */
export function provideEditing(monaco: Monaco, documents: Documents): IDisposable[] {
  const { languages } = monaco;
  return [
    languages.registerCompletionItemProvider(LANGUAGE_ID, {
      triggerCharacters: [' ', '('],
      provideCompletionItems(model, position, { triggerCharacter }) {
        // Values are offered unasked, as nobody knows an export's codes by heart.
        const line = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
        if (triggerCharacter && !/(= |\bhas |\bin \()$/.test(line)) return { suggestions: [] };
        const { span, items } = complete(documents.analysisOf(model), model.getOffsetAt(position));
        const range = rangeOf(model, span);
        const isQuoted = model.getValueInRange(range).startsWith('"');
        const suggestions = items.map(({ label, kind, text, detail }) => ({
          label: { label, description: detail },
          kind: languages.CompletionItemKind[kind === 'keyword' ? 'Keyword' : ICONS[kind]],
          insertText: text,
          filterText: isQuoted ? `"${label}"` : label,
          range,
        }));
        return { suggestions };
      },
    }),
    languages.registerCodeActionProvider(LANGUAGE_ID, {
      provideCodeActions(model, range) {
        const start = model.getOffsetAt(range.getStartPosition());
        const end = model.getOffsetAt(range.getEndPosition());
        const actions = quickFixes(documents.analysisOf(model), { start, end }).map((found) => ({
          title: found.fix.title,
          kind: 'quickfix',
          isPreferred: true,
          diagnostics: [documents.markerOf(model, found)],
          edit: workspaceEdit(model, [found.fix]),
        }));
        return { actions, dispose() {} };
      },
    }),
    languages.registerRenameProvider(LANGUAGE_ID, {
      resolveRenameLocation(model, position) {
        const offset = model.getOffsetAt(position);
        const found = prepareRename(documents.analysisOf(model), offset);
        if (!('error' in found)) return { range: rangeOf(model, found.span), text: found.name };
        const range = rangeOf(model, { start: offset, end: offset });
        return { range, text: '', rejectReason: found.error };
      },
      provideRenameEdits(model, position, name) {
        const renamed = rename(documents.analysisOf(model), model.getOffsetAt(position), name);
        if (!('error' in renamed)) return workspaceEdit(model, renamed.edits);
        refuse(monaco, model, renamed.error);
        return { edits: [] };
      },
    }),
    languages.registerDocumentFormattingEditProvider(LANGUAGE_ID, {
      provideDocumentFormattingEdits(model) {
        const reason = whyNotFormatted(model.getValue());
        if (reason) refuse(monaco, model, reason);
        return textEdits(model, formatEdits(model.getValue()));
      },
    }),
  ];
}
