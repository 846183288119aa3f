import type { Measure } from '../compiler/model.js';
import type { Result } from '../compiler/result/result.js';
import type { EngineName, Thread } from '../solver/settings.js';
import type { SequenceInput } from './sequence.js';

export interface SolveOptions {
  /** Default `auto`: all the engines together. */
  readonly engine?: EngineName;
  /** In seconds, counted from the call. Default 30, or none if there is a work limit. */
  readonly timeLimit?: number;
  /** Steps for each thread. With one thread, a seed and a work limit fix the sequence. */
  readonly workLimit?: number;
  /** Stop once the first levels of the objective are this good. */
  readonly target?: readonly number[];
  /** The calling thread is one of them. */
  readonly threads?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Default `graph`. With `none`, FC+GBJ only ever steps back one variable. */
  readonly backjump?: 'graph' | 'none';
  /** List up to this many optimal sequences in `solutions`; `Infinity` for all. */
  readonly maxSolutions?: number;
  /** For a model that is given as text: values that overrule its `param` statements. */
  readonly params?: Readonly<Record<string, string | number>>;
  /** Overrides the model's. */
  readonly measure?: Measure;
  /** A sequence to improve on. It is repaired if it no longer fits the model. */
  readonly start?: SequenceInput;
  /** Keep the cars in this many of the start's first slots, or in those that start before this moment. */
  readonly freeze?: number | string;
  /** As `freeze`, and cars in these slots that have left the orders keep their slots too. */
  readonly built?: number | string;
  /** Move at most this many of the start's cars. New and cancelled cars are free. */
  readonly maxMoves?: number;
  /**
   * With no valid sequence, the result has the closest attempt. True gives that all the time that is
   * left, where it would get a second, and false leaves it out.
   */
  readonly closest?: boolean;
  /** Stops every thread. The promise still resolves, with the best sequence so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolveProgress) => void;
  /** Gets each step of FC+GBJ as a line of text. That engine then runs alone, on one thread. */
  readonly onTrace?: (line: string) => void;
}

/** Sent whenever the best sequence or a bound improves. */
export interface SolveProgress {
  readonly kind: 'solution' | 'bound';
  /** Since the call. */
  readonly seconds: number;
  /** Null until there is a sequence, as is `gap`. */
  readonly objective: readonly number[] | null;
  readonly bound: readonly number[];
  /** For each level, how far the objective is above the bound. */
  readonly gap: readonly number[] | null;
  /** The result as it stands. It is built on demand, at the cost of scoring the sequence. */
  result(): Result;
}

/** What a shell adds to the user's options. */
export interface HostOptions {
  /** Without it, everything runs on the calling thread. */
  readonly startThread?: () => Thread;
  /** The `performance.now()` that the time limit and all times count from, if not the call's. */
  readonly since?: number;
}

/** An option has a value that it cannot have. */
export class OptionError extends RangeError {
  constructor(
    readonly option: keyof SolveOptions | 'terms' | 'car' | 'at' | 'plans',
    readonly reason: string,
  ) {
    super(`${option} ${reason}`);
  }
}
