// In a bank, a planner trades the cars in the slots for those that wait.
import { waitingCounts } from '../../compiler/demand.js';
import type { Order } from '../../compiler/model.js';
import type { DayPlan } from './day-plan.js';
import { byHand, lastPlaced, looseSlots, whyHeld } from './edits.js';
import type { FittedPlan } from './fit.js';

/** The orders of which a car waits, as indexes into the model's. */
function waitingOrders({ model, arrangement }: FittedPlan): number[] {
  return waitingCounts(model, arrangement[0]).flatMap((count, order) => (count > 0 ? order : []));
}

function requireLoose(fitted: FittedPlan, slot: number): void {
  const reason = whyHeld(fitted, slot);
  if (reason) throw new Error(reason);
}

function requireWaiting(fitted: FittedPlan, order: number): void {
  if (!waitingOrders(fitted).includes(order)) throw new Error('This car has a slot already.');
}

/** A waiting car takes a slot, whose car goes to wait. No other car's time changes. */
export function swappedIn(fitted: FittedPlan, order: number, slot: number): DayPlan {
  requireLoose(fitted, slot);
  requireWaiting(fitted, order);
  const row = fitted.arrangement[0].with(slot - 1, order);
  return byHand(fitted, [row], Math.max(slot, lastPlaced(fitted)));
}

/** A waiting car goes in at a slot. Those behind move back, around the pinned, and the last waits. */
export function insertedAt(fitted: FittedPlan, order: number, slot: number): DayPlan {
  requireLoose(fitted, slot);
  requireWaiting(fitted, order);
  const [old] = fitted.arrangement;
  const row = old.with(slot - 1, order);
  const behind = looseSlots(fitted).filter((it) => it >= slot);
  behind.slice(1).forEach((to, index) => (row[to - 1] = old[behind[index] - 1]));
  return byHand(fitted, [row], Math.max(slot, lastPlaced(fitted) + 1));
}

/** The waiting order that is most like the car in a slot, and so disturbs the line least. */
export function standInFor(fitted: FittedPlan, slot: number): number {
  requireLoose(fitted, slot);
  const { model, arrangement } = fitted;
  const own = arrangement[0][slot - 1];
  const [best] = waitingOrders(fitted)
    .filter((order) => order !== own)
    .map((order) => ({ order, distance: distance(model.orders[order], model.orders[own]) }))
    .sort((one, other) => one.distance - other.distance);
  if (!best) throw new Error('Only cars like this one wait, so nothing would change.');
  return best.order;
}

/** An option or the color counts for more than all other values together. */
function distance(one: Order, other: Order): number {
  const shared = one.options.filter((option) => other.options.includes(option)).length;
  const values = one.attributes ?? [];
  const unlike = values.filter((value, at) => value !== other.attributes?.[at]).length;
  const options = one.options.length + other.options.length - 2 * shared;
  return options + Number(one.color !== other.color) + unlike / (values.length + 1);
}
