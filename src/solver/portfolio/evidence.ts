import { boundEachLevel } from '../bank/bound.js';
import { isBank } from '../csp-index.js';
import { Incumbent, type News } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { whileWithin, type Task } from '../task.js';
import { RuleBounds } from '../bound/rule-walks/task.js';
import { capacityBoundTask } from '../bound/capacity-walks/task.js';
import { quickBoundTask } from '../bound/quick.js';
import { stationBoundTask } from '../bound/station-walks/task.js';
import { rowsOf } from '../bound/rows.js';
import { hardRules, keepingOnly } from '../derive.js';

/** What each bound is worth waiting for once the answer is known. */
const CERTIFYING_STEPS = 3_000_000;

/** Exhausted search leaves nothing to check, so this gives the bounds a moment to catch up. */
export function* certify(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  const { best, proofs } = incumbent;
  if (!best || best.cost.every((cost, level) => cost <= (proofs[level]?.bound ?? 0))) return;
  const pass = (news: News): void => {
    if (news.kind === 'bound' && news.proof) incumbent.record(news);
  };
  const proven = new Incumbent(csp.levels.length, pass, csp.limits);
  proven.record({ kind: 'solution', solution: best });
  const isOpen = (): boolean => !proven.settled;
  if (isBank(csp) || (csp.days && csp.rows === 1)) yield* boundEachLevel(csp, proven);
  if (isBank(csp)) return;
  yield* whileWithin(quickBoundTask(csp, proven), CERTIFYING_STEPS, isOpen);
  yield* whileWithin(capacityBoundTask(csp, proven, seed), CERTIFYING_STEPS, isOpen);
  yield* whileWithin(stationBoundTask(csp, proven), CERTIFYING_STEPS, isOpen);
  yield* whileWithin(new RuleBounds(csp, proven).run(), CERTIFYING_STEPS, isOpen);
}

/**
 * While there is no solution, tries to prove that hard capacities conflict. The bound on a level
 * groups them with soft ones, and so may never bring the culprits together.
 */
export function* refute(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  if (!rowsOf(csp).some((row) => row.capacities.some(({ constraint }) => constraint.hard))) return;
  const rules = keepingOnly(csp, hardRules(csp));
  if (rules.constraints.length === csp.constraints.length) return;
  const own = new Incumbent(csp.levels.length);
  yield* whileWithin(capacityBoundTask(rules, own, seed), Infinity, () => !incumbent.best);
  if (own.infeasible) incumbent.post({ kind: 'infeasible' });
}
