// The report's tables as HTML. Whatever stands for a slot has its number in `data-slot`.
import type { Model } from '../../compiler/model.js';
import type { ReplanFields } from '../../compiler/replan/result.js';
import type { Result } from '../../compiler/result/result.js';
import type { WhatIf } from '../../compiler/what-if/result.js';
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import { dayTable } from '../bank/days.js';
import { byUrgency, waitingReasons, waitingTable } from '../bank/waiting.js';
import { moveSteps } from '../moves.js';
import { stationTable } from '../stations.js';
import { slotRange } from '../stretches.js';
import { ruleTable } from '../tables/costs.js';
import type { Block, ReportTable, TableCell } from '../tables/table.js';
import { whatIfBlocks } from '../decisions/what-if.js';
import { placesOf, planOfPlaces, waitingAmong } from '../trouble.js';
import { html, prose, type Content, type Markup } from './markup.js';

const MOST_PLACES = 12;

function cellContent(cell: TableCell): Content {
  if (typeof cell === 'number') return groupDigits(cell);
  if (typeof cell === 'string') return cell;
  if ('name' in cell) return cell.name;
  const places = placesOf(cell.places);
  const shown = places
    .slice(0, MOST_PLACES)
    .map(
      (it) =>
        html`<span class="place" data-slot="${Math.max(1, it.from)}">${slotRange(it)}</span> `,
    );
  const [rest, waiting] = [places.length - MOST_PLACES, waitingAmong(cell.places)];
  return [
    shown,
    rest > 0 && `and ${counted(rest, 'more place')}`,
    planOfPlaces(cell.places),
    waiting && places.length > 0 && ' and ',
    waiting,
  ];
}

function tableMarkup({ columns, rows }: ReportTable): Content {
  const kinds = columns.map(({ isNumeric }) => isNumeric && 'number');
  const heads = columns.map(({ title }, at) => html`<th class="${kinds[at]}">${title}</th>`);
  const body = rows.map(
    (cells) =>
      html`<tr>
        ${cells.map((cell, at) => html`<td class="${kinds[at]}">${cellContent(cell)}</td>`)}
      </tr>`,
  );
  return (
    rows.length > 0 &&
    html`<table class="facts">
      <thead>
        <tr>
          ${heads}
        </tr>
      </thead>
      ${body}
    </table>`
  );
}

/** Each station's overload; each rule's cost, and the slots in which it is broken. */
export function rulesTable(model: Model, result: Result): Markup {
  const [stations, rules] = [stationTable, ruleTable].map((table) =>
    tableMarkup(table(model, result)),
  );
  if (!stations && !rules) return html`<p>No station is overloaded.</p>`;
  return html`${
    stations &&
    html`<h2>Overloaded stations</h2>
      ${stations}`
  }${
    rules &&
    html`<h2>Rules</h2>
      ${rules}`
  }`;
}

/** Each day against its limits. Nothing without a calendar. */
export function daysCard(model: Model, result: Result): Content {
  const table = tableMarkup(dayTable(model, result));
  return (
    table &&
    html`<h2>Days</h2>
      <div class="strips">${table}</div>`
  );
}

export function waitingCard(model: Model, result: Result): Content {
  const table = tableMarkup(waitingTable(byUrgency(waitingReasons(model, result))));
  return (
    table &&
    html`<h2>Waiting orders</h2>
      ${table}`
  );
}

/** The steps from the start to the result. */
export function movesCard(result: ReplanFields & Pick<Result, 'sequence' | 'plans'>): Markup {
  const steps = moveSteps(result).map(({ words, to }) =>
    to === undefined ? html`<li>${words}</li>` : html`<li data-slot="${to}">${words}</li>`,
  );
  return html`<h2>From the old sequence to the new</h2>
    <ol class="steps">
      ${steps}
    </ol>`;
}

export function blocksMarkup(blocks: readonly Block[]): Markup {
  const parts = blocks.map((block) =>
    typeof block === 'string' ? block && html`<p>${prose(block)}</p>` : tableMarkup(block),
  );
  return html`<div class="answer">${parts}</div>`;
}

export const whatIfTable = (whatIf: WhatIf): Markup => blocksMarkup(whatIfBlocks(whatIf));
