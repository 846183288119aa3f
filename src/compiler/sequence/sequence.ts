import { mention } from '../../lang/names.js';
import { closest } from '../../lang/words.js';
import { clockOf, timelineOf } from '../calendar/timeline.js';
import { capacityOf, waitingCounts } from '../demand.js';
import { capped, wrongPlanCount } from '../score/hard-rules.js';
import type { Arrangement, Model } from '../model.js';
import { NameStock, namesakesOf, type NamedSequence } from './name-stock.js';
import type { Result, Slot, WaitingOrder } from '../result/result.js';

export type { NamedSequence, NamedSlot } from './name-stock.js';
export { repairSequence } from './repair.js';

const MOST_GUESSES = 5;

/**
 * Finds the order that each slot names. There is no arrangement if a name is unknown or a plan has
 * no sequence; whether it meets the demands and the rules is for `score` to say.
 */
export function resolveSequence(
  model: Model,
  named: NamedSequence,
): { arrangement?: Arrangement; problems: string[] } {
  if (named.length !== Math.max(1, model.plans.length)) {
    return { problems: [wrongPlanCount(model, named.length)] };
  }
  const stock = new NameStock(model);
  const unknown = new Map<string, string>();
  const arrangement = named.map((row, plan) => {
    stock.refill(plan);
    return row.map((slot, index) => {
      const order = stock.take(slot) ?? stock.ordersNamed(slot.name).at(-1);
      if (order === undefined && !unknown.has(slot.name)) {
        const meant = unknown.size < MOST_GUESSES ? closest(slot.name, stock.names()) : undefined;
        const hint = meant === undefined ? '' : `; did you mean ${mention(meant)}?`;
        const problem = `slot ${index + 1} holds ${mention(slot.name)}, but the model has no ${slot.kind ?? 'class or car'} of that name`;
        unknown.set(slot.name, problem + hint);
      }
      return order ?? -1;
    });
  });
  return unknown.size > 0
    ? { problems: capped([...unknown.values()]) }
    : { arrangement, problems: [] };
}

/** One plan's orders as the slots of a result. */
export function slotsOf(model: Model, row: readonly number[]): Slot[] {
  const swapped = namesakesOutOfOrder(model, row);
  const timeline = timelineOf(model);
  return row.map((order, index) => {
    const { kind, name, color } = model.orders[order];
    const slot: { -readonly [Key in keyof Slot]: Slot[Key] } =
      kind === 'car' ? { slot: index + 1, car: name } : { slot: index + 1, class: name };
    if (color !== undefined) slot.color = color;
    if (swapped.has(order)) slot.namesake = swapped.get(order);
    return timeline ? Object.assign(slot, clockOf(timeline, index + 1)) : slot;
  });
}

/** Each plan's slots by its name. */
export function byPlan({ plans }: Model, rows: readonly Slot[][]): Record<string, Slot[]> {
  return Object.fromEntries(plans.map(({ name }, plan) => [name, rows[plan]]));
}

/** The fields that a result has if a calendar or `slots` fixes the slots. */
export function bankFields(
  model: Model,
  row: readonly number[],
): Pick<Result, 'waiting' | 'equipment'> {
  if (capacityOf(model) === Infinity) return {};
  const waiting = waitingCounts(model, row).flatMap((count, order): WaitingOrder | [] => {
    const { kind, name } = model.orders[order];
    return count === 0 ? [] : kind === 'car' ? { car: name } : { class: name, count };
  });
  const { calendar, options, attributes = [] } = model;
  if (!calendar) return { waiting };
  const headings = [
    ...options.map(({ name }) => `${name} (option)`),
    ...attributes.map((name) => `${name} (attribute)`),
  ];
  const rows = row.map((order) => {
    const car = model.orders[order];
    const flags = options.map((_, option) => (car.options.includes(option) ? '1' : ''));
    return [...flags, ...attributes.map((_, index) => car.attributes?.[index] ?? '')];
  });
  return { waiting, equipment: { headings, rows } };
}

/** The cars that share a name and stand out of declaration order, each with its number from 1. */
function namesakesOutOfOrder(model: Model, row: readonly number[]): Map<number, number> {
  const numbers = new Map<number, number>();
  const sets = namesakesOf(model);
  if (sets.length === 0) return numbers;
  // A waiting car stands after all the others.
  const slotOf = new Int32Array(model.orders.length).fill(row.length);
  row.forEach((order, slot) => (slotOf[order] = slot));
  for (const cars of sets) {
    if (cars.every((car, index) => index === 0 || slotOf[cars[index - 1]] <= slotOf[car])) continue;
    cars.forEach((car, index) => numbers.set(car, index + 1));
  }
  return numbers;
}
