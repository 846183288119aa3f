import type { editor, IDisposable, IPosition, languages } from 'monaco-editor';
import { hover } from '../../service/hover/hover.js';
import { definition, references } from '../../service/navigation.js';
import { outline } from '../../service/outline.js';
import { LANGUAGE_ID } from './configuration.js';
import type { Documents } from './documents.js';
import { rangeOf, type Monaco } from './monaco-api.js';

type Entry = ReturnType<typeof outline>[number];

/** The icon of each kind of thing, by a name that symbols and completions both have. */
export const ICONS = {
  option: 'Property',
  class: 'Class',
  car: 'Variable',
  fleet: 'Struct',
  plan: 'Event',
  color: 'Constant',
  priority: 'EnumMember',
  group: 'Interface',
  rule: 'Function',
  amount: 'Variable',
  station: 'Method',
  shift: 'Enum',
  attribute: 'Field',
  value: 'Constant',
  param: 'Variable',
  model: 'File',
  statement: 'Module',
} as const;

/** Hover, definition, references and the outline. */
export function provideReading({ languages }: Monaco, documents: Documents): IDisposable[] {
  const usesOf = (model: editor.ITextModel, position: IPosition): ReturnType<typeof references> =>
    references(documents.analysisOf(model), model.getOffsetAt(position));

  const symbolOf = (model: editor.ITextModel, entry: Entry): languages.DocumentSymbol => ({
    name: entry.name,
    detail: entry.detail ?? '',
    kind: languages.SymbolKind[ICONS[entry.kind]],
    tags: [],
    range: rangeOf(model, entry.span),
    selectionRange: rangeOf(model, entry.nameSpan),
    children: entry.children?.map((child) => symbolOf(model, child)),
  });

  return [
    languages.registerHoverProvider(LANGUAGE_ID, {
      provideHover(model, position) {
        const found = hover(documents.analysisOf(model), model.getOffsetAt(position));
        return (
          found && { range: rangeOf(model, found.span), contents: [{ value: found.markdown }] }
        );
      },
    }),
    languages.registerDefinitionProvider(LANGUAGE_ID, {
      provideDefinition(model, position) {
        const found = definition(documents.analysisOf(model), model.getOffsetAt(position));
        // A table is not open in the editor, so there is nowhere to go for one of its cars.
        return found && !found.source
          ? { uri: model.uri, range: rangeOf(model, found.span) }
          : null;
      },
    }),
    languages.registerReferenceProvider(LANGUAGE_ID, {
      provideReferences: (model, position, { includeDeclaration }) =>
        usesOf(model, position)
          .filter(({ isDeclaration }) => includeDeclaration || !isDeclaration)
          .map(({ span }) => ({ uri: model.uri, range: rangeOf(model, span) })),
    }),
    languages.registerDocumentHighlightProvider(LANGUAGE_ID, {
      provideDocumentHighlights: (model, position) =>
        usesOf(model, position).map(({ span }) => ({ range: rangeOf(model, span) })),
    }),
    languages.registerDocumentSymbolProvider(LANGUAGE_ID, {
      provideDocumentSymbols: (model) =>
        outline(documents.analysisOf(model)).map((entry) => symbolOf(model, entry)),
    }),
  ];
}
