import type { Layout } from '../../../report/html/line-layout.js';
import type { Line } from '../../../report/html/line.js';
import { html } from '../../../report/html/markup.js';
import { slotDetails } from '../../../report/html/slot-details.js';
import { clamp, part, render } from '../dom.js';

/** The tip that tells of the slot under the pointer, or of the one that a key has reached. */
export class SlotTip {
  private readonly scroller: HTMLElement;
  private readonly tip: HTMLElement;
  private readonly column: HTMLElement;

  constructor(card: HTMLElement) {
    this.scroller = part(card, 'scroller');
    this.tip = part(card, 'tip');
    this.column = part(card, 'column');
    this.scroller.addEventListener('blur', () => this.hide());
    this.scroller.addEventListener('wheel', () => this.hide(), { passive: true });
    this.scroller.addEventListener('keydown', ({ key }) => void (key === 'Escape' && this.hide()));
  }

  show(line: Line, layout: Layout, slot: number, top: number): void {
    if (slot < line.from || slot > line.to) return this.hide();
    const { tip, column, scroller } = this;
    const details = slotDetails(line, slot);
    render(
      tip,
      html`<b>${details.heading}</b>
        <p>${details.equipment}</p>
        ${details.numbers.map((it) => html`<p>${it}</p>`)}
        ${details.overloads.map((overload) => html`<p class="overload">◆ ${overload}</p>`)}`,
    );

    const left = (slot - line.from) * layout.slotWidth;
    column.style.left = `${left}px`;
    column.style.width = `${layout.slotWidth}px`;
    tip.hidden = column.hidden = false;
    // The tip lies to the left of the slot, clear of a window that starts there, if there is room.
    const slotLeft = layout.labelsWidth + left - scroller.scrollLeft;
    const [before, after] = [slotLeft - tip.offsetWidth - 8, slotLeft + layout.slotWidth + 8];
    const last = layout.labelsWidth + scroller.clientWidth - tip.offsetWidth;
    const tipLeft = before >= layout.labelsWidth || after > last ? before : after;
    tip.style.left = `${clamp(tipLeft, 0, last)}px`;
    tip.style.top = `${clamp(top, 0, scroller.clientHeight - tip.offsetHeight)}px`;
  }

  hide(): void {
    this.tip.hidden = this.column.hidden = true;
  }
}
