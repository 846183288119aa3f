import type { Desk } from '../planning/desk.js';
import type { SolveCommands } from '../solving/solve-commands.js';
import { part } from './dom.js';

/** Offers only the buttons that can do something. */
export function showButtons(root: HTMLElement, desk: Desk, solving: SolveCommands): void {
  const [run, fitted] = [solving.run.value, desk.fitted.value];
  const [hasPlan, hasResult] = [fitted ?? run?.result?.sequence, fitted ?? run?.result];
  const offered = {
    '[data-part=stop]': solving.isBusy,
    '[data-part=undo]': desk.earlier.value.length > 0 && !run?.running,
    '[data-part=redo]': desk.later.value.length > 0 && !run?.running,
    '[data-download=xlsx]': hasPlan,
    '[data-download=csv]': hasPlan,
    '[data-download=html]': hasResult,
    '[data-download=json]': hasResult,
  };
  for (const [selector, isOffered] of Object.entries(offered)) {
    const button = root.querySelector<HTMLButtonElement>(selector)!;
    // A disabled button would keep the focus, and swallow the shortcuts.
    if (!isOffered && document.activeElement === button) root.focus();
    button.disabled = !isOffered;
  }
  part(root, 'replanning').hidden = !fitted;
}
