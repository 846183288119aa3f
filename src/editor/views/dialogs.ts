import { html, prose, type Content, type Markup } from '../../report/html/markup.js';
import type { ModelDocument } from '../files/document.js';
import { render } from './dom.js';

export interface Exhibit {
  readonly document: ModelDocument;
  /** Shown in place of the comment that the model starts with. */
  readonly note?: string;
  open(): void;
  remove?(): void;
}

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly label: string;
  readonly suggestion?: string;
}

/** Resolves with the value of the button that was pressed, or '' if the dialog was dismissed. */
function show(dialog: HTMLDialogElement, title: string, body: Content): Promise<string> {
  render(
    dialog,
    html`<form method="dialog">
      <h2>${title}</h2>
      ${body}
      <button class="control dismiss" value="" formnovalidate aria-label="Close">✕</button>
    </form>`,
  );
  dialog.setAttribute('aria-label', title);
  dialog.returnValue = '';
  dialog.onclick = ({ target }) => void (target === dialog && dialog.close());
  dialog.showModal();
  dialog.querySelector('input')?.select();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}

/** Undefined if the user gives no answer. */
export async function ask(
  dialog: HTMLDialogElement,
  { title, text, label, suggestion }: Question,
): Promise<string | undefined> {
  const pressed = await show(
    dialog,
    title,
    html`<p>${prose(text)}</p>
      <div class="reply">
        <input
          class="field"
          aria-label="${label}"
          placeholder="${label}"
          value="${suggestion}"
          required
        />
        <button class="control primary" value="done">OK</button>
      </div>`,
  );
  return pressed ? dialog.querySelector('input')?.value.trim() : undefined;
}

function card({ document: { name, text }, note, remove }: Exhibit, index: number): Markup {
  const start = text.slice(0, 2000);
  const title = /^model "(.+)"/m.exec(start)?.[1] ?? name;
  const comment = /^(\/\/ .*\n)+/.exec(start)?.[0].replace(/^\/\/ /gm, '') ?? '';
  const firstSentence = /^.*?[.?](?=\s)/s.exec(comment)?.[0] ?? comment;
  return html`<div class="exhibit">
    <button value="${index}">
      <b>${title}</b><span>${note ?? firstSentence}</span><small>${name}</small>
    </button>
    ${remove && html`<button class="control" value="${index} remove" aria-label="Delete ${title}">Delete</button>`}
  </div>`;
}

/** Lets the user pick from shelves of models. */
export async function pickFromGallery(
  dialog: HTMLDialogElement,
  shelves: Readonly<Record<string, readonly Exhibit[]>>,
): Promise<void> {
  const all = Object.values(shelves).flat();
  const sections = Object.entries(shelves).map(
    ([heading, exhibits]) =>
      exhibits.length > 0 &&
      html`<h3>${heading}</h3>
        <div class="gallery">${exhibits.map((it) => card(it, all.indexOf(it)))}</div>`,
  );
  const picked = await show(dialog, 'Open a model', sections);
  const [index, remove] = picked.split(' ');
  if (picked) all[Number(index)][remove ? 'remove' : 'open']?.();
}
