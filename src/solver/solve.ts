import { Audit } from './audit.js';
import { bankEnumerateTask, bankSearchTask } from './bank/selections.js';
import { asReplan } from './constraints/distance/replan.js';
import { isBank } from './csp-index.js';
import { Incumbent, type News } from './incumbent.js';
import type { Task } from './task.js';
import type { Csp } from './csp.js';
import { explainConflict } from './explain/conflict.js';
import { prepare } from './kinds.js';
import { anyAssignment } from './local/start/complete.js';
import { offer } from './offer.js';
import { compareCosts, type Outcome, type Status } from './outcome.js';
import type { PreparedCsp } from './prepared-csp.js';
import { enumerateTask, searchTask } from './search/tasks.js';
import type { Settings } from './settings.js';
import { Budget } from './portfolio/budget.js';
import { certify } from './portfolio/evidence.js';
import { Explanations } from './explain/levels.js';
import { jobsFor } from './portfolio/jobs.js';
import type { Role } from './portfolio/role.js';
import { interleave } from './interleave.js';
import { drive } from './portfolio/schedule.js';
import { Threads } from './portfolio/threads.js';

const DEFAULT_SECONDS = 30;
/** Other threads start after this long, so that an easy problem never pays for them. */
const SOLO_SECONDS = 0.02;
/** The engines leave this long to explain a cost, but no more than this share of the time. */
const EXPLAINING_SECONDS = 0.1;
const EXPLAINING_SHARE = 0.05;
/** How long the check and the explanations may each go on after a signal, and past the limit. */
const STOPPED_SECONDS = 0.3;
const OVERTIME_SECONDS = 0.1;

/** Runs the engines until the best solution is proven, good enough, or the budget is spent. */
export function solveCsp(csp: Csp, settings: Settings = {}): Promise<Outcome> {
  const seconds =
    settings.seconds ?? (settings.workLimit === undefined ? DEFAULT_SECONDS : Infinity);
  return asReplan(csp, { ...settings, seconds }, (...each) => new Run(...each).solve());
}

class Run {
  private readonly csp: PreparedCsp;
  private readonly incumbent: Incumbent;
  private readonly budget: Budget;
  private readonly threads: Threads;
  private readonly role: Role;
  private readonly audit: Audit | undefined;
  private secondsToBest = 0;
  /** What `onProgress` threw while news came in from another thread. */
  private thrown: { error: unknown } | undefined;

  constructor(
    private readonly stated: Csp,
    private readonly settings: Settings & { readonly seconds: number },
  ) {
    const csp = (this.csp = prepare(stated, settings.tuning));
    const { engine = 'auto', seed = 0, backjump = 'graph', start, seconds, workLimit } = settings;
    this.budget = new Budget(seconds, workLimit ?? Infinity);
    const threads = settings.startThread ? (settings.threads ?? 1) : 1;
    this.role = { engine, thread: 0, threads, seed, backjump, start };
    const onNews = (news: News): void => {
      this.threads.tell(news);
      this.announce(news);
    };
    this.incumbent = new Incumbent(csp.levels.length, onNews, csp.limits);
    this.incumbent.hasSoftLimits = !!settings.hasSoftLimits;
    this.threads = new Threads(this.incumbent, (news) => this.announce(news));
    const { checker } = settings;
    this.audit = checker && new Audit(checker, this.incumbent, csp.levels, this.budget);
  }

  async solve(): Promise<Outcome> {
    const { csp, incumbent, budget, threads, role } = this;
    const start = csp.length === 0 ? new Int32Array() : role.start;
    if (start) offer(csp, incumbent, start);
    const isWanted = !this.settings.signal?.aborted;

    const reserve = Math.min(EXPLAINING_SECONDS, EXPLAINING_SHARE * budget.secondsLeft);
    const isLate = (): boolean => budget.secondsLeft < reserve && incumbent.bound.some(Boolean);
    try {
      await this.drive(
        this.optimise(),
        () => incumbent.settled || incumbent.isOverLimit || this.isOnTarget() || isLate(),
      );
    } finally {
      threads.stop();
    }
    // With no hard rule there is always a sequence, however little time there was.
    const lastResort = isWanted && !incumbent.best && !incumbent.infeasible && anyAssignment(csp);
    if (lastResort) offer(csp, incumbent, lastResort);
    await this.checkProofs();
    const enumeration = await this.enumerate();
    if (incumbent.infeasible) await this.drive(explainConflict(csp, incumbent, role.seed));
    else if (incumbent.settled && incumbent.valid && role.engine === 'auto') {
      await this.drive(certify(csp, incumbent, role.seed));
      await this.checkProofs();
    }
    const explanations = new Explanations(csp, incumbent);
    await this.finish(() => explanations.shorten());
    if (this.thrown) throw this.thrown.error;

    return {
      status: statusOf(incumbent),
      best: incumbent.valid,
      bound: incumbent.bound,
      certificate: incumbent.proofs,
      core: incumbent.core ?? explanations.headline,
      reasons: explanations.reasons,
      doubts: this.audit?.notes,
      enumeration,
      failures: threads.failures,
      counters: threads.counters(),
      seconds: budget.elapsed,
      secondsToBest: this.secondsToBest,
    };
  }

  private *optimise(): Task {
    const { csp, incumbent, budget, threads, role } = this;
    const { startThread, threads: wanted = 1, onTrace } = this.settings;
    const search = isBank(csp) ? bankSearchTask : searchTask;
    if (onTrace) return yield* search(csp, incumbent, { ...role, onTrace });
    let started = 1;
    for (const steps of interleave(jobsFor(csp, incumbent, role, budget, () => threads.working))) {
      yield steps;
      if (this.audit) yield* this.audit.keepUp();
      if (!startThread || started >= wanted || budget.elapsed < SOLO_SECONDS) continue;
      threads.add(startThread, {
        kind: 'assignment',
        csp: this.stated,
        tuning: csp.tuning,
        role: { ...role, thread: started++ },
        seconds: budget.secondsLeft,
        workLimit: budget.workLimit,
      });
    }
  }

  private async checkProofs(): Promise<void> {
    const { audit } = this;
    if (!audit) return;
    await this.finish((clock) => audit.catchUp(clock));
    audit.conclude();
  }

  /** Runs what the answer cannot do without. No work limit applies, and a signal only hurries it. */
  private async finish(start: (clock: Budget) => Task): Promise<void> {
    const { signal } = this.settings;
    const seconds = Math.max(0, this.budget.secondsLeft) + OVERTIME_SECONDS;
    const clock = new Budget(
      signal?.aborted ? Math.min(seconds, STOPPED_SECONDS) : seconds,
      Infinity,
    );
    let stopped = Infinity;
    await drive(start(clock), clock, () => {
      if (signal?.aborted) stopped = Math.min(stopped, clock.elapsed);
      return clock.elapsed > stopped + STOPPED_SECONDS;
    });
  }

  /** Without a proof of the optimum, the list holds just the best solution. */
  private async enumerate(): Promise<Outcome['enumeration']> {
    const { csp, incumbent, role } = this;
    const limit = this.settings.maxSolutions;
    if (limit === undefined) return undefined;
    if (!incumbent.valid) return { solutions: [], complete: statusOf(incumbent) === 'infeasible' };
    const found: Int32Array[] = [];
    const options = { ...role, limit, onTrace: this.settings.onTrace };
    const list = isBank(csp) ? bankEnumerateTask : enumerateTask;
    const complete = incumbent.settled && (await this.drive(list(csp, incumbent, options, found)));
    return { solutions: found.length > 0 ? found : [incumbent.valid.values], complete: !!complete };
  }

  private drive<Value>(task: Task<Value>, isDone = () => false): Promise<Value | undefined> {
    const { signal, seconds, patience = 1 } = this.settings;
    const givesUp = (): boolean =>
      !this.incumbent.valid && this.budget.elapsed > patience * seconds;
    return drive(
      task,
      this.budget,
      () => !!signal?.aborted || !!this.thrown || isDone() || givesUp(),
    );
  }

  private isOnTarget(): boolean {
    const { target } = this.settings;
    const { best } = this.incumbent;
    return !!target && !!best && compareCosts(target.slice(0, best.cost.length), best.cost) >= 0;
  }

  private announce({ kind }: News): void {
    if (kind !== 'solution' && kind !== 'bound') return;
    const { valid: best, bound } = this.incumbent;
    if (kind === 'solution' && !best) return;
    const seconds = this.budget.elapsed;
    if (kind === 'solution') this.secondsToBest = seconds;
    try {
      this.settings.onProgress?.({
        kind,
        seconds,
        values: best?.values,
        cost: best?.cost,
        bound: this.audit?.believed() ?? [...bound],
      });
    } catch (error) {
      this.thrown ??= { error };
    }
  }
}

function statusOf({ infeasible, isOverLimit, valid, settled }: Incumbent): Status {
  if (infeasible || isOverLimit) return 'infeasible';
  if (!valid) return 'unknown';
  return settled ? 'optimal' : 'feasible';
}
