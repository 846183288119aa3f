import { carsOfRules } from '../marks.js';
import { meeting, type Stretch } from '../stretches.js';
import type { Drawing } from './line-layout.js';
import { carAt } from './line.js';
import { html, type Content } from './markup.js';
import { profileShapes } from './profile-picture.js';

/**
 * A car that has an option, or that a rule is about, is a square. In an overloaded window or a
 * breach, which is boxed, it is a diamond. A rule on an amount has its profile instead.
 */
export function rowMarks(drawing: Drawing): Content {
  const { line, from, to, slots, x, slotWidth, rowsTop, rowHeight } = drawing;
  const troubles = [
    ...line.rows.map(({ overloaded }) => meeting(overloaded, from, to)),
    ...line.ruleRows.map(({ broken }) => meeting(broken, from, to)),
  ];
  function box(stretch: Stretch, row: number): Content {
    const [left, top] = [x(stretch.from) + 1, rowsTop + row * rowHeight + 1];
    const width = x(stretch.to + 1) - left - 1;
    return html`<rect x="${left}" y="${top}" width="${width}" height="${rowHeight - 2}" rx="4" />`;
  }

  const half = Math.round(Math.min(slotWidth, rowHeight) / 4.5);
  const [side, tip] = [2 * half, half + 1];
  const [squares, matches, diamonds]: string[][] = [[], [], []];
  function mark(slot: number, row: number, plain: string[]): void {
    const middle = Math.round(x(slot) + slotWidth / 2);
    const y = Math.floor(rowsTop + (row + 0.5) * rowHeight);
    if (meeting(troubles[row], slot).length > 0) {
      diamonds.push(`M${middle - tip} ${y}l${tip}-${tip} ${tip} ${tip}-${tip} ${tip}z`);
    } else plain.push(`M${middle - half} ${y - half}h${side}v${side}h-${side}z`);
  }

  const cars = slots.map((slot) => carAt(line, slot));
  cars.forEach(({ options }, at) => options.forEach((row) => mark(from + at, row, squares)));
  const rules = line.ruleRows.map(({ rule }) => rule);
  const profiles = carsOfRules({ ...line.model, rules }, cars).map((flags, rule) => {
    const [row, profile] = [line.rows.length + rule, line.profileOf(rules[rule])];
    if (profile)
      return profileShapes(profile, drawing, {
        x,
        top: rowsTop + row * rowHeight + 2,
        height: rowHeight - 3,
      });
    flags.forEach((flag, at) => flag && mark(from + at, row, matches));
    return false;
  });

  const boxes = troubles.map((stretches, row) => stretches.map((stretch) => box(stretch, row)));
  return html`<g class="overloads">${boxes}</g>
    ${profiles}
    <path class="cars" d="${squares.join('')}" />
    <path class="cars matching" d="${matches.join('')}" />
    <path class="cars overloading" d="${diamonds.join('')}" />`;
}
