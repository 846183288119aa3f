import { capacity } from '../constraints/capacity/local.js';
import { changes } from '../constraints/changes/local.js';
import { count } from '../constraints/count/local.js';
import { distance } from '../constraints/distance/local.js';
import { gap } from '../constraints/gap/local.js';
import { precedence } from '../constraints/precedence/local.js';
import { runLength } from '../constraints/run-length/local.js';
import { runs } from '../constraints/runs/local.js';
import { spread } from '../constraints/spread/local.js';
import { timing } from '../constraints/timing/local.js';
import { transitions } from '../constraints/transitions/local.js';
import { indexOf } from '../csp-index.js';
import type { Csp, Kind, OfKind } from '../csp.js';
import { KINDS } from '../definitions.js';
import type { Task } from '../task.js';
import { KEPT_BY_MOVES, type LocalEntry, type SearchContext } from './entry.js';
import type { KernelName } from './state/simd.js';
import { State } from './state/state.js';

const LOCAL_SEARCH: { readonly [K in Kind]: LocalEntry<OfKind<K>> } = {
  cardinality: KEPT_BY_MOVES,
  fixed: KEPT_BY_MOVES,
  within: KEPT_BY_MOVES,
  agreement: KEPT_BY_MOVES,
  capacity,
  'run-length': runLength,
  changes,
  count,
  spread,
  runs,
  transitions,
  gap,
  precedence,
  timing,
  distance,
};

type Visit<Result> = <Each>(entry: LocalEntry<Each>, constraints: readonly Each[]) => Result[];

export function stateOf(csp: Csp, kernel: KernelName = 'simd'): State {
  return new State(csp, kernel, (workspace) =>
    fromEachKind(csp, (entry, constraints) => entry.track(constraints, workspace)),
  );
}

/** The search that one of the Csp's kinds brings with it, if any does. */
export function ownSearch(context: SearchContext): Task | undefined {
  return fromEachKind(context.csp, (entry, constraints) =>
    entry.search ? [entry.search(constraints, context)] : [],
  )[0];
}

function fromEachKind<Result>(csp: Csp, visit: Visit<Result>): Result[] {
  return KINDS.flatMap(<K extends Kind>(kind: K) => {
    const constraints = indexOf(csp).byKind[kind].map(({ constraint }) => constraint);
    return constraints.length > 0 ? visit<OfKind<K>>(LOCAL_SEARCH[kind], constraints) : [];
  });
}
