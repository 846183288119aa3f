import type { Limits } from '../files/document.js';
import type { Workspace } from '../files/workspace.js';
import { part, watch } from './dom.js';

/** Ties the solve's limits to their fields. Gives a function that points at a field that is wrong. */
export function bindLimits(
  root: HTMLElement,
  workspace: Workspace,
  life: AbortSignal,
): (withMoves: boolean) => boolean {
  const [time, moves] = ['time-limit', 'max-moves'].map((it) => part<HTMLInputElement>(root, it));
  const engine = part<HTMLSelectElement>(root, 'engine');
  const numberIn = (field: HTMLInputElement): number | undefined =>
    field.value === '' ? undefined : field.valueAsNumber;
  const change = (field: HTMLInputElement | HTMLSelectElement, limit: Partial<Limits>): void => {
    if (field.validity.valid) workspace.change({ limits: { ...workspace.limits.value, ...limit } });
  };
  time.oninput = () => change(time, { timeLimit: time.valueAsNumber });
  moves.oninput = () => change(moves, { maxMoves: numberIn(moves) });
  engine.onchange = () => change(engine, { engine: engine.value as Limits['engine'] });

  watch(life, () => {
    const limits = workspace.limits.value;
    // Writing the same number again would turn `0.` into `0` under the planner's fingers.
    if (numberIn(time) !== limits.timeLimit) time.value = String(limits.timeLimit);
    if (numberIn(moves) !== limits.maxMoves) moves.value = String(limits.maxMoves ?? '');
    engine.value = limits.engine;
  });
  return (withMoves) => time.reportValidity() && (!withMoves || moves.reportValidity());
}
