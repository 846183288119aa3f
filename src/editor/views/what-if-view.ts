import type { Model } from '../../compiler/model.js';
import { html, type Content } from '../../report/html/markup.js';
import { whatIfTable } from '../../report/html/tables.js';
import { fingerprintOf } from '../files/fingerprint.js';
import type { Desk } from '../planning/desk.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import type { Run } from '../solving/run.js';
import { fill, part, watch } from './dom.js';
import { clockOf } from './status.js';

/** What loosening or dropping each option and rule would save. */
export function showWhatIf(
  root: HTMLElement,
  desk: Desk,
  { whatIf }: SolveCommands,
  life: AbortSignal,
): void {
  watch(life, () => {
    const model = desk.isStale.value ? undefined : (desk.fitted.value?.ordered ?? desk.model.value);
    fill(part(root, 'what-if-state'), whatIf.value && stateOf(whatIf.value, model));
  });
  watch(life, () =>
    fill(part(root, 'savings'), whatIf.value?.result && whatIfTable(whatIf.value.result)),
  );
}

function stateOf(run: Run<'what-if'>, model: Model | undefined): Content {
  if (run.running) return html`<span class="running">Working: ${clockOf(run)}.</span>`;
  if (run.failure) return html`<span class="stale">The solver failed: ${run.failure}</span>`;
  if (!run.result) return 'Stopped before there was an answer.';
  const isStale = !model || fingerprintOf(model) !== fingerprintOf(run.job.model);
  return isStale && html`<span class="stale">The model has changed since this answer.</span>`;
}
