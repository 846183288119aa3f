import { assignmentBoundTask } from '../bank/bound.js';
import { bankSearchTask } from '../bank/selections.js';
import { bankTask } from '../bank/task.js';
import { quickBoundTask } from '../bound/quick.js';
import { isBank } from '../csp-index.js';
import { findConflict } from '../explain/conflict.js';
import type { Incumbent } from '../incumbent.js';
import type { Job } from '../interleave.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { searchTask } from '../search/tasks.js';
import type { Pace } from '../task.js';
import type { Role } from './role.js';

/** Up to this many slots, exhaustive search is a likely way to a proof. */
const SMALL = 40;
/** Beyond this many, it is no way even to a solution, and takes much memory. */
const LARGE = 2000;
const SLIVER = 0.05;

/** The engines of one thread, for a bank or a long calendar. */
export function bankJobsFor(
  csp: PreparedCsp,
  incumbent: Incumbent,
  role: Role,
  seed: number,
  pace: Pace,
): Job[] {
  const { engine, thread, backjump } = role;
  const searching = (isBank(csp) ? bankSearchTask : searchTask)(csp, incumbent, { seed, backjump });
  const conflict: Job = { task: findConflict(csp, incumbent, seed), share: () => SLIVER };
  if (engine === 'fc-gbj')
    return [{ task: searching, share: () => 1 }, ...(thread === 0 ? [conflict] : [])];

  const planning: Job = { task: bankTask(csp, incumbent, { ...role, seed, pace }), share: () => 1 };
  if (thread > 0) return [planning];
  // A first plan comes before the bounds, but they may also show that there is none.
  const share = (): number => (incumbent.best || csp.length <= SMALL ? 2 : 0.25);
  const bounds = [
    assignmentBoundTask(csp, incumbent),
    ...(isBank(csp) ? [] : [quickBoundTask(csp, incumbent)]),
  ];
  const jobs = [planning, ...bounds.map((task) => ({ task, share }))];
  if (engine === 'local' || csp.length > LARGE) return jobs;
  const search: Job = { task: searching, share: () => (csp.length <= SMALL ? 4 : SLIVER) };
  return [...jobs, search, conflict];
}
