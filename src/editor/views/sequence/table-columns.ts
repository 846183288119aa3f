import { attributeReader } from '../../../compiler/attributes.js';
import { carAt, type Line, type LineCar } from '../../../report/html/line.js';
import { html, type Content } from '../../../report/html/markup.js';
import { remarksAt } from '../../../report/html/slot-details.js';
import { meeting } from '../../../report/stretches.js';
import { timeOf } from './day-picker.js';

export interface TableColumn {
  readonly heading: string;
  /** In characters. It is fixed, so that the columns stand still while the rows scroll. */
  readonly width: number;
  text(slot: number): string;
  /** What is drawn for the text, if not the text itself. */
  draw?(text: string, slot: number): Content;
}

/** Headings are bold, and often in capitals. */
const HEADING_SCALE = 1.35;
const [WIDEST, TIME_WIDTH] = [40, 'Mon 2027-04-05 06:00'.length];

/** The columns after the slot's: what the car is, and what is wrong where it stands. */
export function columnsOf(line: Line): TableColumn[] {
  const { model, swatches, shifts } = line;
  const cars = [...new Set(line.cars)];
  const fitting = (heading: string, texts: readonly string[]): number =>
    Math.min(
      WIDEST,
      texts.reduce((most, { length }) => Math.max(most, length), HEADING_SCALE * heading.length),
    );
  const about = (heading: string, read: (car: LineCar) => string): TableColumn => ({
    heading,
    width: fitting(heading, cars.map(read)),
    text: (slot) => read(carAt(line, slot)),
  });

  const shift: TableColumn = {
    heading: 'Shift',
    width: fitting(
      'Shift',
      shifts.map(({ name }) => name),
    ),
    text: (slot) => meeting(shifts, slot)[0]?.name ?? '',
  };
  const color = about('Color', (car) => car.color ?? '');
  const swatch = (name: string): Content =>
    name && html`<i class="swatch" style="background: ${swatches.get(name)?.fill}"></i>${name}`;
  const options = about('Options', (car) =>
    car.options.map((it) => model.options[it].name).join(', '),
  );
  // A breach comes before a move, and no remark is cut off.
  const said = Array.from({ length: line.to }, (_, at) =>
    remarksAt(line, at + 1)
      .toReversed()
      .join('; '),
  );
  const remarks: TableColumn = {
    heading: 'Remarks',
    width: said.reduce(
      (most, { length }) => Math.max(most, length),
      HEADING_SCALE * 'Remarks'.length,
    ),
    text: (slot) => said[slot - 1],
    draw: (text, slot) =>
      text === line.replanned.get(slot) ? text : html`<span class="overload">${text}</span>`,
  };
  return [
    !!model.calendar && {
      heading: 'Time',
      width: TIME_WIDTH,
      text: (slot: number) => timeOf(model, slot),
    },
    shifts.length > 0 && shift,
    about('Car', ({ name }) => name),
    swatches.size > 0 && { ...color, width: color.width + 3, draw: swatch },
    model.options.length > 0 && options,
    remarks,
    ...(model.attributes ?? []).map((name) => about(name, attributeReader(model, name))),
  ].filter((column) => column !== false);
}
