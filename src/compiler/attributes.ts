import type { Equipment, Model } from './model.js';

/** The attributes that every car has. Their values are compared exactly. */
export const [ID, COLOR] = ['id', 'color'];

export const isBuiltIn = (attribute: string): boolean => attribute === ID || attribute === COLOR;

/** An order or a previous car. */
export type Car = Equipment & { readonly name: string };

/** A heading or an attribute's name as it is compared: without regard to case, spaces, `_` or `-`. */
export function headingKey(heading: string): string {
  return heading
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** A value as it is compared: without regard to case or outer spaces, but for `id` and `color`. */
export function valueKey(attribute: string, value: string): string {
  return isBuiltIn(attribute) ? value : looseKey(value);
}

/** `Straße` is `STRASSE`, and a full-width letter or a no-break space is the plain one. */
export function looseKey(value: string): string {
  return value.normalize('NFKC').trim().toUpperCase().toLowerCase();
}

const SEPARATORS = /[\s,;|+/]+/;
const WRAPPED = /^\s*(?:[[{(].*[\]})]|["'].*["'])\s*$/s;
const WRAPPED_ITEM = /"([^"]*)"|'([^']*)'|[^\s,;|+/[\]{}()]+/g;

/** The items of a value that is a list, as `has` reads it: `A B`, `{A,B}` or `["A", "B"]`. */
export function itemsOf(value: string): string[] {
  if (!WRAPPED.test(value)) return value.split(SEPARATORS).filter((item) => item !== '');
  const items = Array.from(value.matchAll(WRAPPED_ITEM), (it) => (it[1] ?? it[2] ?? it[0]).trim());
  // One pair of quotes around it all holds a list, and not an item.
  return items.length === 1 && items[0].length < value.trim().length && /^\s*["']/.test(value)
    ? itemsOf(items[0])
    : items.filter(Boolean);
}

/** Reads one attribute of any car, as it was written. */
export function attributeReader(
  { attributes = [] }: Pick<Model, 'attributes'>,
  attribute: string,
): (car: Car) => string {
  if (attribute === ID) return ({ name }) => name;
  if (attribute === COLOR) return ({ color }) => color ?? '';
  const index = attributes.indexOf(attribute);
  return (car) => car.attributes?.[index] ?? '';
}

/** The attributes that a car has a value for, other than `id` and `color`. */
export function attributesOf(
  { attributes = [] }: Pick<Model, 'attributes'>,
  car: Equipment,
): { name: string; value: string }[] {
  return attributes
    .map((name, index) => ({ name, value: car.attributes?.[index] ?? '' }))
    .filter(({ value }) => value !== '');
}

/** A car's values, with those that it lacks taken from the model's tables of details. */
export function withDetails(
  model: Model,
  car: Car,
  values: readonly (string | undefined)[],
): (string | undefined)[] {
  const found = [...values];
  for (const { by, attributes, rows } of model.details ?? []) {
    const key = valueKey(
      by,
      attributeReader(model, by)({ ...car, attributes: found.map((it) => it ?? '') }),
    );
    const row = rows.find(([value]) => valueKey(by, value) === key);
    attributes.forEach((name, column) => {
      const index = model.attributes!.indexOf(name);
      found[index] ||= row?.[column + 1] ?? found[index];
    });
  }
  return found;
}
