import { signal } from '@preact/signals-core';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { Workspace } from '../files/workspace.js';
import { planFromRun, startOf, withPins } from '../planning/arrivals.js';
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

/** Solve, Replan, What if and Stop, and the latest run of each kind. */
export class SolveCommands {
  readonly run = signal<Run<'solve'> | undefined>();
  readonly whatIf = signal<Run<'what-if'> | undefined>();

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
    const settings = { timeLimit, engine, ...start, ...limit };

    const job = { kind: 'solve', model: shown ? withPins(shown) : model, settings } as const;
    const run: Run<'solve'> = new Run(job, (result) => {
      if (result?.sequence && run === this.run.value)
        desk.put(planFromRun(shown?.ordered ?? model, result, how, shown));
    });
    this.run.value = run;
    await run.ended;
    if (!run.result || run !== this.run.value) return run.result;
    const result = (run.result.sequence && workspace.plan.value?.proven?.result) || run.result;
    onResult?.(result);
    return result;
  }

  async askWhatIf(): Promise<void> {
    const { workspace, desk } = this.page;
    const model = await this.prepare('what-if');
    if (!model) return;
    const shown = desk.fitted.value;
    const isSound = shown && shown.problems.length + shown.built.length === 0;
    const start = isSound ? startOf(shown).start : undefined;
    const settings = { timeLimit: workspace.limits.value.timeLimit, start };
    this.whatIf.value = new Run({ kind: 'what-if', model: shown?.ordered ?? model, settings });
  }

  stop(): void {
    for (const run of this.runs) run.stop();
  }

  /** Ends the runs, and forgets them. */
  reset(): void {
    const { runs } = this;
    this.run.value = this.whatIf.value = undefined;
    for (const run of runs) run.end();
  }

  private get runs(): Pick<Run, 'running' | 'stop' | 'end'>[] {
    return [this.run.value, this.whatIf.value].filter((run) => run !== undefined);
  }

  /** One job runs at a time, as each uses every core. A solve that is cut short leaves its best. */
  private async prepare(kind: Job['kind'], withMoves = false): Promise<Model | undefined> {
    const { areLimitsValid, modelFor } = this.page;
    const model = areLimitsValid(withMoves) ? await modelFor(kind) : undefined;
    if (model) for (const run of this.runs) run.end();
    return model;
  }
}
