import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import type { Condition } from '../conditions/condition.js';
import { demandOf } from '../conditions/match.js';
import { sayCondition } from '../conditions/words.js';
import type { Origin } from '../lower/lowered.js';
import type { CarQuota } from '../rules/definition.js';

/** A quota, with its rule and the orders that it counts. */
export interface RuleQuota extends CarQuota {
  readonly origin: Origin;
  readonly matches: Uint8Array;
}

/** The same stretches, as they bound the cars that do not count in them. */
const ofOthers = (stretches: Stretches): Stretches => ({
  ...stretches,
  min: stretches.length - stretches.max,
  max: stretches.length - stretches.min,
});

/** What a quota implies for the cars of another. A limit holds for any of its cars, and a need for any that include them. */
function implied(quota: RuleQuota, cars: Uint8Array, demands: readonly number[]): Stretches[] {
  // Bit 2a + b is set if a car is in `cars` (a) and counts in the quota (b), or not.
  const kinds = demands.reduce(
    (bits, demand, order) =>
      demand > 0 ? bits | (1 << (2 * cars[order] + quota.matches[order])) : bits,
    0,
  );
  const has = (isCar: number, counts: number): boolean =>
    (kinds & (1 << (2 * isCar + counts))) !== 0;
  return [1, 0].flatMap((counts) => {
    const [isSubset, isSuperset] = [!has(1, 1 - counts), !has(0, counts)];
    if (!isSubset && !isSuperset) return [];
    return (counts ? quota.stretches : quota.stretches.map(ofOthers))
      .map((it) => ({ ...it, min: isSuperset ? it.min : 0, max: isSubset ? it.max : it.length }))
      .filter(({ min, max, length }) => min > 0 || max < length);
  });
}

/** The rules that leave too little room for the cars of one quota, or need more than there are. */
export function shortage(
  subject: RuleQuota,
  quotas: readonly RuleQuota[],
  demands: readonly number[],
  slots: number,
  effort: Effort,
): { origins: Origin[]; reason?: string } | undefined {
  effort.left -= quotas.reduce(
    (sum, { stretches }) => sum + STRETCH_EFFORT * stretches.length + demands.length,
    0,
  );
  if (effort.left < 0) return undefined;
  const cars = demandOf(subject.matches, demands);
  const bounds = quotas
    .map((quota) => ({ origin: quota.origin, stretches: implied(quota, subject.matches, demands) }))
    .filter(({ stretches }) => stretches.length > 0);
  for (const isExcess of [true, false]) {
    const wanted = isExcess ? cars : slots - cars;
    const roomUnder = (origins: readonly Origin[]): number => {
      const all = bounds.flatMap(({ origin, stretches }) =>
        origins.includes(origin) ? stretches : [],
      );
      return roomFor(wanted, slots, isExcess ? all : all.map(ofOthers), effort);
    };
    let origins = [...new Set(bounds.map(({ origin }) => origin))];
    let room = roomUnder(origins);
    if (room >= wanted) continue;
    for (const idle of origins) {
      const rest = origins.filter((origin) => origin !== idle);
      const roomLeft = roomUnder(rest);
      if (roomLeft < wanted) [origins, room] = [rest, roomLeft];
    }
    return {
      origins,
      reason:
        room < 0
          ? undefined
          : reasonOf(subject.condition, cars, isExcess, isExcess ? room : slots - room),
    };
  }
  return undefined;
}

function reasonOf(condition: Condition, cars: number, isExcess: boolean, bound: number): string {
  const limit = isExcess
    ? `there is room for at most ${groupDigits(bound)}`
    : `at least ${groupDigits(bound)} would be needed`;
  return `the day has ${counted(cars, 'car')} ${sayCondition(condition)}, but ${limit}`;
}

/** What is left of the work that counting may do. It is a courtesy, and must not slow a check. */
export interface Effort {
  left: number;
}

/** Effort is counted in steps over a slot or an order. Making a `Stretches` takes this many. */
export const STRETCH_EFFORT = 20;

/** Passes after which a shortage that goes on growing is taken for a contradiction. */
const PATIENCE = 30;

/**
 * The most cars of one kind that a day can hold if each stretch holds `min` to `max` of them, or -1
 * if the stretches contradict each other. It is too high if the effort runs out, but never too low.
 *
 * Each stretch bounds the difference of two prefix counts, so this is a shortest path (Bellman-Ford).
 */
function roomFor(wanted: number, slots: number, all: readonly Stretches[], effort: Effort): number {
  const size = all.reduce((sum, { times }) => sum + times, slots);
  if ((effort.left -= size) < 0) return slots;
  // The stretches that end at each prefix, as a linked list.
  const [first, next] = [new Int32Array(slots + 1).fill(-1), new Int32Array(size - slots)];
  const owners: Stretches[] = [];
  for (const stretches of all) {
    const { from, length, step, times } = stretches;
    for (let end = from + length; end < from + length + times * step; end += step) {
      next[owners.length] = first[end];
      first[end] = owners.push(stretches) - 1;
    }
  }
  // The most that the first k slots can hold.
  const most = new Float64Array(slots + 1).map((_, prefix) => prefix);
  for (let pass = 0, isSettled = false; !isSettled && (effort.left -= size) >= 0; pass++) {
    for (let end = 1; end <= slots; end++) {
      most[end] = Math.min(most[end], most[end - 1] + 1);
      for (let at = first[end]; at >= 0; at = next[at]) {
        most[end] = Math.min(most[end], most[end - owners[at].length] + owners[at].max);
      }
    }
    isSettled = true;
    for (let end = slots; end > 0; end--) {
      isSettled &&= most[end - 1] <= most[end];
      most[end - 1] = Math.min(most[end - 1], most[end]);
      for (let at = first[end]; at >= 0; at = next[at]) {
        const start = end - owners[at].length;
        const bound = most[end] - owners[at].min;
        isSettled &&= most[start] <= bound;
        most[start] = Math.min(most[start], bound);
      }
    }
    if (most[0] < 0 || (pass > PATIENCE && most[slots] < wanted)) return -1;
  }
  return most[slots];
}
