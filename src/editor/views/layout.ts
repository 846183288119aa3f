import { html, type Markup } from '../../report/html/markup.js';
import { MODIFIER } from './commands.js';
import { icon, type IconName } from './icons.js';
import { resultPane } from './result-layout.js';

const button = (name: IconName, label: string, title: string): Markup =>
  html`<button class="control" data-part="${name}" data-command="${name}" title="${title}">
    ${icon(name)}<span>${label}</span>
  </button>`;

const toolbar = (id: string): Markup =>
  html`<header class="toolbar">
    <span class="brand">carsp</span>
    <div class="group files">
      ${button('examples', 'Examples', 'Examples and drafts')}
      ${button('open', 'Open', `Open a model, its orders or a plan (${MODIFIER}+O)`)}
      ${button('save', 'Save', `Save the file (${MODIFIER}+S)`)}
      <button class="control" data-part="download" popovertarget="${id}-menu" title="Download">
        ${icon('download')}<span>Download</span>
      </button>
      <div class="choices" id="${id}-menu" data-part="menu" popover>
        <button data-download="xlsx">Plan as a workbook <small>.xlsx</small></button>
        <button data-download="csv">Plan as a table <small>.csv</small></button>
        <button data-download="html">Report to print <small>.html</small></button>
        <button data-download="json">Result <small>.json</small></button>
        <button data-download="carsp">Model <small>.carsp</small></button>
      </div>
      ${button('share', 'Share', 'Copy a link that carries the model')}
      ${button('theme', 'Theme', 'Switch between light and dark')}
      <input type="file" data-part="picker" multiple hidden />
    </div>
    <div class="group solving">
      <label>
        <span>Time limit</span>
        <input class="field" data-part="time-limit" type="number" min="0.01" step="any" required />
        s
      </label>
      ${button('solve', 'Solve', `Find the best sequence, however much moves (${MODIFIER}+Enter)`)}
      <span class="replanning" data-part="replanning" hidden>
        ${button('replan', 'Replan', 'Improve the plan, and fit new cars in, with few moves')}
        <label title="Leave it empty for no limit">
          with at most
          <input class="field" data-part="max-moves" type="number" min="0" placeholder="any" />
          moves
        </label>
      </span>
      ${button('stop', 'Stop', `Stop and keep the best sequence (${MODIFIER}+Shift+Enter)`)}
    </div>
  </header>`;

const MODEL_PANE = html`<section class="model-pane" aria-label="Model">
  <div class="pane-head">
    <b data-part="name"></b>
    <span class="faint" data-part="state"></span>
    <button class="control" data-command="outline" title="Go to a name (${MODIFIER}+Shift+O)">
      Outline
    </button>
    <button class="control" data-command="format" title="Align the columns">Format</button>
  </div>
  <div class="code-area" data-part="code"></div>
  <div class="problems" data-part="problems"></div>
  <div class="pane-foot" data-part="summary"></div>
</section>`;

/** The page with nothing in it yet. `id` keeps apart the editors of one page. */
export const layout = (id: string): Markup =>
  html`${toolbar(id)}
    <div class="panes" data-part="panes">
      ${MODEL_PANE}
      <div
        class="splitter"
        data-part="splitter"
        role="separator"
        tabindex="0"
        aria-orientation="vertical"
        aria-label="Width of the model"
      ></div>
      ${resultPane(id)}
    </div>
    <div class="notices" data-part="notices" role="status"></div>
    <div class="unseen" data-part="announcer" role="status"></div>
    <dialog class="sheet" data-part="dialog"></dialog>`;
