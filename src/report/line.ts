import { timelineOf } from '../compiler/calendar/timeline.js';
import { capacityOf, carCount } from '../compiler/demand.js';
import type { Model, Order } from '../compiler/model.js';
import { withBuiltCars, withDoneCars } from '../compiler/replan/built.js';
import type { Result, Slot } from '../compiler/result/result.js';
import { resolveSequence, type NamedSequence } from '../compiler/sequence/sequence.js';
import { counted } from '../lang/words.js';

/** One plan's sequence, with the order that stands in each slot. */
export interface PlanSequence {
  /** Present in a model with several plans. */
  readonly plan?: string;
  readonly slots: readonly Slot[];
  readonly orders: readonly Order[];
  /** The same, as indexes into `Model.orders`. */
  readonly arrangement: readonly number[];
}

/** The model that a result is of: with the measure that was used, and the cars that are built. */
export function modelOf(written: Model, { measure, built, builtSlots, done }: Result): Model {
  return { ...withBuiltCars(withDoneCars(written, done), built), measure, builtSlots };
}

/** The model with only the cars that have a slot, to tell how hard they press on the options. */
export function withoutWaiting(model: Model, { waiting = [] }: Pick<Result, 'waiting'>): Model {
  if (waiting.length === 0) return model;
  const left = new Map<string | undefined, number>();
  for (const { car, class: name = car, count = 1 } of waiting)
    left.set(name, (left.get(name) ?? 0) + count);
  const orders = model.orders.map((order) => {
    const count = Math.min(order.demand, left.get(order.name) ?? 0);
    if (count === 0) return order;
    left.set(order.name, left.get(order.name)! - count);
    return { ...order, demand: order.demand - count };
  });
  return { ...model, orders };
}

/** Such as `7,500 cars`, `6,000 slots` and `5 days`. */
export function sizeInWords(model: Model): string[] {
  const [slots, days] = [capacityOf(model), timelineOf(model)?.days.length];
  return [
    counted(carCount(model), 'car'),
    ...(slots < Infinity ? [counted(slots, 'slot')] : []),
    ...(days ? [counted(days, 'day')] : []),
  ];
}

export const nameOf = (slot: Slot): string => slot.car ?? slot.class ?? '';

export function namesOf(rows: readonly (readonly Slot[])[]): NamedSequence {
  return rows.map((slots) =>
    slots.map((slot) => ({
      name: nameOf(slot),
      kind: slot.car === undefined ? 'class' : 'car',
      namesake: slot.namesake,
      ...(typeof slot.time === 'string' && { time: slot.time }),
      ...(slot.columns && { cells: { ...(slot.color && { color: slot.color }), ...slot.columns } }),
    })),
  );
}

/** One for each plan, in the model's order; none if the result has no sequence. */
export function sequencesOf(model: Model, { sequence, plans }: Result): PlanSequence[] {
  if (!sequence) return [];
  const several = model.plans.length > 1;
  const rows = several ? model.plans.map(({ name }) => plans?.[name] ?? []) : [sequence];
  const { arrangement, problems } = resolveSequence(model, namesOf(rows));
  if (!arrangement) throw new Error(`The result is not of this model: ${problems[0]}`);
  return rows.map((slots, row) => ({
    plan: several ? model.plans[row].name : undefined,
    slots,
    arrangement: arrangement[row],
    orders: arrangement[row].map((order) => model.orders[order]),
  }));
}
