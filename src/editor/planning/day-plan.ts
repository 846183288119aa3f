import type { BuiltCar } from '../../compiler/replan/result.js';
import type { Result } from '../../compiler/result/result.js';
import type { NamedSequence } from '../../compiler/sequence/sequence.js';

/** A sequence, and what holds its cars. It has names, so that it outlives a change of the orders. */
export interface HeldSequence {
  /** For each of the model's plans, the car in each slot. An order that it lacks is new, or waits. */
  readonly rows: NamedSequence;
  /** The slots whose cars stay where they are. */
  readonly pins: readonly number[];
  /** How many of the first slots do. */
  readonly frozen: number;
  /** The slots whose cars have left the orders, and are built, as the planner has said. */
  readonly built?: readonly number[];
  /** The cars of the days that the calendar has left behind. */
  readonly done?: readonly BuiltCar[];
}

/** What a solve has proven. It is true of one model only. */
export interface Proven {
  /** That model's `fingerprintOf`. */
  readonly model: string;
  /** The solver's result, until a car is moved. */
  readonly result?: Result;
  /** A bound on every sequence, and so on one that is changed by hand too. */
  readonly bound?: readonly number[];
  /** With these slots pinned, no sequence is better than `result`. */
  readonly bestWithPins?: readonly number[];
}

/** The sequence being worked on. */
export interface DayPlan extends HeldSequence {
  /** What last changed the sequence. */
  readonly origin: 'solve' | 'replan' | 'file' | 'hand';
  /** The one that it is compared with. */
  readonly before?: HeldSequence;
  readonly proven?: Proven;
}

/** Whether a plan holds decisions that solving again would not bring back. */
export function holdsWork({ origin, pins, frozen }: DayPlan): boolean {
  return origin !== 'solve' || pins.length > 0 || frozen > 0;
}

export function baselineOf({ rows, pins, frozen, built, done }: HeldSequence): HeldSequence {
  return { rows, pins, frozen, built, done };
}
