// The script of index.html: the playground, and with a token in its address the page of `carsp edit`.
import { effect } from '@preact/signals-core';
import { App } from './app.js';
import { EXAMPLES } from './files/examples.js';
import { FileServer } from './files/file-server.js';
import { fromFragment } from './files/share-link.js';

const app = new App(document.body, {
  storageKey: 'carsp',
  shareUrl: location.origin + location.pathname,
  wholePage: true,
});
const { files, drafts, notices, workspace } = app;
const ownDraft = history.state?.draft;

effect(() => {
  const isUnsaved = workspace.hasOwnText.value && workspace.origin.value.file;
  if (workspace.opened.value)
    document.title = `${isUnsaved ? '• ' : ''}${workspace.name.value} · carsp`;
});
// A reload finds this tab's own draft, whatever other tabs have done since.
effect(() => void (workspace.id.value && history.replaceState({ draft: workspace.id.value }, '')));

/** Opens the link in the address, if any. It leaves the address, or a reload would undo the edits. */
async function openLink(): Promise<boolean> {
  const { hash, pathname, search } = location;
  let opened = false;
  await notices.attempt(async () => {
    const shared = await fromFragment(hash);
    if (shared) files.open(shared);
    opened = shared !== undefined;
  });
  history.replaceState(history.state, '', pathname + search);
  return opened;
}

async function start(): Promise<void> {
  const token = new URLSearchParams(location.search).get('token');
  if (token) await notices.attempt(() => files.connect(new FileServer(token)));
  if (location.hash && (await openLink())) return;

  const draft = drafts?.find(ownDraft) ?? (files.disk ? undefined : drafts?.list()[0]);
  if (draft) files.openDraft(draft);
  else if (files.disk) await files.disk.open();
  else files.open(EXAMPLES[0]);
}

addEventListener('hashchange', () => void openLink());
void start().then(() => app.code.focus());
