import { timelineOf } from './calendar/timeline.js';
import type { Equipment, Model } from './model.js';

/** For each plan (one, if the model has none), how many cars of each order it sequences. */
export function demandsOf({ orders, plans }: Model): number[][] {
  const regular = orders.map(({ demand }) => demand);
  if (plans.length === 0) return [regular];
  return plans.map(({ fleets }) => {
    const demands = [...regular];
    for (const { order, demand } of fleets) demands[order] = demand;
    return demands;
  });
}

export function totalDemand(orders: readonly { readonly demand: number }[]): number {
  return orders.reduce((sum, { demand }) => sum + demand, 0);
}

/** How many cars are ordered. */
export function carCount({ orders, plans }: Pick<Model, 'orders' | 'plans'>): number {
  return totalDemand(orders) + totalDemand(plans[0]?.fleets ?? []);
}

type Sized = Pick<Model, 'orders' | 'plans' | 'calendar' | 'takt' | 'slots'>;

/** How many cars there is room for. Any number, without a calendar or `slots`. */
export const capacityOf = (model: Sized): number =>
  timelineOf(model)?.times.length ?? model.slots ?? Infinity;

/** How many slots a sequence has. */
export const slotCount = (model: Sized): number => Math.min(carCount(model), capacityOf(model));

/** Whether the orders are a bank: more cars than slots. */
export const hasWaitingCars = (model: Sized): boolean => carCount(model) > capacityOf(model);

/** For each order, how many of its cars have no slot in this row. */
export function waitingCounts(model: Model, row: readonly number[]): number[] {
  if (!hasWaitingCars(model)) return model.orders.map(() => 0);
  const left = model.orders.map(({ demand }) => demand);
  for (const order of row) left[order] = Math.max(0, left[order] - 1);
  return left;
}

export function hasColors({ orders }: Pick<Model, 'orders'>): boolean {
  return orders.some(({ color }) => color !== undefined);
}

/** The same text for cars that need the same, and only for them. */
export function equipmentKey({ options, color }: Equipment): string {
  // Option indexes are below 256, so the separator is none of them.
  return String.fromCharCode(...options, 0x100) + (color ?? '');
}
