import { headingKey, isBuiltIn, looseKey } from '../compiler/attributes.js';
import { mentionsOfCars } from '../compiler/check/amounts.js';
import { formDefinition } from '../compiler/rules/forms.js';
import type { Source, Span } from '../lang/diagnostic.js';
import { endOfWord, mention, quoteName, quoteString } from '../lang/names.js';
import { parse } from '../lang/parse.js';
import { KEYWORDS } from '../lang/tokens.js';
import { statementsOf } from '../lang/tree.js';
import { occurrenceAt, type Analysis, type Edit } from './analysis.js';
import { isColumn, valuesOf } from './attributes.js';
import { BUILT_IN_TERMS, keyOf, occurrencesOf, sameSymbol, type Occurrence } from './symbols.js';

export interface Refusal {
  readonly error: string;
}

/** The name at `offset`, if renaming it in the model's files alone keeps the model's meaning. */
export function prepareRename(analysis: Analysis, offset: number): Occurrence | Refusal {
  const target = occurrenceAt(analysis, offset);
  if (!target) return { error: 'There is no name here that can be renamed.' };
  const error = obstacle(analysis, target);
  return error ? { error } : target;
}

function obstacle(analysis: Analysis, target: Occurrence): string | undefined {
  const { kind, name } = target;
  if (kind === 'value') return `${mention(name)} is a value of the cars, and not a name.`;
  if (kind === 'attribute' && isBuiltIn(headingKey(name))) return `Every car has ${mention(name)}.`;
  const isDeclared = sameSymbol(analysis.occurrences, target).some(
    ({ isDeclaration }) => isDeclaration,
  );
  if (kind === 'shift' && analysis.draft?.calendar && !isDeclared) {
    return `${mention(name)} is a date, or a shift that the calendar's table names.`;
  }
  if (kind === 'shift' && isValueOfCars(analysis, name)) {
    return `Cars have ${mention(name)} as a value, which would no longer name the shift.`;
  }
  const values = [...analysis.linked.params.values()];
  if (kind !== 'param' && values.some(({ text }) => text === name))
    return `A parameter has ${mention(name)} as its value, and would no longer match.`;
  if (kind === 'attribute' && mayHeadOtherTable(analysis, name))
    return `A table also names ${mention(name)}, and would no longer match.`;
  if (!mayBeInTable(analysis, target)) return undefined;
  return `The orders table also names ${mention(name)}, and would no longer match.`;
}

/** Whether a table of details, or a `where` on any table, has the attribute as a column. */
function mayHeadOtherTable({ linked: { tree }, draft }: Analysis, name: string): boolean {
  const details = draft?.details ?? [];
  const tested = statementsOf(tree, 'rule').flatMap(
    (rule) => rule.mentions?.slice(mentionsOfCars(rule).length) ?? [],
  );
  const headings = [
    ...details.flatMap(({ by, attributes }) => [by, ...attributes]),
    ...tested.flatMap(({ role, name }) => (role === 'value' || role === 'sheet' ? [] : name.text)),
  ];
  return (
    details.length < statementsOf(tree, 'details').length ||
    headings.some((it) => headingKey(it) === headingKey(name))
  );
}

/** A table that is missing, or has errors, may hold more than could be read of it. */
function mayBeInTable(analysis: Analysis, target: Occurrence): boolean {
  const {
    tables,
    linked: { tree },
  } = analysis;
  const { kind, name } = target;
  const named = statementsOf(tree, 'cars', 'previous from').length;
  if (kind === 'attribute' && tables.length < named) return true;
  if (kind !== 'option') return !target.isDeclaration && tableHas(analysis, target);
  return named > 0 && !statementsOf(tree, 'option').some((it) => it.name?.text === name && it.when);
}

/** Whether `due by` or `ready by` finds a shift of this name among the cars' values. */
function isValueOfCars(analysis: Analysis, shift: string): boolean {
  return statementsOf(analysis.linked.tree, 'rule')
    .flatMap(({ form }) =>
      form && 'attribute' in form && formDefinition(form.kind).readsShiftNames
        ? valuesOf(analysis, form.attribute.text)
        : [],
    )
    .some((value) => ` ${looseKey(value)}`.endsWith(` ${looseKey(shift)}`));
}

/** `typed` is the new name, with or without its quotes. A rename never merges two names. */
export function rename(
  analysis: Analysis,
  offset: number,
  typed: string,
): { edits: Edit[] } | Refusal {
  const renamed = renameEverywhere(analysis, offset, typed);
  const file = 'edits' in renamed && renamed.edits.find(({ source }) => source)?.source;
  return file ? { error: `The included file ${mention(file.name)} uses this name too.` } : renamed;
}

/** The same, for a caller that can edit the included files too. */
export function renameEverywhere(
  analysis: Analysis,
  offset: number,
  typed: string,
): { edits: (Edit & { readonly source?: Source })[] } | Refusal {
  const target = prepareRename(analysis, offset);
  if ('error' in target) return target;
  const name = unquoted(target.kind === 'param' ? typed.replace(/^\$/, '') : typed);
  if (name === '') return { error: 'A name cannot be empty.' };
  const renamed = { ...target, name };
  if (keyOf(renamed) !== keyOf(target) && isTaken(analysis, renamed)) {
    return { error: `The name ${mention(name)} is already in use.` };
  }
  const { files } = analysis.linked;
  if (target.kind === 'param') {
    if (endOfWord(name, 0) < name.length) return { error: "A parameter's name is one word." };
    const edits = sameSymbol(analysis.occurrences, { ...target, isDeclaration: false }).map(
      ({ span, isDeclaration }) => files.placed({ span, text: isDeclaration ? name : `$${name}` }),
    );
    return { edits };
  }
  const text = Object.hasOwn(KEYWORDS, name) ? quoteString(name) : quoteName(name);
  const spans = sameSymbol(analysis.occurrences, target).map(({ span }) => span);
  if (!readsAlike(analysis, spans, text)) {
    return { error: `In \`previous\`, ${mention(name)} could be an option or a class.` };
  }
  return { edits: spans.map((span) => files.placed({ span, text })) };
}

function unquoted(typed: string): string {
  try {
    return typed.startsWith('"') ? (JSON.parse(typed) as string) : typed;
  } catch {
    return typed;
  }
}

function tableHas(analysis: Analysis, { namespace, name }: Occurrence): boolean {
  if (namespace === 'attribute') return isColumn(analysis, name);
  const field = namespace === 'order' ? 'name' : namespace === 'color' ? 'color' : undefined;
  return !!field && analysis.tables.some(({ orders }) => orders.some((it) => it[field] === name));
}

function isTaken(analysis: Analysis, renamed: Occurrence): boolean {
  const { namespace, name } = renamed;
  return (
    (namespace === 'priority' && BUILT_IN_TERMS.includes(name)) ||
    (namespace === 'attribute' && isBuiltIn(headingKey(name))) ||
    (namespace === 'shift' && isValueOfCars(analysis, name)) ||
    tableHas(analysis, renamed) ||
    (namespace === 'option' && !!analysis.draft?.rules?.some((rule) => rule.name === name)) ||
    analysis.occurrences.some((other) => keyOf(other) === keyOf(renamed))
  );
}

/** Whether every name stays in its namespace once `spans` hold `written`. */
function readsAlike(analysis: Analysis, spans: readonly Span[], written: string): boolean {
  const { text, tree } = analysis.linked;
  const pieces = spans.map(({ start }, index) => text.slice(spans[index - 1]?.end ?? 0, start));
  const renamed = [...pieces, text.slice(spans.at(-1)!.end)].join(written);
  const fromTables = analysis.draft?.orders.filter(({ source }) => source);
  // Only in `previous` does the meaning of a name depend on the others.
  if (statementsOf(tree, 'previous').length === 0) return true;
  const occurrences = occurrencesOf(parse(text).tree, fromTables);
  return occurrencesOf(parse(renamed).tree, fromTables).every(
    ({ namespace }, index) => namespace === occurrences[index]?.namespace,
  );
}
