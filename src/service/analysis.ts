import { headingKey } from '../compiler/attributes.js';
import { checkParsed, placedModel, type KnownAttribute } from '../compiler/check/check.js';
import type { CarsTable, Tables } from '../compiler/check/tables.js';
import { hasErrors } from '../compiler/check/findings.js';
import type { Model } from '../compiler/model.js';
import type { Diagnostic, Span } from '../lang/diagnostic.js';
import { link, type Linked } from '../lang/link.js';
import type { Tree } from '../lang/tree.js';
import { occurrencesOf, type Occurrence } from './symbols.js';

/** All that is known of one version of a text. Every feature of the service reads it. */
export interface Analysis {
  readonly text: string;
  /** The text's own statements. */
  readonly tree: Tree;
  /** With the included files. Their offsets, also in `draft` and `occurrences`, lie past the text's end. */
  readonly linked: Linked;
  readonly diagnostics: readonly Diagnostic[];
  /** Present if there are no errors. */
  readonly model?: Model;
  /** As much of the model as could be made out, errors or not. */
  readonly draft?: Model;
  /** Those that some car has, whether or not the model uses them. */
  readonly attributes: readonly KnownAttribute[];
  /** The tables of cars that it names and that were found. */
  readonly tables: readonly CarsTable[];
  /** Every name in the text and in the included files, in order. */
  readonly occurrences: readonly Occurrence[];
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export function analyze(text: string, tables?: Tables): Analysis {
  const parsed = link(text, tables);
  const read: CarsTable[] = [];
  const noting: Tables | undefined = tables && {
    ...tables,
    cars(request) {
      const table = tables.cars(request);
      if (table) read.push(table);
      return table;
    },
  };
  const { draft, diagnostics, attributes } = checkParsed(parsed, noting);
  let occurrences: Occurrence[] | undefined;
  return {
    text,
    tree: parsed.own,
    linked: parsed,
    diagnostics,
    draft,
    get attributes() {
      const known = new Set(attributes.map(({ name }) => headingKey(name)));
      const glimpsed = read.flatMap((table) => table.glimpse?.() ?? []);
      return [...attributes, ...glimpsed.filter(({ name }) => !known.has(headingKey(name)))];
    },
    tables: read,
    model: hasErrors(diagnostics) ? undefined : draft && placedModel(draft, parsed.files),
    // Most versions of a text are only ever asked for their diagnostics.
    get occurrences() {
      return (occurrences ??= occurrencesOf(parsed.tree, draft?.orders));
    },
  };
}

/** A cursor at either end of a span is on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function occurrenceAt({ occurrences }: Analysis, offset: number): Occurrence | undefined {
  return occurrences.find(({ span }) => touches(span, offset));
}
