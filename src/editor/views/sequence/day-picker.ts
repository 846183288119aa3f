import { clockOf, indexOfSlot, timelineOf } from '../../../compiler/calendar/timeline.js';
import type { Model } from '../../../compiler/model.js';
import { shiftSlots, type NamedShift } from '../../../compiler/shifts.js';
import { dayInWords } from '../../../report/bank/days.js';
import type { Line } from '../../../report/html/line.js';
import { html } from '../../../report/html/markup.js';
import { fill } from '../dom.js';

/** When a slot starts: `Mon 2027-04-05 06:12`. Empty without a calendar. */
export function timeOf(model: Model, slot: number): string {
  const timeline = timelineOf(model);
  const [date, time] = (timeline && slot > 0 && clockOf(timeline, slot)?.time.split('T')) || [];
  return time ? `${dayInWords(date)} ${time.slice(0, 5)}` : '';
}

/** The list that goes to a shift of a day, and tells in which one the selected slot is. */
export class DayPicker {
  private shifts: readonly NamedShift[] = [];

  constructor(
    private readonly list: HTMLSelectElement,
    goTo: (slot: number) => void,
  ) {
    list.onchange = () => goTo(Number(list.value));
  }

  show(line: Line | undefined): void {
    this.shifts = line?.model.calendar ? shiftSlots(line.model) : [];
    const choices = this.shifts.map(
      ({ date, name, from }) => html`<option value="${from}">${dayInWords(date!)} ${name}</option>`,
    );
    fill(
      this.list,
      choices.length > 1 &&
        html`<option value="" disabled>Go to a day</option>
          ${choices}`,
    );
  }

  follow(slot = 0): void {
    const shift = slot > 0 ? this.shifts[indexOfSlot(this.shifts, slot)] : undefined;
    this.list.value = String(shift?.from ?? '');
  }
}
