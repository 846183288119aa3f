import { exactProduct } from '../../compiler/decimals.js';
import { sayForm } from '../../compiler/rules/forms.js';
import { isStation } from '../../compiler/rules/station.js';
import { hasProfile } from '../../compiler/score/profiles.js';
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import { asideOf } from '../marks.js';
import { LONGEST_LABEL, RULER_HEIGHT, SHIFTS_HEIGHT, type Layout } from './line-layout.js';
import type { Line } from './line.js';
import { html, shorten, type Content, type Markup } from './markup.js';

/** The heads of the rows: each option with its overloaded windows, and each rule with its cost. */
export function labelsPicture(line: Line, layout: Layout): Markup {
  const { labelsWidth: width, paintTop, paintHeight, rowsTop, rowHeight, height } = layout;
  const options = line.rows.map(
    ({ option: { name, capacity, window }, overloads: { length } }) => ({
      ...{ name, aside: `${capacity}/${window}`, count: length },
      title: `${name} ${capacity}/${window}: ${counted(length, 'overloaded window')}`,
    }),
  );
  const rules = line.ruleRows.map(({ rule, cost }) => ({
    ...{ name: rule.name, aside: asideOf(rule) },
    count: isStation(rule) ? cost : exactProduct(cost, rule.weight),
    title: `${rule.name}: ${sayForm(rule.form)}`,
  }));
  const heads = [...options, ...rules].map(({ name, aside, count, title }, row) => {
    const y = rowsTop + (row + 0.5) * rowHeight;
    return html`<g>
      <title>${title}</title>
      <text class="label" y="${y}">
        ${shorten(name, LONGEST_LABEL)} <tspan class="faint">${aside}</tspan>
      </text>
      ${count > 0 && html`<text class="count" x="${width - 6}" y="${y}">◆${groupDigits(count)}</text>`}
    </g>`;
  });
  const caption = (text: string, y: number): Content =>
    html`<text class="faint" y="${y}">${text}</text>`;
  return html`<svg class="picture" width="${width}" height="${height}">
    ${caption('slot', RULER_HEIGHT / 2)}
    ${line.shifts.length > 0 && caption('shift', RULER_HEIGHT + SHIFTS_HEIGHT / 2 - 1)}
    ${caption('car', paintTop - 12)}
    ${line.swatches.size > 0 && caption('paint', paintTop + paintHeight / 2)} ${heads}
  </svg>`;
}

export function legend({ rows, ruleRows, from }: Line): Markup {
  const key = (look: string, words: string): Content =>
    html`<span><i class="key ${look}"></i>${words}</span>`;
  const trouble = [rows.length > 0 && 'an overloaded window', ruleRows.length > 0 && 'a breach'];
  return html`<p class="legend">
    ${rows.length > 0 && key('', 'has the option')}
    ${ruleRows.some(({ rule }) => !hasProfile(rule.form)) && key('matching', 'matches the rule')}
    ${ruleRows.some(({ rule }) => hasProfile(rule.form)) && key('area', 'lag, load or stock')}
    ${trouble.some(Boolean) && key('overloading', `in ${trouble.filter(Boolean).join(' or ')}`)}
    ${from < 1 && key('before', 'previous car')}
  </p>`;
}
