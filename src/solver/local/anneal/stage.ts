import { offer } from '../../offer.js';
import { compareCosts } from '../../outcome.js';
import type { Task } from '../../task.js';
import type { Allowance, LocalContext } from '../entry.js';
import type { State } from '../state/state.js';
import { uses } from '../tuning.js';
import type { Annealer } from './annealer.js';
import { coolingFor } from './cooling.js';
import { GuardedAnnealer } from './guarded.js';
import { PenaltyAnnealer } from './penalty.js';

export const TURN_STEPS = 20_000;

/** One cooling of one tier. */
export interface Stage extends Allowance {
  readonly tier: number;
  readonly variant: number;
  /** Whether its round started from a hint. */
  readonly isHinted: boolean;
}

/**
 * Gives the best assignment that the stage met, having posted what beats the incumbent's. It moves over
 * to the incumbent's best whenever that is ahead on the earlier tiers, and ends at the tier's bound.
 */
export function* runStage(
  context: LocalContext,
  stage: Stage,
  start: Int32Array,
): Task<Int32Array> {
  const { csp, incumbent, state, random } = context;
  const { tier, steps, clock, variant, isHinted } = stage;
  const begin = clock();
  /** Negative if the annealer's best beats the incumbent's on the tiers before `end`. */
  const lead = (end: number): number =>
    incumbent.best
      ? compareCosts(annealer.bestCost.subarray(0, end), [0, ...incumbent.best.cost])
      : -1;
  const hasNews = (): boolean => annealer.bestCost[0] === 0 && lead(tier + 1) < 0;
  // Scoring an assignment, like setting up, costs about this much.
  const scoringSteps = Math.ceil(
    (csp.length * (state.costs.filter(({ labels }) => labels).length + 4 * csp.rows)) / 8,
  );

  let isPenalised = isPenalisedOn(state, tier);
  const annealerFrom = (values: Int32Array): Annealer =>
    new (isPenalised ? PenaltyAnnealer : GuardedAnnealer)(state, values, tier, random);

  let annealer = annealerFrom(start);
  const course = {
    tier,
    isNarrow: annealer.isNarrow,
    isPenalised,
    isHinted,
    stepsPerPosition: steps / csp.length,
    variant,
  };
  const cooling = coolingFor(annealer.energy, course, state.tuning);
  const turn = Math.min(TURN_STEPS, steps);
  const stepsPerPosition = turn / csp.length;
  let progress = 0;
  let nextPost = 0;
  // The first solution ends a repair, whoever finds it.
  const followed = !incumbent.best ? Math.max(tier, 1) : isPenalised && tier === 1 ? 0 : tier;
  yield scoringSteps;
  while (clock() - begin < steps && !stage.isCalledOff()) {
    if (annealer.isLost) {
      isPenalised = false;
      annealer = annealerFrom(
        annealer.bestCost[0] === 0 ? annealer.best() : incumbent.best!.values,
      );
    }
    if (lead(followed) > 0) annealer = annealerFrom(incumbent.best!.values);
    if (
      annealer.bestCost[0] === 0 &&
      (tier === 0 || annealer.bestCost[tier] <= incumbent.bound[tier - 1])
    )
      break;
    const advance = Math.min(1, (clock() - begin) / steps) - progress;
    progress += advance;
    annealer.cool({ temperature: cooling(progress), progress, advance, stepsPerPosition });
    const done = takeTurn(context, annealer, turn);
    if (context.steps >= nextPost && hasNews()) {
      offer(csp, incumbent, annealer.best());
      nextPost = context.steps + 16 * scoringSteps;
    }
    yield done;
  }
  const best = annealer.best();
  if (hasNews()) offer(csp, incumbent, best);
  return best;
}

/** Anneals for about this many steps, and gives how many it took. */
export function takeTurn(context: LocalContext, annealer: Annealer, steps: number): number {
  const done = annealer.run(steps);
  context.steps += done;
  context.incumbent.counters.moves += annealer.moves;
  annealer.moves = 0;
  return done;
}

/** Whether the stages of a tier let moves break the earlier ones. */
export function isPenalisedOn({ costs, tuning }: State, tier: number): boolean {
  if (!uses(tuning, 'guarded annealing')) return true;
  const hasRules = costs.some(({ firstTier, isGuarded }) => firstTier <= tier && !isGuarded);
  return hasRules && uses(tuning, 'penalty annealing');
}
