// The columns of the CSV result and of the workbook's first sheet.
import { headingKey } from '../compiler/attributes.js';
import type { Model, Order } from '../compiler/model.js';
import type { BuiltCar } from '../compiler/replan/result.js';
import type { Result } from '../compiler/result/result.js';
import { modelOf, sequencesOf } from './line.js';

/** Columns of the orders table, to be carried into a result. */
export interface CarriedColumns {
  readonly headings: readonly string[];
  /** For each of the model's orders, its cells. An order that is not from a table has none. */
  readonly rows: readonly (readonly string[] | undefined)[];
}

export interface SlotColumns {
  /** `[plan,]slot,car,class,color[,day,time]`, the options, the attributes, then the carried columns. */
  readonly headings: readonly string[];
  /** An order's cells under `car`, `class` and `color`. */
  names(order: number): string[];
  /** Its cells after the options. */
  facts(order: number): string[];
  /** A heading for one more column, which no other has. */
  claim(heading: string, kind: string): string;
}

/**
 * The table with a row for each built car too, from what the start said of it. `model` has those
 * cars among its orders.
 */
export function carriedBy(
  model: Model,
  { built = [] }: Pick<Result, 'built'>,
  table: CarriedColumns | undefined,
): CarriedColumns | undefined {
  if (!table || built.length === 0) return table;
  const cars = new Map(built.map((car) => [car.name, car]));
  const ordered = (model.ordered ?? model.orders).length;
  const readers = table.headings.map((heading, column): ((car: BuiltCar) => string | undefined) => {
    const key = headingKey(heading);
    const field = FIELDS.find(
      (field) => table.rows.some(Boolean) && holds(model, table, column, field),
    );
    const option = model.options.find(({ name }) => headingKey(name) === key);
    return (car) =>
      cellUnder(car.columns, `${heading} (export)`) ??
      cellUnder({ ...car.columns, ...car.attributes }, heading) ??
      (option && car.options.includes(option.name) ? '1' : field && car[field]);
  });
  const rows = model.orders.map(({ name }, order) =>
    order < ordered ? table.rows[order] : readers.map((read) => read(cars.get(name)!) ?? ''),
  );
  return { headings: table.headings, rows };
}

function cellUnder(cells: BuiltCar['columns'] = {}, heading: string): string | undefined {
  return Object.entries(cells).find(([it]) => headingKey(it) === headingKey(heading))?.[1];
}

/** The result with the carried columns in each slot, as the JSON has them. */
export function withColumns(written: Model, result: Result, table?: CarriedColumns): Result {
  if (!table || !result.sequence) return result;
  const model = modelOf(written, result);
  const { headings, rows } = carriedBy(model, result, table)!;
  const sequences = sequencesOf(model, result).map(({ slots, arrangement }) =>
    slots.map((slot, at) => {
      const cells = rows[arrangement[at]]?.map((cell, column) => [headings[column], cell]);
      return cells ? { ...slot, columns: Object.fromEntries(cells) } : slot;
    }),
  );
  const plans = model.plans.map(({ name }, plan) => [name, sequences[plan]]);
  return {
    ...result,
    sequence: sequences[0],
    ...(result.plans && { plans: Object.fromEntries(plans) }),
  };
}

export function slotColumns(model: Model, carried?: CarriedColumns): SlotColumns {
  const { orders, options, attributes = [] } = model;
  const taken = new Set<string>();
  function claim(name: string, kind: string): string {
    let heading = name;
    for (let copy = 1; taken.has(headingKey(heading)); copy++) {
      heading = `${name} (${kind}${copy > 1 ? ` ${copy}` : ''})`;
    }
    taken.add(headingKey(heading));
    return heading;
  }

  const fixed = [
    ...(model.plans.length > 1 ? ['plan'] : []),
    'slot',
    'car',
    'class',
    'color',
    ...(model.calendar ? ['day', 'time'] : []),
  ];
  for (const heading of fixed) taken.add(heading);
  // An attribute keeps its heading before an option does, since `previous from` looks for it.
  const attributeHeadings = attributes.map((name) => claim(name, 'attribute'));
  const optionHeadings = options.map(({ name }) => claim(name, 'option'));
  const extra = carried ? columnsToCarry(model, carried) : [];
  const extraHeadings = extra.map((column) => claim(carried!.headings[column], 'export'));

  const isCar = singleCars(orders);
  return {
    headings: [...fixed, ...optionHeadings, ...attributeHeadings, ...extraHeadings],
    claim,
    names(order) {
      const { kind, name, color = '' } = orders[order];
      return [isCar(orders[order]) ? name : '', kind === 'car' ? '' : name, color];
    },
    facts: (order) => [
      ...attributes.map((_, index) => orders[order].attributes?.[index] ?? ''),
      ...extra.map((column) => carried!.rows[order]?.[column] ?? ''),
    ],
  };
}

/** A table whose quantities are all 1 lists cars, though it is read as classes. */
function singleCars(orders: readonly Order[]): (order: Order) => boolean {
  const isFromTable = ({ kind, source }: Order): boolean => kind === 'class' && !!source;
  const areSingle = orders.every((order) => !isFromTable(order) || order.demand <= 1);
  return (order) => order.kind === 'car' || (areSingle && isFromTable(order));
}

/** All but those that the result holds anyway, under the same heading. */
export function columnsToCarry(model: Model, table: CarriedColumns): number[] {
  const { headings } = table;
  const flags = model.options.filter(({ when }) => !when).map(({ name }) => name);
  const written = new Set([...flags, ...(model.attributes ?? [])].map(headingKey));
  return [...headings.keys()].filter((column) => {
    const key = headingKey(headings[column]);
    if (key === 'color') return !holds(model, table, column, 'color');
    if (key === 'car' || key === 'class')
      return !holds(model, table, column, 'name') && !written.has(key);
    return !written.has(key);
  });
}

const FIELDS = ['name', 'color'] as const;

/** Whether a column just repeats each order's name, or its color. */
function holds(
  { orders }: Model,
  { rows }: CarriedColumns,
  column: number,
  field: (typeof FIELDS)[number],
): boolean {
  return rows.every((cells, order) => !cells || cells[column] === (orders[order][field] ?? ''));
}
