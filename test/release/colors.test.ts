// The files in colors/ were written by the release that added rules, workbooks and the bound with
// colors. They are never to be made again.
import { expect, it } from 'vitest';
import * as carsp from '../../src/index.js';
import { asJson, facts, releasedFiles } from './released-files.js';

const { modelOf, stored, verified } = releasedFiles('colors');

const RESULTS = ['tallies', 'alone', 'batches', 'whole-runs', 'plant-day', 'coded-orders', 'noon'];

it.each(RESULTS)('the result of %s and its certificate verify as they did', async (name) => {
  const verification = await verified(await modelOf(name), `${name}.result.json`);
  expect(facts(verification)).toMatchObject(facts(stored(`${name}.verified.json`)));
});

it.each(['tallies', 'coded-orders'])('%s has the same Model and the same Csp', async (name) => {
  expect(asJson(await modelOf(name))).toEqual(stored(`${name}.model.json`));
  for (const model of [await modelOf(name), stored(`${name}.model.json`)]) {
    expect(asJson(carsp.compile(model))).toEqual(stored(`${name}.csp.json`));
  }
});

it.each([
  ['coded-orders', 'xlsx', {}],
  ['coded-orders', 'csv', {}],
  ['noon', 'xlsx', { built: 12 }],
])('the plan of %s as .%s scores the same', async (name, extension, options) => {
  const { objective } = stored(`${name}.result.json`);
  const verification = await verified(await modelOf(name), `${name}.result.${extension}`, options);
  expect(verification).toMatchObject({ valid: true, objective });
});

it('reports a replan with moves and built cars, and starts from it', async () => {
  const [model, result] = [await modelOf('noon'), stored('noon.result.json')];
  expect(carsp.textReport(model, result)).toContain(result.moves[0].name);
  expect(carsp.htmlReport(model, result)).toContain(result.built[0].name);
  const options = { start: result, built: 12, maxMoves: 0, threads: 1, workLimit: 100_000 };
  expect(await carsp.solve(model, options)).toMatchObject({ objective: result.objective });
});

it('still exports all that it did', () => {
  expect(Object.keys(carsp)).toEqual(expect.arrayContaining(stored('exports.json')));
});
