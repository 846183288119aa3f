import { signal } from '@preact/signals-core';
import type { ReadCarsTable } from '../../../formats/orders/cars-table.js';
import { legend } from '../../../report/html/line-labels.js';
import { type Line } from '../../../report/html/line.js';
import { detailsAsText, slotDetails } from '../../../report/html/slot-details.js';
import { findCars } from '../../planning/find-cars.js';
import { clamp, onClick, part, render } from '../dom.js';
import { DayPicker } from './day-picker.js';
import { Finder } from './finder.js';
import { nextTrouble } from './keys.js';
import { LineView } from './line-view.js';
import { NO_OVERLAY, type Overlay, type Surface } from './surface.js';
import { TableView } from './table-view.js';

/** The sequence, as the line or as a table, with a slot selected and a box to find cars. */
export class SequenceCard {
  readonly surfaces: Readonly<Record<string, Surface>>;
  readonly finder: Finder;
  /** That of the plan that is chosen. */
  readonly drawn = signal<Line | undefined>();
  /** The orders as they were read, in whose cells cars are found too. */
  tables: readonly ReadCarsTable[] = [];
  overlay = NO_OVERLAY;
  /** The overlay's, for the views that follow it. */
  readonly selected = signal<number | undefined>();
  /** Called when the line or the overlay has changed. */
  onChange = (): void => {};
  private surface: Surface;
  private lines: Line[] = [];
  private readonly days: DayPicker;
  private readonly planChoice: HTMLSelectElement;

  constructor(
    readonly element: HTMLElement,
    life: AbortSignal,
  ) {
    this.surfaces = {
      line: (this.surface = new LineView(part(element, 'line'), life)),
      table: new TableView(part(element, 'table'), life),
    };
    this.finder = new Finder(element, {
      search: (query) => (this.line ? findCars(this.line, query, this.tables) : []),
      goTo: (slot) => (this.mark({ found: this.finder.found }), slot && this.visit(slot)),
      leave: () => this.focus(),
    });
    this.days = new DayPicker(part(element, 'day'), (slot) => {
      this.surface.reveal(slot, true);
      this.select(slot);
    });
    this.planChoice = part(element, 'plan');
    this.planChoice.onchange = () => this.showLine();
    onClick(element, 'view', (name) => this.switchTo(name));
    onClick(element, 'step', (step) => {
      if (this.line) this.goTo(nextTrouble(this.line, this.overlay.selected ?? 0, Number(step)));
    });
  }

  get line(): Line | undefined {
    return this.drawn.peek();
  }

  /** `lines` has one for each of the model's plans. */
  show(lines: Line[], held: Pick<Overlay, 'pins' | 'frozen'>): void {
    const { planChoice } = this;
    this.lines = lines;
    this.overlay = { ...this.overlay, ...held };
    const names = this.lines.flatMap(({ plan }) => plan ?? []);
    part(this.element, 'plans').hidden = names.length === 0;
    const listed = Array.from(planChoice.options, ({ value }) => value);
    if (JSON.stringify(names) !== JSON.stringify(listed)) {
      planChoice.replaceChildren(...names.map((name) => new Option(name, name)));
    }
    this.showLine();
  }

  mark(changes: Partial<Overlay>): void {
    this.overlay = { ...this.overlay, ...changes };
    this.surface.mark(this.overlay);
    this.selected.value = this.overlay.selected;
    this.days.follow(this.overlay.selected);
    this.onChange();
  }

  /** Selects the slot, or the nearest that there is, and scrolls to it. */
  select(wanted: number): void {
    const { line, surface } = this;
    if (!line?.cars.length) return;
    const selected = clamp(wanted, line.from, line.to);
    this.mark({ selected });
    surface.reveal(selected);
    const aria = {
      min: line.from,
      max: line.to,
      now: selected,
      text: detailsAsText(slotDetails(line, selected)),
    };
    for (const [name, value] of Object.entries(aria)) {
      part(this.element, 'scroller').setAttribute(`aria-value${name}`, String(value));
    }
  }

  /** Selects a slot, and tells of its car. */
  visit(slot: number): void {
    this.select(slot);
    this.surface.tell?.(this.overlay.selected ?? slot);
  }

  /** Brings the user to a slot from elsewhere on the page. */
  goTo(slot: number): void {
    this.element.scrollIntoView({ block: 'nearest' });
    this.focus();
    this.visit(slot);
  }

  focus(): void {
    this.surface.scroller.focus({ preventScroll: true });
  }

  private switchTo(chosen: string): void {
    for (const name of Object.keys(this.surfaces)) {
      part(this.element, name).hidden = name !== chosen;
      this.element
        .querySelector(`[data-view=${name}]`)
        ?.setAttribute('aria-pressed', String(name === chosen));
    }
    this.surface = this.surfaces[chosen];
    this.showLine();
    if (this.overlay.selected !== undefined) this.select(this.overlay.selected);
  }

  private showLine(): void {
    const line = (this.drawn.value = this.lines[Math.max(0, this.planChoice.selectedIndex)]);
    this.element.hidden = !line;
    this.surface.show(line);
    this.days.show(line);
    if (!line) return this.mark({ selected: undefined });
    render(part(this.element, 'legend'), legend(line));
    part(this.element, 'stepper').hidden = line.trouble.length === 0;
    this.finder.refresh();
    const { selected = Infinity } = this.overlay;
    this.mark({
      found: this.finder.found,
      selected: selected >= line.from && selected <= line.to ? selected : undefined,
    });
  }
}
