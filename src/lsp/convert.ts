import * as lsp from 'vscode-languageserver';
import type { Completion } from '../service/completion/complete.js';
import type { Marker } from '../service/diagnostics.js';
import { highlight, type TokenKind } from '../service/highlight.js';
import type { Hover } from '../service/hover/hover.js';
import { plainText } from '../service/markdown.js';
import type { OutlineItem } from '../service/outline.js';
import type { Snapshot } from './snapshot.js';

/** For each kind of item, the nearest that both completion and the outline have an icon for. */
const ICONS = {
  option: 'Property',
  class: 'Class',
  car: 'Variable',
  fleet: 'Struct',
  plan: 'Enum',
  color: 'EnumMember',
  priority: 'Constant',
  group: 'Interface',
  rule: 'Function',
  amount: 'Variable',
  station: 'Method',
  shift: 'Event',
  attribute: 'Field',
  value: 'EnumMember',
  param: 'Constant',
  model: 'Module',
  statement: 'Operator',
} as const;

/** Standard types only, so that every theme has a color for each. */
const TOKEN_TYPES: Record<TokenKind, string> = {
  keyword: 'keyword',
  comment: 'comment',
  number: 'number',
  ratio: 'number',
  string: 'string',
  operator: 'operator',
  option: 'property',
  class: 'class',
  car: 'variable',
  fleet: 'struct',
  plan: 'enum',
  color: 'enumMember',
  priority: 'type',
  group: 'interface',
  rule: 'function',
  amount: 'variable',
  station: 'function',
  shift: 'event',
  attribute: 'parameter',
  value: 'enumMember',
  param: 'variable',
};

export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TOKEN_TYPES))],
  tokenModifiers: [],
};

export function toDiagnostic(snapshot: Snapshot, marker: Marker, client: Client): lsp.Diagnostic {
  const { severity, code, message, hint, span, inTable } = marker;
  const row = client.relatedInformation && inTable && snapshot.location(inTable);
  return {
    range: snapshot.range(span),
    severity: lsp.DiagnosticSeverity[severity === 'error' ? 'Error' : 'Warning'],
    code,
    source: 'carsp',
    message: hint ? `${message}\nhint: ${hint}` : message,
    ...(row && { relatedInformation: [{ location: row, message: 'here in that file' }] }),
  };
}

/** The icon that is wanted, or else a plain one, or else any that the client has. */
function iconAmong<Icon extends number>(known: readonly number[], wanted: Icon, plain: Icon): Icon {
  return [wanted, plain].find((icon) => known.includes(icon)) ?? ((known[0] ?? plain) as Icon);
}

export function toCompletion(
  item: Completion,
  range: lsp.Range,
  client: Client,
): lsp.CompletionItem {
  const { label, kind, text, detail } = item;
  const icon = lsp.CompletionItemKind[kind === 'keyword' ? 'Keyword' : ICONS[kind]];
  return {
    label: text,
    kind: iconAmong(client.completionKinds, icon, lsp.CompletionItemKind.Value),
    detail,
    // A quoted name is found whether or not the user has typed its quote.
    filterText: text === label ? text : `${text} ${label}`,
    textEdit: { range, newText: text },
  };
}

export function toHover(snapshot: Snapshot, { span, markdown }: Hover, client: Client): lsp.Hover {
  const contents = client.markdownHover
    ? { kind: lsp.MarkupKind.Markdown, value: markdown }
    : { kind: lsp.MarkupKind.PlainText, value: plainText(markdown) };
  return { range: snapshot.range(span), contents };
}

export function toSymbols(
  snapshot: Snapshot,
  items: readonly OutlineItem[],
  client: Client,
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const iconOf = ({ kind }: OutlineItem): lsp.SymbolKind =>
    iconAmong(client.symbolKinds, lsp.SymbolKind[ICONS[kind]], lsp.SymbolKind.Constant);
  const nested = (item: OutlineItem): lsp.DocumentSymbol => ({
    name: item.name,
    detail: item.detail,
    kind: iconOf(item),
    range: snapshot.range(item.span),
    selectionRange: snapshot.range(item.nameSpan),
    children: item.children.map(nested),
  });
  const flat = (item: OutlineItem, containerName?: string): lsp.SymbolInformation[] => [
    { name: item.name, kind: iconOf(item), location: snapshot.location(item), containerName },
    ...item.children.flatMap((child) => flat(child, item.name)),
  ];
  return client.nestedSymbols ? items.map(nested) : items.flatMap((item) => flat(item));
}

export function semanticTokens({ document, analysis }: Snapshot): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { start, end, kind } of highlight(analysis.text)) {
    const { line, character } = document.positionAt(start);
    builder.push(line, character, end - start, LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]), 0);
  }
  return builder.build();
}

/** What a client has said that it understands, with the protocol's defaults for the rest. */
export interface Client {
  readonly markdownHover: boolean;
  readonly nestedSymbols: boolean;
  readonly symbolKinds: readonly number[];
  readonly completionKinds: readonly number[];
  /** How a quick fix reaches it: as an edit, as a command that sends one back, or not at all. */
  readonly fixes: 'literals' | 'commands' | 'none';
  readonly preferredFixes: boolean;
  readonly prepareRename: boolean;
  readonly relatedInformation: boolean;
}

const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

export function clientOf({ textDocument = {}, workspace }: lsp.ClientCapabilities): Client {
  const { hover, documentSymbol, completion, codeAction, rename } = textDocument ?? {};
  const byCommand = workspace?.applyEdit ? 'commands' : 'none';
  return {
    // The formats are in the order of its preference.
    markdownHover: hover?.contentFormat?.find(lsp.MarkupKind.is) === lsp.MarkupKind.Markdown,
    nestedSymbols: !!documentSymbol?.hierarchicalDocumentSymbolSupport,
    symbolKinds: documentSymbol?.symbolKind?.valueSet ?? upTo(lsp.SymbolKind.Array),
    completionKinds:
      completion?.completionItemKind?.valueSet ?? upTo(lsp.CompletionItemKind.Reference),
    fixes: codeAction?.codeActionLiteralSupport ? 'literals' : byCommand,
    preferredFixes: !!codeAction?.isPreferredSupport,
    prepareRename: !!rename?.prepareSupport,
    relatedInformation: !!textDocument?.publishDiagnostics?.relatedInformation,
  };
}
