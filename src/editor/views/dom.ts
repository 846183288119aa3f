import { effect, untracked } from '@preact/signals-core';
import { html, type Content, type Markup } from '../../report/html/markup.js';

/** The only way that markup enters the page, so every name in it has been escaped. */
export function render(element: Element, markup: Markup): void {
  element.innerHTML = markup.text;
}

const filled = new WeakMap<Element, string>();

/**
 * Shows `content` in an element, or hides the element if there is none. What leads to a slot or to
 * a line of the model becomes a button.
 */
export function fill(element: HTMLElement, content: Content): void {
  const markup = html`${content}`;
  element.hidden = !content;
  // Drawing the same again would cost a layout, and lose the focus and what the user has unfolded.
  if (filled.get(element) === markup.text) return;
  filled.set(element, markup.text);
  render(element, markup);
  for (const link of element.querySelectorAll<HTMLElement>('[data-line], [data-slot]')) {
    link.setAttribute('role', 'button');
    link.tabIndex = 0;
    link.onkeyup = ({ key }) => void ((key === 'Enter' || key === ' ') && link.click());
  }
}

/** The element marked `data-part="name"`. */
export function part<T extends HTMLElement = HTMLElement>(root: Element, name: string): T {
  const element = root.querySelector<T>(`[data-part="${name}"]`);
  if (!element) throw new Error(`the page has no ${name}`);
  return element;
}

/** Handles clicks on whatever in `root` has a `data-name` attribute, now or later. */
export function onClick(root: Element, name: string, handle: (value: string) => void): void {
  root.addEventListener('click', ({ target }) => {
    const value = (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    if (typeof value === 'string') handle(value);
  });
}

/** Draws now, and again whenever a signal that it read has changed, for as long as `life`. */
export function watch(life: AbortSignal, draw: () => void): void {
  life.addEventListener('abort', effect(draw));
}

/** Drawing that is this quick is done at once. Slower drawing waits until the planner's hand rests. */
const [UNNOTICED_MILLISECONDS, MILLISECONDS_TO_REST] = [10, 200];

/** Keeps an element filled with what `draw` makes of the signals that `read` reads. */
export function keepFilled<T>(
  life: AbortSignal,
  element: HTMLElement,
  read: () => T | undefined | false,
  draw: (value: T) => Content,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isSlow = false;
  function show(value: T): void {
    const began = performance.now();
    fill(element, draw(value));
    element.ariaBusy = null;
    isSlow = performance.now() - began > UNNOTICED_MILLISECONDS;
  }
  watch(life, () => {
    const value = read();
    clearTimeout(timer);
    element.ariaBusy = value && isSlow ? 'true' : null;
    if (!value) fill(element, false);
    else if (isSlow) timer = setTimeout(() => life.aborted || show(value), MILLISECONDS_TO_REST);
    else untracked(() => show(value));
  });
}

/** Acts on each later value of one signal. */
export function onChange<T>(
  life: AbortSignal,
  source: { readonly value: T },
  act: (value: T) => void,
): void {
  let isFirst = true;
  watch(life, () => {
    const { value } = source;
    if (!isFirst) untracked(() => act(value));
    isFirst = false;
  });
}

export function onResize(element: Element, signal: AbortSignal, handle: () => void): void {
  // A handler that changed sizes while they are being observed would be reported as an error.
  const observer = new ResizeObserver(() => requestAnimationFrame(handle));
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}

export function download(name: string, content: string | Uint8Array): void {
  const blob = new Blob([content as BlobPart], { type: 'application/octet-stream' });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
