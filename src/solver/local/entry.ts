import type { Weighted } from '../constraints/definition.js';
import { indexOf } from '../csp-index.js';
import type { Csp, GeneralKind, OfKind } from '../csp.js';
import { GENERAL_KINDS } from '../definitions.js';
import type { Incumbent } from '../incumbent.js';
import type { PartialAssignment } from '../partial-assignment.js';
import type { Random } from '../random.js';
import type { Pace, Task } from '../task.js';
import { firstTier, type IncrementalCost, type Workspace } from './incremental-cost.js';
import { State } from './state/state.js';
import { LOCAL_TUNING, type LocalTuning } from './tuning.js';

/** What local search does with a kind. Each call is for all its constraints: one or more. */
export interface LocalEntry<Constraint> {
  /** Constraints that no tier counts, or that cannot be broken, get none. */
  costs(constraints: readonly Constraint[], workspace: Workspace): IncrementalCost[];
  /** A search that takes the place of the annealing, its start included. */
  search?(constraints: readonly Constraint[], context: LocalContext): Task;
}

export type LocalKinds = { readonly [K in GeneralKind]: LocalEntry<OfKind<K>> };

/** For a kind that the Csp's index describes: starts are built to meet it, and no move breaks it. */
export const KEPT_BY_MOVES: LocalEntry<unknown> = { costs: () => [] };

/** The entry of a kind that has a cost for each constraint, and no kernel. */
export function oneEach<Constraint extends Weighted>(
  Cost: new (constraint: Constraint, workspace: Workspace) => IncrementalCost,
): LocalEntry<Constraint> {
  return {
    costs: (constraints, workspace) =>
      constraints.filter((each) => firstTier(each) >= 0).map((each) => new Cost(each, workspace)),
  };
}

export interface LocalSettings {
  readonly kinds: LocalKinds;
  readonly seed: number;
  /** Threads with different numbers make different choices. */
  readonly thread: number;
  readonly start?: Int32Array;
  readonly pace: Pace;
  readonly tuning?: Partial<LocalTuning>;
}

/** What the parts of one thread's search share. */
export interface LocalContext {
  readonly csp: Csp;
  readonly incumbent: Incumbent;
  readonly settings: LocalSettings;
  readonly state: State;
  /** The fixed and the confined values, placed. */
  readonly partial: PartialAssignment;
  readonly random: Random;
  /** The steps of annealing so far, that of batches included. */
  steps: number;
}

/** How long a part of the search may go on: until `clock` has gone on by `steps`. */
export interface Allowance {
  readonly steps: number;
  readonly clock: () => number;
  readonly isCalledOff: () => boolean;
}

/** That many of the search's own steps. */
export function ownSteps(context: LocalContext, steps: number): Allowance {
  return { steps, clock: () => context.steps, isCalledOff: () => false };
}

/** A state that holds no assignment yet. */
export function stateOf(
  csp: Csp,
  { kinds, tuning }: Pick<LocalSettings, 'kinds' | 'tuning'>,
): State {
  return new State(csp, { ...LOCAL_TUNING, ...tuning }, (workspace) =>
    fromEachKind(csp, kinds, (entry, constraints) => entry.costs(constraints, workspace)),
  );
}

export function fromEachKind<Result>(
  csp: Csp,
  kinds: LocalKinds,
  visit: <Each>(entry: LocalEntry<Each>, constraints: readonly Each[]) => Result[],
): Result[] {
  const { byKind } = indexOf(csp);
  return GENERAL_KINDS.flatMap(<K extends GeneralKind>(kind: K) => {
    const constraints = byKind[kind].map(({ constraint }) => constraint);
    return constraints.length > 0 ? visit<OfKind<K>>(kinds[kind], constraints) : [];
  });
}
