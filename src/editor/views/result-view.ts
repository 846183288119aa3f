import { computed, untracked } from '@preact/signals-core';
import { whyModel } from '../../api/why.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { groupDigits } from '../../lang/limits.js';
import { whyBlocks } from '../../report/decisions/why.js';
import { linesToDraw } from '../../report/html/line.js';
import { html, type Content } from '../../report/html/markup.js';
import { profilesCard } from '../../report/html/profile-picture.js';
import { progressPicture } from '../../report/html/progress-picture.js';
import { blocksMarkup, daysCard, movesCard, rulesTable } from '../../report/html/tables.js';
import { utilisationPicture } from '../../report/html/utilisation-picture.js';
import { withoutWaiting } from '../../report/line.js';
import { workloadTable } from '../../report/stations.js';
import type { Desk } from '../planning/desk.js';
import type { FittedPlan } from '../planning/fit.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import { differenceStrip } from './difference.js';
import { fill, keepFilled, onClick, part, watch } from './dom.js';
import type { Notices } from './notices.js';
import { showOrderChanges } from './order-changes.js';
import { PlanControls } from './sequence/plan-controls.js';
import { SequenceCard } from './sequence/sequence-card.js';
import type { Tabs } from './tabs.js';
import { showVerdict } from './verdict-view.js';
import { showWaiting } from './waiting-view.js';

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
  const show = <T>(
    name: string,
    read: () => T | undefined | false,
    draw: (it: T) => Content,
  ): void => keepFilled(life, part(root, name), read, draw);

  showOrderChanges(root, { desk, notices, isSolving: () => isSolving.value }, life);
  showVerdict(root, desk, solving, life);

  const sequence = new SequenceCard(part(root, 'sequence'), life);
  const editable = (): FittedPlan | undefined => (isSolving.value ? undefined : desk.fitted.value);
  const controls = new PlanControls(sequence, desk, notices, editable);
  onClick(root, 'slot', (slot) => sequence.goTo(Math.max(1, Number(slot))));
  watch(life, () => {
    const lines = shown.value ? linesToDraw(shown.value.model, shown.value.result) : [];
    const { pins, frozen = 0 } = desk.fitted.value ?? {};
    sequence.tables = desk.orders.value?.tables ?? [];
    untracked(() => sequence.show(lines, { pins: new Set(pins), frozen }));
  });
  watch(life, () => (editable(), controls.show()));
  showWaiting(root, { desk, notices, sequence, editable }, life);

  watch(life, () => {
    const [difference, fitted] = [desk.difference.value, editable()];
    const strip = fitted && difference && differenceStrip(difference, fitted.problems.length > 0);
    fill(part(root, 'difference'), strip);
  });
  show(
    'why',
    () => {
      const [slot = 0, fitted] = [sequence.selected.value, editable()];
      return fitted && slot >= 1 && slot <= fitted.origins.length && { fitted, slot };
    },
    ({ fitted, slot }) => whyCard(fitted, slot),
  );
  show(
    'rules',
    () => shown.value,
    ({ model, result }) => !!model.rules?.length && rulesTable(model, result),
  );
  show(
    'days',
    () => shown.value,
    ({ model, result }) => daysCard(model, result),
  );
  show('profiles', () => sequence.drawn.value, profilesCard);
  show('moves', () => editable() && desk.difference.value && desk.shown.value?.result, stepsCard);
  show(
    'utilisation',
    () => desk.model.value && { model: desk.model.value, fitted: desk.fitted.value },
    ({ model, fitted }) =>
      model.options.length > 0 &&
      utilisationPicture(fitted ? withoutWaiting(fitted.model, fitted.result) : model),
  );
  show('workload', () => desk.model.value, workloadCard);
  watch(life, () => {
    const { result, history = [], running, seconds } = solving.run.value ?? {};
    const hasCosts = result && result.status !== 'infeasible';
    fill(
      part(root, 'progress'),
      hasCosts && progressPicture(result, history, running ? seconds : undefined),
    );
  });
}

function whyCard({ ordered, result, frozen, pins }: FittedPlan, slot: number): Content {
  const why = whyModel(ordered, { ...result, frozen }, { slot });
  const pinned = pins.includes(slot) ? ['You have pinned it there.'] : [];
  return blocksMarkup(whyBlocks({ ...why, notes: [...pinned, ...(why.notes ?? [])] }));
}

function stepsCard(result: Result): Content {
  const { moves = [], added = [], cancelled = [] } = result;
  const steps = moves.length + added.length + cancelled.length;
  if (steps <= MOST_STEPS) return steps > 0 && movesCard(result);
  return html`<p>
    The changes take ${groupDigits(steps)} steps. Download the report to have them all.
  </p>`;
}

function workloadCard(model: Model): Content {
  const table = workloadTable(model);
  return (
    table.rows.length > 0 &&
    html`<h2>Work at the stations</h2>
      ${blocksMarkup([table])}`
  );
}
