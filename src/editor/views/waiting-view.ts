import { signal } from '@preact/signals-core';
import { attributesOf } from '../../compiler/attributes.js';
import { carCount } from '../../compiler/demand.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import {
  byUrgency,
  costInWords,
  waitingReasons,
  type WaitingReason,
} from '../../report/bank/waiting.js';
import { html, type Content } from '../../report/html/markup.js';
import type { Desk } from '../planning/desk.js';
import { findOrders } from '../planning/find-cars.js';
import type { FittedPlan } from '../planning/fit.js';
import { insertedAt, swappedIn } from '../planning/waiting.js';
import { keepFilled, onClick, part, watch } from './dom.js';
import type { Notices } from './notices.js';
import type { SequenceCard } from './sequence/sequence-card.js';

const MOST_LISTED = 50;

interface WaitingSurroundings {
  readonly desk: Desk;
  readonly notices: Notices;
  readonly sequence: SequenceCard;
  editable(): FittedPlan | undefined;
}

/** The orders that have no slot, and the buttons that bring one in. */
export function showWaiting(root: HTMLElement, page: WaitingSurroundings, life: AbortSignal): void {
  const { desk, notices, sequence, editable } = page;
  const [card, box] = [part(root, 'waiting'), part<HTMLInputElement>(root, 'find-waiting')];
  const query = signal('');
  box.oninput = () => (query.value = box.value);

  for (const [name, edit] of Object.entries({ swap: swappedIn, insert: insertedAt })) {
    onClick(card, name, (order) =>
      notices.attempt(() => {
        const [fitted, slot] = [editable()!, sequence.selected.value];
        if (slot === undefined) throw new Error('First select the slot that the car is to take.');
        desk.put(edit(fitted, Number(order), slot));
        const car = quoteName(fitted.model.orders[Number(order)].name);
        notices.tell(`${car} is now in slot ${groupDigits(slot)}.`);
      }),
    );
  }

  watch(life, () => {
    const fitted = editable();
    const cars = fitted ? carCount(fitted.model) - fitted.origins.length : 0;
    card.hidden = cars === 0;
    part(card, 'waiting-count').textContent =
      `${counted(cars, 'car')} ${cars > 1 ? 'wait' : 'waits'}`;
  });
  keepFilled(
    life,
    part(card, 'waiting-list'),
    () => {
      const fitted = editable();
      return fitted && { fitted, text: query.value, tables: desk.orders.value?.tables ?? [] };
    },
    ({ fitted, text, tables }) => {
      const waiting = byUrgency(waitingReasons(fitted.ordered, fitted.result));
      const orders = waiting.map(({ order }) => order);
      const found = text.trim() && findOrders(fitted.model, orders, text, tables);
      return listOf(fitted, found ? found.map((at) => waiting[at]) : waiting);
    },
  );
}

function listOf({ model }: FittedPlan, orders: readonly WaitingReason[]): Content {
  if (orders.length === 0) return html`<p>No waiting order has that.</p>`;
  const rows = orders.slice(0, MOST_LISTED).map((reason) => {
    const { order, count, words } = reason;
    const car = model.orders[order];
    const facts = [
      car.color,
      ...car.options.map((option) => model.options[option].name),
      ...attributesOf(model, car).map(({ name, value }) => `${name} = ${value}`),
    ];
    return html`<tr>
      <th scope="row">${car.name}${count > 1 && ` × ${groupDigits(count)}`}</th>
      <td>${facts.filter(Boolean).join(', ')}</td>
      <td>${words} <span class="stale">${costInWords(reason)}</span></td>
      <td class="actions">
        <button class="control" data-swap="${order}" aria-label="Swap in ${car.name}">
          Swap in
        </button>
        <button class="control" data-insert="${order}" aria-label="Insert ${car.name}">
          Insert
        </button>
      </td>
    </tr>`;
  });
  const rest = orders.length - rows.length;
  return html`<table class="facts">
      ${rows}
    </table>
    ${rest > 0 && html`<p class="faint">Use the box to find any of the other ${groupDigits(rest)}.</p>`}`;
}
