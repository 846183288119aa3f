// Sets a start that records its times against a calendar that may have moved on.
import { midnightOf } from '../calendar/clock.js';
import { slotsBefore, timelineOf } from '../calendar/timeline.js';
import { DATE_ORDERS, MomentReader, type WrittenMoment } from '../calendar/written-moment.js';
import type { Model } from '../model.js';
import type { NamedSlot } from '../sequence/name-stock.js';

export interface Alignment {
  /** How many of the start's first cars come before the first slot. */
  readonly done: number;
  /** For each of the others, the slot that its time gives it, or else the next. They ascend. */
  readonly slots: readonly number[];
}

export function align(model: Model, row: readonly NamedSlot[]): Alignment {
  const timeline = timelineOf(model);
  const times = timeline && timesOf(model, row, timeline.times[0]);
  if (!times) return { done: 0, slots: row.map((_, at) => at + 1) };
  const done = times.filter((time) => time < timeline.times[0]).length;
  let last = 0;
  const slots = times
    .slice(done)
    .map((time) => (last = Math.max(last, slotsBefore(timeline, time)) + 1));
  return { done, slots };
}

/**
 * The times of the start's slots, in order: a planner may have moved a row with its time, or put in
 * one that has none. Of the two orders of day and month, the one is taken that lies nearer `today`.
 */
function timesOf(model: Model, row: readonly NamedSlot[], today: number): number[] | undefined {
  const reader = new MomentReader(model);
  const moments = row.map(({ time }): WrittenMoment => {
    const written = time === undefined ? undefined : reader.read(time);
    return typeof written === 'object' ? written : {};
  });
  const [best] = DATE_ORDERS.map((order) => {
    const known = moments.flatMap(({ [order]: date, time = 0 }) =>
      date ? midnightOf(date) + time : [],
    );
    const distance = known.reduce((sum, time) => sum + Math.abs(time - today), 0);
    return { order, known: known.sort((one, other) => one - other), distance };
  }).sort((one, other) => other.known.length - one.known.length || one.distance - other.distance);
  if (best.known.length === 0) return undefined;
  let at = -1;
  return moments.map((moment) => best.known[Math.max(0, (at += Number(!!moment[best.order])))]);
}
