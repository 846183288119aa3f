// Finds the cars of a start that are built, and so have left the orders.
import { attributesOf, COLOR, headingKey } from '../compiler/attributes.js';
import { hasColors } from '../compiler/demand.js';
import type { Equipment, Model, Order } from '../compiler/model.js';
import type { BuiltCar } from '../compiler/replan/result.js';
import { NameStock, type NamedSequence, type NamedSlot } from '../compiler/sequence/name-stock.js';
import { equipmentOf } from '../formats/sequences/equipment.js';
import { mention } from '../lang/names.js';
import { listed } from '../lang/words.js';
import type { CarriedColumns } from '../report/slot-columns.js';
import { OptionError } from './options.js';
import { isRecord, type Sequence } from './sequence.js';

type Description = Omit<BuiltCar, 'kind' | 'name' | 'slot'>;

export interface BuiltCars {
  readonly cars: readonly BuiltCar[];
  /** The attributes that the start does not give for some of them, which are taken as empty. */
  readonly unsaid: readonly string[];
}

/**
 * The cars in the start's first slots that the model lacks. Of a class, those are as many of its
 * first cars as the start holds more than the model demands.
 */
export function builtCarsOf(model: Model, start: Sequence, slots: number): BuiltCars {
  const row = start.rows[0] ?? [];
  const stock = new NameStock(model);
  stock.refill(0);
  const surplus = new Map<string, number>();
  for (const slot of row) {
    if (stock.take(slot) === undefined) surplus.set(slot.name, (surplus.get(slot.name) ?? 0) + 1);
  }
  // In a bank, a class's demand also covers the cars that the start has left waiting.
  const waiting: unknown = start.claims?.waiting;
  for (const entry of Array.isArray(waiting) ? waiting.filter(isRecord) : []) {
    const [order] = stock.ordersNamed(String(entry.class));
    if (order === undefined || !Number.isInteger(entry.count)) continue;
    const { name } = model.orders[order];
    surplus.set(
      name,
      (surplus.get(name) ?? 0) + Math.max(0, Number(entry.count) - stock.left[order]),
    );
  }
  const cars = new StartCars(model, start);
  const built = row.slice(0, slots).flatMap((named, at): BuiltCar[] => {
    const { name } = named;
    const order = model.orders[stock.ordersNamed(name)[0]];
    const left = surplus.get(name) ?? 0;
    if (left === 0 || (order && order.kind !== 'class')) return [];
    surplus.set(name, left - 1);
    return [cars.describe(named, at + 1, order)];
  });
  return { cars: built, unsaid: [...cars.unsaid] };
}

/**
 * The start's first `count` cars, which come before the first slot; if there are none, those that
 * the start records as done. A model with previous cars of its own needs only those still ordered.
 */
export function doneCarsOf(model: Model, start: Sequence, count: number): BuiltCars {
  const claimed: unknown = start.claims?.done;
  const recorded = count === 0 && model.calendar && areBuiltCars(model, claimed) ? claimed : [];
  const earlier = recorded.map((car) => ({ ...car, cells: recordedCells(model, car) }));
  const slots: readonly NamedSlot[] = count > 0 ? start.rows[0].slice(0, count) : earlier;
  const [cars, stock] = [new StartCars(model, start), new NameStock(model)];
  const done = slots.flatMap((named, at): BuiltCar | [] => {
    const order = model.orders[stock.ordersNamed(named.name)[0]];
    if (!order && model.previous.length > 0) return [];
    return { ...cars.describe(named, at + 1 - slots.length, order), columns: undefined };
  });
  return { cars: done, unsaid: [...cars.unsaid] };
}

/** What a start says of its cars. */
class StartCars {
  readonly unsaid = new Set<string>();
  private readonly recorded: ReadonlyMap<string, BuiltCar>;

  constructor(
    private readonly model: Model,
    { claims }: Sequence,
  ) {
    const built: unknown = claims?.built;
    this.recorded = new Map(areBuiltCars(model, built) ? built.map((car) => [car.name, car]) : []);
  }

  /** `order` is the model's order of that name, if it has one. */
  describe(named: NamedSlot, slot: number, order: Order | undefined): BuiltCar {
    const { model, recorded } = this;
    const { name } = named;
    if (order)
      return {
        kind: order.kind === 'car' ? 'car' : 'class',
        name,
        slot,
        ...describe(model, order),
      };
    const earlier = recorded.get(name);
    const stated = equipmentOf(model, name, earlier ? recordedCells(model, earlier) : named.cells);
    if (!stated.equipment) throw unknownEquipment(name, slot, stated.problems);
    for (const attribute of stated.unsaid) this.unsaid.add(attribute);
    const { columns } = stated;
    return {
      ...{ kind: earlier?.kind ?? named.kind ?? 'car', name, slot },
      ...describe(model, stated.equipment),
      ...(Object.keys(columns).length > 0 && { columns }),
    };
  }
}

/** The start, with the `equipment` that a result records as the cells of its first row. */
export function withRecordedCells(start: Sequence): Sequence {
  const { equipment, sequence } = (start.claims ?? {}) as Record<string, unknown>;
  if (!isRecord(equipment) || !Array.isArray(sequence) || start.rows.length === 0) return start;
  const { headings, rows } = equipment;
  if (!Array.isArray(headings) || !Array.isArray(rows)) return start;
  const first = start.rows[0].map((slot, at) => {
    const cells = [
      [COLOR, sequence[at]?.color],
      ...headings.map((heading, column) => [heading, rows[at]?.[column]]),
    ];
    return {
      ...slot,
      cells: {
        ...slot.cells,
        ...Object.fromEntries(cells.filter(([, cell]) => typeof cell === 'string')),
      },
    };
  });
  return { ...start, rows: start.rows.with(0, first) };
}

/**
 * A sequence of `model` whose slots say what their cars are, as the rows of a sheet do. So it can
 * be the start of a later model, whose orders have lost the built cars.
 */
export function withCells(
  model: Model,
  rows: NamedSequence,
  table?: CarriedColumns,
): NamedSequence {
  const stock = new NameStock(model);
  return rows.map((row, plan) => {
    stock.refill(plan);
    return row.map((slot) => {
      const order = stock.take(slot);
      if (order === undefined) return slot;
      const cells = table?.rows[order]?.map((cell, column) => [table.headings[column], cell]);
      const columns = { ...slot.cells, ...Object.fromEntries(cells ?? []) };
      const car = { ...describe(model, model.orders[order]), columns };
      return { ...slot, cells: recordedCells(model, car) };
    });
  });
}

/** A car that a result records, as a row of a sheet. It records no attribute that is empty. */
function recordedCells(model: Model, car: Description): Record<string, string> {
  const { color, options, attributes, columns } = car;
  const given = new Map(
    Object.entries({ ...columns, ...attributes }).map(([name, value]) => [headingKey(name), value]),
  );
  const names = new Set(model.attributes?.map(headingKey));
  return Object.fromEntries([
    ...(color === undefined ? [] : [[COLOR, color]]),
    ...Object.entries({ ...columns, ...attributes }).filter(
      ([it]) => !names.has(headingKey(it)) && headingKey(it) !== COLOR,
    ),
    ...(model.attributes ?? []).map((name) => [name, given.get(headingKey(name)) ?? '']),
    ...model.options.map(({ name }) => [`${name} (option)`, options.includes(name) ? '1' : '']),
  ]);
}

function unknownEquipment(name: string, slot: number, problems: readonly string[]): OptionError {
  if (slot < 1) {
    const reason = `has ${mention(name)} before the first slot, so it is a previous car, but ${listed(problems)}. Give the model its own \`previous\``;
    return new OptionError('start', reason);
  }
  return new OptionError(
    'built',
    `cannot keep ${mention(name)} in slot ${slot}, which has left the orders: ${listed(problems)}. Start from the plan as CSV or .xlsx, which holds each car's options`,
  );
}

function describe(model: Model, car: Equipment): Description {
  const attributes = attributesOf(model, car).map(({ name, value }) => [name, value]);
  return {
    ...(car.color !== undefined && { color: car.color }),
    options: car.options.map((option) => model.options[option].name),
    ...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
  };
}

/** Whether a result's `built`, which may hold anything, lists cars that fit this model. */
export function areBuiltCars(model: Model, claimed: unknown): claimed is readonly BuiltCar[] {
  const options = new Set<unknown>(model.options.map(({ name }) => name));
  const isText = (value: unknown): boolean => typeof value === 'string';
  const isPainted = hasColors(model);
  const fits = (car: unknown): boolean =>
    isRecord(car) &&
    (car.kind === 'car' || car.kind === 'class') &&
    isText(car.name) &&
    Number.isInteger(car.slot) &&
    (isPainted ? isText(car.color) : car.color === undefined || model.orders.length === 0) &&
    Array.isArray(car.options) &&
    car.options.every((option) => options.has(option)) &&
    [car.attributes, car.columns].every(
      (cells) => cells === undefined || (isRecord(cells) && Object.values(cells).every(isText)),
    );
  return Array.isArray(claimed) && claimed.every(fits);
}
