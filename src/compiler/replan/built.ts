import type { Arrangement, Limit, Model, Order, PreviousCar } from '../model.js';
import { score } from '../score/score.js';
import { namesakesOf } from '../sequence/name-stock.js';
import type { BuiltCar } from './result.js';

/** The model with just these built cars among its orders again, after its own. */
export function withBuiltCars(model: Model, built: readonly BuiltCar[] | undefined): Model {
  if (!built?.length) return model;
  const { ordered = model.orders } = model;
  const orders = [...ordered];
  const classes = new Map<string, number>();
  orders.forEach(({ kind, name }, order) => kind === 'class' && classes.set(name, order));
  for (const car of built) {
    const order = car.kind === 'class' ? classes.get(car.name) : undefined;
    if (order !== undefined) orders[order] = { ...orders[order], demand: orders[order].demand + 1 };
    else if (orders.push(orderOf(model, car)) && car.kind === 'class') {
      classes.set(car.name, orders.length - 1);
    }
  }
  return { ...model, orders, ordered };
}

/**
 * The model once these cars are on the line. A car that is still ordered becomes a class with no
 * cars, so that every order keeps its index.
 */
export function withDoneCars(model: Model, done: readonly BuiltCar[] | undefined): Model {
  if (!done?.length) return model;
  const names = new Set(done.flatMap(({ kind, name }) => (kind === 'car' ? name : [])));
  for (const [order] of namesakesOf(model)) names.delete(model.orders[order].name);
  const isDone = ({ kind, name }: Order): boolean => kind === 'car' && names.has(name);
  const previous = done.map((car): PreviousCar => {
    const { name, options, color, attributes } = orderOf(model, car);
    return { kind: 'car', name, options, color, attributes };
  });
  return {
    ...model,
    orders: model.orders.map((order) =>
      isDone(order) ? { ...order, kind: 'class', demand: 0 } : order,
    ),
    placements: model.placements.filter(({ order }) => !isDone(model.orders[order])),
    previous: model.previous.length > 0 ? model.previous : previous,
  };
}

/** The model that excuses the hard rules that these first slots have broken, if there are any. */
export function withBuiltSlots(model: Model, arrangement: Arrangement, builtSlots: number): Model {
  if (builtSlots === 0) return model;
  const { alreadyBroken, certain } = score({ ...model, builtSlots }, arrangement);
  const limits = model.limits?.map((limit, at): Limit =>
    certain[at] > limit.most ? { ...limit, most: certain[at], isAlreadyBroken: true } : limit,
  );
  const isBroken = alreadyBroken.length > 0 || limits?.some((limit) => limit.isAlreadyBroken);
  return isBroken ? { ...model, builtSlots, ...(limits && { limits }) } : model;
}

function orderOf(model: Model, { kind, name, color, options, attributes = {} }: BuiltCar): Order {
  const values = new Map(Object.entries(attributes));
  return {
    kind,
    name,
    demand: 1,
    options: model.options.flatMap(({ name }, option) => (options.includes(name) ? option : [])),
    ...(color !== undefined && { color }),
    ...(model.attributes && { attributes: model.attributes.map((name) => values.get(name) ?? '') }),
  };
}

/** A model in which no order has both a built car and another car. */
export interface Separated {
  readonly model: Model;
  readonly start: Arrangement;
  /** For each of its orders, the one that it was split from, or itself. */
  readonly sources: readonly number[];
}

/** Gives the car in each built slot an order of its own. A class's last car keeps the class's. */
export function separateBuilt(model: Model, start: Arrangement, slots: number): Separated {
  const orders = [...model.orders];
  const sources = [...orders.keys()];
  const fleets = model.plans.map((plan) => new Map(plan.fleets.map((it) => [it.order, it.demand])));
  const rows = start.map((row) => [...row]);
  const split = (order: number, demand: number): number => {
    sources.push(order);
    return orders.push({ ...orders[order], demand }) - 1;
  };
  start[0].slice(0, slots).forEach((order, slot) => {
    const { kind, demand } = orders[order];
    if (kind === 'fleet') {
      rows.forEach((row, plan) => {
        fleets[plan].set(row[slot], fleets[plan].get(row[slot])! - 1);
        row[slot] = split(row[slot], 0);
        fleets[plan].set(row[slot], 1);
      });
    } else if (demand > 1) {
      orders[order] = { ...orders[order], demand: demand - 1 };
      const own = split(order, 1);
      for (const row of rows) row[slot] = own;
    }
  });
  const plans = model.plans.map((plan, index) => ({
    ...plan,
    fleets: Array.from(fleets[index], ([order, demand]) => ({ order, demand })),
  }));
  return { model: { ...model, orders, plans }, start: rows, sources };
}
