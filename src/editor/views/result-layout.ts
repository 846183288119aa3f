import { html, type Markup } from '../../report/html/markup.js';
import { SEQUENCE_CARD } from './sequence/card-layout.js';
import { WAITING_CARD } from './waiting-view.js';

const PLAN_TAB = html`<section class="card" data-part="status">
    <div data-part="changes" hidden></div>
    <div data-part="verdict"></div>
  </section>
  ${SEQUENCE_CARD} ${WAITING_CARD}
  <section class="card" data-part="days" hidden></section>
  <section class="card" data-part="rules" hidden></section>
  <section class="card" data-part="moves" hidden></section>
  <section class="card" data-part="utilisation" hidden></section>`;

const WHAT_IF_TAB = html`<section class="card">
    <h2>Which rule costs the most?</h2>
    <p class="faint">
      For each option and rule, see what loosening it by a step, and what dropping it, would save.
      The time limit covers them all. The plan is not changed.
    </p>
    <p class="asking">
      <button class="control primary" data-command="what-if">Find the savings</button>
      <span data-part="what-if-state"></span>
    </p>
  </section>
  <section class="card" data-part="savings" hidden></section>`;

const SOLVER_TAB = html`<section class="card">
    <label class="asking">
      Engine
      <select class="field" data-part="engine">
        <option value="auto">All methods together</option>
        <option value="fc-gbj">Complete search (FC+GBJ)</option>
        <option value="local">Local search</option>
      </select>
      <span class="faint">All together is nearly always best.</span>
    </label>
  </section>
  <section class="card charts" data-part="progress" hidden></section>
  <details class="card" data-part="compiled">
    <summary>Compiled CSP</summary>
    <pre class="csp" data-part="csp" tabindex="0"></pre>
  </details>`;

/** In the order of their tabs. */
const TABS = { Plan: PLAN_TAB, 'What if': WHAT_IF_TAB, Solver: SOLVER_TAB };

export const resultPane = (id: string): Markup =>
  html`<section class="result-pane" aria-label="Result">
    <div class="pane-head">
      <div role="tablist" data-part="tabs">
        ${Object.keys(TABS).map((name, index) => html`<button role="tab" aria-controls="${id}-${index}">${name}</button>`)}
      </div>
      <button class="control" data-part="widen">Hide the model</button>
    </div>
    ${Object.entries(TABS).map(
      ([name, content], index) =>
        html`<div class="results" role="tabpanel" id="${id}-${index}" aria-label="${name}">
          ${content}
        </div>`,
    )}
  </section>`;
