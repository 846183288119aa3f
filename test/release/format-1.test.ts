// The files in format-1/ were written by the first release. They are never to be made again.
import { describe, expect, it } from 'vitest';
import { Drafts } from '../../src/editor/files/drafts.js';
import { fromFragment } from '../../src/editor/files/share-link.js';
import * as carsp from '../../src/index.js';
import { asJson, facts, releasedFiles } from './released-files.js';

const { bytesOf, textOf, stored, modelOf, verified } = releasedFiles('format-1');

describe.each(['overloads', 'fleet', 'orders', 'shift', 'windows'])('%s', (name) => {
  it('reads to the same Model', async () => {
    expect(asJson(await modelOf(name))).toEqual(stored(`${name}.model.json`));
  });

  it('compiles to the same Csp, from the file and from the stored Model', async () => {
    for (const model of [await modelOf(name), stored(`${name}.model.json`)]) {
      expect({ format: 1, ...asJson(carsp.compile(model)) }).toEqual(stored(`${name}.csp.json`));
    }
  });

  it('has a CSV result that scores the same', async () => {
    const { objective } = stored(`${name}.result.json`);
    const verification = await verified(await modelOf(name), `${name}.result.csv`);
    expect(verification).toMatchObject({ valid: true, objective });
  });

  it('has a JSON result that can be reported and started from', async () => {
    const [model, result] = [await modelOf(name), stored(`${name}.result.json`)];
    expect(carsp.textReport(model, result)).toMatch(/optimal|best/i);
    expect(carsp.htmlReport(model, result)).toContain('</html>');
    const again = await carsp.solve(model, { start: result, threads: 1 });
    expect(again).toMatchObject({ status: 'optimal', objective: result.objective });
  });
});

it.each([
  ['overloads', 'overloads'],
  ['frozen', 'overloads'],
  ['fleet', 'fleet'],
  ['orders', 'orders'],
  ['shift', 'shift'],
  ['windows', 'windows'],
  ['excess', 'windows'],
])('the result %s and its certificate verify as they did', async (name, model) => {
  const verification = await verified(await modelOf(model), `${name}.result.json`);
  expect(facts(verification)).toMatchObject(facts(stored(`${name}.verified.json`)));
});

it('opens the share link and the draft', async () => {
  const { link, storage } = stored('editor.json');
  const tables = new Map([['orders.csv', bytesOf('orders.csv')]]);
  const document = { name: 'orders.carsp', text: textOf('orders.carsp'), tables };
  expect(await fromFragment(link)).toEqual(document);
  const drafts = new Drafts('carsp', () => ({ getItem: (key) => storage[key] }));
  expect(drafts.find('monday')).toMatchObject({ document, edited: true });
});

it('still exports all that it did', () => {
  expect(Object.keys(carsp)).toEqual(expect.arrayContaining(stored('exports.json')));
});
