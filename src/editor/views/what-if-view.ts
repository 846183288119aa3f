import { html, type Content } from '../../report/html/markup.js';
import { whatIfTable } from '../../report/html/tables.js';
import { fingerprintOf } from '../files/fingerprint.js';
import type { Desk } from '../planning/desk.js';
import type { Run } from '../solving/run.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import { fill, part, watch } from './dom.js';
import { clockOf } from './status.js';

/** What loosening or dropping each option and rule would save. */
export function showWhatIf(
  root: HTMLElement,
  { desk, solving: { whatIf } }: { desk: Desk; solving: SolveCommands },
  life: AbortSignal,
): void {
  watch(life, () => fill(part(root, 'what-if-state'), questionState(whatIf.value, desk)));
  watch(life, () => {
    const answer = whatIf.value?.result;
    fill(part(root, 'savings'), answer && whatIfTable(answer));
  });
}

/** How a question about the model stands, unless it has an answer that still holds. */
export function questionState(
  run: Run<'what-if'> | Run<'trade-off'> | undefined,
  desk: Desk,
): Content {
  if (!run) return false;
  if (run.running) return html`<span class="running">Working: ${clockOf(run)}.</span>`;
  if (run.failure) return html`<span class="stale">The solver failed: ${run.failure}</span>`;
  if (!run.result) return 'Stopped before there was an answer.';
  const model = !desk.isStale.value && (desk.fitted.value?.ordered ?? desk.model.value);
  const isStale = !model || fingerprintOf(model) !== fingerprintOf(run.job.model);
  return isStale && html`<span class="stale">The model has changed since this answer.</span>`;
}
