import { doneCarsOf } from '../../api/built.js';
import { writeInstant } from '../../compiler/calendar/clock.js';
import { timelineOf } from '../../compiler/calendar/timeline.js';
import type { Model } from '../../compiler/model.js';
import { align } from '../../compiler/replan/align.js';
import type { BuiltCar } from '../../compiler/replan/result.js';
import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import { remembered } from '../files/fingerprint.js';
import { attempt } from '../files/storage.js';
import type { HeldSequence } from './day-plan.js';
import { describer } from './departures.js';

/** When each slot starts, as a result writes it. None without a calendar. */
export const timesOf = remembered(
  (model: Model) => timelineOf(model)?.times.map(writeInstant) ?? [],
);

/**
 * A plan on a calendar that may have moved on. Its cars from before the first slot are done, as they
 * are for `--start`. `slots` has the slot that its time gives each of the others.
 */
export function rolledOn<Plan extends HeldSequence>(
  model: Model,
  plan: Plan,
  departed: readonly NamedSlot[],
): { plan: Plan; slots: readonly number[] } {
  const [row] = plan.rows;
  const times = timesOf(model);
  // Reading 6,000 times would be a third of the work of a move.
  const isOnTime = row.every(({ time }, at) => time === times[at]);
  const { done: count, slots } = align(model, isOnTime ? row.map(({ name }) => ({ name })) : row);
  if (count === 0) return { plan, slots };
  const later = (slots: readonly number[] = []): number[] =>
    slots.flatMap((slot) => (slot > count ? slot - count : []));
  const rows = [row.slice(0, count).map(describer(model, departed))];
  const done = attempt(() => doneCarsOf(model, { rows }, count).cars) ?? [];
  // Of earlier days, only the cars that an export still lists need be remembered.
  const ordered = new Set(model.orders.map(({ name }) => name));
  const earlier = (plan.done ?? []).filter(({ name }) => ordered.has(name));
  const numbered = (car: BuiltCar, at: number, all: readonly BuiltCar[]): BuiltCar => ({
    ...car,
    slot: at + 1 - all.length,
  });
  return {
    plan: {
      ...plan,
      rows: plan.rows.map((row) => row.slice(count)),
      pins: later(plan.pins),
      built: later(plan.built),
      frozen: Math.max(0, plan.frozen - count),
      done: [...earlier, ...done].map(numbered),
    },
    slots,
  };
}
