import { compareModel } from '../../api/compare.js';
import { comparisonBlocks } from '../../report/decisions/compare.js';
import { html, type Content } from '../../report/html/markup.js';
import { blocksMarkup } from '../../report/html/tables.js';
import { baselineOf } from '../planning/day-plan.js';
import type { Desk } from '../planning/desk.js';
import { ordersHaveChanged } from '../planning/fit.js';
import { fill, onClick, part, watch } from './dom.js';
import type { ResultSurroundings } from './result-view.js';

/** The plans that were set aside, side by side with the one that is shown. */
export function showComparison(
  root: HTMLElement,
  page: ResultSurroundings,
  life: AbortSignal,
): void {
  const { desk, notices, tabs } = page;
  const form = part<HTMLFormElement>(root, 'set-aside');
  form.onsubmit = (event) => {
    event.preventDefault();
    desk.setAside(form.querySelector('input')!.value.trim());
    form.reset();
  };
  onClick(part(root, 'shelf'), 'open', (at) => {
    const shown = desk.fitted.value;
    const { plan } = desk.shelf.value[Number(at)];
    desk.put({ ...plan, origin: 'file', before: shown && baselineOf(shown.plan) });
    tabs.select('Plan');
  });
  onClick(part(root, 'shelf'), 'remove', (at) => {
    const { name, plan } = desk.shelf.value[Number(at)];
    desk.discard(name);
    notices.warn(`${name} is removed.`, { label: 'Undo', run: () => desk.setAside(name, plan) });
  });

  watch(life, () => {
    if (tabs.selected.value !== 'Compare') return;
    form.querySelector('button')!.disabled = !desk.fitted.value;
    fill(part(root, 'shelf'), shelfList(desk));
    const plans = [
      { name: 'The plan shown', fitted: desk.fitted.value },
      ...desk.shelf.value,
    ].flatMap(({ name, fitted }) => (fitted ? { name, ...fitted } : []));
    const names = plans.map(({ name }) => name);
    const results = plans.map(({ plan, result }) => ({ ...result, done: plan.done }));
    const comparison = plans.length > 1 && compareModel(plans[0].written, results, { names });
    fill(part(root, 'comparison'), comparison && blocksMarkup(comparisonBlocks(comparison)));
  });
}

function shelfList({ shelf }: Desk): Content {
  const rows = shelf.value.map(({ name, fitted }, at) => {
    const changed =
      fitted && ordersHaveChanged(fitted) && 'The orders have changed since it was made.';
    return html`<tr>
      <th scope="row">${name}</th>
      <td class="stale">${fitted ? changed : 'Few of its cars are in these orders.'}</td>
      <td class="actions">
        <button class="control" data-open="${at}" aria-label="Open ${name}">Open</button>
        <button class="control" data-remove="${at}" aria-label="Remove ${name}">Remove</button>
      </td>
    </tr>`;
  });
  return (
    rows.length > 0 &&
    html`<table class="facts">
      ${rows}
    </table>`
  );
}
