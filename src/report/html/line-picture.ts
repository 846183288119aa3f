import { dayInWords } from '../bank/days.js';
import {
  CHARACTER_WIDTH,
  colorWidth,
  LONGEST_LABEL,
  LONGEST_NAME,
  RULER_HEIGHT,
  SHIFTS_HEIGHT,
  type Drawing,
  type Layout,
} from './line-layout.js';
import { meeting, type Stretch } from '../stretches.js';
import { rowMarks } from './line-rows.js';
import { carAt, paintRuns, type Line } from './line.js';
import { html, shorten, type Content, type Markup } from './markup.js';

/** The slots of one stretch. Stretches drawn side by side join without a seam. */
export function stretchPicture(line: Line, layout: Layout, { from, to }: Stretch): Markup {
  const slots = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const x = (slot: number): number => (slot - from) * layout.slotWidth;
  const drawing = { ...layout, line, from, to, slots, x };
  return html`<svg class="picture stretch" width="${x(to + 1)}" height="${layout.height}">
    ${backdrop(drawing)}${ruler(drawing)}${names(drawing)}${paint(drawing)}${rowMarks(drawing)}
    ${shifts(drawing)}${previousVeil(drawing)}
  </svg>`;
}

function backdrop({ line, slots, to, x, rowsTop, rowHeight, height }: Drawing): Content {
  const stripes = [...line.rows, ...line.ruleRows].map(
    (_, row) => row % 2 === 0 && `M0 ${rowsTop + row * rowHeight}h${x(to + 1)}v${rowHeight}H0z`,
  );
  const rules = slots.map(
    (slot) => slot > 1 && slot % 10 === 1 && `M${x(slot) + 0.5} ${rowsTop}V${height}`,
  );
  return html`<path class="stripes" d="${stripes}" /><path class="rules" d="${rules}" />`;
}

function ruler({ from, to, x, slotWidth }: Drawing): Content {
  const numbers: Markup[] = [];
  // A number is wider than its slot, so a neighbouring stretch's may reach into this one.
  for (let slot = Math.max(1, from - 1); slot <= to + 1; slot++) {
    const shown = slotWidth > 22 ? slot <= to : slot === 1 || slot % 5 === 0;
    const middle = x(slot) + slotWidth / 2;
    if (shown && ((slot >= from && slot <= to) || slot > 99)) {
      numbers.push(html`<text x="${middle}" y="${RULER_HEIGHT / 2}">${slot}</text>`);
    }
  }
  return html`<g class="faint centered">${numbers}</g>`;
}

function names({ line, slots, x, slotWidth, levelNames, paintTop }: Drawing): Content {
  const labels = slots.map((slot) => {
    const name = shorten(carAt(line, slot).name, LONGEST_NAME);
    const middle = x(slot) + slotWidth / 2;
    return levelNames
      ? html`<text x="${middle}" y="${paintTop - 12}">${name}</text>`
      : html`<text x="${5 - paintTop}" y="${middle}">${name}</text>`;
  });
  return levelNames
    ? html`<g class="names centered">${labels}</g>`
    : html`<g class="names" transform="rotate(-90)">${labels}</g>`;
}

/** Each run carries its color's name, so that the band can be read without seeing color. */
function paint({ line, from, to, x, paintTop, paintHeight }: Drawing): Content {
  // A run that goes on past an edge is drawn a slot further, so that its corners are out of sight.
  const around = { from: Math.max(line.from, from - 1), to: Math.min(line.to, to + 1) };
  const runs = paintRuns(line, around).filter((run) => run.to >= from && run.from <= to);
  const bands = runs.map((run) => {
    const [left, width] = [x(run.from) + 1, x(run.to + 1) - x(run.from) - 2];
    const { fill, ink } = line.swatches.get(run.color) ?? {};
    const name = shorten(run.color, LONGEST_LABEL);
    const [start, end] = [x(Math.max(run.from, from)), x(Math.min(run.to, to) + 1)];
    const turn = colorWidth(name.length) > end - start && ' rotate(-90)';
    const place = html`translate(${(start + end) / 2} ${paintHeight / 2})${turn}`;
    return html`<rect x="${left}" width="${width}" height="${paintHeight}" rx="4" fill="${fill}" />
      <text transform="${place}" fill="${ink}">${name}</text>`;
  });
  return html`<g class="paint centered" transform="translate(0 ${paintTop})">${bands}</g>`;
}

/** A band for each shift, and a line down the picture where it starts. */
function shifts({ line, from, to, x, slotWidth, height }: Drawing): Content {
  const bands = meeting(line.shifts, from, to).map((shift) => {
    const [first, last] = [Math.max(from, shift.from), Math.min(to, shift.to)];
    const room = Math.floor(((last - first + 1) * slotWidth - 8) / CHARACTER_WIDTH);
    const width = x(last + 1) - x(first) - (last === shift.to ? 2 : 0);
    return html`<rect
        x="${x(first)}"
        y="${RULER_HEIGHT}"
        width="${width}"
        height="${SHIFTS_HEIGHT - 2}"
      />
      ${first === shift.from && html`<path d="M${x(first) + 0.5} ${RULER_HEIGHT}V${height}" />`}
      <text x="${x(first) + 5}" y="${RULER_HEIGHT + SHIFTS_HEIGHT / 2 - 1}">
        ${room > 2 && shorten(shift.date && room > 20 ? `${dayInWords(shift.date)} ${shift.name}` : shift.name, room)}
      </text>`;
  });
  return html`<g class="shifts">${bands}</g>`;
}

function previousVeil({ from, to, x, height }: Drawing): Content {
  if (from > 0) return false;
  const right = x(Math.min(to, 0) + 1);
  const label = right > 50 ? 'previous' : 'prev.';
  return html`<rect class="colorless" width="${right}" height="${height}" />
    <rect class="previous" width="${right}" height="${height}" /> ${
      right > 30 &&
      html`<text class="faint end" x="${right - 4}" y="${RULER_HEIGHT / 2}">${label}</text>`
    }
    ${to >= 0 && html`<path class="today" d="M${right - 0.5} 0V${height}" />`}`;
}
