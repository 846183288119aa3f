import { computed } from '@preact/signals-core';
import type { Desk } from '../planning/desk.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import { fill, onChange, part, watch } from './dom.js';
import { planStatus, planVerdict, runStatus } from './status.js';

/** The first card: how a run stands, or else the verdict on the plan. */
export function showVerdict(
  root: HTMLElement,
  desk: Desk,
  solving: SolveCommands,
  life: AbortSignal,
): void {
  const [card, announcer] = [part(root, 'verdict'), part(root, 'announcer')];
  const standing = computed(() => ({ fitted: desk.fitted.value, model: desk.model.value }));
  /** A run that gave no plan is told of until the plan or the model changes. */
  let duringRun = standing.value;
  onChange(life, solving.run, () => card.closest('.results')?.scrollTo(0, 0));

  watch(life, () => {
    const [run, { fitted }] = [solving.run.value, standing.value];
    if (run?.running) duringRun = standing.value;
    const isClosest =
      !!fitted && fitted.plan === solving.closest && desk.model.value === duringRun.model;
    const isNews = run && (standing.value === duringRun || isClosest);
    const news = isNews ? runStatus(run, fitted, isClosest) : undefined;
    // A verdict that shrank with a move would pull the line from under the hand.
    const isByHand = !news && fitted?.plan.origin === 'hand';
    card.style.minHeight = isByHand ? `${card.offsetHeight}px` : '';
    fill(card, news ?? planStatus(desk));

    const verdict = !news && fitted ? planVerdict(fitted) : undefined;
    const words = verdict ? [verdict.headline, ...verdict.findings, verdict.proof].join(' ') : '';
    if (announcer.textContent !== words) announcer.textContent = words;
  });
}
