import type { Checked } from '../../compiler/model.js';
import type { Diagnostic } from '../../lang/diagnostic.js';
import { positionAt } from '../../lang/position.js';
import { counted } from '../../lang/words.js';
import { html, prose, type Markup } from '../../report/html/markup.js';
import { describeModel } from '../../report/html/model-summary.js';
import { baseName } from '../files/document.js';
import type { CodeArea } from './code-area.js';
import { onClick, part, render } from './dom.js';

const MOST_LISTED = 50;

/** A page has no folder to look in. */
const MISSING_TABLE = 'drop it on this page; under `carsp edit`, a save reads it from disk';

/** The list of diagnostics under the text, and the line that sums the model up. */
export class Problems {
  constructor(
    private readonly root: HTMLElement,
    private readonly code: CodeArea,
  ) {
    onClick(part(root, 'problems'), 'offset', (offset) => {
      if (offset) code.goTo(code.model.getPositionAt(Number(offset)));
    });
  }

  show({ model, diagnostics }: Checked, tables: Iterable<string>): void {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const warnings = diagnostics.filter(({ severity }) => severity !== 'error');
    const rows = [...errors, ...warnings].slice(0, MOST_LISTED).map((it) => this.row(it));
    const rest = diagnostics.length - rows.length;
    render(
      part(this.root, 'problems'),
      html`${rows}${rest > 0 && html`<p class="faint">and ${rest} more</p>`}`,
    );
    const facts = [
      model ? describeModel(model) : counted(errors.length, 'error'),
      warnings.length > 0 && counted(warnings.length, 'warning'),
      ...Array.from(tables, (path) => `▦ ${baseName(path)}`),
    ];
    render(part(this.root, 'summary'), html`${facts.map((it) => it && html`<span>${it}</span>`)}`);
  }

  private row({ severity, code, message, hint: usual, span, source }: Diagnostic): Markup {
    const hint = /^missing-(table|include)$/.test(code) ? MISSING_TABLE : usual;
    const place = source
      ? `${source.name}, line ${positionAt(source.text, span.start).line}`
      : `model line ${this.code.model.getPositionAt(span.start).lineNumber}`;
    return html`<button class="problem" data-offset="${!source && span.start}">
      <b class="${severity}">${severity}</b>
      <span>${prose(message)} ${hint && html`<span class="faint">— ${prose(hint)}</span>`}</span>
      <small>${place}</small>
    </button>`;
  }
}
