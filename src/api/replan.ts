import { lower } from '../compiler/lower/lower.js';
import type { Lowered } from '../compiler/lower/lowered.js';
import type { Model } from '../compiler/model.js';
import { withBuiltCars, withBuiltSlots } from '../compiler/replan/built.js';
import { lowerWithin } from '../compiler/replan/lower.js';
import { compareWithStart, type Comparison, type Names } from '../compiler/replan/moves.js';
import { addedNotes, builtNotes, cancelledNotes, frozenNotes } from '../compiler/replan/notes.js';
import type { BuiltCar } from '../compiler/replan/result.js';
import type { Result } from '../compiler/result/result.js';
import { repairSequence, type Repaired } from '../compiler/sequence/repair.js';
import type { NamedSequence, NamedSlot } from '../compiler/sequence/sequence.js';
import { mention } from '../lang/names.js';
import { counted, listed } from '../lang/words.js';
import { builtCarsOf } from './built.js';
import { rechecked } from './model.js';
import { OptionError, type SolveOptions } from './options.js';
import { rowsByPlan, toSequence } from './sequence.js';

export type ReplanOptions = Pick<SolveOptions, 'start' | 'freeze' | 'built' | 'maxMoves'>;

export const plainNames = (rows: NamedSequence): Names =>
  rows.map((row) => row.map(({ name }) => name));

/** A day and the sequence that it starts from, if any, with what must stay of that. */
export class Replan {
  /** With the built cars. */
  readonly model: Model;
  readonly built: readonly BuiltCar[] = [];
  readonly start: Names = [];
  readonly repaired?: Repaired;
  /** How many of today's first slots hold frozen cars. */
  readonly frozen: number = 0;
  private readonly maxMoves?: number;
  private readonly unsaid: readonly string[] = [];

  /** Throws an `OptionError` if the start cannot serve. */
  constructor(model: Model, { start, freeze = 0, built = 0, maxMoves }: ReplanOptions) {
    this.model = model;
    if (!start) return;
    const sequence = toSequence(start);
    const { rows } = rowsByPlan(model, sequence);
    const first = rows[0] ?? [];
    for (const [option, slots] of [
      ['freeze', freeze],
      ['built', built],
    ] as const) {
      if (slots <= first.length) continue;
      throw new OptionError(option, `is ${slots}, but the start ends at slot ${first.length}`);
    }
    if (built > 0) {
      ({ cars: this.built, unsaid: this.unsaid } = builtCarsOf(
        model,
        { ...sequence, rows },
        built,
      ));
    }
    if (this.built.length > 0) this.model = rechecked(withBuiltCars(model, this.built));
    checkNames(this.model, first, freeze);
    this.start = plainNames(rows);
    this.repaired = repairSequence(this.model, rows, Math.max(freeze, built));
    this.frozen = this.repaired.frozenRemains.filter(Boolean).length;
    const builtSlots = this.repaired.frozenRemains.slice(0, built).filter(Boolean).length;
    this.model = withBuiltSlots(this.model, this.repaired.arrangement, builtSlots);
    this.maxMoves = maxMoves;
  }

  /** With no limit on moves, the cars that remain of a start that has gained or lost some. */
  get toMend(): readonly number[] | undefined {
    const { repaired, start, maxMoves } = this;
    if (!repaired?.kept.length || maxMoves !== undefined) return undefined;
    const { kept, arrangement } = repaired;
    return kept.length < Math.max(start[0].length, arrangement[0].length) ? kept : undefined;
  }

  lower(): Lowered {
    const { model, repaired, frozen, start, maxMoves } = this;
    if (!repaired) return lower(model);
    const { arrangement, kept } = repaired;
    const limit = maxMoves === undefined ? undefined : { start, maxMoves };
    const lowered = lowerWithin(model, { start: arrangement, freeze: frozen }, limit);
    return { ...lowered, startArrangement: arrangement.map(() => kept) };
  }

  compare(sequence: Names): Comparison {
    const plans = this.model.plans.map(({ name }) => name);
    return compareWithStart(this.start, sequence, plans);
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
      ...builtNotes(built, this.unsaid),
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
      ...(notes.length > 0 && { notes }),
    };
  }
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
