import { isStation } from '../../compiler/rules/station.js';
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import type { Stretch } from '../stretches.js';
import { labelsPicture, legend } from './line-labels.js';
import { layOut, type Layout } from './line-layout.js';
import { stretchPicture } from './line-picture.js';
import { titled, type Line } from './line.js';
import { html, type Markup } from './markup.js';
import { overviewPicture } from './overview-picture.js';
import { detailsAsText, slotDetails } from './slot-details.js';

const WIDTH = 986;

/** Slots times rows, over all the plans. More would be slow to write and too slow to open. */
const MOST_CELLS = 60_000;

/** More stations than this would repeat in every strip what their own card shows at a glance. */
const MOST_STATIONS = 8;

function strip(line: Line, layout: Layout, stretch: Stretch): Markup {
  const { labelsWidth, slotWidth, height } = layout;
  const columns = Array.from({ length: stretch.to - stretch.from + 1 }, (_, index) => {
    const details = detailsAsText(slotDetails(line, stretch.from + index));
    return html`<rect x="${index * slotWidth}" width="${slotWidth}" height="${height}">
      <title>${details}</title>
    </rect>`;
  });
  const label = stretch.to < 1 ? 'Previous cars' : `The line up to slot ${stretch.to}`;
  return html`<svg class="strip" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${label}">
    ${labelsPicture(line, layout)}
    <g transform="translate(${labelsWidth})">
      ${stretchPicture(line, layout, stretch)}
      <g class="hover">${columns}</g>
    </g>
  </svg>`;
}

/** The line's picture, cut into strips as wide as the page. */
export function lineSection(whole: Line, planCount: number): Markup {
  const others = whole.ruleRows.filter(({ rule }) => !isStation(rule));
  const line =
    whole.ruleRows.length - others.length > MOST_STATIONS ? { ...whole, ruleRows: others } : whole;
  const layout = layOut(line, WIDTH);
  const slotsInStrip = Math.floor((WIDTH - layout.labelsWidth) / layout.slotWidth);
  const room = Math.ceil(MOST_CELLS / planCount / (line.rows.length + line.ruleRows.length + 10));
  const [first, last] = [Math.max(line.from, 1 - room), Math.min(line.to, room)];
  const strips: Markup[] = [];
  for (let from = first; from <= last; from += slotsInStrip) {
    strips.push(strip(line, layout, { from, to: Math.min(last, from + slotsInStrip - 1) }));
  }
  return html`<section class="card">
    <h2>${titled('The line', line)}</h2>
    ${strips.length > 1 && overviewPicture(line)} ${legend(line)}
    <div class="strips">${strips}</div>
    ${
      last < line.to &&
      html`<p class="faint">
        The first ${groupDigits(last)} of ${counted(line.to, 'slot')} are drawn. The list has them
        all.
      </p>`
    }
  </section>`;
}
