// colors/editor.json is what that release's editor left in a browser: a file on disk with a plan made
// by hand, a replan with built cars, and a solved model, which it also shared.
import { expect, it } from 'vitest';
import { verify } from '../../src/api/library.js';
import { fromFragment } from '../../src/editor/files/share-link.js';
import { tablesFrom } from '../../src/editor/files/tables.js';
import { fit } from '../../src/editor/planning/fit.js';
import { analyze } from '../../src/service/analysis.js';
import { draftsIn } from '../editor/storage.js';
import { namesIn } from '../support/days.js';
import { releasedFiles } from './released-files.js';

const { link, storage } = releasedFiles('colors').stored('editor.json');

/** The draft as it was stored, and once it has been stored again. */
async function opened(name) {
  const drafts = draftsIn(new Map(Object.entries(storage)));
  const draft = drafts.list().find(({ document }) => document.name === name);
  const { document } = drafts.find(drafts.keep(draft).id);
  expect(document).toEqual(draft.document);
  const { model } = analyze(document.text, await tablesFrom(document.tables));
  return { document, ...fit(model, document.plan, document.departed) };
}

it('opens a replan with its pin, and its frozen and built cars', async () => {
  const { ordered, result, plan, departed, ...held } = await opened('noon.carsp');
  expect(held).toMatchObject({ pins: [8], frozen: 3, built: [1, 2], undecided: [], added: 0 });
  const rescored = fit(ordered, { ...plan, proven: undefined }, departed).result;
  for (const it of [result, rescored]) {
    expect(namesIn(it.sequence)).toBe('A d B e C f g h X');
    expect(verify(ordered, it)).toMatchObject({ valid: true, objective: [0, 1] });
    expect(it.built[0]).toMatchObject({ options: ['roof'], attributes: { Dealer: 'Oslo' } });
  }
});

it('opens a solved plan with its proof, and the link to its model', async () => {
  const { document, ordered, result } = await opened('solved.carsp');
  expect(verify(ordered, result)).toMatchObject({ provenOptimal: true, objective: [2, 1] });
  expect(document).toMatchObject(await fromFragment(link));
});

it('finds the plan of a file on disk, which had no draft', () => {
  const { first } = draftsIn(new Map(Object.entries(storage)));
  const { plan } = first.planOf('efdef06124cd57551928b36eb5827b13');
  expect(plan).toMatchObject({
    pins: [7],
    frozen: 1,
    origin: 'hand',
    before: { rows: [{ length: 8 }] },
  });
});
