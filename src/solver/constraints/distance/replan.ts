// What a replan adds before and after a run of the engines.
import { assignmentOf } from '../../cost.js';
import { constraintsOf, type Csp } from '../../csp.js';
import { LOCAL_TUNING, uses, type LocalTuning } from '../../local/tuning.js';
import { compareCosts, type Outcome, type Solution } from '../../outcome.js';
import type { Progress, Settings } from '../../settings.js';
import { distanceOf, type Distance } from './definition.js';

type Timed = Settings & { readonly seconds: number };
type Run = (csp: Csp, settings: Timed) => Promise<Outcome>;

/** With a limit on moves it ends with few of them, and with none it first mends the start. */
export function asReplan(csp: Csp, settings: Timed, run: Run): Promise<Outcome> {
  const tuning = { ...LOCAL_TUNING, ...settings.tuning?.local };
  const [distance] = constraintsOf(csp, 'distance');
  const { kept, maxSolutions, onTrace, engine } = settings;
  if (distance?.limit && !maxSolutions) return withFewMoves(csp, distance, settings, tuning, run);
  const isMended =
    kept &&
    !onTrace &&
    engine !== 'fc-gbj' &&
    csp.rows === 1 &&
    csp.length > tuning.mending.shortest;
  return isMended && uses(tuning, 'mending')
    ? afterMending(csp, kept, settings, tuning, run)
    : run(csp, settings);
}

/**
 * Looks for a solution as good with fewer moves, one less at a time until an attempt fails. The
 * bounds stay those of the limit that was asked for.
 */
async function withFewMoves(
  csp: Csp,
  distance: Distance,
  settings: Timed,
  { without, fewestMoves }: LocalTuning,
  run: Run,
): Promise<Outcome> {
  const { engine, seed, backjump, signal, seconds, workLimit = Infinity } = settings;
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const outcome = await run(csp, { ...settings, seconds: seconds * (1 - fewestMoves.share) });
  if (!outcome.best) return outcome;

  let best: Solution = outcome.best;
  while (elapsed() < seconds) {
    const limit = distanceOf(distance, assignmentOf(csp, best.values)) - 1;
    if (limit < 0) break;
    const constraints = csp.constraints.map((each) =>
      each === distance ? { ...distance, limit } : each,
    );
    const attempt = await run(
      { ...csp, constraints },
      {
        ...{ engine, seed, backjump, signal, start: best.values, target: best.cost },
        tuning: { local: { without: [...without, 'all limits at once'] } },
        seconds: seconds - elapsed(),
        workLimit: Math.min(workLimit, fewestMoves.attemptSteps),
      },
    );
    if (!attempt.best || compareCosts(attempt.best.cost, best.cost) > 0) break;
    best = attempt.best;
  }
  const status = compareCosts(best.cost, outcome.bound) <= 0 ? 'optimal' : 'feasible';
  return { ...outcome, best, status, seconds: elapsed() };
}

/**
 * First looks for a better start, a few moves from one that has gained or lost some values.
 * Annealing would melt the rest of it too, and may not get back to what it was.
 */
async function afterMending(
  csp: Csp,
  kept: readonly number[],
  settings: Timed,
  { mending }: LocalTuning,
  run: Run,
): Promise<Outcome> {
  const {
    seed,
    signal,
    start,
    target,
    tuning,
    onProgress,
    seconds,
    workLimit = Infinity,
  } = settings;
  const groups = [...csp.values.keys()];
  const distance: Distance = { kind: 'distance', groups, starts: [kept], limit: csp.length };
  const mended = await run(
    { ...csp, constraints: [...csp.constraints, distance], ruleOf: undefined },
    {
      ...{ engine: 'local', seed, signal, start, target, tuning },
      seconds: mending.share * seconds,
      workLimit: Math.min(mending.share * workLimit, mending.stepsPerPosition * csp.length),
    },
  );
  const spent = mended.seconds;
  const outcome = await run(csp, {
    ...settings,
    start: mended.best?.values ?? start,
    seconds: Math.max(0, seconds - spent),
    onProgress:
      onProgress &&
      ((progress: Progress) => onProgress({ ...progress, seconds: spent + progress.seconds })),
  });
  return {
    ...outcome,
    seconds: spent + outcome.seconds,
    secondsToBest: spent + outcome.secondsToBest,
  };
}
