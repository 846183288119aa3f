import { attributesOf, COLOR, headingKey, ID, looseKey } from '../../compiler/attributes.js';
import type { Model } from '../../compiler/model.js';
import type { ReadCarsTable } from '../../formats/orders/cars-table.js';
import { tableColumns } from '../../formats/tables.js';
import type { Line } from '../../report/html/line.js';

/** Each order's name, color, options and attributes, and every cell of its row in `tables`. */
function factsOf(
  model: Model,
  tables: readonly ReadCarsTable[],
): { name: string; value: string }[][] {
  const { headings, rows } = tableColumns(model, tables);
  return model.orders.map((car, order) => [
    { name: ID, value: car.name },
    { name: COLOR, value: car.color ?? '' },
    ...car.options.map((option) => ({ name: 'option', value: model.options[option].name })),
    ...attributesOf(model, car),
    ...(rows[order]?.map((value, column) => ({ name: headings[column], value })) ?? []),
  ]);
}

/** A plan is searched again after each move, and its orders are then the same. */
let latest: { orders: Model['orders']; query: string; ranks: readonly number[] } | undefined;

const [NONE, PART, WHOLE, NAME] = [0, 1, 2, 3];

/** How well each order fits some text, or with `ATTRIBUTE = TEXT` fits it in that attribute. */
function ranksOf(model: Model, query: string, tables: readonly ReadCarsTable[]): readonly number[] {
  if (latest?.orders === model.orders && latest.query === query) return latest.ranks;
  const [, attribute, text = query] = /^([^=]+)=(.*)$/s.exec(query) ?? [];
  const wanted = looseKey(text);
  if (wanted === '') return [];
  const ranks = factsOf(model, tables).map((facts) =>
    facts.reduce((best, { name, value }) => {
      if (attribute && headingKey(name) !== headingKey(attribute)) return best;
      const key = looseKey(value);
      const whole = name === ID ? NAME : WHOLE;
      return Math.max(best, key === wanted ? whole : key.includes(wanted) ? PART : NONE);
    }, NONE),
  );
  latest = { orders: model.orders, query, ranks };
  return ranks;
}

/**
 * The places in `orders` of those that a query finds. If some have just that text, the others are
 * left out. A car of that name comes first.
 */
export function findOrders(
  model: Model,
  orders: readonly number[],
  query: string,
  tables: readonly ReadCarsTable[],
): number[] {
  const ranks = ranksOf(model, query, tables);
  const ranked = (rank: number): number[] =>
    orders.flatMap((order, at) => (ranks[order] === rank ? at : []));
  const exact = [...ranked(NAME), ...ranked(WHOLE)];
  return exact.length > 0 ? exact : ranked(PART);
}

/** The slots of the cars that a query finds. */
export function findCars(
  { model, cars, from }: Line,
  query: string,
  tables: readonly ReadCarsTable[] = [],
): number[] {
  if (query.trim() === '') return [];
  const indexes = new Map<object, number>(model.orders.map((car, order) => [car, order]));
  const orders = cars.map((car) => indexes.get(car) ?? -1);
  return findOrders(model, orders, query, tables).map((at) => from + at);
}
