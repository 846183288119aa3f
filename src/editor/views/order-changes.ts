import { counted } from '../../lang/words.js';
import { html, type Content } from '../../report/html/markup.js';
import type { Desk } from '../planning/desk.js';
import { withBuilt } from '../planning/edits.js';
import type { FittedPlan } from '../planning/fit.js';
import { changesInWords } from '../planning/order-changes.js';
import { fill, onClick, part, watch } from './dom.js';
import type { Notices } from './notices.js';

const keepLabel = (cars: number): string => `Keep ${counted(cars, 'car')} as built`;

/** Tells what new orders have done to the plan, and asks whether the cars that left are built. */
export function showOrderChanges(
  root: HTMLElement,
  page: { desk: Desk; notices: Notices; isSolving(): boolean },
  life: AbortSignal,
): void {
  const { desk, notices } = page;
  const box = part(root, 'changes');
  const ticked = (): number[] =>
    Array.from(box.querySelectorAll<HTMLInputElement>(':checked'), ({ value }) => Number(value));
  box.onchange = () => (part(box, 'keep-built').textContent = keepLabel(ticked().length));
  onClick(box, 'answer', (answer) =>
    notices.attempt(() =>
      desk.put(withBuilt(desk.fitted.value!, answer === 'built' ? ticked() : [])),
    ),
  );

  let changes = 0;
  watch(life, () => {
    const fitted = desk.fitted.value;
    const stale = 'The model has errors. This is the plan as it stood before them.';
    const content =
      fitted && !page.isSolving() && (desk.isStale.value ? html`<p>${stale}</p>` : news(fitted));
    fill(box, content && html`<div class="changes">${content}</div>`);
    // A change of the orders must not go unseen.
    const now = fitted ? fitted.added + fitted.cancelled + fitted.undecided.length : 0;
    if (now > changes) box.closest('.results')?.scrollTo(0, 0);
    changes = now;
  });
}

function news(fitted: FittedPlan): Content {
  const sentences = changesInWords(fitted);
  return (
    sentences.length > 0 &&
    html`<p>${sentences.join(' ')}</p>
      ${offer(fitted)}`
  );
}

function offer({ undecided, plan }: FittedPlan): Content {
  if (undecided.length === 0) return false;
  const cars = undecided.map(
    (slot) =>
      html`<label
        ><input type="checkbox" value="${slot}" checked /> Slot ${slot}:
        ${plan.rows[0][slot - 1].name}</label
      >`,
  );
  return html`<button
      class="control"
      data-answer="built"
      data-part="keep-built"
      title="Built cars keep their slots, and still count for the cars behind them"
    >
      ${keepLabel(cars.length)}
    </button>
    <button class="control" data-answer="cancelled">
      ${cars.length > 1 ? 'They are all cancelled' : 'It is cancelled'}
    </button>
    <details ${cars.length === 1 && 'hidden'}>
      <summary>Some are built, and some cancelled</summary>
      <p>Untick the cars that are cancelled, and keep the others as built.</p>
      <div class="leavers">${cars}</div>
    </details>`;
}
