import { COLOR, headingKey, ID, looseKey } from '../compiler/attributes.js';
import { amountNames, mentionsOfCars, namesAttribute } from '../compiler/check/amounts.js';
import { separateEntries } from '../compiler/check/statements.js';
import { PAINT, VIOLATIONS } from '../compiler/levels.js';
import type { Order } from '../compiler/model.js';
import { plainSpan, type Span } from '../lang/diagnostic.js';
import type { OrderStatement } from '../lang/statements/orders.js';
import { MEANINGS } from '../lang/statements/table.js';
import { statementsOf, type Name, type Node, type Tree } from '../lang/tree.js';

/** For each kind of name, the set of names that it belongs to. */
const NAMESPACES = {
  option: 'option',
  group: 'option',
  rule: 'option',
  amount: 'option',
  station: 'option',
  class: 'order',
  car: 'order',
  fleet: 'order',
  plan: 'plan',
  color: 'color',
  priority: 'priority',
  shift: 'shift',
  attribute: 'attribute',
  value: 'value',
  param: 'param',
} as const;

export type SymbolKind = keyof typeof NAMESPACES;

/** A name where it is written. */
export interface Occurrence {
  readonly kind: SymbolKind;
  /** No statement can refer to a `previous` car. */
  readonly namespace: (typeof NAMESPACES)[SymbolKind] | 'previous';
  readonly name: string;
  readonly span: Span;
  /** Colors, priorities, attributes and values have no declaration. */
  readonly isDeclaration: boolean;
  /** For a value, the attribute that it is one of. */
  readonly attribute?: string;
}

/** Terms that the language defines, and no model does. */
export const BUILT_IN_TERMS: readonly string[] = [VIOLATIONS, PAINT];

/** What a keyword or a built-in term does, in a line. */
export const meaningOf = (word: string): string | undefined =>
  word === VIOLATIONS
    ? 'The cost of the soft options and rules that have no priority.'
    : MEANINGS[word];

/** Occurrences with one key mean one thing. */
export function keyOf({ namespace, name, attribute = '' }: Occurrence): string {
  if (namespace === 'value') return `value ${headingKey(attribute)} ${looseKey(name)}`;
  return `${namespace} ${namespace === 'attribute' ? headingKey(name) : name}`;
}

/** The names in a tree, in order. `known` adds the orders that tables declare. */
export function occurrencesOf(tree: Tree, known: readonly Order[] = []): Occurrence[] {
  const kindsOf = (
    ...kinds: (SymbolKind & ('option' | 'group' | 'rule' | Order['kind']))[]
  ): [string, SymbolKind][] =>
    statementsOf(tree, ...kinds).flatMap(({ kind, name }) => (name ? [[name.text, kind]] : []));
  const conditions = new Map(kindsOf('option', 'group', 'rule'));
  const orders = new Map<string, SymbolKind>(known.map(({ name, kind }) => [name, kind]));
  for (const [name, kind] of kindsOf('class', 'car', 'fleet')) orders.set(name, kind);
  const declared = {
    hasOption: (name: string) => conditions.get(name) === 'option',
    hasOrder: (name: string) => orders.has(name),
  };

  const uses = new Set(tree.uses.map(({ start }) => start));
  const found: Occurrence[] = [];
  function add(name: Name | undefined, kind: SymbolKind, more?: Partial<Occurrence>): void {
    if (!name || (kind !== 'param' && uses.has(name.start))) return;
    if (kind === 'priority' && BUILT_IN_TERMS.includes(name.text)) return;
    const [namespace, span] = [NAMESPACES[kind], plainSpan(name)];
    found.push({ kind, namespace, name: name.text, span, isDeclaration: false, ...more });
  }
  const declare = (name: Name | undefined, kind: SymbolKind): void =>
    add(name, kind, { isDeclaration: true });
  const addUse = (name: Name | undefined, likely: SymbolKind): void =>
    name && add(name, orders.get(name.text) ?? likely);

  function addOrder(order: OrderStatement, namespace: 'order' | 'previous'): void {
    add(order.name, order.kind, { namespace, isDeclaration: true });
    for (const option of order.options ?? []) add(option, 'option');
    add(order.color, 'color');
  }

  /** The attribute that the next value is one of. Those in a rule's braces are the rule's. */
  let attribute = '';
  const amounts = amountNames(tree);
  function addMentions(node: Node): void {
    const ofCars = new Set(node.mentions && amounts.size > 0 ? mentionsOfCars(node) : []);
    for (const mention of node.mentions ?? []) {
      const { role, name } = mention;
      if (role === 'amount' || role === 'dated') {
        add(
          name,
          ofCars.has(mention) && !namesAttribute(name.text, node, amounts) ? 'amount' : 'attribute',
        );
        continue;
      }
      if (role === 'attribute') attribute = name.text;
      if (role === 'attribute' || role === 'column') add(name, 'attribute');
      else if (role === 'condition') add(name, conditions.get(name.text) ?? 'option');
      else if (role === 'shift') add(name, 'shift');
      else if (role === 'sheet') continue;
      else if (headingKey(attribute) === COLOR) add(name, 'color');
      else if (headingKey(attribute) === ID) addUse(name, 'car');
      else add(name, 'value', { attribute });
    }
  }

  for (const statement of tree.statements) {
    addMentions(statement);
    if ('entries' in statement) statement.entries.forEach(addMentions);
    if ('priority' in statement) add(statement.priority, 'priority');
    switch (statement.kind) {
      case 'option':
      case 'rule':
      case 'amount':
      case 'group':
      case 'shift':
      case 'param':
        declare(statement.name, statement.kind);
        break;
      case 'class':
      case 'car':
      case 'fleet':
        addOrder(statement, 'order');
        break;
      case 'plan':
      case 'previous':
        declare(statement.name, 'plan');
        for (const entry of separateEntries(statement.entries, declared)) {
          if (entry.kind !== 'repeat') addOrder(entry, 'previous');
          else addUse(entry.name, statement.kind === 'plan' ? 'fleet' : 'class');
        }
        break;
      case 'calendar':
        for (const { name } of statement.entries) declare(name, 'shift');
        break;
      case 'place':
        addUse(statement.name, 'class');
        break;
      case 'minimize':
      case 'limit':
        for (const { name } of statement.levels.flat()) add(name, 'priority');
    }
  }
  for (const { name } of statementsOf(tree, 'station')) declare(name, 'station');
  for (const use of tree.uses) add(use, 'param');
  return found.sort((a, b) => a.span.start - b.span.start);
}

/** The occurrences that mean the same as `target`. Cars that share a name are different cars. */
export function sameSymbol(occurrences: readonly Occurrence[], target: Occurrence): Occurrence[] {
  const key = keyOf(target);
  const same = occurrences.filter((it) => it.namespace === target.namespace && keyOf(it) === key);
  const declarations = same.filter(({ isDeclaration }) => isDeclaration);
  return declarations.length > 1 && target.isDeclaration && target.kind !== 'shift'
    ? [target]
    : same;
}
