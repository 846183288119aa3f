import { signal } from '@preact/signals-core';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { Workspace } from '../files/workspace.js';
import { planFromClosest, planFromRun, startOf, withPins } from '../planning/arrivals.js';
import type { DayPlan } from '../planning/day-plan.js';
import type { Desk } from '../planning/desk.js';
import type { Job } from './messages.js';
import { Run } from './run.js';

interface SolveSurroundings {
  readonly workspace: Workspace;
  readonly desk: Desk;
  /** False, once the user has been told why, if a limit is no number that it can be. */
  areLimitsValid(withMoves: boolean): boolean;
  /** Undefined, once the user has been told why, if the text has errors. */
  modelFor(job: Job['kind']): Promise<Model | undefined>;
  onResult?(result: Result): void;
}

/** Solve, Replan, What if, Trade-off and Stop, and the latest run of each kind. */
export class SolveCommands {
  readonly run = signal<Run<'solve'> | undefined>();
  readonly whatIf = signal<Run<'what-if'> | undefined>();
  readonly tradeOff = signal<Run<'trade-off'> | undefined>();
  /** If the latest solve found no valid sequence, its closest attempt. */
  closest?: DayPlan;

  constructor(private readonly page: SolveSurroundings) {}

  get isBusy(): boolean {
    return this.runs.some(({ running }) => running);
  }

  /** Both keep the frozen and the pinned cars. A replan starts from the plan, within its limit. */
  async solve(how: 'solve' | 'replan' = 'solve'): Promise<Result | undefined> {
    const { workspace, desk, onResult } = this.page;
    const model = await this.prepare('solve', how === 'replan');
    if (!model) return undefined;
    const shown = desk.fitted.value;
    const { timeLimit, engine, maxMoves } = workspace.limits.value;
    const start = shown && (how === 'replan' || shown.frozen > 0) ? startOf(shown) : undefined;
    const limit = start && how === 'replan' ? { maxMoves } : {};
    const settings = { timeLimit, engine, closest: true, ...start, ...limit };

    const job = { kind: 'solve', model: shown ? withPins(shown) : model, settings } as const;
    const run: Run<'solve'> = new Run(job, (result) => {
      if (!result || run !== this.run.value) return;
      const ordered = shown?.ordered ?? model;
      if (result.sequence) desk.put(planFromRun(ordered, result, how, shown));
      this.closest = result.closest && planFromClosest(ordered, result, how, shown);
      // It takes the place of a plan only if the planner says so.
      if (!shown) this.showClosest();
    });
    this.closest = undefined;
    this.run.value = run;
    await run.ended;
    if (!run.result || run !== this.run.value) return run.result;
    const result = (run.result.sequence && workspace.plan.value?.proven?.result) || run.result;
    onResult?.(result);
    return result;
  }

  showClosest(): void {
    if (this.closest) this.page.desk.put(this.closest);
  }

  async askWhatIf(): Promise<void> {
    const job = await this.question('what-if');
    if (job) this.whatIf.value = new Run(job);
  }

  async askTradeOff(terms: readonly [string, string]): Promise<void> {
    const job = await this.question('trade-off');
    if (job) this.tradeOff.value = new Run({ ...job, terms });
  }

  stop(): void {
    for (const run of this.runs) run.stop();
  }

  /** Ends the runs, and forgets them. */
  reset(): void {
    const { runs } = this;
    this.run.value = this.whatIf.value = this.tradeOff.value = undefined;
    for (const run of runs) run.end();
  }

  private get runs(): Pick<Run, 'running' | 'stop' | 'end'>[] {
    return [this.run.value, this.whatIf.value, this.tradeOff.value].filter(
      (run) => run !== undefined,
    );
  }

  /** A question about the model starts from the plan, if that is a valid sequence of it. */
  private async question<Kind extends Job['kind']>(kind: Kind): Promise<Job<Kind> | undefined> {
    const { workspace, desk } = this.page;
    const model = await this.prepare(kind);
    const shown = desk.fitted.value;
    const isSound = shown && shown.problems.length + shown.built.length === 0;
    const start = isSound ? startOf(shown).start : undefined;
    const settings = { timeLimit: workspace.limits.value.timeLimit, start };
    return model && { kind, model: shown?.ordered ?? model, settings };
  }

  /** One job runs at a time, as each uses every core. A solve that is cut short leaves its best. */
  private async prepare(kind: Job['kind'], withMoves = false): Promise<Model | undefined> {
    const { areLimitsValid, modelFor } = this.page;
    const model = areLimitsValid(withMoves) ? await modelFor(kind) : undefined;
    if (model) for (const run of this.runs) run.end();
    return model;
  }
}
