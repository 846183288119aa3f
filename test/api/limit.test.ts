import { expect, it } from 'vitest';
import {
  compile,
  parse,
  printCsp,
  printModel,
  solve,
  verify,
  whatIf,
} from '../../src/api/index.js';

/** The fewer the color changes, the more the sunroofs crowd: 1 change costs 5, and 10 cost 0. */
const day = (statements, cars = 6) => `measure excess
option sunroof 1/2
class red  demand ${cars} color red with sunroof
class blue demand ${cars} color blue
${statements}
`;

it('keeps a limit on a term that no level counts, and proves the rest', async () => {
  const model = day('limit paint at most 5\nminimize violations');
  expect(parse(model).diagnostics).toEqual([]);
  const result = await solve(model);
  expect(result).toMatchObject({ status: 'optimal', levels: ['violations'], objective: [3] });
  expect(result.terms).toEqual({ violations: 3, paint: expect.toBeOneOf([4, 5]) });
  expect(verify(model, result)).toMatchObject({ valid: true, objective: [3] });
  const forged = { ...result, terms: { ...result.terms, paint: 1 } };
  expect(verify(model, forged).problems).toEqual([expect.stringContaining('terms')]);
});

it('certifies a bound that leans on a limit', async () => {
  const model = day('limit violations at most 10\nminimize paint', 40);
  const result = await solve(model, { workLimit: 20_000_000 });
  expect(result).toMatchObject({ objective: [58], bound: [58], boundBy: ['certificate'] });
  expect(verify(model, result).provenOptimal).toBe(true);
  expect(verify(model.replace('most 10', 'most 11'), result).valid).toBe(false);
});

it('lets local search spend what a limit leaves on the later levels', async () => {
  const model = day('limit paint at most 40\nminimize violations', 60);
  const { objective } = await solve(model, { engine: 'local', workLimit: 500_000 });
  expect(objective).toEqual([39]);
});

it('limits a sum with decimals exactly', async () => {
  const limited = (most) => solve(day(`limit 0.1 * paint + 0.3 * violations at most ${most}`));
  expect((await limited(0.999)).status).toBe('infeasible');
  expect((await limited(1)).objective).toEqual([0, 10]);
});

it('names a limit that cannot be kept, and one that a sequence breaks', async () => {
  const model = day('paint limit 2\nlimit paint at most 3');
  const { status, explanation } = await solve(model);
  expect(status).toBe('infeasible');
  expect(explanation.message).toMatch(/keeps `limit paint at most 3`: the cost is at least [45]/);
  expect(explanation.rules.map(({ line }) => line)).toEqual([6, 5]);
  const alternating = Array.from({ length: 12 }, (_, slot) => (slot % 2 ? 'red' : 'blue'));
  expect(verify(model, alternating).problems).toEqual([
    '`limit paint at most 3` is broken: the cost is 11',
  ]);
});

it('tells what a higher limit would save', async () => {
  const { variants } = await whatIf(day('limit paint at most 5\nminimize violations'));
  const found = variants.filter(({ kind }) => kind === 'limit').map((it) => [it.to, it.found]);
  expect(found).toEqual([
    [undefined, [3]],
    ['6', [1]],
  ]);
});

it('prints a limit, and refuses a misspelt term', () => {
  const model = day('limit 2 * paint + violations at most 9');
  expect(printModel(model)).toContain('\nlimit 2 * paint + violations at most 9\n');
  expect(printCsp(compile(model))).toMatch(/\nlimits\n.* <= 9\n\nminimize\n {2}violations/);
  expect(parse(day('limit pant at most 3')).diagnostics).toMatchObject([
    { code: 'unknown-priority' },
  ]);
});
