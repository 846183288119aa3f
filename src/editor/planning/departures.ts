// Cars of the plan that have left the orders. They are built or cancelled, and only the planner knows which.
import { withCells } from '../../api/built.js';
import { COLOR, headingKey } from '../../compiler/attributes.js';
import type { Model } from '../../compiler/model.js';
import type { BuiltCar } from '../../compiler/replan/result.js';
import { NameStock, type NamedSlot } from '../../compiler/sequence/name-stock.js';
import type { ReadCarsTable } from '../../formats/orders/cars-table.js';
import { tableColumns } from '../../formats/tables.js';
import type { HeldSequence } from './day-plan.js';

/** A model without errors, and the tables that its orders came from. */
export interface Orders {
  readonly model: Model;
  readonly tables: readonly ReadCarsTable[];
}

/** What has become of the plan's cars. Slots are the plan's. */
export interface Departures {
  /** The slots whose cars are still ordered, or built. */
  readonly kept: readonly number[];
  readonly built: readonly number[];
  /** Those that have left from the frozen slots or the head of the line, and so may be built. */
  readonly undecided: readonly number[];
}

/**
 * The cars of `row` that `now` lacks, with their cells as `earlier` or `known` had them. An export
 * says nothing of the cars that it has dropped, so this is the last chance to learn what they need.
 */
export function departedFrom(
  row: readonly NamedSlot[],
  now: Model | undefined,
  earlier: Orders | undefined,
  known: readonly NamedSlot[],
): readonly NamedSlot[] {
  const ordered = new Set(now?.orders.map(({ name }) => name));
  const remembered = new Set(known.map(({ name }) => name));
  const gone = new Map(row.filter(({ name }) => !ordered.has(name)).map((it) => [it.name, it]));
  const news = [...gone.values()].filter(({ name }) => !remembered.has(name));
  const stillGone = known.filter(({ name }) => !ordered.has(name));
  if (news.length === 0) return stillGone.length < known.length ? stillGone : known;
  const [described] = earlier
    ? withCells(earlier.model, [news], tableColumns(earlier.model, earlier.tables))
    : [news];
  const learnt = described.filter(({ cells }) => cells);
  return learnt.length > 0 ? [...known.filter(({ name }) => gone.has(name)), ...learnt] : known;
}

/** A built car that a result records. */
export function asDeparted(car: BuiltCar): NamedSlot {
  const { name, kind, color, options, attributes, columns } = car;
  const flags = Object.fromEntries(options.map((option) => [option, '1']));
  const paint = color === undefined ? {} : { [COLOR]: color };
  return { name, kind, cells: { ...columns, ...attributes, ...flags, ...paint } };
}

/** Gives a slot its car's cells, if it has departed. It has no option that its export did not know. */
export function describer(
  model: Model,
  departed: readonly NamedSlot[],
): (slot: NamedSlot) => NamedSlot {
  const byName = new Map(departed.map((car) => [car.name, car]));
  return (slot) => {
    const car = byName.get(slot.name);
    if (!car?.cells) return slot;
    const headings = new Set(Object.keys(car.cells).map(headingKey));
    const lacking = model.options.filter(
      ({ name, when }) => !when && !headings.has(headingKey(name)),
    );
    const blanks = Object.fromEntries(lacking.map(({ name }) => [name, '']));
    return { ...slot, kind: slot.kind ?? car.kind, cells: { ...blanks, ...car.cells } };
  };
}

export function departuresOf(
  model: Model,
  plan: HeldSequence,
  departed: readonly NamedSlot[],
): Departures {
  const [row] = plan.rows;
  const slots = row.map((_, index) => index + 1);
  const stock = new NameStock(model);
  const isOrdered = (slot: number): boolean => stock.take(row[slot - 1]) !== undefined;

  // Of a class that has shrunk, the first cars are the ones that can have been built.
  stock.refill(0);
  const left = new Set(slots.toReversed().filter((slot) => !isOrdered(slot)));
  const described = new Set(departed.map(({ name }) => name));
  const canBeBuilt = (slot: number): boolean => {
    const { name } = row[slot - 1];
    const order = model.orders[stock.ordersNamed(name)[0]];
    return left.has(slot) && (order ? order.kind === 'class' : described.has(name));
  };
  const built = plan.built?.filter(canBeBuilt) ?? [];
  const isBuilt = new Set(built);

  let reach = plan.frozen;
  while (left.has(reach + 1) && (reach === 0 || left.has(reach))) reach++;
  const undecided = slots.slice(0, reach).filter((slot) => canBeBuilt(slot) && !isBuilt.has(slot));

  // A class that is merely smaller loses its last cars, so that the frozen ones stay.
  const isHeadGone = slots.slice(0, plan.frozen).every((slot) => left.has(slot));
  const goneUpTo = isHeadGone && plan.frozen > 0 ? reach : (built.at(-1) ?? 0);
  stock.refill(0);
  const kept = slots.filter(
    (slot) => isBuilt.has(slot) || (!(slot <= goneUpTo && left.has(slot)) && isOrdered(slot)),
  );
  return { kept, built, undecided };
}
