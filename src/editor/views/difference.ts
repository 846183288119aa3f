import { exactDifference } from '../../compiler/decimals.js';
import { groupDigits } from '../../lang/limits.js';
import { counted, listed } from '../../lang/words.js';
import { html, type Markup } from '../../report/html/markup.js';
import type { Difference } from '../planning/comparison.js';

/** `2 cars moved, 3 new and 1 cancelled` */
function changesInWords({ moves, added, cancelled, isBank }: Difference): string {
  const waiting = moves.filter(({ waits }) => waits).length;
  return listed([
    moves.length > waiting ? `${counted(moves.length - waiting, 'car')} moved` : 'no car moved',
    ...(waiting > 0 ? [`${groupDigits(waiting)} sent to wait`] : []),
    ...(added.length > 0 ? [`${groupDigits(added.length)} ${isBank ? 'brought in' : 'new'}`] : []),
    ...(cancelled.length > 0 ? [`${groupDigits(cancelled.length)} cancelled`] : []),
  ]);
}

/** What has moved since the plan before, and what that has gained or lost on each level. */
export function differenceStrip(difference: Difference, breaksHardRule: boolean): Markup {
  const levels = difference.levels.map(({ name, before, now }) => {
    const [tone, sign] = now < before ? ['better', '−'] : ['worse', '+'];
    return now === before
      ? html`<span class="gain">${name} still ${groupDigits(now)}</span>`
      : html`<span class="gain ${tone}">
          ${name} ${groupDigits(before)} → ${groupDigits(now)}
          <b>${sign}${groupDigits(Math.abs(exactDifference(now, before)))}</b>
        </span>`;
  });
  const which = difference.brokeHardRule ? ', which broke a hard rule' : '';
  return html`<span>Since the plan before${which}: <b>${changesInWords(difference)}</b></span>
    ${breaksHardRule && html`<b class="gain worse">breaks a hard rule</b>`} ${levels}`;
}
