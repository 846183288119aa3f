// What a planner does to a plan by hand. Slots are those shown. An edit that is refused throws why.
import type { Arrangement } from '../../compiler/model.js';
import { baselineOf, type DayPlan } from './day-plan.js';
import { fit, rowsOf, type FittedPlan } from './fit.js';

const ON_THE_LINE = 'This car is on the line already.';
const UNDECIDED = 'First say whether the cars that have left the orders are built or cancelled.';

/**
 * Where the car in slot `from` lands on its way to `wanted`: there, or in the next slot that is
 * neither frozen nor pinned, or else as near as it can get.
 */
export function landing(fitted: FittedPlan, from: number, wanted: number): number {
  if (wanted === from) return from;
  const slots = wanted < from ? looseSlots(fitted).reverse() : looseSlots(fitted);
  return slots.find((slot) => (slot - wanted) * (wanted - from) >= 0) ?? slots.at(-1) ?? from;
}

/** Why the car in a slot cannot be moved, if it cannot. */
export function whyHeld({ frozen, pins, undecided }: FittedPlan, slot: number): string | undefined {
  if (slot < 1) return ON_THE_LINE;
  if (undecided.length > 0) return UNDECIDED;
  if (slot <= frozen) return `Slot ${slot} is frozen.`;
  return pins.includes(slot) ? `The car in slot ${slot} is pinned.` : undefined;
}

export function looseSlots({ arrangement, frozen, pins }: FittedPlan): number[] {
  const pinned = new Set(pins);
  return arrangement[0]
    .map((_, index) => index + 1)
    .filter((slot) => slot > frozen && !pinned.has(slot));
}

/**
 * A plan made by hand from the one shown. New cars behind slot `length` stay out of it, so that a
 * replan places them for free.
 */
export function byHand(fitted: FittedPlan, arrangement: Arrangement, length: number): DayPlan {
  const { plan, pins, frozen, built, proven } = fitted;
  const before = (plan.origin === 'hand' && plan.before) || baselineOf(plan);
  return {
    rows: rowsOf(fitted, arrangement).map((row) => row.slice(0, length)),
    ...{ origin: 'hand', pins, frozen, built, done: plan.done, before },
    proven: proven && { model: proven.model, bound: proven.bound },
  };
}

export const lastPlaced = ({ origins }: FittedPlan): number => origins.findLastIndex(Boolean) + 1;

/** The plan that is shown: its slots are the same, and it has no cancelled cars. */
function settled(fitted: FittedPlan): DayPlan {
  const { plan, arrangement, origins } = fitted;
  const isSame = plan.rows[0].every((_, index) => origins[index] === index + 1);
  return isSame && fitted.passed === 0 ? plan : byHand(fitted, arrangement, lastPlaced(fitted));
}

/** Takes a car to a slot that `landing` gave. The cars between close up, around those pinned. */
export function moved(fitted: FittedPlan, from: number, to: number): DayPlan {
  const slots = looseSlots(fitted);
  const sources = slots.filter((slot) => slot !== from).toSpliced(slots.indexOf(to), 0, from);
  const rearranged = fitted.arrangement.map((row) => {
    const next = [...row];
    slots.forEach((slot, index) => (next[slot - 1] = row[sources[index] - 1]));
    return next;
  });
  const placed = lastPlaced(fitted);
  return byHand(fitted, rearranged, Math.max(to, placed + Number(from > placed)));
}

function requirePlaced(fitted: FittedPlan, slot: number): void {
  if (slot < 1) throw new Error(ON_THE_LINE);
  if (fitted.undecided.length > 0) throw new Error(UNDECIDED);
  if (slot > lastPlaced(fitted)) {
    throw new Error('This car is new. Move it, or replan, to place it.');
  }
}

export function withPinToggled(fitted: FittedPlan, slot: number): DayPlan {
  const { model, arrangement, pins } = fitted;
  requirePlaced(fitted, slot);
  if (pins.includes(slot)) return { ...settled(fitted), pins: pins.filter((it) => it !== slot) };
  if (model.orders[arrangement[0][slot - 1]].kind === 'fleet') {
    throw new Error("A fleet's car cannot be pinned: each plan has its own.");
  }
  return { ...settled(fitted), pins: [...pins, slot] };
}

/** Freezes the slots up to this one, or none if it is 0. Built cars stay frozen. */
export function frozenUpTo(fitted: FittedPlan, slot: number): DayPlan {
  const built = fitted.built.at(-1) ?? 0;
  if (slot < built) throw new Error(`The car in slot ${built} is built, so it stays frozen.`);
  requirePlaced(fitted, Math.max(1, slot));
  return { ...settled(fitted), frozen: slot };
}

/** Of the undecided cars, those in these slots of the plan are built, and the others cancelled. */
export function withBuilt(fitted: FittedPlan, slots: readonly number[]): DayPlan {
  const { written, plan, departed, origins } = fitted;
  const built = [...fitted.built.map((slot) => origins[slot - 1]), ...slots].sort((a, b) => a - b);
  const frozen = Math.max(plan.frozen, built.at(-1) ?? 0);
  const decided: DayPlan = { ...plan, built, frozen, origin: 'file', proven: undefined };
  const refitted = fit(written, decided, departed);
  if (refitted?.built.length !== built.length) {
    throw new Error('These cars cannot be kept: their export lacks a column that the model needs.');
  }
  return byHand(refitted, refitted.arrangement, lastPlaced(refitted));
}
