import type { ProofChecker } from './certificate.js';
import type { Tuning } from './prepared-csp.js';
import type { TraceListener } from './search/trace/tracer.js';

export type EngineName = 'auto' | 'fc-gbj' | 'local';

/** Sent whenever the best solution or a bound improves. */
export interface Progress {
  readonly kind: 'solution' | 'bound';
  readonly seconds: number;
  /** The best solution so far. */
  readonly values: Int32Array | undefined;
  readonly cost: readonly number[] | undefined;
  readonly bound: readonly number[];
}

/** One end of a channel between threads. */
export interface Port {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
}

/** A thread whose script passes its own end of the channel to `serve`. */
export interface Thread extends Port {
  /** Called if the thread fails to start, throws or exits before `stop`. */
  onFailure(listener: (reason: string) => void): void;
  stop(): void;
}

export interface Settings {
  /** Default `auto`. */
  readonly engine?: EngineName;
  /** Default 30, or none if there is a work limit. */
  readonly seconds?: number;
  /** Steps for each thread. */
  readonly workLimit?: number;
  /** With no solution after this share of the seconds, it gives up. Default 1. */
  readonly patience?: number;
  /** If set, a solution may pass the Csp's limits, and does so as little as it can. */
  readonly hasSoftLimits?: boolean;
  /** Stop once the first levels are this good. */
  readonly target?: readonly number[];
  /** Default 1. The calling thread is one of them; the others need `startThread`. */
  readonly threads?: number;
  readonly startThread?: () => Thread;
  readonly seed?: number;
  /** Default `graph`. */
  readonly backjump?: 'graph' | 'none';
  /** List up to this many optimal solutions; `Infinity` for all. */
  readonly maxSolutions?: number;
  /** It must meet the cardinalities and the agreement. Other hard constraints are repaired. */
  readonly start?: Int32Array;
  /** What remains, in order, of an earlier row that has since gained or lost some values. */
  readonly kept?: readonly number[];
  /** With it, the outcome has only the proofs that it passes, and no bound that rests on others. */
  readonly checker?: ProofChecker;
  /** For benchmarks and tests: other numbers than the engines' own, or a part switched off. */
  readonly tuning?: Tuning;
  /** Stops the search; the best solution so far is returned. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Told of each step of FC+GBJ, which then runs alone, on the calling thread. */
  readonly onTrace?: TraceListener;
}
