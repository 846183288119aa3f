import type { Status } from '../../solver/outcome.js';

/**
 * By how much a level's optimum falls: less than 0 if it rises, as it may when an earlier level
 * gains. An end is null while it is unknown, because an earlier level is not proven.
 */
export interface Saving {
  readonly atLeast: number | null;
  readonly atMost: number | null;
}

/** What the day would cost with one option or rule changed. */
export interface Variant {
  readonly kind: 'option' | 'rule' | 'station' | 'takt' | 'paint limit' | 'limit';
  /** The option's or the rule's name, or `paint limit`. */
  readonly name: string;
  /** From 1, in the model's source. */
  readonly line?: number;
  readonly change: 'loosen' | 'drop';
  /** For `loosen`, as the language writes them: `1/3` and `2/3`. */
  readonly from?: string;
  readonly to?: string;
  readonly status: Status;
  /** The best sequence found for the variant, and its bound. */
  readonly objective: readonly number[] | null;
  readonly bound: readonly number[];
  /** For each level, the day's best cost less the variant's. Null unless both have a sequence. */
  readonly found: readonly number[] | null;
  /** What is proven, for each level. Unknown at both ends if the day as it stands has no sequence. */
  readonly savings: readonly Saving[];
}

/** The JSON of `carsp what-if`. */
export interface WhatIf {
  readonly format: 1;
  readonly levels: readonly string[];
  /** The day as it stands. */
  readonly status: Status;
  readonly objective: readonly number[] | null;
  readonly bound: readonly number[];
  /** The largest saving first. */
  readonly variants: readonly Variant[];
  readonly notes?: readonly string[];
  readonly seconds: number;
}
