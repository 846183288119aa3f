// The list that goes to the shop floor: a row for each slot.
import { attributesOf } from '../../compiler/attributes.js';
import type { NamedShift } from '../../compiler/shifts.js';
import { dayInWords } from '../bank/days.js';
import { breachRemarks, overloadedOptions } from '../marks.js';
import { columnsToCarry, type CarriedColumns } from '../slot-columns.js';
import { slotsInWords, type Stretch } from '../stretches.js';
import { carAt, titled, type Line, type LineCar } from './line.js';
import { html, Markup, shorten, type Content } from './markup.js';

/** Past either of these, a car's options are named in one cell and do not get a column each. */
const [MOST_COLUMNS, MOST_CELLS] = [28, 150_000];
/** The characters of the options' and attributes' headings that fit across a page, level. */
const LEVEL_HEADINGS = 56;
const LONGEST_HEADING = 24;

/** The cells that tell what a car has. `overloaded` lists those of its options to be marked. */
interface Equipping {
  readonly heads: Content;
  readonly columns: number;
  cells(car: LineCar, overloaded: readonly number[]): Content;
}

const [WITHOUT, WITH, OVERLOADING] = ['<td>', '<td>●', '<td class="over">◆'];

/** An export's flags are mostly 0, among which a 1 would be hard to see. */
const valueCell = (value?: string): Content =>
  value === '0' ? html`<td class="zero">0</td>` : html`<td>${value}</td>`;

function inColumns({ model: { options, attributes = [] } }: Line): Equipping {
  const names = [...options.map(({ name }) => name), ...attributes];
  const look = names.join('  ').length > LEVEL_HEADINGS ? 'mark upright' : 'mark';
  return {
    heads: names.map(
      (name) => html`<th class="${look}"><span>${shorten(name, LONGEST_HEADING)}</span></th>`,
    ),
    columns: names.length,
    cells(car, overloaded) {
      const marks = options.map(() => WITHOUT);
      for (const option of car.options) marks[option] = WITH;
      for (const option of overloaded) marks[option] = OVERLOADING;
      const values = attributes.map((_, index) => valueCell(car.attributes?.[index]));
      return [new Markup(marks.join('')), values];
    },
  };
}

function inOneCell({ model }: Line): Equipping {
  const written = model.options.map(({ name }) => [
    html`${name}`,
    html`<b class="over">◆${name}</b>`,
  ]);
  return {
    heads: html`<th>with</th>`,
    columns: 1,
    cells(car, overloaded) {
      const names = car.options.map((it) => written[it][Number(overloaded.includes(it))]);
      const values = attributesOf(model, car).map(({ name, value }) => html`${name} = ${value}`);
      const items = [...names, ...values].map(({ text }) => text);
      return new Markup(`<td class="text">${items.join(', ')}`);
    },
  };
}

/** Every slot with its names in full, which the picture may have shortened. */
export function sequenceList(line: Line, planCount: number, carried?: CarriedColumns): Markup {
  const { model, swatches, shifts, replanned, breachesEndingAt } = line;
  const count = model.options.length + (model.attributes?.length ?? 0);
  const fits = count <= MOST_COLUMNS && count * line.to * planCount <= MOST_CELLS;
  const equipping = fits ? inColumns(line) : inOneCell(line);
  const hasColors = swatches.size > 0;
  const hasRemarks = replanned.size + breachesEndingAt.size > 0;
  const extra = carried ? columnsToCarry(model, carried) : [];
  const extraCells = (slot: number): Content =>
    extra.map(
      (it) => html`<td class="text">${carried!.rows[line.arrangement[slot - 1]]?.[it]}</td>`,
    );
  const columns =
    3 + Number(hasColors) + Number(!!model.calendar) + equipping.columns + extra.length;
  const shiftStarts = new Map(shifts.map((shift) => [shift.from, shift]));
  const colorCells = new Map(
    [...swatches].map(([color, { fill }]) => [
      color,
      html`<td class="text"><i style="background: ${fill}"></i>${color}</td>`,
    ]),
  );

  const shiftRow = (shift: NamedShift): Markup =>
    html`<tr class="shift">
      <th colspan="${columns}">
        ${shift.date ? `${dayInWords(shift.date)}, shift` : 'Shift'} ${shift.name}:
        ${slotsInWords([shift])}
      </th>
    </tr>`;

  function row(slot: number): Markup {
    const car = carAt(line, slot);
    const startsRun = slot > 1 && car.color !== carAt(line, slot - 1).color;
    const time = line.slots[slot - 1].time?.slice(11);
    const remarks = hasRemarks && [
      breachRemarks(line, slot).map((remark) => html`<div class="over">◆ ${remark}</div>`),
      replanned.has(slot) && html`<b>${replanned.get(slot)}</b>`,
    ];
    // prettier-ignore
    return html`<tr${startsRun && html` class="run"`}><td>${slot}${time && html`<td>${time}`}<th>${car.name}</th>${
      hasColors && (colorCells.get(car.color ?? '') ?? html`<td></td>`)
    }${equipping.cells(car, overloadedOptions(line, car, slot))}${extraCells(slot)}<td class="text">${remarks}</tr>\n`;
  }

  function table({ from, to }: Stretch, heading?: Markup): Markup {
    const rows = Array.from({ length: to - from + 1 }, (_, at) => {
      const shift = !heading && shiftStarts.get(from + at);
      return [shift && shiftRow(shift), row(from + at)];
    });
    return html`<table class="sequence">
      <thead>
        ${heading}
        <tr>
          <th>slot</th>
          ${model.calendar && html`<th class="mark">time</th>`}
          <th>car</th>
          ${hasColors && html`<th>color</th>`}${equipping.heads}
          ${extra.map((column) => html`<th>${carried!.headings[column]}</th>`)}
          <th>${hasRemarks && 'remarks'}</th>
        </tr>
      </thead>
      ${rows}
    </table>`;
  }

  // On a calendar each shift has a table of its own, which starts a page and heads all its pages.
  return html`<section class="card list${model.calendar && shifts.length > 1 && ' dated'}">
    <h2>${titled('The sequence', line)}</h2>
    ${key(line, fits)}
    ${model.calendar ? shifts.map((shift) => table(shift, shiftRow(shift))) : table({ from: 1, to: line.to })}
  </section>`;
}

function key({ rows }: Line, hasColumns: boolean): Content {
  const isOverloaded = rows.some(({ overloads }) => overloads.length > 0);
  return html`<p class="legend">
    ${hasColumns && rows.length > 0 && html`<span>● has the option</span>`}
    ${isOverloaded && html`<span><b class="over">◆</b> the station is overloaded here</span>`}
  </p>`;
}
