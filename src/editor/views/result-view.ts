import { computed, untracked } from '@preact/signals-core';
import { groupDigits } from '../../lang/limits.js';
import { linesToDraw } from '../../report/html/line.js';
import { html } from '../../report/html/markup.js';
import { progressPicture } from '../../report/html/progress-picture.js';
import { daysCard, movesCard, rulesTable } from '../../report/html/tables.js';
import { utilisationPicture } from '../../report/html/utilisation-picture.js';
import { modelOf, withoutWaiting } from '../../report/line.js';
import type { Desk } from '../planning/desk.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import { differenceStrip } from './difference.js';
import { fill, onClick, part, watch } from './dom.js';
import type { Notices } from './notices.js';
import { showOrderChanges } from './order-changes.js';
import { PlanControls } from './sequence/plan-controls.js';
import { SequenceCard } from './sequence/sequence-card.js';
import type { Tabs } from './tabs.js';
import { showVerdict } from './verdict-view.js';
import { showWaiting } from './waiting-view.js';
import { showWhy } from './why-view.js';

/** More than anyone would read on a screen, and slow to lay out. */
const MOST_STEPS = 300;

export interface ResultSurroundings {
  readonly desk: Desk;
  readonly solving: SolveCommands;
  readonly notices: Notices;
  readonly tabs: Tabs;
}

/** The verdict, the sequence and the cards about them: of the plan, or of a solve under way. */
export function showResults(root: HTMLElement, page: ResultSurroundings, life: AbortSignal): void {
  const { desk, solving, notices } = page;
  const isSolving = computed(() => solving.run.value?.running ?? false);
  // Until a run has a sequence, the plan stays, so that the page does not jump.
  const shown = computed(() => {
    const run = solving.run.value;
    const result = run?.running ? run.result : undefined;
    return result?.sequence ? { model: run!.job.model, result } : desk.shown.value;
  });
  const show = (name: string, draw: () => Parameters<typeof fill>[1]): void =>
    watch(life, () => fill(part(root, name), draw()));

  showOrderChanges(root, { desk, notices, isSolving: () => isSolving.value }, life);
  showVerdict(root, desk, solving, life);

  const sequence = new SequenceCard(part(root, 'sequence'), life);
  const editable = (): Desk['fitted']['value'] => (isSolving.value ? undefined : desk.fitted.value);
  const controls = new PlanControls(sequence, desk, notices, editable);
  onClick(root, 'slot', (slot) => sequence.goTo(Math.max(1, Number(slot))));
  watch(life, () => {
    const lines = shown.value ? linesToDraw(shown.value.model, shown.value.result) : [];
    const { pins, frozen = 0 } = desk.fitted.value ?? {};
    sequence.tables = desk.orders.value?.tables ?? [];
    untracked(() => sequence.show(lines, { pins: new Set(pins), frozen }));
  });
  watch(life, () => (editable(), controls.show()));
  showWhy(part(root, 'why'), sequence.selected, editable, life);
  showWaiting(root, { desk, notices, sequence, editable }, life);

  show('difference', () => {
    const [difference, fitted] = [desk.difference.value, editable()];
    return fitted && difference && differenceStrip(difference, fitted.problems.length > 0);
  });
  show('days', () => shown.value && daysCard(shown.value.model, shown.value.result));
  show('rules', () => {
    const { model, result } = shown.value ?? {};
    return !!model?.rules?.length && result && rulesTable(model, result);
  });
  show('moves', () => {
    const result = editable() && desk.difference.value && desk.shown.value?.result;
    if (!result?.moves) return false;
    const steps = [result.moves, result.added, result.cancelled].flat().length;
    if (steps <= MOST_STEPS) return movesCard(result);
    const text = `The changes take ${groupDigits(steps)} steps. Download the report to have them all.`;
    return html`<p>${text}</p>`;
  });
  show('utilisation', () => {
    const { ordered, result } = desk.fitted.value ?? {};
    const model =
      ordered && result ? withoutWaiting(modelOf(ordered, result), result) : desk.model.value;
    return !!model?.options.length && utilisationPicture(model);
  });
  show('progress', () => {
    const run = solving.run.value;
    if (!run?.result || run.result.status === 'infeasible') return false;
    return progressPicture(run.result, run.history, run.running ? run.seconds : undefined);
  });
}
