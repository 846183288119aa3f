import { beforeAll, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';

beforeAll(() => build('cli'));

const DAY = `option "<roof>" 1/2 priority "<b>"
class open  demand 3 color red with "<roof>"
class plain demand 2 color blue
minimize "<b>" + 2 * paint`;

it('writes the closest attempt in every format, marked, and keeps the exit code', async () => {
  const day = scratch({ 'day.carsp': DAY.replace('1/2 priority "<b>"', '1/3 hard') });
  const outputs = '-o plan.csv -o plan.html -o plan.json -o plan.xlsx';
  const plain = await day.run(`solve day.carsp ${outputs}`);
  expect(plain).toMatchObject({ code: 3, stderr: expect.stringContaining('--closest writes') });
  expect(day.list()).toEqual(['day.carsp', 'plan.html', 'plan.json']);

  expect((await day.run(`solve day.carsp --closest ${outputs}`)).code).toBe(3);
  const { status, sequence, closest } = JSON.parse(day.read('plan.json'));
  expect([status, sequence, closest.breaches.length]).toEqual(['infeasible', null, 1]);
  expect(day.read('plan.csv')).toMatch(/,breaks a hard rule\n[^]*,<roof>\n/);
  expect(day.read('plan.html')).toContain('This sequence breaks a hard rule.');
  for (const plan of ['plan.csv', 'plan.xlsx', 'plan.json']) {
    const verified = JSON.parse((await day.run(`verify day.carsp ${plan} --format json`)).stdout);
    expect(verified).toMatchObject({ valid: false, objective: closest.objective });
  }
});

it('writes a plan for each point of a trade-off, and a chart in which names stay text', async () => {
  const day = scratch({ 'day.carsp': DAY });
  const { stdout } = await day.run('trade-off day.carsp paint <b> --plans out --format json');
  const { points, complete } = JSON.parse(stdout);
  expect([points.map(({ costs }) => costs.join()), complete]).toEqual([
    ['1,2', '2,1', '4,0'],
    true,
  ]);
  const files = points.map(({ file }) => file);
  const { plans } = JSON.parse(
    (await day.run(`compare day.carsp ${files.join(' ')} --format json`)).stdout,
  );
  expect(plans.map(({ valid, objective }) => valid && objective[0])).toEqual([4, 5, 8]);
  const report = await day.run(`report day.carsp ${files[1]}`);
  expect(report.stdout).toContain('"<b>" 1, paint 2');

  await day.run('trade-off day.carsp paint <b> -o chart.html');
  expect(day.read('chart.html').match(/data-point/g)).toHaveLength(3);
  expect(day.read('chart.html')).not.toMatch(/<b>|<roof>/);
});

it.each([
  ['trade-off day.carsp paint paint', 2, 'the terms must be two different terms'],
  ['why day.carsp plan.txt opne', 1, 'did you mean `open`?'],
  ['why day.carsp plan.txt open --at 6', 2, '--at is 6, but the plan has slots 1 to 5'],
  ['compare day.carsp plan.txt plan.txt -o plan.txt', 2, 'would replace an input'],
])('refuses %s', async (command, code, words) => {
  const day = scratch({ 'day.carsp': DAY, 'plan.txt': 'open plain open plain open' });
  expect(await day.run(command)).toMatchObject({ code, stderr: expect.stringContaining(words) });
});
