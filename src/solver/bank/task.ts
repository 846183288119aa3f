// The order bank's search: a first line, and then rounds of trading and sequencing on parts of it.
import { assignmentOf } from '../cost.js';
import { indexOf, isBank } from '../csp-index.js';
import type { Incumbent } from '../incumbent.js';
import { offer } from '../offer.js';
import { compareCosts } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { Random } from '../random.js';
import type { Pace, Task } from '../task.js';
import { keptLine } from './domains.js';
import type { Span } from './entry.js';
import { Rounds, type Method } from './rounds.js';
import { sequence } from './sequencing.js';
import { Shares } from './shares.js';
import { firstLine } from './start.js';
import { TieredCosts, type Round } from './tiers.js';
import { Trading } from './trading.js';
import { tuningOf } from './tuning.js';

export interface BankSettings {
  readonly seed: number;
  readonly thread: number;
  readonly threads: number;
  /** Its `UNASSIGNED` positions are filled. */
  readonly start?: Int32Array;
  readonly pace: Pace;
}

/** Whether a Csp is searched day by day, rather than as one line. */
export function isDivided(csp: PreparedCsp): boolean {
  const hasDays = csp.rows === 1 && (csp.days?.length ?? 0) > 1;
  return isBank(csp) || (hasDays && csp.length > tuningOf(csp).longestUndivided);
}

export function* bankTask(csp: PreparedCsp, incumbent: Incumbent, settings: BankSettings): Task {
  const [kept, fixed] = [keptLine(csp, settings.start), keptLine(csp)];
  if (!kept || !fixed) return incumbent.post({ kind: 'infeasible' });
  const search = new BankSearch(csp, incumbent, settings);
  const { start, thread, pace } = settings;
  const steps = tuningOf(csp).program.stepsToStart * (csp.length + indexOf(csp).surplus);
  const isNeeded = !incumbent.best || (thread === 0 && !start);
  const isHurried = isNeeded && (yield* search.begin(kept, steps));
  // A start or a hurried assignment may be far from the best. Few moves from a start are not.
  const isRestarted = (isHurried || start) && thread === 0 && !search.isRationed;
  if (isRestarted && !incumbent.settled) yield* search.begin(fixed, pace.total);
  while (!incumbent.settled) yield* search.improve(incumbent.best?.values);
}

class BankSearch {
  private readonly costs: TieredCosts;
  private readonly rounds: Rounds;
  private readonly shares: Shares;
  private readonly random: Random;
  /** This thread's own line, which counts until there is a valid one. */
  private line: Int32Array = new Int32Array();

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly settings: BankSettings,
  ) {
    this.random = new Random(settings.seed);
    this.costs = new TieredCosts(csp);
    this.rounds = new Rounds(csp, incumbent, settings.pace, this.random);
    this.shares = new Shares(csp, incumbent, settings, this.random);
  }

  get isRationed(): boolean {
    return this.costs.isRationed;
  }

  /**
   * Builds a line and mends it, until there is a valid one. The first thread goes on for as long as
   * that gains, since its own may be far better. True if its assignment was hurried.
   */
  *begin(kept: Int32Array, steps: number): Task<boolean> {
    const { csp, incumbent, costs } = this;
    const { pace, thread } = this.settings;
    const left = pace.total - pace.used();
    const { line, isHurried } = yield* firstLine(
      csp,
      kept,
      { assigning: steps, left },
      this.random,
    );
    this.line = line;
    offer(csp, incumbent, line);
    yield costs.load(line);
    this.rounds.restart();
    while (costs.best[0] > 0 && (!incumbent.best || (thread === 0 && !this.rounds.isStuck(0)))) {
      // A repair that has spent its moves badly does better to begin again.
      if (this.rounds.isStuck(0) && costs.isRationed) {
        this.line = line;
        this.rounds.restart();
      }
      yield* this.improve(undefined);
    }
    return isHurried;
  }

  /** One round, on a valid line or else on the thread's own. */
  *improve(valid: Int32Array | undefined): Task {
    const { costs, rounds, shares } = this;
    const { pace } = this.settings;
    const line = valid ?? this.line;
    yield costs.load(line);
    const before = costs.totals.slice();
    const tier = valid ? rounds.nextTier() : 0;
    const method = rounds.nextMethod(tier);
    const breaches: Span[] = [];
    costs.forEachBreach(tier, (from, to) => breaches.push({ from, to }));
    const spans = shares.claim(method, breaches, !!valid);
    const size = spans.reduce((sum, { from, to }) => sum + to - from, 0);

    const began = pace.used();
    const result = yield* this.attempt(method, spans, rounds.plan(tier, method, size), !!valid);
    if (method === 'sequencing') yield costs.load(result);
    const after = costs.best;
    const isBetter = compareCosts(after, before) < 0;
    const gain = Math.max(0, before[tier] - after[tier]) / costs.units[tier];
    rounds.record(tier, method, isBetter ? gain : 0, pace.used() - began);
    if (isBetter && !valid) this.line = result;
    if (isBetter && after[0] === 0) this.post(line, result, !!valid);
  }

  private *attempt(
    method: Method,
    spans: Span[],
    round: Round,
    isShared: boolean,
  ): Task<Int32Array> {
    const { csp, costs, random } = this;
    const { counters } = this.incumbent;
    if (method === 'sequencing') {
      return yield* sequence(csp, costs, spans[0], round, random, counters);
    }
    const { waiting = [] } = assignmentOf(csp, costs.line);
    const pool = waiting.filter(({ value }) => !isShared || this.shares.mayBringIn(value));
    const trading = new Trading(csp, costs, spans, pool, random);
    yield 3 * csp.length;
    const line = yield* trading.anneal(round);
    counters.moves += trading.draws;
    return line;
  }

  /** Another thread may have gained meanwhile, so the changes are made to the best line too. */
  private post(before: Int32Array, after: Int32Array, isShared: boolean): void {
    const { csp, incumbent } = this;
    const latest = incumbent.best?.values;
    if (isShared && latest && latest !== before) {
      offer(
        csp,
        incumbent,
        latest.map((value, at) => (after[at] === before[at] ? value : after[at])),
      );
    }
    offer(csp, incumbent, after);
  }
}
