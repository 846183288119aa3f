import { COLOR, headingKey, ID, isBuiltIn, itemsOf } from '../../compiler/attributes.js';
import { costedOf, prioritiesOf } from '../../compiler/levels.js';
import type { Span } from '../../lang/diagnostic.js';
import { expectationOf, type Expected } from '../../lang/grammar/expected.js';
import { quoteName, quoteString } from '../../lang/names.js';
import { STATEMENT_KEYWORDS } from '../../lang/statements/table.js';
import type { Mention } from '../../lang/tree.js';
import type { Analysis } from '../analysis.js';
import { columnsOf, isColumn, valuesOf } from '../attributes.js';
import { BUILT_IN_TERMS, meaningOf, type SymbolKind } from '../symbols.js';

export interface Completion {
  readonly label: string;
  readonly kind: SymbolKind | 'keyword';
  /** What is inserted: the label, in quotes if it needs them. */
  readonly text: string;
  readonly detail?: string;
}

/** What the statement says before the cursor. */
export interface Situation {
  readonly analysis: Analysis;
  readonly expected: Expected;
  readonly kind: string;
  /** The name that it declares. */
  readonly name?: string;
  /** The options in its `with`. */
  readonly listed: readonly string[];
  readonly mentions: readonly Mention[];
  /** The text before the word at the cursor, and that word's place. */
  readonly before: string;
  readonly typed: Span;
}

/** A column can have a value for every car, and nobody scrolls that far. */
const MOST_VALUES = 2000;

const keywords = (words: readonly string[]): Completion[] =>
  words.map((label) => {
    return { label, kind: 'keyword', text: label, detail: meaningOf(label) };
  });

const named = (label: string, kind: SymbolKind, detail: string = kind): Completion => {
  return { label, kind, text: quoteName(label), detail };
};

const orders = ({ analysis }: Situation, ...kinds: SymbolKind[]): Completion[] =>
  (analysis.draft?.orders ?? [])
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ name, kind }) => named(name, kind));

/** The names of these kinds in the text. The one being typed is not yet among them. */
function written(
  { analysis, typed }: Situation,
  kind: SymbolKind,
  more: (string | undefined)[] = [],
): Completion[] {
  const needsDeclaration = kind !== 'color' && kind !== 'priority';
  const names = analysis.occurrences
    .filter(
      (it) =>
        it.kind === kind && it.span.start !== typed.start && it.isDeclaration === needsDeclaration,
    )
    .map(({ name }) => name);
  return [...new Set([...names, ...more])].flatMap((name) => (name ? named(name, kind) : []));
}

const colors = (at: Situation): Completion[] =>
  written(
    at,
    'color',
    at.analysis.draft?.orders.map(({ source, color }) => source && color),
  );

const allAttributes = ({ attributes }: Analysis): string[] => attributes.map(({ name }) => name);

const attributes = (names: readonly string[]): Completion[] =>
  names.map((name) => named(name, 'attribute'));

/** No `with` may list an option that `when` gives. */
function items(at: Situation): Completion[] {
  const options = (at.analysis.draft?.options ?? [])
    .filter(({ name, when }) => !when && !at.listed.includes(name))
    .map(({ name, capacity, window }) => named(name, 'option', `${capacity}/${window}`));
  const given = allAttributes(at.analysis).filter(
    (it) => !isBuiltIn(it) && !isColumn(at.analysis, it),
  );
  return [...options, ...attributes(given)];
}

/** A table's `where` may test only its columns. */
function conditions(at: Situation): Completion[] {
  const isTable = at.kind === 'cars' || at.kind === 'previous from';
  const declared = isTable
    ? []
    : (['option', 'group', 'amount'] as const).flatMap((kind) => written(at, kind));
  const others = declared.filter(({ label }) => label !== at.name);
  const taken = new Set(declared.map(({ label }) => label));
  return [...others, ...attributes(allAttributes(at.analysis).filter((name) => !taken.has(name)))];
}

function values(at: Situation): Completion[] {
  const attribute = at.mentions.findLast(({ role }) => role === 'attribute')?.name.text ?? '';
  if (headingKey(attribute) === COLOR) return colors(at);
  if (headingKey(attribute) === ID) return orders(at, 'class', 'car', 'fleet');
  const whole = valuesOf(at.analysis, attribute);
  const offered = /\bhas\s*$/.test(at.before) ? [...new Set(whole.flatMap(itemsOf))] : whole;
  return offered.slice(0, MOST_VALUES).map((value) => named(value, 'value', attribute));
}

function shifts(at: Situation): Completion[] {
  const dated = at.analysis.draft?.calendar?.shifts ?? [];
  const dates = [...new Set(dated.map(({ date }) => date))].map((date) =>
    named(date, 'shift', 'date'),
  );
  return [
    ...written(
      at,
      'shift',
      dated.map(({ name }) => name),
    ),
    ...dates,
  ];
}

/** The names that may stand where each thing is expected. */
const NAMES: Partial<Record<Expected & string, (at: Situation) => Completion[]>> = {
  statement: () => keywords(STATEMENT_KEYWORDS),
  option: items,
  color: colors,
  priority: (at) => written(at, 'priority'),
  placed: (at) => orders(at, 'class', 'car'),
  planEntry: (at) => orders(at, 'fleet'),
  previousEntry: (at) => [
    ...(at.listed.length > 0 ? items(at) : []),
    ...orders(at, 'class', 'fleet'),
    ...keywords(['car']),
  ],
  term: ({ analysis: { draft } }) => [
    ...(draft ? prioritiesOf(costedOf(draft)) : []).flatMap((it) =>
      BUILT_IN_TERMS.includes(it) ? [] : named(it, 'priority'),
    ),
    ...keywords(BUILT_IN_TERMS),
  ],
  column: ({ analysis }) => attributes(columnsOf(analysis)),
  attribute: ({ analysis }) => attributes(allAttributes(analysis)),
  amount: (at) => [
    ...written(at, 'amount').filter(({ label }) => label !== at.name),
    ...attributes(allAttributes(at.analysis)),
  ],
  value: values,
  condition: conditions,
  part: shifts,
  place: shifts,
  stretchPart: shifts,
};

/** What may follow a `$`. */
export function parameters({ linked, occurrences }: Analysis): Completion[] {
  const names = occurrences
    .filter((it) => it.kind === 'param' && it.isDeclaration)
    .map((it) => it.name);
  return [...new Set(names)].map((name) => {
    return {
      label: `$${name}`,
      kind: 'param',
      text: `$${name}`,
      detail: linked.params.get(name)?.text,
    };
  });
}

const AFTER_WORD = new Map([
  ['of', NAMES.amount],
  ['per', NAMES.attribute],
]);

export function candidates(at: Situation): Completion[] {
  const last = at.mentions.at(-1);
  // An attribute's name is read as an option's until its operator follows.
  const wantsOperator =
    last?.role === 'condition' &&
    at.before.slice(last.name.end).trim() === '' &&
    !at.analysis.occurrences.some(
      (it) => it.isDeclaration && it.namespace === 'option' && it.name === last.name.text,
    );
  // So are `of` and `per`, until their name follows.
  if (wantsOperator) return AFTER_WORD.get(last.name.text)?.(at) ?? keywords(['has', 'in']);

  const words = expectationOf(at.expected).keywords ?? [];
  const key = typeof at.expected === 'string' ? at.expected : at.expected.like;
  const names = (NAMES[key as keyof typeof NAMES]?.(at) ?? []).map((item) =>
    words.includes(item.text) ? { ...item, text: quoteString(item.label) } : item,
  );
  return [...names, ...keywords(words)];
}
