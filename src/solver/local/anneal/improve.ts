import type { Incumbent } from '../../incumbent.js';
import type { Task } from '../../task.js';
import type { LocalContext } from '../entry.js';
import { fitted } from '../start/complete.js';
import { freshStart } from '../start/start.js';
import { Compression } from './compression.js';
import { Rounds } from './rounds.js';
import { isPenalisedOn, runStage } from './stage.js';

/** Anneals a start level by level, in ever longer rounds. */
export function* improve(context: LocalContext, start: Int32Array): Task {
  const { csp, incumbent, state, partial } = context;
  const { pace, thread } = context.settings;
  // Options alone gain more from a hint than from anything else. Paint and rules need long
  // coolings too, which every other thread is left to finish.
  const isOptionsAlone = (level: number): boolean =>
    level === 0 &&
    state.costs.every(
      ({ firstTier, weights, isGuarded, runs }) =>
        firstTier > 1 || (isGuarded && !(weights[1] > 0 && runs)),
    );
  const hints = new Hints(incumbent, (level) => thread % 2 === 0 || isOptionsAlone(level));
  const isProven = (tier: number): boolean =>
    incumbent.best!.cost[tier - 1] <= incumbent.bound[tier - 1];
  let current = start;
  const compression = new Compression(context);

  for (const rounds = new Rounds(context); !incumbent.settled; rounds.next()) {
    const variant = rounds.count + thread;
    // How good a later level can get depends on which optimum of the earlier ones it starts from.
    const startsAfresh = thread % 2 === 1 ? rounds.isAmple : rounds.isStuck && variant % 2 === 1;
    const isHinted = hints.poll();
    // The first round is left to find a sequence soon, and a hint's runs are right as they are.
    const isCompressed = rounds.count > 0 && !isHinted && compression.isWorthwhile;
    const clock = rounds.isLast ? () => pace.used() : () => context.steps;
    const end = clock() + rounds.steps;
    const isCalledOff = (): boolean => hints.poll() && !hints.hasTakenAny;
    if (isHinted) current = fitted(csp, partial, hints.take());
    else if (startsAfresh && !isCompressed) {
      const steps = state.tuning.batches.share * rounds.steps;
      current = yield* freshStart(context, { steps, clock, isCalledOff });
    }
    // A round that starts elsewhere keeps to its own path for as long as that matches the best.
    const isApart = isHinted || startsAfresh;

    if (isCompressed) {
      const steps = rounds.steps * compression.share * rounds.shareOf(compression.tier - 1);
      current = yield* compression.run({ steps, clock, isCalledOff }, startsAfresh);
    }
    for (let tier = 0; tier <= csp.levels.length; tier++) {
      if (tier > 0 && !incumbent.best) break;
      // Penalty annealing mends a start by itself, and with an eye on the cost.
      if (tier === 0 && incumbent.best && isPenalisedOn(state, 0)) continue;
      if (!isApart && incumbent.best) {
        current = incumbent.best.values;
        if (tier === 0 || isProven(tier)) continue;
      }
      const isOver = (): boolean => isCalledOff() || (!isApart && tier > 0 && isProven(tier));
      const share = tier === 0 ? state.tuning.rounds.repairShare : rounds.shareOf(tier - 1);
      const steps = Math.max(1, end - clock()) * share;
      current = yield* runStage(
        context,
        { tier, steps, clock, variant, isHinted, isCalledOff: isOver },
        current,
      );
    }
  }
}

/** The hints of the bounds, as one search sees them. A hint is for the level that was open when it came. */
class Hints {
  hasTakenAny = false;
  private latest: Int32Array | undefined;
  /** The level that the latest is for, until it is taken. */
  private level: number | undefined;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly isWanted: (level: number) => boolean,
  ) {}

  /** True if there is a hint to take. To be asked often, so that each is seen soon after it comes. */
  poll(): boolean {
    const { hint, openLevel: open } = this.incumbent;
    if (hint !== this.latest) [this.latest, this.level] = [hint, open];
    return open >= 0 && this.level === open && this.isWanted(open);
  }

  take(): Int32Array {
    this.hasTakenAny = true;
    this.level = undefined;
    return this.latest!;
  }
}
