import { indexOf } from '../csp-index.js';
import { isHard, type GeneralKind } from '../csp.js';
import { GENERAL_KINDS } from '../definitions.js';
import type { Incumbent } from '../incumbent.js';
import { placeRestricted } from '../partial-assignment.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import { plainBound } from './level-bound.js';
import { rowsOf } from './rows.js';

/**
 * Posts what each constraint forces alone, on every level, or that the hard ones plainly allow no
 * solution. It is worth running again once a level is proven to be 0.
 */
export function* quickBoundTask(csp: PreparedCsp, incumbent: Incumbent): Task {
  if (csp.length === 0) return;
  let isPossible = placeRestricted(csp) !== undefined;
  yield csp.constraints.length;
  for (const kind of GENERAL_KINDS) isPossible &&= yield* mayHold(kind, csp);
  if (!isPossible) return incumbent.post({ kind: 'infeasible' });

  for (const level of csp.levels.keys()) {
    const levelBound = plainBound(incumbent, level);
    yield* levelBound.addAlone(csp);
    levelBound.post(incumbent);
  }
}

function* mayHold<K extends GeneralKind>(kind: K, csp: PreparedCsp): Task<boolean> {
  const bounds = csp.kinds.bound[kind];
  if (!bounds.mayHold) return true;
  const hard = indexOf(csp).byKind[kind].filter(({ constraint }) => isHard(constraint));
  return yield* bounds.mayHold(hard, { rows: rowsOf(csp), isHard });
}
