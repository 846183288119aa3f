import { html } from '../../../report/html/markup.js';
import { MODIFIER } from '../commands.js';
import { icon } from '../icons.js';

const HEAD = html`<div class="card-head">
  <span class="switch" role="group" aria-label="View">
    <button class="control" data-view="line" aria-pressed="true">Line</button>
    <button class="control" data-view="table" aria-pressed="false">Table</button>
  </span>
  <label data-part="plans"
    >Plan
    <select class="field" data-part="plan"></select
  ></label>
  <select class="field" data-part="day" aria-label="Go to a day or a shift" hidden></select>
  <label class="finder">
    <input
      class="field"
      data-part="find"
      type="search"
      aria-label="Find a car"
      placeholder="Find a car, a color, a value"
    />
    <output data-part="found"></output>
  </label>
  <span class="stepper" data-part="stepper">
    <button
      class="control"
      data-step="-1"
      aria-label="Previous problem"
      title="Previous overload or broken rule (p)"
    >
      ‹
    </button>
    problems
    <button
      class="control"
      data-step="1"
      aria-label="Next problem"
      title="Next overload or broken rule (n)"
    >
      ›
    </button>
  </span>
</div>`;

const TOOLS = html`<form class="plan-tools">
  <fieldset data-part="car-tools">
    <b data-part="selection"></b>
    <label title="Type a slot, and press Enter (m). Shift and an arrow key move a car too.">
      Move to
      <input class="field" data-part="move-to" type="number" min="1" required />
    </label>
    <button class="control" type="button" data-edit="pin" title="Keep this car in its slot (Space)">
      ${icon('pinned')}<span data-part="pin"></span>
    </button>
    <button
      class="control"
      type="button"
      data-edit="freeze"
      title="Keep every car up to this one (f)"
    >
      ${icon('frozen')}<span data-part="freeze"></span>
    </button>
    <button
      class="control"
      type="button"
      data-part="wait"
      data-edit="wait"
      title="The waiting car that is most like it takes its slot (w)"
      hidden
    >
      Send to wait
    </button>
  </fieldset>
  <button
    class="control"
    type="button"
    data-part="undo"
    data-command="undo"
    aria-label="Undo"
    title="Undo (${MODIFIER}+Z)"
  >
    ${icon('undo')}
  </button>
  <button
    class="control"
    type="button"
    data-part="redo"
    data-command="redo"
    aria-label="Redo"
    title="Redo (${MODIFIER}+Shift+Z)"
  >
    ${icon('redo')}
  </button>
</form>`;

const LINE = html`<div data-part="line">
  <div class="whole-line" data-part="whole" aria-hidden="true">
    <div data-part="overview"></div>
    <div class="found-ticks" data-part="found-ticks"></div>
    <div class="in-view" data-part="in-view"></div>
  </div>
  <div class="line-body">
    <div data-part="labels"></div>
    <div class="line-scroller" data-part="scroller" tabindex="0" role="slider" aria-label="Slot">
      <div class="line-track" data-part="track" data-draggable>
        <div class="slot-column" data-part="column" hidden></div>
        <div class="line-marks" data-part="marks"></div>
      </div>
    </div>
    <div class="slot-tip" data-part="tip" role="tooltip" hidden></div>
  </div>
  <div data-part="legend"></div>
</div>`;

export const SEQUENCE_CARD = html`<section
  class="card"
  data-part="sequence"
  aria-label="Sequence"
  hidden
>
  <div class="desk-head">
    ${HEAD}${TOOLS}
    <div class="difference" data-part="difference" hidden></div>
  </div>
  ${LINE}
  <div
    class="table-scroller"
    data-part="table"
    tabindex="0"
    role="group"
    aria-label="The sequence as a table"
    hidden
  ></div>
  <div class="why" data-part="why" hidden></div>
</section>`;
