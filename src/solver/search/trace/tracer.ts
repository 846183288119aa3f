import type { CostedProblem } from '../branch-and-bound.js';
import { ConflictSet, type Cause } from '../conflict-set.js';
import type { Domain } from '../domain.js';
import type { Domains, RemovalListener } from '../domains.js';
import type { Observer } from '../problem.js';

/** One position of one row. */
export interface TracedVariable {
  readonly row: number;
  readonly position: number;
}

/** One step of FC+GBJ. Lists of variables are in the order of assignment. */
export type TraceEvent =
  /** A run from the root, for a cost of at most `limits` on the first levels. */
  | { readonly kind: 'run'; readonly limits: readonly number[] }
  | { readonly kind: 'assignment'; readonly variable: TracedVariable; readonly value: number }
  /** Values leave the domains of a row from `variable` to position `last`. */
  | {
      readonly kind: 'removal';
      readonly variable: TracedVariable;
      readonly last: number;
      readonly values: readonly number[];
      readonly why: string;
      readonly culprits: readonly TracedVariable[];
    }
  /** A domain has been pruned to nothing, or at a dead end its last value has failed. */
  | {
      readonly kind: 'wipe-out' | 'dead-end';
      readonly variable: TracedVariable;
      readonly conflictSet: readonly TracedVariable[];
    }
  /** The search takes back `variable`, and the `skipped` assignments after it. */
  | { readonly kind: 'back'; readonly variable: TracedVariable; readonly skipped: number }
  | { readonly kind: 'solution'; readonly cost: readonly number[] }
  /** Nothing is left within the limits. */
  | { readonly kind: 'exhausted' };

/** Returns false when it has heard enough. */
export type TraceListener = (event: TraceEvent) => boolean | void;

/** Turns the steps of a search into events. */
export class Tracer implements Observer {
  isWanted = true;
  /** How many variables are assigned. */
  private depth = 0;
  /** For each variable reached, the values that have been tried or reported as removed. */
  private readonly told: Set<number>[] = [new Set()];

  constructor(
    private readonly problem: CostedProblem,
    private readonly listener: TraceListener,
  ) {}

  readonly removed: RemovalListener = (first, last, isRemoved, cause) => {
    const values = Array.from({ length: this.problem.values }, (_, value) => value);
    this.tellRemoval(first, last, values.filter(isRemoved), cause);
  };

  assigned(variable: number, value: number): void {
    this.told[variable].add(value);
    this.told[(this.depth = variable + 1)] = new Set();
    this.emit({ kind: 'assignment', variable: this.place(variable), value });
  }

  narrowed(variable: number, domain: Domain, future: Domains): void {
    const told = this.told[variable];
    const byCause = new Map<Cause, number[]>();
    for (const { value, cause } of domain.removals()) {
      if (told.has(value) || future.isBehind(variable, cause)) continue;
      told.add(value);
      byCause.set(cause, [...(byCause.get(cause) ?? []), value]);
    }
    for (const [cause, values] of byCause) this.tellRemoval(variable, variable, values, cause);
  }

  failed(variable: number, conflicts: ConflictSet, isWipeOut: boolean): void {
    const kind = isWipeOut ? 'wipe-out' : 'dead-end';
    this.emit({ kind, variable: this.place(variable), conflictSet: this.places(conflicts) });
  }

  wentBack(culprit: number, skipped: number): void {
    this.depth = Math.max(0, culprit);
    if (culprit < 0) this.emit({ kind: 'exhausted' });
    else this.emit({ kind: 'back', variable: this.place(culprit), skipped });
  }

  solved(assignment: Int32Array): void {
    this.emit({ kind: 'solution', cost: this.problem.solution(assignment).cost });
  }

  restarted(): void {
    const { most, levels } = this.problem.limits;
    this.told[(this.depth = 0)] = new Set();
    this.emit({ kind: 'run', limits: most.slice(0, levels) });
  }

  private emit(event: TraceEvent): void {
    if (this.isWanted && this.listener(event) === false) this.isWanted = false;
  }

  private tellRemoval(first: number, last: number, values: number[], cause: Cause): void {
    if (values.length === 0) return;
    const conflicts = new ConflictSet();
    if (!cause.culprits) conflicts.addAllBefore(this.depth);
    for (const value of values) cause.culprits?.(conflicts, first, value);
    this.emit({
      kind: 'removal',
      variable: this.place(first),
      last: this.place(last).position,
      values,
      why: cause.why,
      culprits: this.places(conflicts),
    });
  }

  private places(conflicts: ConflictSet): TracedVariable[] {
    return Array.from(conflicts, (variable) => this.place(variable));
  }

  private place(variable: number): TracedVariable {
    const { rows = 1 } = this.problem;
    return { row: variable % rows, position: Math.floor(variable / rows) };
  }
}
