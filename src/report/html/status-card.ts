import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import { WARNING } from '../piles.js';
import { provenLevels } from '../status.js';
import { termsInWords } from '../tables/costs.js';
import { reasonsOf, type Reason } from '../verdict/reasons.js';
import { verdictOf } from '../verdict/verdict.js';
import { html, prose, type Content, type Markup } from './markup.js';

/** A verdict's tones, and the states that a solve in the editor has besides. */
const SIGNS = {
  good: '✓',
  warn: '!',
  bad: '✕',
  unknown: '?',
  idle: '▸',
  running: '⋯',
  failed: '!',
} as const;

const MOST_RULES_UNFOLDED = 4;

/** Each level's cost, and whether it is proven or how far it could still fall. */
function levelFigures(result: Result, model: Model | undefined): Content {
  const { levels, objective, bound } = result;
  if (!objective) return false;
  const proven = provenLevels(result);
  const standing = (level: number): string => {
    if (result.status === 'unknown') return '';
    if (level < proven) return 'proven best';
    if (objective[level] === 0) return 'no cost';
    return bound[level] > 0 ? `at least ${groupDigits(bound[level])}` : 'not proven';
  };
  const figures = levels.map(
    (name, level) =>
      html`<div class="level">
        <dt>${name}</dt>
        <dd>
          <b>${groupDigits(objective[level])}</b>
          ${standing(level)}
          ${model && html`<div>${termsInWords(model.levels[level], result)}</div>`}
        </dd>
      </div>`,
  );
  return html`<dl class="levels">${figures}</dl>`;
}

function reason({ sentence, rules: cited }: Reason): Content {
  const rules = cited.map(({ text, line, file }) =>
    line === undefined || file
      ? html`<span class="rule">${text}${file && html` <small>${file}:${line}</small>`}</span>`
      : html`<span class="rule" data-line="${line}"
          >${text} <small>model line ${line}</small></span
        >`,
  );
  const folded = html`<details>
    <summary>${counted(rules.length, 'rule')}</summary>
    ${rules}
  </details>`;
  return html`<div class="reason">
    <span>${prose(sentence)}</span>
    ${rules.length > MOST_RULES_UNFOLDED ? folded : rules}
  </div>`;
}

const noteLine = (note: string): Markup =>
  html`<p class="${note.startsWith(WARNING) ? 'warning' : 'faint'}">${prose(note)}</p>`;

export function statusBanner(
  state: keyof typeof SIGNS,
  verdict: string,
  detail: Content,
  result?: Result,
  model?: Model,
): Markup {
  return html`<div class="status ${state}">
    <span class="sign" aria-hidden="true">${SIGNS[state]}</span>
    <div class="words">
      <p class="verdict">${verdict}</p>
      <p class="detail">${detail}</p>
      ${result?.notes?.map(noteLine)}
    </div>
    ${result && [levelFigures(result, model), reasonsOf(result).map(reason)]}
  </div>`;
}

/** The verdict in a planner's words, with the levels beside it and the reasons below. */
export function verdictCard(model: Model, result: Result, problems?: readonly string[]): Markup {
  const { tone, headline, findings, proof } = verdictOf(model, result, problems);
  const sentences = [...findings, proof].filter(Boolean);
  const detail = sentences.map((sentence) => html`<span>${prose(sentence)}</span> `);
  return statusBanner(tone, headline, detail, result, model);
}
