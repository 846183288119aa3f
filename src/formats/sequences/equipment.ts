import { COLOR, headingKey, withDetails } from '../../compiler/attributes.js';
import { attributesNeeded } from '../../compiler/check/columns.js';
import { withDerivedOptions } from '../../compiler/conditions/match.js';
import { hasColors } from '../../compiler/demand.js';
import type { Equipment, Model } from '../../compiler/model.js';
import { namesakesOf } from '../../compiler/sequence/name-stock.js';
import { mention } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { flag, unguarded, valueAt } from '../table/cells.js';
import { COLOR_HEADINGS, isBodyColorHeading, resultHeading } from '../table/headings.js';
import type { TableRow } from '../table/sheet.js';
import type { Table } from '../table/table.js';

type Cells = Readonly<Record<string, string>>;

/** What a row of a plan says of a car. */
export interface StatedCar {
  /** Absent if there are `problems`. */
  readonly equipment?: Equipment;
  readonly problems: string[];
  /** The attributes that the row has no column for. They are empty. */
  readonly unsaid: string[];
  /** The row's filled cells that are neither the plan's own nor part of the equipment. */
  readonly columns: Cells;
}

/** The columns in which a result tells of a slot, and not of its car. */
const PLAN_HEADINGS = ['plan', 'slot', 'car', 'class', 'color', 'inshift', 'remarks'];

/** Reads a row of a plan, by heading, as the car `name`. */
export function equipmentOf(model: Model, name: string, cells: Cells = {}): StatedCar {
  const headings = Object.keys(cells);
  const own = model.calendar ? [...PLAN_HEADINGS, 'day', 'time'] : PLAN_HEADINGS;
  const used = new Set(headings.filter((heading) => own.includes(headingKey(heading))));
  function under(name: string, kind: 'option' | 'attribute'): string | undefined {
    const wanted = resultHeading(headings, name, kind);
    const heading = headings.includes(wanted)
      ? wanted
      : headings.find((heading) => headingKey(heading) === headingKey(wanted));
    if (heading === undefined) return undefined;
    used.add(heading);
    return cells[heading];
  }
  const flags = model.options.map(({ name }) => {
    const cell = under(name, 'option');
    return cell === undefined ? undefined : cell !== '' && flag(cell);
  });
  const said = model.attributes?.map((name) => under(name, 'attribute'));
  const colorHeading =
    headings.find((heading) => COLOR_HEADINGS.includes(headingKey(heading))) ??
    headings.find(isBodyColorHeading);
  const color = colorHeading && cells[colorHeading];
  const attributes = said && withDetails(model, { name, color, options: [] }, said);
  const columns = Object.fromEntries(
    Object.entries(cells).filter(([heading, cell]) => cell !== '' && !used.has(heading)),
  );

  const absent = (model.attributes ?? []).filter((_, it) => attributes![it] === undefined);
  // A table may be older than a rule's column. A list of names says nothing of a car at all.
  const needed = attributesNeeded(headings.length > 0 ? { ...model, rules: [] } : model, false);
  const lacking = [
    ...model.options
      .filter(({ when }, option) => !when && flags[option] === undefined)
      .map(({ name }) => name),
    ...absent.filter((name) => needed.has(name)),
    ...(!color && hasColors(model) ? [COLOR] : []),
  ];
  if (lacking.length > 0) {
    const problems = [`the start does not say its ${listed(lacking.map(mention))}`];
    return { problems, unsaid: [], columns };
  }
  const stated = {
    options: [...flags.keys()].filter((option) => flags[option]),
    ...(color && { color }),
    ...(attributes && { attributes: attributes.map((value) => value ?? '') }),
  };
  const [{ options }] = withDerivedOptions(model, [{ ...stated, name }]);
  return { equipment: { ...stated, options }, problems: [], unsaid: absent, columns };
}

/** Which of the cars with this name a row holds, from 1. Undefined if the row does not say. */
export type NamesakeFinder = (name: string, row: TableRow) => number | undefined;

/** Tells apart the cars that share a name, by the color and the options on a table's row. */
export function namesakeFinder(model: Model, { header, keys }: Table): NamesakeFinder {
  // The options come last in a result, and may be named like the columns before them.
  const headings = header.cells.map(unguarded);
  const colors = headings.findIndex(isBodyColorHeading);
  const columns = model.options
    .map(({ name }) => resultHeading(headings, name, 'option'))
    .map((it) =>
      headings.includes(it) ? headings.lastIndexOf(it) : keys.lastIndexOf(headingKey(it)),
    );
  // By a car's name and equipment: its number among the cars of that name, and its twins'.
  const cars = new Map<string, { numbers: number[]; taken: number }>();
  for (const orders of namesakesOf(model)) {
    orders.forEach((order, index) => {
      const { name, color = '', options } = model.orders[order];
      const flags = columns.map((column, option) => column >= 0 && options.includes(option));
      const key = JSON.stringify([name, colors < 0 ? '' : color.trim(), flags]);
      if (!cars.has(key)) cars.set(key, { numbers: [], taken: 0 });
      cars.get(key)!.numbers.push(index + 1);
    });
  }
  return (name, row) => {
    if (cars.size === 0) return undefined;
    const flags = columns.map((column) => flag(valueAt(row, column)) ?? false);
    const twins = cars.get(JSON.stringify([name, unguarded(row.cells[colors] ?? ''), flags]));
    // Each plan has the same cars again.
    return twins?.numbers[twins.taken++ % twins.numbers.length];
  };
}
