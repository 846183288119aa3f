import {
  plainSpan,
  type Diagnostic,
  type Fix,
  type Source,
  type Span,
} from '../lang/diagnostic.js';
import { printable } from '../lang/names.js';
import { LineIndex } from '../lang/position.js';
import { capDiagnostics } from '../lang/errors/render.js';
import { type Name, type Tree } from '../lang/tree.js';
import type { Analysis } from './analysis.js';

const MOST_MARKERS = 200;
const WHOLE_FILE = { start: 0, end: 0 };

export interface Marker extends Diagnostic {
  /** For a problem in a table or an included model, its place there. */
  readonly inTable?: { readonly source: Source; readonly span: Span };
}

/** The path that a file's text was read from. A sheet's name goes on after its workbook's. */
export function pathOf({ paths }: Tree, { name }: Source): Name | undefined {
  const fitting = paths.filter(({ text }) => name.startsWith(text));
  return fitting.sort((a, b) => b.text.length - a.text.length)[0] ?? paths[0];
}

/** Where the text names a file, or includes the model that leads to it. */
function mentionOf({ tree, linked }: Analysis, source: Source): Span {
  const path = pathOf(linked.tree, source);
  if (!path) return WHOLE_FILE;
  const start = linked.files.outermost(path.start);
  return plainSpan(tree.paths.find((own) => own.start >= start) ?? WHOLE_FILE);
}

/** The diagnostics to show in the text: capped, and another file's moved to the line that names it. */
export function markers(analysis: Analysis): Marker[] {
  const { kept, rest } = capDiagnostics(analysis.diagnostics, MOST_MARKERS);
  const shown = kept.map((diagnostic): Marker => {
    const { severity, code, message, hint, source, span } = diagnostic;
    if (!source) return diagnostic;
    const path = mentionOf(analysis, source);
    const line = span.end > 0 ? `:${new LineIndex(source.text).positionAt(span.start).line}` : '';
    const located = `${printable(source.name)}${line}: ${message}`;
    return { severity, code, message: located, hint, span: path, inTable: { source, span } };
  });
  if (!rest) return shown;
  const message = `not shown: ${rest}`;
  return [...shown, { severity: 'warning', code: 'more-diagnostics', message, span: WHOLE_FILE }];
}

/** The diagnostics that lie in one included file, with their places in that file. */
export function markersIn({ diagnostics }: Analysis, file: Source): Marker[] {
  return capDiagnostics(
    diagnostics.filter(({ source }) => source === file),
    MOST_MARKERS,
  ).kept;
}

/** The markers that touch `span` and have a fix. */
export function quickFixes(analysis: Analysis, span: Span): (Marker & { fix: Fix })[] {
  return markers(analysis).filter(
    (marker): marker is Marker & { fix: Fix } =>
      marker.fix !== undefined && marker.span.start <= span.end && span.start <= marker.span.end,
  );
}
