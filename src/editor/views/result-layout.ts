import { html, type Markup } from '../../report/html/markup.js';
import { SEQUENCE_CARD } from './sequence/card-layout.js';

const WAITING_CARD = html`<section class="card" data-part="waiting" hidden>
  <div class="card-head">
    <h2 data-part="waiting-count"></h2>
    <input
      class="field"
      data-part="find-waiting"
      type="search"
      aria-label="Find a waiting order"
      placeholder="Find a waiting order"
    />
  </div>
  <p class="faint">
    Select a slot above. <b>Swap in</b> sends its car to wait. <b>Insert</b> moves the cars behind
    it back by one slot, and the last goes to wait.
  </p>
  <div class="waiting-list" data-part="waiting-list"></div>
</section>`;

const PLAN_TAB = html`<section class="card" data-part="status">
    <div data-part="changes" hidden></div>
    <div data-part="verdict"></div>
  </section>
  ${SEQUENCE_CARD} ${WAITING_CARD}
  <section class="card" data-part="rules" hidden></section>
  <section class="card" data-part="days" hidden></section>
  <section class="card" data-part="profiles" hidden></section>
  <section class="card" data-part="moves" hidden></section>
  <section class="card" data-part="utilisation" hidden></section>
  <section class="card" data-part="workload" hidden></section>`;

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

const TRADE_OFF_TAB = html`<section class="card">
    <h2>What does less of one thing cost in another?</h2>
    <p class="faint">
      Find the plans in which one cost cannot fall unless the other rises, and click one to open it.
      The time limit covers them all. They take no account of pinned, frozen and built cars.
    </p>
    <p class="asking" data-part="trading">
      <select class="field" data-part="first-term" aria-label="First cost"></select>
      against
      <select class="field" data-part="second-term" aria-label="Second cost"></select>
      <button class="control primary" data-part="trade">Find the plans</button>
      <span data-part="trade-off-state"></span>
    </p>
    <p data-part="nothing-to-trade" hidden></p>
  </section>
  <section class="card" data-part="trade-off" hidden></section>`;

const COMPARE_TAB = html`<section class="card">
    <h2>Which plan is better?</h2>
    <p class="faint">
      Set a plan aside, then solve again or move cars. Or open several plans at once. All are scored
      under the rules as they stand.
    </p>
    <form class="asking" data-part="set-aside">
      <input class="field" aria-label="Name of the plan" placeholder="A name for this plan" />
      <button class="control primary">Set this plan aside</button>
    </form>
    <div data-part="shelf"></div>
  </section>
  <section class="card" data-part="comparison" hidden></section>`;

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
const TABS = {
  Plan: PLAN_TAB,
  'What if': WHAT_IF_TAB,
  'Trade-off': TRADE_OFF_TAB,
  Compare: COMPARE_TAB,
  Solver: SOLVER_TAB,
};

export type TabName = keyof typeof TABS;
export const TAB_NAMES = Object.keys(TABS) as TabName[];

export const resultPane = (id: string): Markup =>
  html`<section class="result-pane" aria-label="Result">
    <div class="pane-head">
      <div role="tablist" data-part="tabs">
        ${TAB_NAMES.map((name, index) => html`<button role="tab" aria-controls="${id}-${index}">${name}</button>`)}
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
