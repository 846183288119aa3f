import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { modelOf, withoutWaiting } from '../line.js';
import { moveSteps, notesBesideSteps } from '../moves.js';
import { timeInWords, titleOf, type Occasion } from '../occasion.js';
import { carriedBy } from '../slot-columns.js';
import type { Block } from '../tables/table.js';
import { lineSection } from './line-sections.js';
import { linesToDraw } from './line.js';
import { html, Markup, type Content } from './markup.js';
import { describeModel } from './model-summary.js';
import { pageStyle } from './page-style.js';
import { profilesCard } from './profile-picture.js';
import { progressPicture, type Standing } from './progress-picture.js';
import { sequenceList } from './sequence-list.js';
import { verdictCard } from './status-card.js';
import { PICTURE_STYLE } from './style.js';
import { blocksMarkup, daysCard, movesCard, rulesTable, waitingCard } from './tables.js';
import { utilisationPicture } from './utilisation-picture.js';

export type { Standing };

/** Nothing in the page may run or be fetched, whatever a name holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** More steps than this would keep the list off the first page, so they follow it. */
const MOST_STEPS_IN_FRONT = 25;

const card = (content: Content): Content =>
  content && html`<section class="card">${content}</section>`;

/**
 * One self-contained page. In print it starts with the verdict and the list, and ends with the
 * charts. With a `history` they show best and bound against time.
 */
export function htmlReport(
  written: Model,
  result: Result,
  history: readonly Standing[] = [],
  { time, problems, columns }: Occasion = {},
): string {
  const model = modelOf(written, result);
  const lines = linesToDraw(model, result);
  const steps = moveSteps(result).length;
  const moves = card(steps > 0 && movesCard(result));
  const waiting = waitingCard(model, result);
  const hasProgress = history.length > 0 && result.status !== 'infeasible';
  const content = html`${card(verdictCard(model, { ...result, notes: notesBesideSteps(result) }, problems))}
    ${card(daysCard(model, result))} ${steps <= MOST_STEPS_IN_FRONT && moves}
    ${lines.map((line) => sequenceList(line, lines.length, carriedBy(model, result, columns)))}
    ${lines.map((line) => card(profilesCard(line)))}
    ${card(result.sequence && model.rules && rulesTable(model, result))}
    ${lines.map((line) => lineSection(line, lines.length))} ${steps > MOST_STEPS_IN_FRONT && moves}
    ${waiting && html`<section class="card waiting">${waiting}</section>`}
    <div class="cards charts">
      ${card(model.options.length > 0 && utilisationPicture(withoutWaiting(model, result)))}
      ${card(hasProgress && progressPicture(result, history))}
    </div>`;
  return pageOf(model, content, time);
}

/** The answer to a question about a model, such as a comparison of plans, as a page. */
export function answerPage(model: Model, blocks: readonly Block[], chart?: Content): string {
  return pageOf(model, [card(chart), card(blocksMarkup(blocks))]);
}

function pageOf(model: Model, content: Content, time?: Date): string {
  const [title, planned] = [titleOf(model), timeInWords(time)];
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${new Markup(`<style>${PICTURE_STYLE}${pageStyle(title, planned)}</style>`)}
      </head>
      <body class="carsp">
        <main>
          <header>
            <h1>${title}</h1>
            <p class="faint">${describeModel(model)} · planned ${planned}</p>
          </header>
          ${content}
        </main>
      </body>
    </html>`;
  return `${page.text}\n`;
}
