import type { FileCommands } from './file-commands.js';
import type { Workspace } from './workspace.js';

/** Keeps the draft when the page is left, and takes up what other tabs and programs have written. */
export function watchWindow(workspace: Workspace, files: FileCommands, signal: AbortSignal): void {
  function leave(event: Event): void {
    workspace.flush();
    if (workspace.atRisk.value) event.preventDefault();
  }
  addEventListener('beforeunload', leave, { signal });
  addEventListener('pagehide', leave, { signal });
  addEventListener('storage', ({ key }) => workspace.noteStored(key), { signal });
  addEventListener('focus', () => void files.disk?.refresh(), { signal });
}
