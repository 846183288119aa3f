import { groupDigits } from '../../../lang/limits.js';
import type { Line } from '../../../report/html/line.js';
import { html, type Markup } from '../../../report/html/markup.js';
import { clamp, onResize, render } from '../dom.js';
import { badgeOf, classesOf, NO_OVERLAY, type Overlay, type Surface } from './surface.js';
import { columnsOf, type TableColumn } from './table-columns.js';

/** The heading's too. */
const ROW_HEIGHT = 26;
const CHARACTER_WIDTH = 8;
const ROWS_TO_SPARE = 10;
const [SLOT_WIDTH, PADDING] = [9, 1.5];

/** A row for each of today's slots. Only the rows in view are drawn. */
export class TableView implements Surface {
  readonly axis = 'y';
  private readonly body = document.createElement('div');
  private line?: Line;
  private columns: TableColumn[] = [];
  private overlay = NO_OVERLAY;

  constructor(
    readonly scroller: HTMLElement,
    signal: AbortSignal,
  ) {
    this.body.dataset.draggable = '';
    this.body.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    scroller.append(this.body);
    scroller.onscroll = () => this.draw();
    onResize(scroller, signal, () => this.draw());
  }

  get pageLength(): number {
    return Math.floor(this.scroller.clientHeight / ROW_HEIGHT) - 1;
  }

  show(line: Line | undefined): void {
    this.line = line;
    this.columns = line ? columnsOf(line) : [];
    this.body.style.height = `${((line?.to ?? 0) + 1) * ROW_HEIGHT}px`;
  }

  mark(overlay: Overlay): void {
    this.overlay = overlay;
    this.draw();
  }

  reveal(slot: number, atStart = false): void {
    const { scrollTop, clientHeight } = this.scroller;
    const top = slot * ROW_HEIGHT;
    if (atStart) return this.scroller.scrollTo({ top: top - ROW_HEIGHT });
    const spare = Math.min(2 * ROW_HEIGHT, clientHeight / 4);
    if (top >= scrollTop + ROW_HEIGHT && top + ROW_HEIGHT <= scrollTop + clientHeight) return;
    const [least, most] = [top + ROW_HEIGHT + spare - clientHeight, top - ROW_HEIGHT - spare];
    this.scroller.scrollTop = clamp(scrollTop, least, most);
  }

  /** The heading lies over a row, which is out of reach. */
  slotAt({ clientY }: { clientY: number }): number {
    const y = Math.max(clientY, this.scroller.getBoundingClientRect().top + ROW_HEIGHT + 1);
    return Math.floor((y - this.body.getBoundingClientRect().top) / ROW_HEIGHT);
  }

  private draw(): void {
    const { line, columns, scroller } = this;
    if (!line || scroller.hidden) return;
    const first = Math.max(1, Math.floor(scroller.scrollTop / ROW_HEIGHT) - ROWS_TO_SPARE);
    const last = Math.min(line.to, first + this.pageLength + 2 * ROWS_TO_SPARE);
    const rows = Array.from({ length: last - first + 1 }, (_, index) =>
      this.row(line, first + index),
    );
    const headings = [{ heading: 'Slot', width: SLOT_WIDTH - PADDING }, ...columns].map(
      ({ heading, width }) =>
        html`<th style="width: ${(width + PADDING) * CHARACTER_WIDTH}px">${heading}</th>`,
    );
    render(
      this.body,
      html`<table aria-rowcount="${line.to + 1}">
        <thead>
          <tr>
            ${headings}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden="true" style="height: ${(first - 1) * ROW_HEIGHT}px"></tr>
          ${rows}
        </tbody>
      </table>`,
    );
  }

  private row(line: Line, slot: number): Markup {
    const { overlay, columns } = this;
    const cells = columns.map((column) => {
      const text = column.text(slot);
      return html`<td title="${text}">${column.draw?.(text, slot) ?? text}</td>`;
    });
    return html`<tr class="${classesOf(overlay, slot)}" aria-rowindex="${slot + 1}">
      <th scope="row">${groupDigits(slot)}${badgeOf(line, overlay, slot)}</th>
      ${cells}
    </tr>`;
  }
}
