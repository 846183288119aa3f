import type { Model, Order } from '../model.js';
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
