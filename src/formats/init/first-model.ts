// A first model for a table of orders.
import { headingKey } from '../../compiler/attributes.js';
import { checkText } from '../../compiler/check/check.js';
import { hasColors, totalDemand } from '../../compiler/demand.js';
import { alignColumns } from '../../lang/columns.js';
import type { Diagnostic, Source } from '../../lang/diagnostic.js';
import { quoteName, quoteString } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Input } from '../files.js';
import { loadTable } from '../load-table.js';
import type { ReadCarsTable } from '../orders/cars-table.js';
import { WHOLE_FILE } from '../reporter.js';
import { resultColumns } from '../table/headings.js';
import { tablesOf } from '../tables.js';
import { findClauses, type Clauses } from './clauses.js';
import { Offers, type Offer } from './offers.js';

export interface FirstModel {
  /** Present unless a diagnostic is an error. */
  readonly text?: string;
  /** What `check` would say of the table. */
  readonly diagnostics: readonly Diagnostic[];
  readonly source: Source;
}

/** `path` is how the model names the table. */
export async function firstModel(input: Input, path: string): Promise<FirstModel> {
  const table = await loadTable(input);
  const clauses = findClauses(table.sheets ?? []) ?? {};
  const written = Object.entries(clauses).flatMap(([word, name]) =>
    name === undefined ? [] : `${word} ${quoteName(name)}`,
  );
  const statement = [`cars from ${quoteString(path)}`, ...written].join(' ');
  const tables = await tablesOf([], () => table, true);
  const { model, diagnostics: found } = checkText(statement, tables);
  // There is no model yet that a diagnostic could point into.
  const diagnostics = found.map((each) =>
    each.source ? each : { ...each, span: WHOLE_FILE, fix: undefined },
  );
  const source = { name: input.name, text: '' };
  if (!model) return { diagnostics, source };

  const cars = totalDemand(model.orders);
  const { options, rules } = offersFor(tables.ordersRead[0], clauses, cars);
  const paragraphs = [
    [
      `// A first model for ${counted(cars, 'car')}. To switch a line on, take away the \`//\` before it.`,
      statement,
    ],
    commented(options, [
      'An option q/p lets at most q cars in any p in a row have it. Each ratio here is the tightest',
      'that these orders fit. Put in what your stations can take.',
    ]),
    commented(rules, ['Rules for the columns of dates and numbers.']),
    hasColors(model) ? ['// paint limit 20 // at most this many cars of one color in a row'] : [],
    [`minimize violations${hasColors(model) ? ' then paint' : ''}`],
  ];
  const text = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
  return { text, diagnostics, source };
}

function offersFor(
  { headings, orders, cellsOf }: ReadCarsTable,
  { id, color, demand }: Clauses,
  cars: number,
): Offers {
  const counts = headings.map(() => new Map<string, number>());
  orders.forEach((order, index) =>
    cellsOf(index).forEach((cell, column) => {
      if (cell) counts[column].set(cell, (counts[column].get(cell) ?? 0) + order.demand);
    }),
  );
  const keys = headings.map(headingKey);
  const used = [id, color, demand, 'id', 'color'].map((heading) => heading && headingKey(heading));
  const offers = new Offers(headings, cars);
  const first = id === undefined ? (resultColumns(keys)?.color ?? 0) : 0;
  headings.forEach((heading, column) => {
    const key = keys[column];
    if (
      cars === 0 ||
      column < first ||
      used.includes(key) ||
      keys.indexOf(key) !== keys.lastIndexOf(key)
    )
      return;
    offers.add({ heading, counts: counts[column] });
  });
  return offers;
}

function commented(offers: readonly Offer[], introduction: readonly string[]): string[] {
  const lines = alignColumns(offers.map(([statement, remark]) => [statement, `// ${remark}`]));
  return (lines.length > 0 ? [...introduction, ...lines] : []).map((line) => `// ${line}`);
}
