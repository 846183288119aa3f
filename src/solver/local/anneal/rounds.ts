import type { LocalContext } from '../entry.js';
import type { LocalTuning } from '../tuning.js';

/**
 * Plans the rounds, each of which cools every level in turn. They grow, since a proof may end the
 * run at any point, until the last takes all the time that is left.
 */
export class Rounds {
  count = 0;
  steps: number;
  isLast = false;
  /** For each level, how many rounds have left it and the earlier levels as they were. */
  private stale: number[];
  private costBefore: readonly number[] | undefined;
  private usedBefore: number;
  private readonly tuning: LocalTuning['rounds'];

  constructor(private readonly context: LocalContext) {
    const { csp, state, settings } = context;
    const { fewestSteps, ampleSteps, ampleRound } = (this.tuning = state.tuning.rounds);
    this.steps = Math.max(fewestSteps * csp.length, Math.min(ampleSteps * csp.length, ampleRound));
    this.stale = csp.levels.map(() => 0);
    this.usedBefore = settings.pace.used();
  }

  /** True if the round is long enough for a start from scratch to catch up. */
  get isAmple(): boolean {
    return this.steps >= 2 * this.tuning.ampleSteps * this.context.csp.length;
  }

  get isStuck(): boolean {
    return this.stale.every((rounds) => rounds > 0);
  }

  next(): void {
    const { tuning } = this;
    const { csp, incumbent } = this.context;
    const { pace } = this.context.settings;
    const cost = incumbent.best?.cost;
    let isSame = !!cost;
    this.stale = this.stale.map((rounds, level) => {
      isSame &&= cost![level] === this.costBefore?.[level];
      return isSame ? Math.min(rounds + 1, tuning.mostStale) : 0;
    });
    this.costBefore = cost;

    const steps = Math.min(tuning.growth * this.steps, tuning.mostSteps * csp.length);
    const growth = steps / this.steps;
    const expected = (pace.used() - this.usedBefore) * growth;
    this.usedBefore = pace.used();
    const left = pace.total - this.usedBefore;
    this.isLast = left < expected * (1 + growth);
    this.steps = this.isLast ? Math.max(left, tuning.fewestSteps) : steps;
    this.count++;
  }

  /** A level's share of what is left of the round. */
  shareOf(level: number): number {
    const { best, bound } = this.context.incumbent;
    let discount = 1;
    const claims = bound.slice(level).map((least, index) => {
      // The level at hand may be proven and yet out of this round's reach so far.
      if (index > 0 && best && best.cost[level + index] <= least) return 0;
      const stale = this.stale[level + index];
      const claim = discount / (1 + stale) ** 2;
      if (stale === 0) discount *= this.tuning.laterClaim;
      return claim;
    });
    return claims[0] / claims.reduce((sum, claim) => sum + claim, 0);
  }
}
