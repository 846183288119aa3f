import { assess } from '../../api/assess.js';
import { Replan } from '../../api/replan.js';
import { slotCount } from '../../compiler/demand.js';
import type { Arrangement, Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { slotsOf, type NamedSequence, type NamedSlot } from '../../compiler/sequence/sequence.js';
import { namesOf } from '../../report/line.js';
import { provenLevels } from '../../report/status.js';
import { attempt } from '../files/storage.js';
import type { DayPlan, Proven } from './day-plan.js';
import { departuresOf, describer } from './departures.js';
import { fingerprintOf } from '../files/fingerprint.js';

/** A plan on the model as it stands. Cancelled cars have left it, and new ones stand at its end. */
export interface FittedPlan {
  readonly plan: DayPlan;
  readonly ordered: Model;
  readonly departed: readonly NamedSlot[];
  /** `ordered` with the built cars. */
  readonly model: Model;
  readonly arrangement: Arrangement;
  /** For each slot, its car's slot in `plan`, or 0 if the car is new. */
  readonly origins: readonly number[];
  readonly added: number;
  /** Of the cars that have left, those that are neither built nor undecided. */
  readonly cancelled: number;
  /** The slots in `plan` whose cars have left and may be built. Until they are, they are left out. */
  readonly undecided: readonly number[];
  /** As in `plan`, for the slots that are shown. */
  readonly pins: readonly number[];
  readonly frozen: number;
  readonly built: readonly number[];
  /** What the plan says is proven, if that is of this model. */
  readonly proven?: Proven;
  readonly result: Result;
  /** The hard rules that it breaks, in words. */
  readonly problems: readonly string[];
}

export const ordersHaveChanged = ({ added, cancelled, undecided }: FittedPlan): boolean =>
  added + cancelled + undecided.length > 0;

export const rowsOf = (model: Model, arrangement: Arrangement): NamedSequence =>
  namesOf(arrangement.map((row) => slotsOf(model, row)));

/** The slots, from 1, whose items pass a test. */
export const slotsWhere = <T>(items: readonly T[], test: (item: T) => boolean): number[] =>
  items.flatMap((item, index) => (test(item) ? index + 1 : []));

/** Undefined if the plan is another day's: it has few cars in common with the orders. */
export function fit(
  ordered: Model,
  plan: DayPlan,
  departed: readonly NamedSlot[] = [],
): FittedPlan | undefined {
  const { kept, built, undecided } = departuresOf(ordered, plan, departed);
  const { length } = plan.rows[0];
  const isOver = kept.length === built.length && plan.frozen < length;
  const isForeign = 2 * (kept.length + undecided.length) < Math.min(length, slotCount(ordered));
  if (isOver || isForeign) return undefined;

  const describe = describer(ordered, departed);
  const rows = plan.rows.map((row) => kept.flatMap((slot) => row[slot - 1] ?? []).map(describe));
  const builtSlots = kept.indexOf(built.at(-1) ?? 0) + 1;
  // The built cars can lack what the model has come to need, such as a color.
  const replan = attempt(() => new Replan(ordered, { start: { rows }, built: builtSlots }));
  if (!replan?.repaired) return builtSlots > 0 ? fit(ordered, plan) : undefined;

  const { model, repaired } = replan;
  const frozen = kept.filter((slot) => slot <= plan.frozen).length;
  const places = withPinsInPlace(repaired.arrangement[0].length, kept, plan.pins, frozen);
  const arrangement = repaired.arrangement.map((row) => places.map((index) => row[index]));
  const origins = places.map((index) => kept[index] ?? 0);
  const proven = plan.proven?.model === fingerprintOf(ordered) ? plan.proven : undefined;
  const shown = (): NamedSequence => rowsOf(model, arrangement).map((row) => row.map(describe));
  const { result, problems } = proven?.result
    ? { result: proven.result, problems: [] }
    : assess(ordered, { rows: shown() }, builtSlots > 0 ? { built: builtSlots } : {});
  if (!result) return undefined;
  const [isPinned, isBuilt] = [new Set(plan.pins), new Set(built)];
  return {
    ...{ plan, ordered, departed, model, arrangement, origins, frozen, undecided },
    added: origins.filter((slot) => slot === 0).length,
    cancelled: Math.max(0, length - kept.length - undecided.length),
    pins: slotsWhere(origins, (slot) => isPinned.has(slot)),
    built: slotsWhere(origins, (slot) => isBuilt.has(slot)),
    proven,
    result: proven?.result ?? withBound(result, builtSlots > 0 ? undefined : proven?.bound),
    problems,
  };
}

/**
 * For each of `length` slots, which of the cars stands there: first those `kept`, and then the new.
 * They close up around the pinned cars, which keep their slots as far as the line still has them.
 * The frozen cars keep their order, pinned or not.
 */
function withPinsInPlace(
  length: number,
  kept: readonly number[],
  pins: readonly number[],
  frozen: number,
): number[] {
  const isPinned = new Set(pins);
  const cars = Array.from({ length }, (_, index) => index);
  const isHeld = (car: number): boolean => car >= frozen && isPinned.has(kept[car]);
  const [held, loose] = [cars.filter(isHeld), cars.filter((car) => !isHeld(car))];
  let [nextHeld, nextLoose] = [0, 0];
  return cars.map((index) =>
    nextLoose === loose.length || kept[held[nextHeld]] === index + 1
      ? held[nextHeld++]
      : loose[nextLoose++],
  );
}

/** Adds to a scored sequence the bound that an earlier solve has proven, as far as it applies. */
export function withBound(result: Result, known: readonly number[] | undefined): Result {
  if (!known || result.status === 'unknown') return result;
  // A level's bound holds only where the levels before it are at their best.
  const open = provenLevels({ objective: result.objective, bound: known });
  const bound = known.map((value, level) => (level <= open ? value : 0));
  const boundBy = bound.map((value) => (value > 0 ? 'search' : 'trivial'));
  return { ...result, status: open === bound.length ? 'optimal' : 'feasible', bound, boundBy };
}
