import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { exportModel, parse } from '../../../src/api/index.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { scratch } from '../../support/command.js';
import { exhaustive, plainCost } from '../../support/csp.js';
import { arrangements, objectiveOf } from '../../support/exhaustive.js';
import { cspExportsOf, exportsOf, itWith, weighedAsStated } from './support.js';
import { solutionsOf } from './xcsp3-solver.js';

itWith('xmllint', 'has the syntax of XCSP3-core', async () => {
  const files = {};
  for await (const { text } of exportsOf('xcsp3', 100, 7)) {
    files[`${Object.keys(files).length}.xml`] = text;
  }
  for (const { seed, text } of cspExportsOf('xcsp3', 100, 7)) files[`${seed}.xml`] = text;
  const folder = scratch(files);
  const schema = ['--noout', '--relaxng', 'test/formats/exports/xcsp3.rng'];
  const { status, stderr } = spawnSync('xmllint', [...schema, ...folder.list().map(folder.path)]);
  expect(status, String(stderr)).toBe(0);
});

it('has one solution for each valid sequence, at its cost', async () => {
  for await (const { source, model, text } of exportsOf('xcsp3', 100, 4)) {
    const { valueOf } = lower(model);
    const expected = [...arrangements(model)].flatMap((arrangement) => {
      const objective = objectiveOf(model, arrangement);
      const x = arrangement.flat().map((order) => valueOf[order]);
      return objective ? `${x}: ${weighedAsStated(text, objective)}` : [];
    });
    const found = solutionsOf(text).map(({ x, objective }) => `${x}: ${objective}`);
    expect(found.sort(), source).toEqual([...new Set(expected)].sort());
  }
});

it('has one solution for each valid assignment, at its cost, with every kind of constraint', () => {
  for (const { seed, csp, text } of cspExportsOf('xcsp3', 250, 4)) {
    const costless = csp.constraints.map((each) =>
      each.weights ? { ...each, weights: [] } : each,
    );
    const expected = exhaustive({ ...csp, constraints: costless }).solutions.map(
      (x) => `${x}: ${weighedAsStated(text, plainCost(csp, x))}`,
    );
    const found = solutionsOf(text).map(({ x, objective }) => `${x}: ${objective}`);
    expect(found.sort(), seed).toEqual(expected.sort());
  }
});

it.each([
  ['at least 2', undefined],
  ['at most 3', undefined],
  ['at most 2', '2'],
])('compares a run with `%s` only if one can pass it', (limit, compared) => {
  const { model } = parse(`class van demand 3 color white
    class bus demand 2 color grey
    rule lots: runs by color ${limit}`);
  expect(/gt\(%1,(\d+)\)/.exec(exportModel('xcsp3', model).text)?.[1]).toBe(compared);
});
