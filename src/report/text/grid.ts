import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { isStation } from '../../compiler/rules/station.js';
import type { PlanSequence } from '../line.js';
import { asideOf, carsOfRules, marksOf, type Marks } from '../marks.js';
import { meeting, type Stretch } from '../stretches.js';
import { label, padEnd, widest, type Style } from './layout.js';
import { namesIn } from './sequence.js';

const MARKS = { without: '·', with: '■', overloaded: '!', window: '─', shift: '|' };
const RULER_STEP = 5;
/** Names this short always head their columns. Longer ones do if the grid still fits in one band. */
const SHORT_NAME = 2;

/** A row for each option and rule, a column for each slot, in as many bands as the width needs. */
export function gridLines(
  model: Model,
  result: Result,
  line: PlanSequence,
  style: Style,
): string[] {
  const { orders } = line;
  const { length } = orders;
  const { rows, ruleRows, shifts } = marksOf(model, result, line.plan);
  const matching = carsOfRules(model, orders);
  const subjects = [
    ...rows.map(({ option: { name, capacity, window }, overloaded }, option) => ({
      ...{ name: label(name), aside: `${capacity}/${window}`, trouble: overloaded },
      has: orders.map(({ options }) => options.includes(option)),
    })),
    ...ruleRows.flatMap(({ rule, broken }, at) => {
      // A station is about every car, so its row shows only the cars that overload it.
      const has = Array.from(matching[at], (match, position) =>
        isStation(rule) ? meeting(broken, position + 1).length > 0 : match === 1,
      );
      return isStation(rule) && broken.length === 0
        ? []
        : { name: label(rule.name), aside: asideOf(rule), trouble: broken, has };
    }),
  ];
  if (subjects.length === 0 || length === 0) return [];
  const nameWidth = widest(subjects.map(({ name }) => name));
  const heads = subjects.map(({ name, aside }) => `${padEnd(name, nameWidth)}  ${aside}`);
  const headWidth = widest(heads) + 2;
  const room = style.width - headWidth;

  const names = namesIn(line.slots);
  const isNamed = widest(names) <= SHORT_NAME || length * (widest(names) + 1) <= room;
  const pitch = isNamed ? widest(names) + 1 : 2;
  const fitting = Math.floor(room / pitch);
  const bandLength = length <= fitting ? length : Math.max(10, fitting - (fitting % RULER_STEP));

  const grid = subjects.map(({ has, trouble }, row) => ({
    head: heads[row],
    cells: markCells(has, trouble, pitch, style),
  }));
  if (isNamed)
    grid.unshift({ head: style.dim('car'), cells: names.map((it) => padEnd(it, pitch)) });

  const lines: string[] = [];
  for (let start = 0; start < length; start += bandLength) {
    const end = Math.min(start + bandLength, length);
    if (start > 0) lines.push('');
    lines.push(style.dim(padEnd('slot', headWidth) + ruler(start, end, pitch)));
    const band = shiftBand(shifts, start, end, pitch);
    if (band) lines.push(style.dim(padEnd('shift', headWidth) + band));
    for (const { head, cells } of grid) {
      lines.push((padEnd(head, headWidth) + cells.slice(start, end).join('')).trimEnd());
    }
  }
  return lines;
}

/** What the grid's marks mean. */
export function gridKey(
  { rules }: Model,
  { violations, breaches = [] }: Result,
  style: Style,
): string {
  const key = `${MARKS.with} has the option${rules ? ', or matches the rule' : ''}`;
  const kinds = [
    violations.length > 0 && 'an overloaded window',
    breaches.length > 0 && 'a breach',
  ];
  const trouble = kinds.filter(Boolean).join(' or ');
  const stroke = MARKS.overloaded + MARKS.window + MARKS.overloaded;
  return style.dim(trouble ? `${key}   ${stroke} ${trouble}` : key);
}

/** A stroke joins the slots of each stretch that is overloaded or broken. */
function markCells(
  marked: readonly boolean[],
  trouble: readonly Stretch[],
  pitch: number,
  style: Style,
): string[] {
  return marked.map((has, position) => {
    const slot = position + 1;
    const [around] = meeting(trouble, slot);
    const gap = ' '.repeat(pitch - 1);
    if (!around) return (has ? MARKS.with : style.dim(MARKS.without)) + gap;
    const mark = style.red(has ? style.bold(MARKS.overloaded) : MARKS.window);
    return mark + (slot < around.to ? style.red(MARKS.window.repeat(pitch - 1)) : gap);
  });
}

/** Each number starts above its slot. */
function ruler(start: number, end: number, pitch: number): string {
  let text = String(start + 1);
  for (let slot = start + RULER_STEP; slot <= end; slot += RULER_STEP) {
    text = text.padEnd(pitch * (slot - start - 1)) + slot;
  }
  return text;
}

/** Each shift's name, cut to its slots, after a stroke where it starts. */
function shiftBand(shifts: Marks['shifts'], start: number, end: number, pitch: number): string {
  let text = '';
  for (const { name, from, to } of meeting(shifts, start + 1, end)) {
    const first = Math.max(from - 1, start);
    const title = (from > start ? MARKS.shift : '') + label(name);
    const room = pitch * (Math.min(to, end) - first);
    text = padEnd(text, pitch * (first - start)) + [...title].slice(0, room).join('');
  }
  return text;
}
