// `stations from`: a row for each station, and a column of seconds for each value that cars have.
import { DECIMALS, limitExceeded, LIMITS } from '../../lang/limits.js';
import { excerpt, mention } from '../../lang/names.js';
import type { StationsStatement } from '../../lang/statements/numbers.js';
import { closest, listed } from '../../lang/words.js';
import { itemsOf, looseKey, valueKey } from '../attributes.js';
import type { Condition } from '../conditions/condition.js';
import { exactProduct, fromThousandths, placesOf, toThousandths } from '../decimals.js';
import type { Priced } from '../levels.js';
import type { Amount, AmountTerm, Located, Rule } from '../model.js';
import { NumberColumn, readNumbers, textsOf } from './cell-numbers.js';
import { readPlainTable } from './read-tables.js';
import { RuleReader } from './rule-reader.js';
import { Scope } from './scope.js';
import type { PlacedCell, Tables } from './tables.js';

const OWN_HEADINGS = ['station', 'length', 'base', 'weight'];

/** A station's rule and the amount that is its work, for each row. `taken` has the model's names, and gains these. */
export function readStationTable(
  scope: Scope,
  node: StationsStatement,
  {
    head,
    reader,
    taken,
    tables,
  }: { head: Priced & Located; reader: RuleReader; taken: Set<string>; tables?: Tables },
): { rule: Rule; amount: Amount }[] {
  if (node.expected) return [];
  const errors = scope.errorCount;
  const attributes = node.by.map((name) => reader.attribute(name));
  const table = readPlainTable(
    scope,
    tables,
    { path: node.path!, sheet: node.sheet },
    { headings: OWN_HEADINGS },
  );
  if (!table) return [];
  const own = [
    table.need('station'),
    table.need('length'),
    table.columnOf('base'),
    table.columnOf('weight'),
  ];
  if (table.rows.length > LIMITS.stations) scope.report(limitExceeded('stations', node.path!));
  if (scope.errorCount > errors) return [];
  if (table.rows.length === 0)
    scope.warn('no-stations', `the table ${excerpt(node.path!.text)} has no stations`, node.path!);

  const others = [...table.header.keys()].filter(
    (column) => table.header[column].text && !own.includes(column),
  );
  const cells = table.header.map((_, column) => (column === own[0] ? [] : table.cellsIn(column)));
  // Most of a column's cells may be empty, so where it settles nothing the whole table does.
  const whole = new NumberColumn(textsOf(cells.flat()));
  const notationOf = (column: number): NumberColumn => {
    const alone = new NumberColumn(textsOf(cells[column]));
    return alone.isSettled ? alone : whole;
  };
  const notations = cells.map((_, column) => notationOf(column));
  /** A column of remarks fits no car, and is passed over. */
  const holdsNumbers = (column: number): boolean =>
    cells[column].every((cell) => cell.text === '' || 'value' in notations[column].read(cell));
  const numbersIn = (column?: number): (number | undefined)[] =>
    column === undefined ? [] : readNumbers(scope, cells[column], notations[column]);
  const [lengths, bases, weights] = own.slice(1).map(numbersIn);
  const values = valueColumns(
    scope,
    others.map((column) => table.header[column]),
    attributes,
    reader,
  ).flatMap(({ when, fitsCars }, at) =>
    fitsCars || holdsNumbers(others[at]) ? { when, seconds: numbersIn(others[at]) } : [],
  );
  if (scope.errorCount > errors) return [];

  const names = table.cellsIn(own[0]!);
  for (const { text } of names) taken.add(text);
  return names.flatMap((name, row) => {
    const [length, weight = 1] = [lengths[row], weights[row]];
    const fault = (cell: PlacedCell, code: string, expected: string): [] => {
      scope.error(
        code,
        `${cell.place().label}: expected ${expected}, found ${cell.text ? excerpt(cell.text) : 'nothing'}`,
        cell.place(),
      );
      return [];
    };
    if (name.text === '') return fault(name, 'missing-name', "a station's name");
    if (!(length! >= 0)) return fault(cells[own[1]!][row], 'bad-number', 'a length in seconds');
    if (weight < 0) return fault(cells[own[3]!][row], 'bad-number', 'a weight, 0 or more');
    const { span, source } = name.place();
    const at = { span, source, line: head.line };
    const terms = [
      { number: bases[row] },
      ...values.map(({ when, seconds }) => ({ number: seconds[row], when })),
    ];
    const amount = {
      name: freeName(`${name.text}-work`, taken),
      terms: terms.filter((term): term is typeof term & AmountTerm => !!term.number),
      ...at,
    };
    const form = {
      kind: 'station',
      length: length!,
      work: { kind: 'amount', name: amount.name },
    } as const;
    return {
      amount,
      rule: {
        ...head,
        name: name.text,
        weight: head.hard ? 1 : weightOf(scope, head.weight, weight, at),
        form,
        ...at,
      },
    };
  });
}

/** For each heading, the cars that it applies to. */
function valueColumns(
  scope: Scope,
  headings: readonly PlacedCell[],
  attributes: readonly string[],
  reader: RuleReader,
): { when: Condition; fitsCars: boolean }[] {
  const known = attributes.map((attribute) => {
    const keys = [...reader.column(attribute).codeOf.keys()];
    return { attribute, values: new Set(keys), items: new Set(keys.flatMap(itemsOf)) };
  });
  const seen = new Set<string>();
  const columns = headings.map((heading) => {
    const { text } = heading;
    if (seen.size === seen.add(looseKey(text)).size)
      scope.error('duplicate-column', `two columns are headed ${excerpt(text)}`, heading.place());
    const fitting = known.filter(({ attribute, values, items }) =>
      [values, items].some((keys) => keys.has(valueKey(attribute, text))),
    );
    // A value that is one item is an item of itself. Any other may be a whole value, or an item in quotes.
    const operators = itemsOf(text)[0] === text ? (['has'] as const) : (['=', 'has'] as const);
    // A column that fits none of today's cars may yet fit one that a replan brings.
    const operands = (fitting.length > 0 ? fitting : known).flatMap(({ attribute }) =>
      operators.map((operator): Condition => ({
        kind: 'test',
        attribute,
        operator,
        values: [text],
      })),
    );
    return {
      when: operands.length > 1 ? ({ kind: 'or', operands } as const) : operands[0],
      fitsCars: fitting.length > 0,
    };
  });
  const idle = headings.filter((_, at) => !columns[at].fitsCars);
  if (idle.length > 0) {
    const message = `no car has ${listed(
      idle.map(({ text }) => mention(text)),
      'or',
    )} in its ${listed(attributes.map(mention), 'or')}, so ${idle.length > 1 ? 'these columns add' : 'this column adds'} no work`;
    const unlisted = known.flatMap(({ items }) =>
      [...items].filter((item) => !seen.has(looseKey(item))),
    );
    const meant = closest(idle[0].text, unlisted);
    reader.warn(
      'unknown-value',
      message,
      idle[0].place(),
      meant === undefined ? undefined : { hint: `did you mean ${mention(meant)}?` },
    );
  }
  return columns;
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}-${copy}`;
  taken.add(name);
  return name;
}

function weightOf(scope: Scope, clause: number, cell: number, at: Located): number {
  const product = exactProduct(clause, cell);
  if (placesOf(product) <= DECIMALS) return product;
  const rounded = fromThousandths(toThousandths(product));
  scope.warn(
    'rounded-number',
    `the weights ${clause} and ${cell} multiply to more than three decimals, and count as ${rounded}`,
    at,
  );
  return rounded;
}
