import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import type { Condition, Name } from '../../lang/tree.js';
import { headingKey, isBuiltIn, itemsOf, valueKey } from '../attributes.js';
import { testOf } from '../conditions/match.js';
import { listsAmong, warnOfListedValues } from './list-values.js';
import type { Scope } from './scope.js';
import type { CellValue, RowFilter } from './tables.js';

/** For each column, a cell's text and its date, as they are compared. */
type Keys = readonly (readonly string[])[];

/** The filter of a `where` clause, unless it has an error. `finish` warns of the values that no row had. */
export function rowFilterOf(
  scope: Scope,
  where: Condition,
): (RowFilter & { finish(): void }) | undefined {
  const errors = scope.errorCount;
  const columns: Name[] = [];
  /** For each column, its `headingKey`, and each key that a row had in it with a spelling. */
  const seen: { attribute: string; values: Map<string, string> }[] = [];
  const tests: { column: number; node: Condition & { kind: 'test' } }[] = [];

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
    if (node.kind !== 'test') {
      const operands = node.operands.map(compile);
      return (keys) => operands[node.kind === 'and' ? 'every' : 'some']((operand) => operand(keys));
    }
    const attribute = headingKey(node.attribute.text);
    let column = seen.findIndex((each) => each.attribute === attribute);
    if (column < 0) {
      column = seen.push({ attribute, values: new Map() }) - 1;
      columns.push(isBuiltIn(attribute) ? { ...node.attribute, text: attribute } : node.attribute);
      if (column === LIMITS.attributes) scope.report(limitExceeded('attributes', node.attribute));
      if (column > LIMITS.attributes) seen.pop();
    }
    tests.push({ column, node });
    const test = testOf({ ...node, attribute, values: node.values.map(({ text }) => text) });
    return (keys) => (node.operator === '!=' ? keys[column].every(test) : keys[column].some(test));
  }

  const holds = compile(where);
  let work = 0;

  function keeps(cells: readonly CellValue[]): boolean {
    if ((work += tests.length) > LIMITS.tests) return false;
    const keys = cells.map(({ text, date }, column) =>
      (date ? [text, date] : [text]).map((value) => {
        const key = valueKey(seen[column].attribute, value);
        seen[column].values.set(key, value);
        return key;
      }),
    );
    return holds(keys);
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

  return scope.errorCount > errors ? undefined : { columns, keeps, finish };
}
