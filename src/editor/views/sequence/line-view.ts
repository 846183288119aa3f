import { isStation } from '../../../compiler/rules/station.js';
import { layOut, type Layout } from '../../../report/html/line-layout.js';
import { labelsPicture } from '../../../report/html/line-labels.js';
import { stretchPicture } from '../../../report/html/line-picture.js';
import type { Line } from '../../../report/html/line.js';
import { html, type Markup } from '../../../report/html/markup.js';
import { clamp, onResize, part, render } from '../dom.js';
import { Overview } from './overview.js';
import { SlotTip } from './slot-tip.js';
import { badgeOf, classesOf, NO_OVERLAY, type Overlay, type Surface } from './surface.js';

const SLOTS_IN_TILE = 32;

/** How many previous cars are in view at first. */
const LEAD_IN = 6;

/** With more, the line would be taller than the window. */
const MOST_STATIONS = 8;

function withCostliestStations(line: Line): Line {
  const stations = line.ruleRows.filter(({ rule }) => isStation(rule));
  const others = new Set(stations.sort((one, other) => other.cost - one.cost).slice(MOST_STATIONS));
  return { ...line, ruleRows: line.ruleRows.filter((row) => !others.has(row)) };
}

/** A line that scrolls. Only the tiles in view are drawn, so its length does not matter. */
export class LineView implements Surface {
  readonly axis = 'x';
  readonly scroller: HTMLElement;
  private readonly track: HTMLElement;
  private readonly tip: SlotTip;
  private readonly overview: Overview;
  private readonly tiles = new Map<number, HTMLElement>();
  private line?: Line;
  /** With every station, for the tip. */
  private whole?: Line;
  private layout?: Layout;
  private overlay = NO_OVERLAY;
  private width = 0;

  constructor(
    private readonly panel: HTMLElement,
    signal: AbortSignal,
  ) {
    const track = (this.track = part(panel, 'track'));
    this.scroller = part(panel, 'scroller');
    this.tip = new SlotTip(panel);
    this.overview = new Overview(part(panel, 'whole'), this.scroller);
    this.scroller.onscroll = () => this.drawInView();
    onResize(panel, signal, () => void (panel.clientWidth !== this.width && this.draw()));
    track.onpointermove = track.onpointerdown = (event) =>
      this.tell(this.slotAt(event), event.clientY - track.getBoundingClientRect().top + 14);
    track.onpointerleave = ({ pointerType }) => void (pointerType === 'mouse' && this.tip.hide());
  }

  get pageLength(): number {
    return Math.floor(this.scroller.clientWidth / (this.layout?.slotWidth ?? Infinity));
  }

  /** Another sequence of the same line keeps the place that the user has scrolled to. */
  show(line: Line | undefined): void {
    if (line?.from !== this.line?.from) this.layout = undefined;
    this.line = line && withCostliestStations(line);
    this.whole = line;
    this.tip.hide();
    this.draw();
  }

  mark(overlay: Overlay): void {
    if (overlay.found !== this.overlay.found && this.line)
      this.overview.mark(this.line, overlay.found);
    if (overlay.drag) this.tip.hide();
    this.overlay = overlay;
    this.drawInView();
  }

  reveal(slot: number, atStart = false): void {
    const { line, layout, scroller } = this;
    if (!line || !layout) return;
    const { scrollLeft, clientWidth } = scroller;
    const left = (slot - line.from) * layout.slotWidth;
    if (atStart) scroller.scrollLeft = left - 2 * layout.slotWidth;
    else if (left < scrollLeft || left + layout.slotWidth > scrollLeft + clientWidth) {
      scroller.scrollLeft = left - (clientWidth * 2) / 3;
    }
  }

  slotAt({ clientX }: { clientX: number }): number {
    const offset = clientX - this.track.getBoundingClientRect().left;
    return (this.line?.from ?? 1) + Math.floor(offset / (this.layout?.slotWidth ?? 1));
  }

  tell(slot: number, top = 0): void {
    const { whole, layout, overlay } = this;
    if (whole && layout && !overlay.drag) this.tip.show(whole, layout, slot, top);
  }

  private draw(): void {
    const { panel, line, scroller } = this;
    this.width = panel.clientWidth;
    if (!line || this.width === 0) return;
    const isFirst = !this.layout;
    const layout = (this.layout = layOut(line, this.width));
    render(part(panel, 'labels'), labelsPicture(line, layout));
    for (const tile of this.tiles.values()) tile.remove();
    this.tiles.clear();
    this.track.style.width = `${line.cars.length * layout.slotWidth}px`;
    this.track.style.height = `${layout.height}px`;
    this.overview.show(line);
    if (isFirst) scroller.scrollLeft = (1 - LEAD_IN - line.from) * layout.slotWidth;
    this.drawInView();
  }

  private drawInView(): void {
    const { line, layout, tiles } = this;
    if (!line || !layout || this.width === 0) return;
    const { scrollLeft, clientWidth } = this.scroller;
    const tileWidth = SLOTS_IN_TILE * layout.slotWidth;
    const lastTile = Math.ceil(line.cars.length / SLOTS_IN_TILE) - 1;
    // Half a tile to spare on each side is ready before it scrolls in.
    const first = clamp(Math.floor(scrollLeft / tileWidth - 0.5), 0, lastTile);
    const last = Math.min(Math.floor((scrollLeft + clientWidth) / tileWidth + 0.5), lastTile);
    this.overview.follow();

    for (const [index, tile] of tiles) {
      if (index >= first && index <= last) continue;
      tile.remove();
      tiles.delete(index);
    }
    const marks: Markup[] = [];
    for (let index = first; index <= last; index++) {
      const from = line.from + index * SLOTS_IN_TILE;
      const to = Math.min(line.to, from + SLOTS_IN_TILE - 1);
      for (let slot = from; slot <= to; slot++) marks.push(this.markOf(slot, line, layout));
      if (tiles.has(index)) continue;
      const tile = document.createElement('div');
      tile.style.left = `${index * tileWidth}px`;
      render(tile, stretchPicture(line, layout, { from, to }));
      this.track.prepend(tile);
      tiles.set(index, tile);
    }
    render(part(this.panel, 'marks'), html`${marks}`);
  }

  private markOf(slot: number, line: Line, { slotWidth }: Layout): Markup {
    const [classes, badge] = [classesOf(this.overlay, slot), badgeOf(line, this.overlay, slot)];
    const place = `left: ${(slot - line.from) * slotWidth}px; width: ${slotWidth}px`;
    return html`${(classes || badge) && html`<div class="${classes}" style="${place}">${badge}</div>`}`;
  }
}
