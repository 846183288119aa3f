import { slotsBeforeMoment } from '../compiler/calendar/moments.js';
import { countWhile } from '../compiler/calendar/timeline.js';
import { capacityOf, hasWaitingCars } from '../compiler/demand.js';
import { lower } from '../compiler/lower/lower.js';
import type { Lowered } from '../compiler/lower/lowered.js';
import type { Model } from '../compiler/model.js';
import { align, type Alignment } from '../compiler/replan/align.js';
import { withBuiltCars, withBuiltSlots, withDoneCars } from '../compiler/replan/built.js';
import { lowerWithin } from '../compiler/replan/lower.js';
import { compareWithStart, type Comparison, type Names } from '../compiler/replan/moves.js';
import {
  addedNotes,
  builtNotes,
  cancelledNotes,
  doneNotes,
  frozenNotes,
  unsaidNotes,
} from '../compiler/replan/notes.js';
import type { BuiltCar } from '../compiler/replan/result.js';
import type { Result } from '../compiler/result/result.js';
import { repairSequence, type Repaired } from '../compiler/sequence/repair.js';
import type { NamedSequence, NamedSlot } from '../compiler/sequence/sequence.js';
import { mention } from '../lang/names.js';
import { counted, listed } from '../lang/words.js';
import { builtCarsOf, doneCarsOf, withRecordedCells } from './built.js';
import { rechecked } from './model.js';
import { OptionError, type SolveOptions } from './options.js';
import { rowsByPlan, toSequence } from './sequence.js';

export type ReplanOptions = Pick<SolveOptions, 'start' | 'freeze' | 'built' | 'maxMoves'>;

/** In the start of a bank, a slot for the solver to fill. */
const NO_VALUE = -1;

export const plainNames = (rows: NamedSequence): Names =>
  rows.map((row) => row.map(({ name }) => name));

/** A day and the sequence that it starts from, if any, with what must stay of that. */
export class Replan {
  /** With the built cars. */
  readonly model: Model;
  readonly built: readonly BuiltCar[] = [];
  readonly done: readonly BuiltCar[] = [];
  /** Without the cars that are done. */
  readonly start: Names = [];
  readonly repaired?: Repaired;
  /** How many of today's first slots hold frozen cars. */
  readonly frozen: number = 0;
  private readonly maxMoves?: number;
  private readonly notes: readonly string[] = [];

  /** Throws an `OptionError` if the start cannot serve. */
  constructor(model: Model, options: ReplanOptions) {
    const { start, maxMoves } = options;
    this.model = model;
    if (!start) return;
    const whole = withRecordedCells(toSequence(start));
    const { rows: all } = rowsByPlan(model, whole);
    const alignment = align(model, all[0] ?? []);
    const done = doneCarsOf(model, { ...whole, rows: all }, alignment.done);
    const rows = all.map((row) => row.slice(alignment.done));
    const [freeze, builtSlots] = (['freeze', 'built'] as const).map((option) =>
      carsKept(model, alignment, option, options[option]),
    );
    const today = withDoneCars(model, done.cars);
    const built = builtCarsOf(today, { ...whole, rows }, builtSlots);
    this.model = built.cars.length > 0 ? rechecked(withBuiltCars(today, built.cars)) : today;
    checkNames(this.model, rows[0] ?? [], freeze);

    this.repaired = repairSequence(this.model, rows, Math.max(freeze, builtSlots), alignment.slots);
    const { arrangement, frozenRemains } = this.repaired;
    this.frozen = frozenRemains.filter(Boolean).length;
    this.model = withBuiltSlots(
      this.model,
      arrangement,
      frozenRemains.slice(0, builtSlots).filter(Boolean).length,
    );
    this.start = plainNames(rows);
    this.built = built.cars;
    this.done = done.cars;
    this.maxMoves = maxMoves;
    this.notes = [
      ...doneNotes(done.cars, model),
      ...builtNotes(built.cars),
      ...unsaidNotes([...new Set([...done.unsaid, ...built.unsaid])]),
    ];
  }

  /** With no limit on moves, the cars that remain of a start that has gained or lost some. */
  get toMend(): readonly number[] | undefined {
    const { repaired, start, maxMoves } = this;
    if (!repaired?.kept.length || maxMoves !== undefined || hasWaitingCars(this.model))
      return undefined;
    const { kept, arrangement } = repaired;
    return kept.length < Math.max(start[0].length, arrangement[0].length) ? kept : undefined;
  }

  lower(): Lowered {
    const { model, repaired, frozen, start, maxMoves } = this;
    if (!repaired) return lower(model);
    const { arrangement, kept, vacant } = repaired;
    const limit = maxMoves === undefined ? undefined : { start, maxMoves };
    const lowered = lowerWithin(model, { start: arrangement, freeze: frozen }, limit);
    for (const position of vacant) lowered.start![position] = NO_VALUE;
    return { ...lowered, startArrangement: arrangement.map(() => kept) };
  }

  compare(sequence: Names): Comparison {
    const plans = this.model.plans.map(({ name }) => name);
    return compareWithStart(this.start, sequence, plans, this.model);
  }

  /** The result, with how it differs from the start. Throws if that is more than it may. */
  describe(result: Result): Result {
    const { model, repaired, built, start, maxMoves } = this;
    if (!repaired) return result;
    const comparison = result.sequence
      ? this.compare(plainNames(rowsByPlan(model, toSequence(result)).rows))
      : undefined;
    if (comparison && maxMoves !== undefined && comparison.moves.length > maxMoves) {
      throw new Error(`the solver's sequence takes ${comparison.moves.length} moves`);
    }
    const repair = repaired.arrangement.map((row) => row.map((order) => model.orders[order].name));
    const { cancelled, added } = comparison ?? { ...this.compare(repair), added: [] };
    const inFirstPlan = ({ plan }: { plan?: string }): boolean =>
      plan === undefined || plan === model.plans[0].name;
    const notes = [
      ...this.notes,
      ...cancelledNotes(cancelled.filter(inFirstPlan)),
      ...frozenNotes(start[0] ?? [], repaired.frozenRemains),
      ...addedNotes(added.filter(inFirstPlan)),
      ...(result.notes ?? []),
    ];
    return {
      ...result,
      ...comparison,
      ...(maxMoves !== undefined && { maxMoves, start }),
      ...(built.length > 0 && { built }),
      ...(this.done.length > 0 && { done: this.done }),
      ...(notes.length > 0 && { notes }),
    };
  }
}

/** How many of the start's cars stand in the slots that `freeze` or `built` gives. */
function carsKept(
  model: Model,
  { slots }: Alignment,
  option: 'freeze' | 'built',
  value: number | string = 0,
): number {
  const count = typeof value === 'number' ? value : slotsBeforeMoment(model, value);
  if (typeof count === 'string')
    throw new OptionError(option, `is ${mention(String(value))}, ${count}`);
  const [last, room] = [slots.at(-1) ?? 0, capacityOf(model)];
  if (count === value && count > Math.min(last, room)) {
    const end = last < room ? `the start ends at slot ${last}` : `the last slot is ${room}`;
    throw new OptionError(option, `is ${count}, but ${end}`);
  }
  return countWhile(slots, (slot) => slot <= Math.min(count, room));
}

/** Words that are mostly not cars were misread, or are another day's: they are no cancellations. */
function checkNames({ orders }: Model, start: readonly NamedSlot[], freeze: number): void {
  const names = new Set(orders.map(({ name }) => name));
  const unknown = start.filter(({ name }) => !names.has(name));
  if (freeze > 0 && unknown.length === start.length) {
    throw new OptionError('freeze', 'has nothing to keep: the start names no car of this model');
  }
  if (2 * unknown.length <= start.length) return;
  // A result's slots are surely cars, so it is enough that they hold most of what is left to build.
  const known = new Set(start.map(({ name }) => name).filter((name) => names.has(name)));
  if (start.every(({ kind }) => kind) && 2 * known.size > names.size) return;
  const some = listed([...new Set(unknown.map(({ name }) => mention(name)))], 'and', 3);
  throw new OptionError(
    'start',
    `is not a sequence of this day: ${unknown.length} of its ${counted(start.length, 'name')} ${unknown.length === 1 ? 'is' : 'are'} not in the orders (${some}). If those cars are built, say so with --built`,
  );
}
