import { indexOf } from '../../csp-index.js';
import type { GeneralKind } from '../../csp.js';
import { GENERAL_KINDS } from '../../definitions.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import type { Propagator, SearchEntry } from './propagator.js';
import type { SearchRow } from './row.js';

/** Calls `use` with a kind's entry and its constraints. */
function withKind<K extends GeneralKind, Result>(
  csp: PreparedCsp,
  kind: K,
  use: <Each>(entry: SearchEntry<Each>, constraints: Each[]) => Result,
): Result {
  const constraints = indexOf(csp).byKind[kind].map(({ constraint }) => constraint);
  return use(csp.kinds.search[kind], constraints);
}

/** The Csp, and after its own constraints those that they imply. */
export function withImplied(csp: PreparedCsp): PreparedCsp {
  const implied = GENERAL_KINDS.flatMap((kind) =>
    withKind(csp, kind, (entry, constraints) => entry.implied?.(constraints, csp) ?? []),
  );
  return implied.length > 0 ? { ...csp, constraints: [...csp.constraints, ...implied] } : csp;
}

/** How large the search is, as a number of variables that nothing ties down. */
export function openVariables(csp: PreparedCsp): number {
  const sizes = GENERAL_KINDS.map((kind) =>
    withKind(
      csp,
      kind,
      (entry, constraints) => entry.openVariables?.(constraints, csp) ?? Infinity,
    ),
  );
  return Math.min(csp.rows * csp.length - indexOf(csp).fixed.length, ...sizes);
}

export function* propagatorsOf(csp: PreparedCsp, rows: readonly SearchRow[]): Task<Propagator[]> {
  for (const kind of GENERAL_KINDS) {
    withKind(csp, kind, (entry, constraints) => entry.declare?.(constraints, rows));
  }
  const propagators: Propagator[][] = [];
  for (const kind of GENERAL_KINDS) {
    const made = withKind(csp, kind, (entry, constraints) => entry.propagators(constraints, rows));
    propagators.push(Array.isArray(made) ? made : yield* made);
  }
  return propagators.flat();
}
