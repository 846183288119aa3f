// Amounts, and the attributes that a model uses as numbers or as dates.
import type { Diagnostic } from '../../lang/diagnostic.js';
import { groupDigits, limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import type { AmountStatement } from '../../lang/statements/numbers.js';
import { statementsOf, type Mention, type Name, type Node, type Tree } from '../../lang/tree.js';
import { looseKey, type Car } from '../attributes.js';
import { leavesOf, type Condition, type Quantity } from '../conditions/condition.js';
import { definersOf } from '../conditions/definitions.js';
import { demandOf } from '../conditions/match.js';
import { nameOfQuantity } from '../conditions/words.js';
import { dateOfValue } from '../dates.js';
import { fromThousandths, toThousandths } from '../decimals.js';
import { demandsOf } from '../demand.js';
import type { Amount, AmountTerm, Located, Model } from '../model.js';
import type { CheckedDay, Day } from '../rules/definition.js';
import { conditionsOf, quantitiesIn } from '../rules/forms.js';
import type { ValueSource } from './attribute-scope.js';
import { likewise, NumberColumn, readDates, readNumbers, textsOf } from './cell-numbers.js';
import { error, placeOf, warning } from './findings.js';
import { RuleReader } from './rule-reader.js';
import { Scope } from './scope.js';
import type { CellValue, PlacedCell } from './tables.js';

/** The names in a statement that are about the cars. Those after a file's name are that table's. */
export function mentionsOfCars(node: Node): Mention[] {
  const { form = node } = node as { form?: object };
  const end = 'path' in form && !('by' in form) ? (form.path as Name | undefined)?.end : undefined;
  return (node.mentions ?? []).filter(({ name }) => !(name.start >= (end ?? Infinity)));
}

/** Whether a name where a number may stand, in this statement, means an attribute. */
export function namesAttribute(name: string, node: Node, amounts: ReadonlySet<string>): boolean {
  return (
    !amounts.has(name) || (node.kind === 'amount' && (node as AmountStatement).name?.text === name)
  );
}

export const amountNames = (tree: Tree): Set<string> =>
  new Set(statementsOf(tree, 'amount').flatMap(({ name }) => name?.text ?? []));

/** By their indexes, the attributes that are used as numbers, or compared with dates. */
export function orderedAttributes(scope: Scope, tree: Tree): Map<number, 'amount' | 'dated'> {
  const amounts = amountNames(tree);
  const roles = new Map<number, 'amount' | 'dated'>();
  for (const node of tree.statements) {
    for (const { role, name } of node.expected ? [] : mentionsOfCars(node)) {
      if ((role !== 'amount' && role !== 'dated') || !namesAttribute(name.text, node, amounts))
        continue;
      const index = scope.attributes.indexOf(name.text);
      if (index !== undefined && !roles.has(index)) roles.set(index, role);
    }
  }
  return roles;
}

/**
 * Rewrites the values of those attributes in the one way that a `Model` has for numbers and dates.
 * `respelt` gains, for each attribute, what each rewritten value has become, by its `looseKey`.
 */
export function settleColumns(
  scope: Scope,
  tree: Tree,
  cars: readonly Car[],
  respelt: Map<string, Map<string, string>>,
): void {
  const roles = orderedAttributes(scope, tree);
  const owners = new Map(
    roles.size > 0
      ? cars.flatMap((car) => (car.attributes ? [[car.attributes as string[], car]] : []))
      : [],
  );
  for (const [index, role] of roles) {
    const attribute = scope.attributes.names[index];
    const spellings = respelt.get(attribute) ?? new Map<string, string>();
    respelt.set(attribute, spellings);
    for (const [columnOf, cells] of cellsByTable(scope, owners, index)) {
      const texts =
        role === 'amount'
          ? readNumbers(
              scope,
              cells,
              notationOf(cells, () => columnOf?.(attribute)),
            ).map((number) => String(number ?? ''))
          : readDates(scope, cells).map((date, at) => withDate(cells[at].text, date));
      cells.forEach(({ values, text }, at) => {
        if (text === texts[at]) return;
        values[index] = texts[at];
        if (texts[at] !== '') spellings.set(looseKey(text), texts[at]);
      });
      // A text that is one car's new value cannot stand for another's.
      if (spellings.size > 0) for (const text of new Set(texts)) spellings.delete(text);
    }
  }
}

/** Where the cars' own cells leave a doubt, the rows that no car has may settle it. */
function notationOf(
  cells: readonly CellValue[],
  wholeColumn: () => readonly string[] | undefined,
): NumberColumn {
  const texts = textsOf(cells);
  const own = new NumberColumn(texts);
  const isDoubtful =
    !own.isSettled && texts.length === cells.length && texts.some((text) => /[.,]/.test(text));
  return isDoubtful ? new NumberColumn(wholeColumn() ?? texts) : own;
}

/** A value that shows its date beyond doubt stays, as it may be a shift's name. */
function withDate(text: string, date: string | undefined): string {
  if (date === undefined || dateOfValue(text) === date) return date ? text : '';
  return date + (/\s\d\d?:\d\d.*/.exec(text)?.[0] ?? '');
}

type CarCell = PlacedCell & { readonly values: string[] };

function cellsByTable(
  { attributes }: Scope,
  owners: ReadonlyMap<string[], Car>,
  index: number,
): Map<ValueSource['columnOf'], CarCell[]> {
  const tables = new Map<ValueSource['columnOf'], CarCell[]>();
  for (const [values, car] of owners) {
    const source = attributes.sourceOf(values, index);
    if (!source || !values[index]) continue;
    const { date, number } = source.value(index);
    const place = (): ReturnType<CarCell['place']> => ({
      label: `the ${mention(attributes.names[index])} of ${mention(car.name)}`,
      ...source.cell(index),
    });
    const cell = { text: values[index], date, number, values, place };
    if (!tables.get(source.columnOf)?.push(cell)) tables.set(source.columnOf, [cell]);
  }
  return tables;
}

export function amountOf(
  scope: Scope,
  { name, terms, expected }: AmountStatement,
  reader: RuleReader,
): Amount[] {
  if (!name) return [];
  const read = (expected ? [] : terms).map(({ number, of, when }, at): AmountTerm => {
    const before = terms[at - 1];
    if (
      number &&
      before?.number?.end === number.start - 1 &&
      !before.when &&
      terms[at - 1].end === before.number.end &&
      scope.locate(before).line === scope.locate(number).line
    ) {
      const hint = 'write decimals after a point, or put a space after the comma';
      scope.warn(
        'comma-in-number',
        `this is read as two terms, ${before.number.value} and ${number.value}`,
        { start: before.start, end: number.end },
        { hint },
      );
    }
    return {
      number: number ? reader.number(number) : 1,
      ...(of && { of: reader.quantity(of, name.text) }),
      ...(when && { when: reader.condition(when, name.text) }),
    };
  });
  return [{ name: scope.declare(name), terms: read, ...scope.locate(name) }];
}

/** The numbers that a model adds up, each with the first amount or rule that does. */
function quantitiesOf({
  amounts = [],
  rules = [],
}: Model): { of: Quantity; user: Located; isWhole: boolean }[] {
  const uses = [
    ...amounts.map((user) => ({
      of: { kind: 'amount', name: user.name } as const,
      user,
      isWhole: true,
    })),
    ...rules.flatMap((user) => quantitiesIn(user.form).map((of) => ({ of, user, isWhole: true }))),
    ...amounts.flatMap((user) =>
      user.terms.flatMap(({ of }) => (of ? { of, user, isWhole: false } : [])),
    ),
  ];
  const first = new Map(uses.toReversed().map((use) => [JSON.stringify(use.of), use]));
  return [...first.values()].reverse();
}

/** What is wrong with the cars' numbers, or odd. */
export function* checkAmounts(day: CheckedDay): Generator<Diagnostic> {
  const { model, matcher } = day;
  const quantities = quantitiesOf(model);
  const comparisons = allConditions(model)
    .flatMap(leavesOf)
    .filter((leaf) => leaf.kind === 'compare');
  const uses = [...quantities.map(({ of }) => ({ of, value: 0 })), ...comparisons];
  const columns = new Map(
    uses.flatMap(({ of, value }) =>
      'attribute' in of ? [[`${typeof value} ${of.attribute}`, { ...of, value }]] : [],
    ),
  );
  for (const { attribute, value } of columns.values())
    yield* checkValues(day, attribute, typeof value === 'string');
  for (const { of, user, isWhole } of quantities) {
    if (isWhole) yield* checkSizes(day, of, user);
    if ('attribute' in of) yield* checkEmptyValues(day, of.attribute, user);
    else if (matcher.rounded.has(of.name)) {
      yield warning(
        'rounded-number',
        `a product in amount ${mention(of.name)} has more than three decimals, and is rounded`,
        user,
      );
    }
  }
}

function allConditions(model: Model): Condition[] {
  return [
    ...definersOf(model).map(({ when }) => when),
    ...(model.amounts ?? []).flatMap(({ terms }) => terms.flatMap(({ when }) => when ?? [])),
    ...(model.rules ?? []).flatMap(({ form }) => conditionsOf(form)),
  ];
}

/** A table's cells have been rewritten. This is for `id`, `color`, built cars and models made in code. */
function* checkValues(
  { matcher, previous }: Day,
  attribute: string,
  isDated: boolean,
): Generator<Diagnostic> {
  const fits = (text: string): boolean =>
    text === '' ||
    (isDated
      ? !!dateOfValue(text)
      : /^-?\d+(\.\d{1,3})?$/.test(text) && Math.abs(Number(text)) <= LIMITS.ruleNumber);
  for (const each of [matcher, previous]) {
    const { codes, values } = each.column(attribute);
    const code = values.findIndex((text) => !fits(text));
    if (code < 0) continue;
    const car: Car & Located = each.cars[codes.indexOf(code)];
    const subject = `the ${mention(attribute)} of ${mention(car.name)} is ${mention(values[code])}`;
    return yield isDated
      ? error('bad-date', `${subject}, which is not a date`, car)
      : error('bad-number', `${subject}, which is not a number such as \`1200\` or \`12.5\``, car);
  }
}

function* checkSizes(
  { model, matcher, previous }: Day,
  of: Quantity,
  user: Located,
): Generator<Diagnostic> {
  const name = mention(nameOfQuantity(of));
  for (const each of [matcher, previous]) {
    const amounts = each.amounts(of);
    const at = amounts.findIndex(
      (amount) => !(amount >= 0 && amount <= toThousandths(LIMITS.ruleNumber)),
    );
    if (at < 0) continue;
    const subject = `${name} comes to ${groupDigits(fromThousandths(amounts[at]))} for ${mention(each.cars[at].name)}`;
    return yield amounts[at] < 0
      ? error('negative-amount', `${subject}, but an amount must be 0 or more`, user)
      : error(
          'limit-exceeded',
          `${subject}, which is past the limit of ${groupDigits(LIMITS.ruleNumber)}`,
          user,
        );
  }
  const before = previous.amounts(of).reduce((sum, amount) => sum + amount, 0);
  if (
    demandsOf(model).some(
      (demands) =>
        before + demandOf(matcher.amounts(of), demands) > toThousandths(LIMITS.amountTotal),
    )
  ) {
    yield limitExceeded('amountTotal', placeOf(user).span);
  }
}

function* checkEmptyValues(
  { model, matcher, cellOf }: CheckedDay,
  attribute: string,
  user: Located,
): Generator<Diagnostic> {
  const { codes, codeOf } = matcher.column(attribute);
  const empty = [...codes.keys()].filter((order) => codes[order] === codeOf.get(''));
  if (empty.length === 0) return;
  const cell = cellOf?.(empty[0], attribute);
  const message = `${mention(model.orders[empty[0]].name)} has no ${mention(attribute)}, so it counts as 0${likewise(empty.length - 1, 'order')}`;
  yield warning('empty-number', message, cell?.span ? cell : user);
}
