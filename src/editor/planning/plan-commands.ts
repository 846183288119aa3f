import type { Model } from '../../compiler/model.js';
import type { Closest } from '../../compiler/result/result.js';
import { hardBreaches } from '../../compiler/score/hard-breaches.js';
import { score } from '../../compiler/score/score.js';
import type { Input } from '../../formats/files.js';
import { readSequence } from '../../api/read-sequence.js';
import { describeDiagnostics } from '../files/findings.js';
import { downloadName, PLAN_WRITERS } from '../files/plan-downloads.js';
import type { Workspace } from '../files/workspace.js';
import type { Run } from '../solving/run.js';
import { download } from '../views/dom.js';
import type { Notices } from '../views/notices.js';
import { planFromFile } from './arrivals.js';
import { departedFrom } from './departures.js';
import type { Desk } from './desk.js';
import { fit, type FittedPlan } from './fit.js';

/** A table has no verdict, so it names the hard rules that each slot breaks, as for `--closest`. */
function asAttempt({ model, arrangement, result }: FittedPlan): Closest {
  const scored = score(model, arrangement);
  const breaches = hardBreaches(model, arrangement, scored);
  return { sequence: result.sequence!, objective: scored.objective, breaches };
}

/** The ways that a plan comes into the editor and leaves it. */
export class PlanCommands {
  constructor(
    private readonly workspace: Workspace,
    private readonly desk: Desk,
    private readonly notices: Notices,
  ) {}

  /** Several plans are set aside too, to be compared. `model` is undefined if the text has errors. */
  async open(inputs: readonly Input[], model: Model | undefined): Promise<void> {
    for (const input of inputs) {
      await this.openOne(input, model);
      if (inputs.length > 1) this.desk.setAside(input.name);
    }
  }

  private async openOne(input: Input, model: Model | undefined): Promise<void> {
    const { desk, notices } = this;
    const refusal = (why: string): Error =>
      new Error(`${input.name} was not opened as a plan${why}`);
    if (!model) throw refusal(': the model has errors. Fix them, then open it again.');
    const read = await readSequence(input, model);
    const findings = describeDiagnostics(read, !read.sequence);
    if (!read.sequence) throw refusal(['.', ...findings].join('\n'));
    const opened = planFromFile(model, read.sequence, desk.fitted.value);
    if (typeof opened === 'string') throw refusal(`: ${opened}.`);
    const { plan, cars } = opened;
    if (!fit(model, plan, departedFrom(cars, model, undefined, []))) {
      throw refusal(
        ': most of its cars are not in this model. Open its model and its orders first.',
      );
    }
    desk.put(plan, cars);
    if (findings.length > 0) notices.warn(findings.join('\n'));
    else notices.tell(`Opened the plan ${input.name}.`);
  }

  /** Writes the plan, or what a run has in its place. With pins, a run's claims are not the model's. */
  async download(format: string, run: Run<'solve'> | undefined): Promise<void> {
    const fitted = this.desk.fitted.value;
    const isLive =
      run?.result && (!fitted || (run.running && run.result.sequence && !fitted.pins.length));
    const { model, result } =
      (isLive ? { ...run.job, result: run.result } : this.desk.toWrite) ?? {};
    if (!model || !result) return;
    const history = result.statistics === run?.result?.statistics ? run.history : [];
    const occasion = { time: new Date(), problems: isLive ? [] : fitted?.problems };
    const isMarked = format === 'csv' && !isLive && !!fitted?.problems.length;
    const written = isMarked ? { ...result, closest: asAttempt(fitted) } : result;
    const content = await PLAN_WRITERS[format](model, written, occasion, history);
    download(downloadName(this.workspace.document.value, format), content);
  }
}
