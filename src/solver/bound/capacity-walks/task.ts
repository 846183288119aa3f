import { weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import { interleave, type Job } from '../../interleave.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { searchTask, type Extra } from '../../search/tasks.js';
import { whileWithin, type Task } from '../../task.js';
import { isProven } from '../level-bound.js';
import { hintTask } from './primal/hints.js';
import { LagrangianPruning } from './pruning.js';
import { Stages } from './stages.js';

export interface LagrangianOptions {
  readonly seed: number;
  /** For the tables of one group. */
  readonly memoryBytes?: number;
}

/** The most work for the stages of the first level and of a later one, for hints and for search. */
const FIRST_LEVEL_STEPS = 40_000_000;
const LATER_LEVEL_STEPS = 10_000_000;
const HINT_STEPS = 600_000_000;
const SEARCH_STEPS = 10_000_000;
/** The first table of a whole row is worth this many times more. */
const WHOLE_FACTOR = 3;
/** Search has no hope of exhausting more variables than this. */
const MOST_VARIABLES = 1_000;
/** By now the bound is most likely final, and what is missing is a solution that meets it. */
const HINT_SHARE = 3;
const HINT_HEAD_START = 2_000_000;

/**
 * Raises the bound of the first level that is not proven, and moves on whenever that one is. It
 * ends when it has nothing left to try there, and is worth running again once that level is proven.
 */
export function* lagrangianBoundTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  options: LagrangianOptions,
): Task {
  if (csp.length === 0) return;
  for (const level of csp.levels.keys()) {
    const isOpen = (): boolean => !incumbent.infeasible && !isProven(level, incumbent);
    yield* whileWithin(closeLevel(csp, incumbent, level, options), Infinity, isOpen);
    if (!isProven(level, incumbent)) return;
  }
}

/** Once one group holds a whole row, its table also serves to find solutions and to prune. */
function* closeLevel(
  csp: PreparedCsp,
  incumbent: Incumbent,
  level: number,
  options: LagrangianOptions,
): Task {
  const { seed, memoryBytes } = options;
  const stages = new Stages(csp, incumbent, level, memoryBytes);
  const run = stages.run();
  const steps = level === 0 ? FIRST_LEVEL_STEPS : LATER_LEVEL_STEPS;
  const bounding = whileWithin(run, steps);
  yield* whileWithin(bounding, Infinity, () => !stages.table);
  yield* whileWithin(run, WHOLE_FACTOR * steps, () => stages.hasWhole && !stages.table);
  if (!stages.table) return;

  function* prove(): Task {
    yield* bounding;
    if (csp.rows * csp.length > MOST_VARIABLES) return;
    const extra: Extra = ({ limits }) => ({
      constraints: [new LagrangianPruning(csp, stages.table!, limits)],
    });
    yield* whileWithin(searchTask(csp, incumbent, { seed, extra }), SEARCH_STEPS);
  }
  const jobs: Job[] = [{ task: prove(), share: () => 1 }];
  const missesCost = csp.constraints.some(
    (each) =>
      !csp.kinds.bound[each.kind].inCapacityWalks &&
      csp.levels.some((_, index) => index <= level && weightOn(each, index) > 0),
  );
  if (csp.rows === 1 && !missesCost) {
    const task = whileWithin(hintTask(csp, incumbent, stages.table, seed), HINT_STEPS);
    jobs.push({ task, share: () => HINT_SHARE, leads: (steps) => steps < HINT_HEAD_START });
  }
  yield* interleave(jobs);
}
