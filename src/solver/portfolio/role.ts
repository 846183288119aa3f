import type { EngineName } from '../settings.js';

/** What one thread is to do. Plain data. */
export interface Role {
  readonly engine: EngineName;
  /** Thread 0 is the caller's, and does the proving. */
  readonly thread: number;
  /** How many there are to be. */
  readonly threads: number;
  readonly seed: number;
  readonly backjump: 'graph' | 'none';
  readonly start: Int32Array | undefined;
}
