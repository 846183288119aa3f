// A station's lag, a sum's load and a supply's stock along the line, against their limits.
import { sayForm } from '../../compiler/rules/forms.js';
import { isStation } from '../../compiler/rules/station.js';
import { hasProfile, type Profile } from '../../compiler/score/profiles.js';
import { groupDigits } from '../../lang/limits.js';
import type { RuleRow } from '../marks.js';
import { inSeconds } from '../stations.js';
import { slotsInWords, type Stretch } from '../stretches.js';
import { carAt, titled, type Line } from './line.js';
import { html, type Content, type Markup } from './markup.js';

/** Where a profile is drawn: the left edge of each slot, and the top and the height of its row. */
export interface Frame {
  x(slot: number): number;
  readonly top: number;
  readonly height: number;
}

/** A longer stretch is drawn with several slots to a step, each step showing its extremes. */
const MOST_STEPS = 600;
/** The width of a row in its own units. It is stretched to the page's. */
const WIDTH = 1200;
const MOST_ROWS = 100;
const MOST_MARKS = 400;

/** The least and the greatest number that the whole profile's picture must hold. */
function extentOf({ values, least, most }: Profile): [number, number] {
  let [low, high] = [0, 0];
  for (const numbers of [values, least, most]) {
    for (const number of numbers)
      if (Number.isFinite(number)) [low, high] = [Math.min(low, number), Math.max(high, number)];
  }
  return [low, high > low ? high : low + 1];
}

/** One stretch of a profile: its area, in red where it is past a limit, and its limits as dashes. */
export function profileShapes(
  profile: Profile,
  { from, to }: Stretch,
  { x, top, height }: Frame,
): Markup {
  const { values, least, most } = profile;
  const [low, high] = extentOf(profile);
  const y = (value: number): number =>
    Math.round(10 * (top + (height * (high - value)) / (high - low))) / 10;
  const step = Math.ceil((to - from + 1) / MOST_STEPS);
  const [area, excess, limits] = [new Bars(), new Bars(), new Bars()];
  for (let first = Math.max(1, from); first <= to; first += step) {
    const last = Math.min(to, first + step - 1);
    const [left, right] = [first, last + 1].map((slot) => Math.round(10 * x(slot)) / 10);
    const shown = values.subarray(first - 1, last).filter((value) => !Number.isNaN(value));
    if (shown.length === 0) continue;
    const [lowest, highest] = [Math.min(...shown), Math.max(...shown)];
    const [floor, ceiling] = [least[last - 1], most[last - 1]];
    area.add(
      left,
      right,
      y(Math.max(0, Math.min(highest, ceiling))),
      y(Math.min(0, Math.max(lowest, floor))),
    );
    if (highest > ceiling) excess.add(left, right, y(highest), y(ceiling));
    if (lowest < floor) excess.add(left, right, y(floor), y(lowest));
    for (const limit of new Set([floor, ceiling].filter(Number.isFinite)))
      limits.add(left, right, y(limit), y(limit));
  }
  return html`<g class="profile">
    <path class="area" d="${area.filled()}" /><path class="limit" d="${limits.lines()}" /><path
      class="excess"
      d="${excess.filled()}"
    />
  </g>`;
}

/** Rectangles from left to right. One that goes on at the same heights widens the last. */
class Bars {
  private readonly bars: [left: number, right: number, top: number, bottom: number][] = [];

  add(left: number, right: number, top: number, bottom: number): void {
    const same = this.bars
      .slice(-2)
      .find((bar) => bar[1] === left && bar[2] === top && bar[3] === bottom);
    if (same) same[1] = right;
    else this.bars.push([left, right, top, bottom]);
  }

  filled(): string {
    return this.bars
      .map(([left, right, top, bottom]) =>
        top === bottom ? '' : `M${left} ${top}H${right}V${bottom}H${left}z`,
      )
      .join('');
  }

  lines(): string {
    return this.bars.map(([left, right, top]) => `M${left} ${top}H${right}`).join('');
  }
}

const CAPTIONS: Record<Profile['measure'], (extent: string) => string> = {
  lag: (most) => `lag, 0–${most} s`,
  load: (most) => `load, 0–${most}`,
  stock: (most) => `stock, up to ${most}`,
  lead: (most) => `lead, up to ${most}`,
};

/** Such as `roof: 12 s behind after this car, with room for 30 s`. */
export function profileInWords(
  name: string,
  { measure, values, least, most }: Profile,
  slot: number,
): string {
  const [value, floor, ceiling] = [values, least, most].map((numbers) => numbers[slot - 1]);
  if (!Number.isFinite(value)) return '';
  if (measure === 'stock')
    return `${name}: ${groupDigits(Math.abs(value))} ${value < 0 ? 'short' : 'in stock'} after this car`;
  if (measure === 'lead')
    return `${name}: ${groupDigits(Math.abs(value))} ${value < 0 ? 'behind' : 'ahead of'} an even spread`;
  if (measure === 'lag')
    return `${name}: ${inSeconds(Math.min(value, ceiling))} behind after this car, of ${inSeconds(ceiling)} at most`;
  return `${name}: ${groupDigits(value)}, against a limit of ${groupDigits(Number.isFinite(ceiling) ? ceiling : Math.max(0, floor))}`;
}

function profileRow(line: Line, { rule, broken, cost }: RuleRow): Markup {
  const profile = line.profileOf(rule)!;
  const height = isStation(rule) ? 26 : 52;
  const x = (slot: number): number => ((slot - 1) * WIDTH) / line.to;
  const marks = broken.slice(0, MOST_MARKS).map((stretch) => {
    const [from, to] = [Math.max(1, stretch.from), stretch.to];
    const details = line.breachesEndingAt
      .get(to)
      ?.find((breach) => breach.rule === rule.name)?.detail;
    const width = Math.max(4, x(to + 1) - x(from));
    return html`<rect
      x="${(x(from) + x(to + 1) - width) / 2}"
      width="${width}"
      height="${height}"
      data-slot="${to}"
      ><title>
        ${slotsInWords([stretch])}${details && `; at ${carAt(line, to).name}, ${details}`}
      </title></rect
    >`;
  });
  const shifts = line.shifts.map(({ from }) => from > 1 && html`M${x(from)} 0V${height}`);
  return html`<tr>
    <th scope="row" title="${rule.name}: ${sayForm(rule.form)}">${rule.name}</th>
    <td class="faint">${CAPTIONS[profile.measure](groupDigits(extentOf(profile)[1]))}</td>
    <td class="plot">
      <svg
        class="picture"
        viewBox="0 0 ${WIDTH} ${height}"
        height="${height}"
        preserveAspectRatio="none"
        role="img"
        aria-label="${rule.name} along the line"
      >
        <path class="borders" d="${shifts}" />
        ${profileShapes(profile, { from: 1, to: line.to }, { x, top: 1, height: height - 1 })}
        <g class="faults">${marks}</g>
      </svg>
    </td>
    <td class="over">
      ${cost > 0 && `◆ ${isStation(rule) ? inSeconds(cost) : groupDigits(cost)}`}
    </td>
  </tr>`;
}

/** Round slot numbers, about eight of them. */
function axis({ to }: Line): Content {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(to / 8)));
  const step = [1, 2, 5, 10].map((it) => it * power).find((it) => to / it <= 12)!;
  const slots = [1, ...Array.from({ length: Math.floor(to / step) }, (_, at) => (at + 1) * step)];
  return [...new Set(slots)].map(
    (slot) => html`<span style="left: ${(100 * (slot - 0.5)) / to}%">${groupDigits(slot)}</span>`,
  );
}

/** A row for each station, sum and supply, each as wide as the whole sequence. Nothing if there are none. */
export function profilesCard(line: Line): Content {
  const all = line.ruleRows.filter(({ rule }) => hasProfile(rule.form));
  if (all.length === 0 || line.to === 0) return false;
  const costliest = new Set(
    all.toSorted((one, other) => other.cost - one.cost).slice(0, MOST_ROWS),
  );
  const rows = all.filter((row) => costliest.has(row));
  const stations = rows.filter(({ rule }) => isStation(rule)).length;
  const title =
    stations === 0
      ? 'Loads and stocks'
      : stations < rows.length
        ? 'Stations, loads and stocks'
        : 'Stations';
  return html`<h2>${titled(title, line)}</h2>
    <p class="legend">
      <span
        ><i class="key area"></i
        >${stations > 0 ? 'how far the worker is behind after each car' : 'the amount'}${stations > 0 && stations < rows.length && ', or the amount'}</span
      >
      <span
        ><i class="key limit"></i
        >${stations === rows.length ? 'the end of the station' : 'the limit'}</span
      >
      <span
        ><i class="key excess"></i
        >${stations === rows.length ? 'overload: a second worker is needed' : 'past the limit'}</span
      >
    </p>
    <table class="profiles">
      <thead>
        <tr>
          <td></td>
          <td class="faint">slot</td>
          <td class="axis faint">${axis(line)}</td>
          <td></td>
        </tr>
      </thead>
      ${rows.map((row) => profileRow(line, row))}
    </table>
    ${rows.length < all.length && html`<p class="faint">These are the ${MOST_ROWS} costliest of ${groupDigits(all.length)}.</p>`}`;
}
