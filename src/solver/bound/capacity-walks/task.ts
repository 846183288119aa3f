import { weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import { interleave, type Job } from '../../interleave.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { searchTask, type Extra } from '../../search/tasks.js';
import { whileWithin, type Task } from '../../task.js';
import { isProven } from '../level-bound.js';
import { hintTask } from '../signature-walks/primal/hints.js';
import { SignaturePruning } from '../signature-walks/pruning.js';
import { tuningOf, uses } from '../tuning.js';
import { Stages } from './stages.js';

/**
 * Raises the bound of the first level that is not proven, and moves on whenever that one is. It
 * ends when it has nothing left to try there, and is worth running again once that level is proven.
 */
export function* capacityBoundTask(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  if (csp.length === 0 || !uses(tuningOf(csp), 'capacity walks')) return;
  for (const level of csp.levels.keys()) {
    const isOpen = (): boolean => !incumbent.infeasible && !isProven(level, incumbent);
    yield* whileWithin(closeLevel(csp, incumbent, level, seed), Infinity, isOpen);
    if (!isProven(level, incumbent)) return;
  }
}

/** Once one group holds a whole row, its table also serves to find solutions and to prune. */
function* closeLevel(csp: PreparedCsp, incumbent: Incumbent, level: number, seed: number): Task {
  const tuning = tuningOf(csp);
  const { firstLevelSteps, laterLevelSteps, wholeFactor, search } = tuning.capacityWalks;
  const stages = new Stages(csp, incumbent, level);
  const run = stages.run();
  const steps = level === 0 ? firstLevelSteps : laterLevelSteps;
  const bounding = whileWithin(run, steps);
  yield* whileWithin(bounding, Infinity, () => !stages.table);
  yield* whileWithin(run, wholeFactor * steps, () => stages.hasWhole && !stages.table);
  if (!stages.table) return;

  function* prove(): Task {
    yield* bounding;
    if (csp.rows * csp.length > search.mostVariables || !uses(tuning, 'capacity pruning')) return;
    const extra: Extra = ({ limits }) => ({
      constraints: [new SignaturePruning(csp, stages.table!, limits)],
    });
    yield* whileWithin(searchTask(csp, incumbent, { seed, extra }), search.steps);
  }
  const jobs: Job[] = [{ task: prove(), share: () => 1 }];
  const missesCost = csp.constraints.some(
    (each) =>
      !csp.kinds.bound[each.kind].inCapacityWalks &&
      csp.levels.some((_, index) => index <= level && weightOn(each, index) > 0),
  );
  if (csp.rows === 1 && !missesCost) {
    const task = whileWithin(hintTask(csp, incumbent, stages.table, seed), tuning.beam.steps);
    jobs.push({
      task,
      share: () => tuning.beam.share,
      leads: (steps) => steps < tuning.beam.headStart,
    });
  }
  yield* interleave(jobs);
}
