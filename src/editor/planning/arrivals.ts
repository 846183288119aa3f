// The plans that come from elsewhere than the planner's hand: from the solver, and from a file.
import { assess } from '../../api/assess.js';
import { withRecordedCells } from '../../api/built.js';
import type { ReplanOptions } from '../../api/replan.js';
import { rowsByPlan, toSequence, type Sequence } from '../../api/sequence.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { NamedSequence, NamedSlot } from '../../compiler/sequence/sequence.js';
import { baselineOf, type DayPlan, type Proven } from './day-plan.js';
import { asDeparted, describer } from './departures.js';
import { fingerprintOf } from '../files/fingerprint.js';
import { rowsOf, withBound, withoutDone, type FittedPlan } from './fit.js';

const loosePins = ({ pins, frozen }: FittedPlan): number[] => pins.filter((slot) => slot > frozen);

/** The model with each pinned car placed in its slot. */
export function withPins(fitted: FittedPlan): Model {
  const { ordered, arrangement } = fitted;
  const placements = loosePins(fitted).map((slot) => {
    return { kind: 'at', order: arrangement[0][slot - 1], from: slot, to: slot } as const;
  });
  return { ...ordered, placements: [...ordered.placements, ...placements] };
}

/** What a solve starts from, as `--start`, `--freeze` and `--built` would give it. */
export function startOf(fitted: FittedPlan): ReplanOptions & { start: { rows: NamedSequence } } {
  const { plan, ordered, arrangement, origins, frozen, built, departed } = fitted;
  // With its cancelled cars still in the start, the result lists them. But they must shift nothing that is held.
  const isHeldAlike = frozen === plan.frozen && plan.pins.length + fitted.undecided.length === 0;
  const rows =
    isHeldAlike &&
    !ordered.calendar &&
    built.length === 0 &&
    2 * fitted.cancelled < plan.rows[0].length
      ? plan.rows
      : rowsOf(fitted, arrangement).map((row) => row.filter((_, at) => origins[at] > 0));
  const describe = describer(ordered, departed);
  return {
    start: { rows: rows.map((row) => row.map(describe)) },
    freeze: frozen || undefined,
    built: built.at(-1),
  };
}

/** What a result proves of `model`, added to what was known of it. */
export function provenBy(model: Model, result: Result, known?: Proven): Proven {
  const isUnlimited = !result.frozen && result.maxMoves === undefined;
  return { model: fingerprintOf(model), result, bound: isUnlimited ? result.bound : known?.bound };
}

/** A result on a model with pins proves nothing of the model itself. */
function unpinned(result: Result, shown: FittedPlan): Proven {
  const { ordered, departed, proven } = shown;
  const { status, moves, added, cancelled, statistics, notes } = result;
  const describe = describer(ordered, departed);
  const rows = rowsByPlan(ordered, toSequence(result)).rows.map((row) => row.map(describe));
  const built = shown.built.at(-1);
  const scored = { ...assess(ordered, { rows }, { built }).result!, statistics };
  const bound = built ? undefined : proven?.bound;
  return {
    model: fingerprintOf(ordered),
    bound,
    result: withBound({ ...scored, moves, added, cancelled, ...(notes && { notes }) }, bound),
    bestWithPins: status === 'optimal' ? shown.pins : undefined,
  };
}

/** The plan that a run on `model` ends with. `shown` is the one that it started from. */
export function planFromRun(
  model: Model,
  result: Result,
  origin: 'solve' | 'replan',
  shown: FittedPlan | undefined,
): DayPlan {
  const { pins = [], frozen = 0, built } = shown ?? {};
  const hasPins = shown && loosePins(shown).length > 0;
  return {
    rows: rowsByPlan(model, toSequence(result)).rows,
    ...{ origin, pins, frozen, built, done: shown?.plan.done },
    before: shown && baselineOf(shown.plan),
    proven: hasPins ? unpinned(result, shown) : provenBy(model, result, shown?.proven),
  };
}

/** With no valid sequence, the closest attempt. It may have moved a pinned car, whose pin then goes. */
export function planFromClosest(
  model: Model,
  result: Result,
  origin: 'solve' | 'replan',
  shown: FittedPlan | undefined,
): DayPlan {
  const { rows } = rowsByPlan(model, toSequence({ ...result, ...result.closest }));
  const { pins = [], frozen = 0, built } = shown ?? {};
  const stays = (slot: number): boolean =>
    rows[0][slot - 1].name === shown!.model.orders[shown!.arrangement[0][slot - 1]].name;
  const before = shown && baselineOf(shown.plan);
  return { rows, origin, pins: pins.filter(stays), frozen, built, done: before?.done, before };
}

/**
 * The plan in a file and all that the file says of its cars, or why it has none. Of a JSON result's
 * claims, it keeps those confirmed.
 */
export function planFromFile(
  model: Model,
  sequence: Sequence,
  shown?: FittedPlan,
): { plan: DayPlan; cars: readonly NamedSlot[] } | string {
  const { rows, problems } = rowsByPlan(model, withRecordedCells(sequence));
  if (rows.length === 0) return 'it holds no sequence';
  if (problems.length > 0) return problems[0];
  const { result } = assess(model, sequence, { measure: model.measure });
  const isValid = result && result.status !== 'unknown';
  const plan: DayPlan = {
    rows: rows.map((row) => row.map((slot) => ({ ...slot, cells: undefined }))),
    origin: 'file',
    pins: [],
    frozen: Math.max(result?.frozen ?? 0, result?.built?.at(-1)?.slot ?? 0),
    built: result?.built?.map(({ slot }) => slot),
    done: result?.done,
    before: shown && baselineOf(shown.plan),
    proven: isValid ? provenBy(withoutDone(model, result.done), result) : undefined,
  };
  return { plan, cars: [...rows[0], ...(result?.built?.map(asDeparted) ?? [])] };
}
