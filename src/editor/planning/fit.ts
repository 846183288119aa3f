import { assess } from '../../api/assess.js';
import { Replan } from '../../api/replan.js';
import { hasWaitingCars, slotCount } from '../../compiler/demand.js';
import type { Arrangement, Model } from '../../compiler/model.js';
import { withDoneCars } from '../../compiler/replan/built.js';
import type { Result } from '../../compiler/result/result.js';
import {
  repairSequence,
  slotsOf,
  type NamedSequence,
  type NamedSlot,
} from '../../compiler/sequence/sequence.js';
import { namesOf } from '../../report/line.js';
import { provenLevels } from '../../report/status.js';
import { attempt } from '../files/storage.js';
import type { DayPlan, Proven } from './day-plan.js';
import { departuresOf, describer } from './departures.js';
import { rolledOn, timesOf } from './roll.js';
import { fingerprintOf, remembered } from '../files/fingerprint.js';

/**
 * A plan on the model as it stands. Cancelled cars have left it, and new ones stand at its end. In
 * a bank, each car keeps its slot, and waiting cars fill the gaps.
 */
export interface FittedPlan {
  /** Without the cars from before the calendar's first slot. */
  readonly plan: DayPlan;
  /** How many of those the stored plan has. */
  readonly passed: number;
  readonly written: Model;
  /** `written` without the cars that are done. */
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

export const ordersHaveChanged = ({ added, cancelled, undecided, passed }: FittedPlan): boolean =>
  passed + added + cancelled + undecided.length > 0;

/** The slots of an arrangement on the plan's model, with their times. */
export function rowsOf(
  { model, written }: Pick<FittedPlan, 'model' | 'written'>,
  arrangement: Arrangement,
): NamedSequence {
  const [timeless, times] = [{ ...model, calendar: undefined }, timesOf(written)];
  return namesOf(arrangement.map((row) => slotsOf(timeless, row))).map((row) =>
    times.length > 0 ? row.map((slot, at) => ({ ...slot, time: times[at] })) : row,
  );
}

/** The slots, from 1, whose items pass a test. */
export const slotsWhere = <T>(items: readonly T[], test: (item: T) => boolean): number[] =>
  items.flatMap((item, index) => (test(item) ? index + 1 : []));

/** Undefined if the plan is another day's: it has few cars in common with the orders. */
export function fit(
  written: Model,
  stored: DayPlan,
  departed: readonly NamedSlot[] = [],
): FittedPlan | undefined {
  const { plan, slots } = rolledOn(written, stored, departed);
  const passed = stored.rows[0].length - plan.rows[0].length;
  const ordered = withoutDone(written, plan.done);
  const { kept, built, undecided } = departuresOf(ordered, plan, departed);
  const { length } = plan.rows[0];
  const isOver = kept.length === built.length && plan.frozen < Math.max(1, length);
  const isForeign = 2 * (kept.length + undecided.length) < Math.min(length, slotCount(ordered));
  if (isOver || isForeign) return undefined;

  const describe = describer(ordered, departed);
  const rows = plan.rows.map((row) =>
    kept.flatMap((slot) => row[slot - 1] ?? []).map((car) => describe({ ...car, time: undefined })),
  );
  const builtSlots = kept.indexOf(built.at(-1) ?? 0) + 1;
  // The built cars can lack what the model has come to need, such as a color.
  const replan = attempt(() => new Replan(ordered, { start: { rows }, built: builtSlots }));
  if (!replan?.repaired) return builtSlots > 0 ? fit(written, stored) : undefined;

  const { model, repaired } = replan;
  const frozen = kept.filter((slot) => slot <= plan.frozen).length;
  const { arrangement, origins } = hasWaitingCars(model)
    ? inTheirSlots(model, rows, kept, frozen, slots)
    : closedUp(repaired.arrangement, kept, plan.pins, frozen);
  const isWhole = origins.length === length && origins.every((slot, at) => slot === at + 1);
  const proven = isWhole && plan.proven?.model === fingerprintOf(ordered) ? plan.proven : undefined;
  const shown = (): NamedSequence =>
    rowsOf({ model, written }, arrangement).map((row) => row.map(describe));
  const { result, problems } = proven?.result
    ? { result: proven.result, problems: [] }
    : assess(ordered, { rows: shown() }, builtSlots > 0 ? { built: builtSlots } : {});
  if (!result) return undefined;
  const [isPinned, isBuilt] = [new Set(plan.pins), new Set(built)];
  return {
    ...{ plan, passed, written, ordered, departed, model, arrangement, origins, frozen, undecided },
    added: origins.filter((slot) => slot === 0).length,
    cancelled: Math.max(0, length - kept.length - undecided.length),
    pins: slotsWhere(origins, (slot) => isPinned.has(slot)),
    built: slotsWhere(origins, (slot) => isBuilt.has(slot)),
    proven,
    result: proven?.result ?? withBound(result, builtSlots > 0 ? undefined : proven?.bound),
    problems,
  };
}

const todays = remembered((written: Model) =>
  remembered((done: NonNullable<DayPlan['done']>) => withDoneCars(written, done)),
);

/** The same model for the same arguments, so that its fingerprint is worked out once. */
export const withoutDone = (written: Model, done: DayPlan['done']): Model =>
  done?.length ? todays(written)(done) : written;

type Placed = Pick<FittedPlan, 'arrangement' | 'origins'>;

function inTheirSlots(
  model: Model,
  rows: NamedSequence,
  kept: readonly number[],
  frozen: number,
  slots: readonly number[],
): Placed {
  const wanted = kept.map((slot) => slots[slot - 1]);
  const { arrangement, vacant } = repairSequence(model, rows, frozen, wanted);
  const isVacant = new Set(vacant);
  let next = 0;
  return {
    arrangement,
    origins: arrangement[0].map((_, at) => (isVacant.has(at) ? 0 : kept[next++])),
  };
}

/**
 * `inOrder` has the cars that are `kept`, and then the new. They close up around the pinned cars,
 * which keep their slots as far as the line still has them. The frozen keep their order, pinned or not.
 */
function closedUp(
  inOrder: Arrangement,
  kept: readonly number[],
  pins: readonly number[],
  frozen: number,
): Placed {
  const isPinned = new Set(pins);
  const cars = [...inOrder[0].keys()];
  const isHeld = (car: number): boolean => car >= frozen && isPinned.has(kept[car]);
  const [held, loose] = [cars.filter(isHeld), cars.filter((car) => !isHeld(car))];
  let [nextHeld, nextLoose] = [0, 0];
  const places = cars.map((index) =>
    nextLoose === loose.length || kept[held[nextHeld]] === index + 1
      ? held[nextHeld++]
      : loose[nextLoose++],
  );
  return {
    arrangement: inOrder.map((row) => places.map((car) => row[car])),
    origins: places.map((car) => kept[car] ?? 0),
  };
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
