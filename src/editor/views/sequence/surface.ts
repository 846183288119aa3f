import type { Line } from '../../../report/html/line.js';
import { html, type Content } from '../../../report/html/markup.js';
import { icon } from '../icons.js';

/** What the planner has done to the slots, or is doing. It is drawn over the sequence. */
export interface Overlay {
  /** The slot that the keys and the buttons act on. */
  readonly selected?: number;
  readonly pins: ReadonlySet<number>;
  readonly frozen: number;
  readonly found: ReadonlySet<number>;
  /** The car in the hand, and where it would land. */
  readonly drag?: { readonly from: number; readonly to: number };
}

export const NO_OVERLAY: Overlay = { pins: new Set(), frozen: 0, found: new Set() };

/** A way to show a sequence: as the line, or as a table. */
export interface Surface {
  /** It takes the focus, the keys and the pointer. */
  readonly scroller: HTMLElement;
  readonly axis: 'x' | 'y';
  /** How many slots are in view. */
  readonly pageLength: number;
  show(line: Line | undefined): void;
  mark(overlay: Overlay): void;
  /** Scrolls a slot into view, or to the start of the view. */
  reveal(slot: number, atStart?: boolean): void;
  /** Tells of a slot's car, if the surface does not show all there is to it. */
  tell?(slot: number): void;
  /** It may lie past either end of the line. */
  slotAt(point: { readonly clientX: number; readonly clientY: number }): number;
}

/** The CSS classes of what is drawn over a slot. */
export function classesOf({ selected, pins, frozen, found, drag }: Overlay, slot: number): string {
  const isTarget = slot === drag?.to && slot !== drag.from;
  const classes = {
    selected: slot === selected,
    pinned: pins.has(slot),
    frozen: slot > 0 && slot <= frozen,
    found: found.has(slot),
    lifted: slot === drag?.from,
    'drop-before': isTarget && drag.to < drag.from,
    'drop-after': isTarget && drag.to > drag.from,
  };
  return Object.entries(classes)
    .flatMap(([name, isSet]) => (isSet ? name : []))
    .join(' ');
}

/** The sign of a car that is pinned, the last that is frozen, moved or new. */
export function badgeOf({ replanned }: Line, { pins, frozen }: Overlay, slot: number): Content {
  const change = replanned.get(slot) && (replanned.get(slot) === 'new' ? 'new' : 'moved');
  const name = pins.has(slot) ? 'pinned' : slot === frozen && slot > 0 ? 'frozen' : change;
  return (
    name && html`<i class="badge" role="img" aria-label="${name}" title="${name}">${icon(name)}</i>`
  );
}
