// What a kind of constraint gives each export.
import type { Csp } from '../../solver/csp.js';
import type { LpModel } from './lp/model.js';
import type { Xcsp3Model } from './xcsp3/model.js';

/** What a kind's module exports. */
export interface ExportEntry<Each> {
  /** What a comment calls it, if not a rule. */
  readonly title?: (constraint: Each) => string;
  readonly cost: CostEntry<Each>;
  readonly minizinc: MiniZincEntry<Each>;
  readonly xcsp3: Xcsp3Entry<Each>;
  readonly lp: LpEntry<Each>;
}

export interface CostEntry<Each> {
  /** No sequence has more units of cost under the constraint. */
  worstUnits(constraint: Each, csp: Csp): number;
}

export interface MiniZincEntry<Each> {
  /** Functions that its statements call. */
  readonly definitions?: readonly string[];
  /** A soft constraint declares `cost{index}`, its units of cost. */
  write(constraint: Each, index: number, csp: Csp): string;
}

export interface Xcsp3Entry<Each> {
  write(constraint: Each, index: number, model: Xcsp3Model): void;
  /** About how many variables and tuples that lists. */
  size(constraint: Each, csp: Csp): number;
}

export interface LpEntry<Each> {
  write(constraint: Each, index: number, model: LpModel): void;
  /** About how many terms that writes. */
  size(constraint: Each, csp: Csp): number;
}

/** For a kind that is always hard. */
export const NO_COST: CostEntry<unknown> = { worstUnits: () => 0 };
