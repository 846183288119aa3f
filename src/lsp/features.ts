import * as lsp from 'vscode-languageserver';
import { complete } from '../service/completion/complete.js';
import { quickFixes } from '../service/diagnostics.js';
import { formatEdits } from '../service/format.js';
import { hover } from '../service/hover/hover.js';
import { allReferences, definition } from '../service/navigation.js';
import { outline } from '../service/outline.js';
import { prepareRename, renameEverywhere, type Refusal } from '../service/rename.js';
import {
  LEGEND,
  semanticTokens,
  toCompletion,
  toDiagnostic,
  toHover,
  toSymbols,
  type Client,
} from './convert.js';
import type { Snapshot } from './snapshot.js';

export const capabilitiesFor = (client: Client): lsp.ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: {},
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: client.prepareRename ? { prepareProvider: true } : true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  ...fixCapabilities(client),
});

/** The answer, unless it is a refusal, which the client then shows. */
function granted<Answer extends object>(answer: Answer | Refusal): Answer {
  if ('error' in answer) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, answer.error);
  return answer;
}

const distinct = <Item>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((it) => [JSON.stringify(it), it])).values(),
];

/** Answers each request of `capabilitiesFor` from the service. */
export function registerFeatures(
  connection: lsp.Connection,
  client: Client,
  snapshotOf: (uri: string) => Promise<Snapshot | undefined>,
  includersOf: (uri: string) => Promise<Snapshot[]>,
): void {
  function on<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    { method }: { method: string; _?: [Params, Result, ...unknown[]] },
    answer: (
      snapshot: Snapshot,
      params: Params,
    ) => NoInfer<Result> | Promise<NoInfer<Result>> | undefined,
  ): void {
    connection.onRequest(method, async (params: Params): Promise<unknown> => {
      const snapshot = await snapshotOf(params.textDocument.uri);
      return (snapshot && (await answer(snapshot, params))) ?? null;
    });
  }

  /** A place in a file, as that file and each open model that includes it have it. */
  async function viewsOf(file: Snapshot, position: lsp.Position): Promise<[Snapshot, number][]> {
    const { uri } = file.document;
    const offset = file.offset(position);
    const others = await includersOf(uri);
    return [
      [file, offset],
      ...others.map((other): [Snapshot, number] => [other, other.included(uri)!.start + offset]),
    ];
  }

  on(lsp.CompletionRequest.type, (file, { position }) => {
    const { span, items } = complete(file.analysis, file.offset(position));
    const range = file.range(span);
    return items.map((item) => toCompletion(item, range, client));
  });
  on(lsp.HoverRequest.type, (file, { position }) => {
    const found = hover(file.analysis, file.offset(position));
    return found && toHover(file, found, client);
  });
  on(lsp.DefinitionRequest.type, async (file, { position }) => {
    const found = (await viewsOf(file, position)).flatMap(([view, offset]) => {
      const place = definition(view.analysis, offset);
      return place ? view.location(place) : [];
    });
    return found[0] ?? null;
  });
  on(lsp.ReferencesRequest.type, async (file, { position, context }) =>
    distinct(
      (await viewsOf(file, position)).flatMap(([view, offset]) =>
        allReferences(view.analysis, offset)
          .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
          .map((found) => view.location(found)),
      ),
    ),
  );
  on(lsp.PrepareRenameRequest.type, (file, { position }) => {
    const { span, name } = granted(prepareRename(file.analysis, file.offset(position)));
    return { range: file.range(span), placeholder: name };
  });
  on(lsp.RenameRequest.type, async (file, { position, newName }) => {
    const edits = (await viewsOf(file, position)).flatMap(([view, offset]) =>
      granted(renameEverywhere(view.analysis, offset, newName)).edits.map((edit) => ({
        ...view.location(edit),
        newText: edit.text,
      })),
    );
    const changes: Record<string, lsp.TextEdit[]> = {};
    for (const { uri, ...edit } of distinct(edits)) (changes[uri] ??= []).push(edit);
    return { changes };
  });
  on(lsp.DocumentSymbolRequest.type, (file) => toSymbols(file, outline(file.analysis), client));
  on(lsp.DocumentFormattingRequest.type, (file) => file.edits(formatEdits(file.analysis.text)));
  on(lsp.CodeActionRequest.type, (file, params) => codeActions(file, params, client));
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_FIX || !lsp.WorkspaceEdit.is(edit)) {
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'This is no command of carsp.');
    }
    await connection.workspace.applyEdit(edit);
    return null;
  });
  on(lsp.SemanticTokensRequest.type, semanticTokens);
}

/** For a client that takes no edit in a code action. Its argument is the edit to send back. */
const APPLY_FIX = 'carsp.applyFix';

const { QuickFix, Empty } = lsp.CodeActionKind;

function fixCapabilities({ fixes }: Client): lsp.ServerCapabilities {
  if (fixes === 'literals') return { codeActionProvider: { codeActionKinds: [QuickFix] } };
  if (fixes === 'none') return {};
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } };
}

function codeActions(
  file: Snapshot,
  { range, context }: lsp.CodeActionParams,
  client: Client,
): (lsp.Command | lsp.CodeAction)[] {
  const areWanted = context?.only?.some((kind) => kind === QuickFix || kind === Empty) ?? true;
  if (client.fixes === 'none' || !areWanted) return [];
  return quickFixes(file.analysis, file.span(range)).map((found) => {
    const { title } = found.fix;
    const edit = { changes: { [file.document.uri]: file.edits([found.fix]) } };
    if (client.fixes === 'commands') return { title, command: APPLY_FIX, arguments: [edit] };
    const diagnostics = [toDiagnostic(file, found, client)];
    const preferred = client.preferredFixes && { isPreferred: true };
    return { title, kind: QuickFix, diagnostics, edit, ...preferred };
  });
}
