import { assignmentOf } from '../../cost.js';
import { constraintsOf, type Csp } from '../../csp.js';
import { compareCosts, type Outcome, type Solution } from '../../outcome.js';
import type { Settings } from '../../settings.js';
import { solveCsp } from '../../solve.js';
import { distanceOf } from './definition.js';

/** The share of the time that is set aside for this, and the most steps for one attempt. */
const SHARE = 0.08;
const ATTEMPT_STEPS = 4_000_000;

/**
 * Solves a Csp. If it limits the moves, it then looks for a solution as good with fewer, one less
 * at a time until an attempt fails. The bounds stay those of the limit that was asked for.
 */
export async function solveWithFewMoves(
  csp: Csp,
  settings: Settings & { seconds: number },
): Promise<Outcome> {
  const [distance] = constraintsOf(csp, 'distance');
  if (!distance?.limit || settings.maxSolutions) return solveCsp(csp, settings);
  const { engine, seed, backjump, signal, seconds, workLimit = Infinity } = settings;
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const outcome = await solveCsp(csp, { ...settings, seconds: seconds * (1 - SHARE) });
  if (!outcome.best) return outcome;

  let best: Solution = outcome.best;
  while (elapsed() < seconds) {
    const limit = distanceOf(distance, assignmentOf(csp, best.values)) - 1;
    if (limit < 0) break;
    const constraints = csp.constraints.map((each) =>
      each === distance ? { ...distance, limit } : each,
    );
    const attempt = await solveCsp(
      { ...csp, constraints },
      {
        ...{ engine, seed, backjump, signal, start: best.values, target: best.cost },
        seconds: seconds - elapsed(),
        workLimit: Math.min(workLimit, ATTEMPT_STEPS),
      },
    );
    if (!attempt.best || compareCosts(attempt.best.cost, best.cost) > 0) break;
    best = attempt.best;
  }
  const status = compareCosts(best.cost, outcome.bound) <= 0 ? 'optimal' : 'feasible';
  return { ...outcome, best, status, seconds: elapsed() };
}
