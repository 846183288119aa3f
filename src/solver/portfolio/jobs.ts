import { assignmentBoundTask } from '../bank/bound.js';
import { isDivided } from '../bank/task.js';
import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { WAITING, type Pace, type Task } from '../task.js';
import { RuleBounds } from '../bound/rule-walks/task.js';
import { capacityBoundTask } from '../bound/capacity-walks/task.js';
import { quickBoundTask } from '../bound/quick.js';
import { stationBoundTask } from '../bound/station-walks/task.js';
import { findConflict } from '../explain/conflict.js';
import type { Job } from '../interleave.js';
import { localTask } from '../local/task.js';
import { openVariables, searchTask } from '../search/tasks.js';
import { bankJobsFor } from './bank-jobs.js';
import { refute } from './evidence.js';
import type { Role } from './role.js';

/** Up to this many variables, exhaustive search is a likely way to a proof. */
const SMALL = 60;
/** Building a start comes first for this many steps, and the bounds for this many. */
const STARTING_STEPS = 2_000_000;
const PROVING_STEPS = 3_000_000;
const LIONS_SHARE = 8;
/** The bounds limit their own work, and on a hard problem theirs are the better solutions. */
const CLOSING_SHARE = 3;
/**
 * The station and rule walks gain most in this many first steps, and then leave local search the larger
 * share. Theirs is halved by as many steps in which no bound has risen.
 */
const RULE_STEPS = 10_000_000;
/** They rest for this share of the run so far, while the upper bounds that they lean on fall. */
const RULE_REST = 0.25;
/** On a small problem that nothing else settles, exhaustive search gains a share in this many steps. */
const SEARCHING_STEPS = 2_000_000;
/** With all levels but the last proven, they may yet end the run, so they keep at least this. */
const LAST_LEVEL_SHARE = 1;
const CONFLICT_SHARE = 0.5;
const SLIVER = 0.01;
/** Local search's head start ends after this many steps without a gain, or this many in all. */
const PATIENCE = 300_000;
const HEAD_START = 2_000_000;

/** The engines of one thread. `hasCompany` tells whether another thread runs local search. */
export function jobsFor(
  csp: PreparedCsp,
  incumbent: Incumbent,
  role: Role,
  pace: Pace,
  hasCompany: () => boolean = () => true,
): Job[] {
  const { engine, thread, backjump, start } = role;
  const seed = role.seed + thread * 1_000_003;
  if (isDivided(csp)) return bankJobsFor(csp, incumbent, role, seed, pace);
  const searching = searchTask(csp, incumbent, { seed, backjump });
  const conflict: Job = { task: findConflict(csp, incumbent, seed), share: () => CONFLICT_SHARE };
  if (engine === 'fc-gbj')
    return [{ task: searching, share: () => 1 }, ...(thread === 0 ? [conflict] : [])];

  const isSmall = csp.rows * csp.length <= SMALL;
  const local: Job = {
    task: localTask(csp, incumbent, {
      seed,
      thread,
      start,
      pace,
      kinds: csp.kinds.local,
      tuning: csp.tuning.local,
    }),
    share(steps) {
      if (incumbent.best || isSmall) return 1;
      // The longer nothing refutes a problem, the likelier it is to be merely hard.
      return steps < STARTING_STEPS
        ? LIONS_SHARE
        : Math.min(LIONS_SHARE, 1 + steps / PROVING_STEPS);
    },
  };
  if (thread > 0) return [local];
  if (engine === 'local') return [local, { task: quickBoundTask(csp, incumbent), share: () => 1 }];

  const bounds: Job = {
    task: proveEachLevel(csp, incumbent, seed),
    share: (steps) => {
      if (!incumbent.best || !hasCompany()) return 1;
      return steps < PROVING_STEPS ? LIONS_SHARE : CLOSING_SHARE;
    },
  };
  const idle = stepsSinceRise(incumbent);
  const rules: Job = {
    task: proveWithRules(csp, incumbent, seed, pace),
    share(steps) {
      const share = (hasCompany() && steps < RULE_STEPS ? 2 : 0.5) / (1 + idle(steps) / RULE_STEPS);
      const isLastOpen = incumbent.openLevel > 0 && incumbent.openLevel === csp.levels.length - 1;
      return hasCompany() && isLastOpen ? Math.max(share, LAST_LEVEL_SHARE) : share;
    },
  };
  const isNarrow = openVariables(csp) <= SMALL;
  const search: Job = {
    task: searching,
    share(steps) {
      if (!incumbent.best) return 1;
      return isNarrow ? Math.min(LIONS_SHARE, 1 + steps / SEARCHING_STEPS) : SLIVER;
    },
  };
  const first = isSmall ? local : { ...local, leads: whileGaining(incumbent) };
  const days =
    csp.days && csp.rows === 1
      ? [{ task: assignmentBoundTask(csp, incumbent), share: () => 1 }]
      : [];
  return [first, bounds, rules, search, conflict, ...days];
}

/** A cost of 0 needs no proof, so the other engines are not even warmed up while it may be near. */
function whileGaining(incumbent: Incumbent): (steps: number) => boolean {
  let best = incumbent.best;
  let end = PATIENCE;
  return (steps) => {
    if (steps < end && incumbent.best !== best) end = Math.min(steps + PATIENCE, HEAD_START);
    best = incumbent.best;
    return steps < end;
  };
}

function stepsSinceRise({ bound }: Incumbent): (steps: number) => number {
  let [known, risenAt] = [0, 0];
  return (steps) => {
    const total = bound.reduce((sum, value) => sum + value, 0);
    if (total > known) [known, risenAt] = [total, steps];
    return steps - risenAt;
  };
}

/** The capacity walks end when they are stuck on a level, and have new hope once that is proven. */
function* proveEachLevel(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  yield* quickBoundTask(csp, incumbent);
  yield* refute(csp, incumbent, seed);
  while (!incumbent.settled) {
    yield* capacityBoundTask(csp, incumbent, seed);
    const stuckAt = incumbent.openLevel;
    do yield WAITING;
    while (incumbent.openLevel === stuckAt);
  }
}

/** Between their runs these bounds rest, unless there is a first solution or a level is proven. */
function* proveWithRules(csp: PreparedCsp, incumbent: Incumbent, seed: number, pace: Pace): Task {
  const bounds = new RuleBounds(csp, incumbent, seed);
  while (!incumbent.best) yield WAITING;
  for (let open = -1; ;) {
    const isNewLevel = open !== incumbent.openLevel;
    open = incumbent.openLevel;
    if (isNewLevel) yield* stationBoundTask(csp, incumbent, seed);
    yield* bounds.run();
    const restEnd = pace.used() * (1 + RULE_REST);
    do yield WAITING;
    while (incumbent.openLevel === open && pace.used() <= restEnd);
  }
}
