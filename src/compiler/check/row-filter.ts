import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import type { Condition, Name } from '../../lang/tree.js';
import { headingKey, isBuiltIn, itemsOf, valueKey } from '../attributes.js';
import { inequalityOf, testOf } from '../conditions/match.js';
import { NumberColumn, readDates, readNumbers, textsOf } from './cell-numbers.js';
import { comparedValue } from './declarations.js';
import { listsAmong, warnOfListedValues } from './list-values.js';
import type { Scope } from './scope.js';
import type { CellValue, PlacedCell, RowFilter } from './tables.js';

/** For each column, a cell's text and its date, as they are compared. */
type Keys = readonly (readonly string[])[];

export interface WhereClause extends RowFilter {
  /** To be called before `keeps`, which must then get the same rows in the same order. */
  prepare(visitRows: (filter: RowFilter) => void): void;
  /** Warns of the values that no row had. */
  finish(): void;
}

/** The filter of a `where` clause, unless it has an error. */
export function rowFilterOf(scope: Scope, where: Condition): WhereClause | undefined {
  const errors = scope.errorCount;
  const columns: Name[] = [];
  /** For each column, its `headingKey`, and each key that a row had in it with a spelling. */
  const seen: { attribute: string; values: Map<string, string> }[] = [];
  const tests: { column: number; node: Condition & { kind: 'test' } }[] = [];

  /** For each comparison, each row's number or date. */
  const compared: { column: number; isDated: boolean; values: (number | string | undefined)[] }[] =
    [];
  let row = -1;

  function compile(node: Condition): (keys: Keys) => boolean {
    if (node.kind === 'name') {
      const message = `\`where\` can test only columns, and ${mention(node.name.text)} stands alone`;
      scope.error('where-needs-column', message, node.name, {
        hint: 'compare a column with a value, as in `Line = 2`',
      });
      return () => false;
    }
    if (node.kind === 'not') {
      const operand = compile(node.operand);
      return (keys) => !operand(keys);
    }
    if ('operands' in node) {
      const operands = node.operands.map(compile);
      return (keys) => operands[node.kind === 'and' ? 'every' : 'some']((operand) => operand(keys));
    }
    const name = node.kind === 'test' ? node.attribute : node.of;
    const attribute = headingKey(name.text);
    let column = seen.findIndex((each) => each.attribute === attribute);
    if (column < 0) {
      column = seen.push({ attribute, values: new Map() }) - 1;
      columns.push(isBuiltIn(attribute) ? { ...name, text: attribute } : name);
      if (column === LIMITS.attributes) scope.report(limitExceeded('attributes', name));
      if (column > LIMITS.attributes) seen.pop();
    }
    if (node.kind === 'compare') {
      const value = comparedValue(scope, node.value) ?? 0;
      const [holds, ordered] = [
        inequalityOf({ ...node, value }),
        {
          column,
          isDated: typeof value === 'string',
          values: [] as (number | string | undefined)[],
        },
      ];
      compared.push(ordered);
      return () => ordered.values[row] !== undefined && holds(ordered.values[row]!);
    }
    tests.push({ column, node });
    const test = testOf({ ...node, attribute, values: node.values.map(({ text }) => text) });
    return (keys) => (node.operator === '!=' ? keys[column].every(test) : keys[column].some(test));
  }

  const holds = compile(where);
  let work = 0;

  function keeps(cells: readonly CellValue[]): boolean {
    row++;
    if ((work += tests.length + compared.length) > LIMITS.tests) return false;
    const keys = cells.map(({ text, date }, column) =>
      (date ? [text, date] : [text]).map((value) => {
        const key = valueKey(seen[column].attribute, value);
        seen[column].values.set(key, value);
        return key;
      }),
    );
    return holds(keys);
  }

  /** A column's numbers and dates are settled as a whole, so a comparison needs a look at all rows first. */
  function prepare(visitRows: (filter: RowFilter) => void): void {
    if (compared.length === 0) return;
    const rows: (readonly PlacedCell[])[] = [];
    visitRows({ columns, keeps: (cells) => (rows.push(cells), false) });
    for (const each of compared) {
      const cells = rows.map((cells) => cells[each.column]);
      each.values = each.isDated
        ? readDates(scope, cells)
        : readNumbers(scope, cells, new NumberColumn(textsOf(cells)));
    }
  }

  function finish(): void {
    if (work > LIMITS.tests) return scope.report(limitExceeded('tests', columns[0]));
    const items = seen.map(({ values }) => new Set([...values.keys()].flatMap(itemsOf)));
    const lists = seen.map(({ attribute, values }) => listsAmong(attribute, values.values()));
    const warn = scope.warn.bind(scope);
    for (const { column, node } of work > 0 ? tests : []) {
      const { attribute, values } = seen[column];
      const listed = new Set(
        node.operator === 'has' ? [] : warnOfListedValues(warn, node, lists[column]),
      );
      for (const value of node.values.filter((it) => !listed.has(it))) {
        if ((node.operator === 'has' ? items[column] : values).has(valueKey(attribute, value.text)))
          continue;
        const message = `no row has ${mention(value.text)} under ${mention(node.attribute.text)}`;
        scope.warn(
          'unknown-value',
          message,
          value,
          scope.guess(value, () => values.values()),
        );
      }
    }
  }

  return scope.errorCount > errors ? undefined : { columns, keeps, prepare, finish };
}
