// The link and the draft written out here are format 1. They must open in every later release.
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Drafts } from '../../src/editor/files/drafts.js';
import { originOf } from '../../src/editor/files/origin.js';
import { fromFragment, toFragment } from '../../src/editor/files/share-link.js';
import { Workspace } from '../../src/editor/files/workspace.js';
import { draftsIn } from './storage.js';

const DOCUMENT = {
  name: 'day.carsp',
  text: '// é\ncars from "o.csv"\n',
  tables: new Map([['o.csv', new TextEncoder().encode('id\nV1\n')]]),
};
const LINK =
  '#v=1&size=90&model=eJyrVspLzE1VslJKSazUS04sKi5Q0lEqSa0oUbJS0tdXOLwyJg8kqpBWlJ-rEKOUr5dcXBajFJMHUpWYlJNarGQVHQ0RVtJRSgwP9A7LcvVWio2tBQBMIR1q';
const DRAFT = String.raw`{"format":1,"edited":true,"time":5,"document":{"name":"day.carsp","text":"// é\ncars from \"o.csv\"\n","tables":[["o.csv","aWQKVjEK"]]}}`;

const linkTo = (content, size = content.length) =>
  `#v=1&size=${size}&model=${deflateSync(content).toString('base64url')}`;

it('opens a link of format 1, and any link that it makes', async () => {
  expect(await fromFragment(LINK)).toEqual(DOCUMENT);
  const text = fc.string({ unit: 'binary' });
  const tables = fc.array(fc.tuple(text, fc.uint8Array())).map((it) => new Map(it));
  const documents = fc.record({ name: text, text, tables });
  for (const document of fc.sample(documents, { seed: 1, numRuns: 30 })) {
    expect(await fromFragment(await toFragment(document))).toEqual(document);
  }
});

it('refuses a link that is oversized, damaged or from a later release', async () => {
  const huge = Buffer.alloc(21 << 20, ' ');
  await expect(fromFragment(linkTo(huge))).rejects.toThrow('limit of 20 MB');
  await expect(fromFragment(linkTo(huge, 100))).rejects.toThrow('expands past the size');
  await expect(fromFragment(LINK + 'A'.repeat(2e6))).rejects.toThrow('2 MB as a link');
  await expect(fromFragment(LINK.slice(0, -9))).rejects.toThrow('damaged');
  await expect(fromFragment(linkTo('{"name":1,"tables":[]}'))).rejects.toThrow('damaged');
  await expect(fromFragment(LINK.replace('v=1', 'v=2'))).rejects.toThrow('another version');
  await expect(toFragment({ ...DOCUMENT, text: String(huge) })).rejects.toThrow('too large');
  expect(await fromFragment('#section')).toBeUndefined();
});

it('opens a draft of format 1, and leaves alone what it cannot read', () => {
  const entries = new Map([
    ['carsp:draft:old', DRAFT],
    ['carsp:draft:later', '{"format":3}'],
    ['carsp:draft:damaged', '{'],
    ['carsp:plan:old', '{"format":1,"time":6,"plan":{"rows":7}}'],
  ]);
  const drafts = draftsIn(entries);
  drafts.prune();
  expect(drafts.list()).toEqual([
    { id: 'old', document: DOCUMENT, origin: {}, edited: true, time: 5 },
  ]);
  expect(entries.size).toBe(4);
});

const SOLVED = { rows: [[{ name: 'V1' }]], origin: 'solve', pins: [], frozen: 0 };

/** An example that was solved, and with `pins` worked on. */
const draftAt = (time, pins = []) => ({
  id: `d${time}`,
  document: { ...DOCUMENT, plan: { ...SOLVED, pins } },
  origin: originOf(DOCUMENT),
  time,
});

it('keeps every edited draft, and the latest five that were merely solved', () => {
  const drafts = draftsIn(new Map());
  for (let time = 1; time <= 30; time++) drafts.keep(draftAt(time, time <= 20 ? [1] : []));
  drafts.prune();
  expect(
    drafts
      .list()
      .map(({ time }) => time)
      .slice(0, 6),
  ).toEqual([30, 29, 28, 27, 26, 20]);
  expect(drafts.list().length).toBe(25);
});

it('makes room with what can be had again, and says when a draft cannot be kept', () => {
  const entries = new Map();
  for (const draft of [draftAt(1, [1]), draftAt(2), draftAt(3)]) draftsIn(entries).keep(draft);
  const drafts = draftsIn(entries, [...entries.values()].join('').length + 20);
  const ids = () => drafts.list().map(({ id }) => id);
  expect(
    drafts.keep({ ...draftAt(4), document: { ...DOCUMENT, text: ' '.repeat(5000) } }),
  ).toBeUndefined();
  expect(ids()).toEqual(['d3', 'd2', 'd1']);
  drafts.keep(draftAt(4, [1]));
  expect(ids()).toEqual(['d4', 'd3', 'd1']);

  const blocked = new Workspace(
    new Drafts('carsp', () => {
      throw new Error('denied');
    }),
  );
  blocked.open({ document: DOCUMENT });
  expect(blocked.atRisk.value).toBe(true);
});

it('packs a long document, and opens it whole', () => {
  const drafts = draftsIn(new Map(), 50_000);
  const document = { ...DOCUMENT, text: '// Göteborg 🚗\n'.repeat(20_000), plan: SOLVED };
  expect(drafts.find(drafts.keep({ ...draftAt(1), document }).id).document).toEqual(document);
});

it('keeps both versions when two tabs write one draft, though neither has heard of the other', () => {
  const entries = new Map();
  const [one, other] = [1, 2].map(() => new Workspace(draftsIn(entries)));
  one.open({ document: DOCUMENT });
  other.open(draftsIn(entries).list()[0]);
  expect(entries.size).toBe(1);
  one.change({ text: 'car a' });
  other.change({ plan: SOLVED });
  for (const tab of [one, other]) tab.flush();
  for (const tab of [one, other]) {
    expect(draftsIn(entries).find(tab.id.value).document).toEqual(tab.document.value);
  }
});
