import { checkText } from '../../../src/compiler/check/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { normalised } from '../../../src/solver/definitions.js';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { ENTRIES } from '../../../src/solver/kinds.js';
import { stateOf } from '../../../src/solver/local/entry.js';
import { localTask } from '../../../src/solver/local/task.js';
import { compareCosts } from '../../../src/solver/outcome.js';

const kinds = ENTRIES.local;

export const cspOf = (text) => lower(checkText(text).model).csp;

export const stateFor = (csp, tuning = {}) => stateOf(normalised(csp), { kinds, tuning });

/** The best solution of local search alone, after this many steps or once it costs `goal`. */
export function search(csp, total, { seed = 0, goal, start, ...tuning } = {}) {
  const incumbent = new Incumbent(csp.levels.length);
  let work = 0;
  const pace = { total, used: () => work };
  for (const steps of localTask(normalised(csp), incumbent, {
    kinds,
    seed,
    thread: 0,
    start,
    pace,
    tuning,
  })) {
    work += steps;
    if (work >= total || (goal && incumbent.best && compareCosts(goal, incumbent.best.cost) >= 0))
      break;
  }
  return incumbent.best;
}
