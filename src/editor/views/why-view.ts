import type { ReadonlySignal } from '@preact/signals-core';
import { whyModel } from '../../api/why.js';
import { whyBlocks } from '../../report/decisions/why.js';
import type { Content } from '../../report/html/markup.js';
import { blocksMarkup } from '../../report/html/tables.js';
import type { FittedPlan } from '../planning/fit.js';
import { fill, watch } from './dom.js';

/** An answer takes as long as scoring the plan, so it waits until the selection rests. */
const MILLISECONDS_TO_REST = 250;

/** Says why the selected car stands where it does. */
export function showWhy(
  element: HTMLElement,
  selected: ReadonlySignal<number | undefined>,
  editable: () => FittedPlan | undefined,
  life: AbortSignal,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  life.addEventListener('abort', () => clearTimeout(timer));
  watch(life, () => {
    const [slot = 0, fitted] = [selected.value, editable()];
    clearTimeout(timer);
    if (!fitted || slot < 1 || slot > fitted.origins.length) return fill(element, false);
    element.ariaBusy = 'true';
    timer = setTimeout(() => {
      fill(element, answerFor(fitted, slot));
      element.ariaBusy = 'false';
    }, MILLISECONDS_TO_REST);
  });
}

function answerFor({ ordered, result, frozen, pins }: FittedPlan, slot: number): Content {
  const why = whyModel(ordered, { ...result, frozen }, { slot });
  const pinned = pins.includes(slot) ? ['You have pinned it there.'] : [];
  return blocksMarkup(whyBlocks({ ...why, notes: [...pinned, ...(why.notes ?? [])] }));
}
