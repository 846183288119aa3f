import { attributesOf, COLOR, headingKey, ID, looseKey } from '../../compiler/attributes.js';
import type { Model } from '../../compiler/model.js';
import { tableColumns } from '../../formats/tables.js';
import type { ReadCarsTable } from '../../formats/orders/cars-table.js';
import { carAt, type Line, type LineCar } from '../../report/html/line.js';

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

/**
 * The slots of the cars with some text among their facts, or with `ATTRIBUTE = TEXT` in that one.
 * If some cars have just that text, the others are left out. A car of that name comes first.
 */
export function findCars(
  line: Line,
  query: string,
  tables: readonly ReadCarsTable[] = [],
): number[] {
  const { model } = line;
  const [, attribute, text = query] = /^([^=]+)=(.*)$/s.exec(query) ?? [];
  const wanted = looseKey(text);
  if (wanted === '') return [];
  const isAsked = (name: string): boolean =>
    !attribute || headingKey(name) === headingKey(attribute);
  const values = new Map<LineCar, string[]>(
    factsOf(model, tables).map((facts, order) => [
      model.orders[order],
      facts.flatMap(({ name, value }) => (isAsked(name) ? looseKey(value) : [])),
    ]),
  );
  const slotsWith = (test: (value: string) => boolean): number[] =>
    line.cars.flatMap((car, index) => (values.get(car)?.some(test) ? line.from + index : []));
  const exact = slotsWith((value) => value === wanted);
  const isNamed = (slot: number): number => Number(looseKey(carAt(line, slot).name) === wanted);
  if (exact.length > 0) return exact.sort((a, b) => isNamed(b) - isNamed(a));
  return slotsWith((value) => value.includes(wanted));
}
