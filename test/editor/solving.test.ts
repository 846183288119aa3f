import { expect, it } from 'vitest';
import { scratch } from '../support/command.js';
import { ENDLESS, FLEETS, INFEASIBLE, TIGHT } from '../support/days.js';
import {
  downloaded,
  eventually,
  openFiles,
  part,
  press,
  serveStatic,
  shownText,
  solve,
  textOf,
  useBrowser,
  usePlayground,
  write,
} from './browser.js';

const visit = useBrowser();
const playground = usePlayground(visit);

// Dincbas's six optimal sequences, with his classes 0 to 5 as a to f.
const DINCBAS = [
  'abfceddecf',
  'acfbedcedf',
  'acfbfdecde',
  'edcedfbfca',
  'fceddecfba',
  'fdecdebfca',
];

const drawnNames = (page) => page.locator('.line-track .names text').allTextContents();

it('solves Dincbas to optimal on a static host, and shows the line and the CSP', async () => {
  const page = await playground();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await solve(page);
  await textOf(page, 'status').toContain('Optimal');
  expect(DINCBAS).toContain((await drawnNames(page)).join(''));
  await textOf(page, 'utilisation').toMatch(/abs\s+1\/2\s+100%/);
  expect(await page.locator('.chart .best[d^=M]').count()).toBe(1);
  await page.getByRole('tab', { name: 'Plan' }).press('ArrowLeft');
  await page.getByText('Compiled CSP').click();
  await textOf(page, 'csp').toContain('sunroof');

  await write(page, TIGHT);
  await page.getByRole('tab', { name: 'Plan' }).click();
  await textOf(page, 'status').toContain('Few of its cars are in these orders');
  await solve(page, 'warn');
  await textOf(page, 'status').toMatch(
    /roof is overloaded in slots[^]*at least 3 overloaded windows/i,
  );
  await page.getByLabel('Next problem').press('Enter');
  await textOf(page, 'tip').toContain('roof is overloaded');
  await press(page, 'End');
  await textOf(page, 'tip').toContain('Slot 7');

  await write(page, INFEASIBLE);
  await solve(page, 'bad');
  await textOf(page, 'status').toMatch(/Infeasible[^]*The plan below is as it was/);

  await write(page, FLEETS);
  await solve(page);
  expect(await drawnNames(page)).toContain('police');
  await part(page, 'plan').selectOption('2');
  expect((await drawnNames(page)).sort()).toEqual(['post', 'post', 'van', 'van']);
});

it('takes typing during a solve, and Stop keeps a sequence that verifies', async () => {
  const page = await playground();
  await openFiles(page, { 'day.carsp': ENDLESS });
  await textOf(page, 'name').toBe('day.carsp');
  await page.getByRole('tab', { name: 'Solver' }).click();
  await part(page, 'engine').selectOption('local');
  await part(page, 'time-limit').fill('600');
  await solve(page, 'running');
  await page.waitForSelector('.line-track svg');
  const solvers = () => page.workers().length;
  await eventually(solvers).toBeGreaterThan(1);
  await page.click('.view-lines');
  await press(page, 'ControlOrMeta+Home');
  await page.keyboard.type('/* typed */');
  await eventually(() => shownText(page)).toContain('/* typed */');

  await part(page, 'stop').click();
  await page.waitForSelector('.status.warn');
  expect((await drawnNames(page)).length).toBeGreaterThan(0);
  // Monaco keeps one worker of its own.
  await eventually(solvers).toBeLessThan(2);
  const json = await downloaded(page, 'json');
  expect(JSON.parse(json).notes).toBeUndefined();
  const day = scratch({
    'day.carsp': ENDLESS,
    'r.json': json,
    'r.csv': await downloaded(page, 'csv'),
  });
  expect((await day.run('verify day.carsp r.json')).code).toBe(0);
  expect((await day.run('verify day.carsp r.csv')).code).toBe(0);

  // A reload stops a solve too, and keeps its best.
  await openFiles(page, { 'other.carsp': ENDLESS });
  await textOf(page, 'verdict').toContain('No plan yet');
  await solve(page, 'running');
  await page.waitForSelector('.line-track svg');
  await page.reload();
  await textOf(page, 'verdict').toContain('cars are placed');
  await page.getByRole('tab', { name: 'Solver' }).click();
  expect(await part(page, 'engine').inputValue()).toBe('local');
  await part(page, 'engine').selectOption('auto');
});

it('draws only the slots in view of a long line, and greys the previous cars', async () => {
  const page = await playground();
  await write(
    page,
    'option a 1/4\nclass x demand 400 with a color red\nclass y demand 1600 color red\nprevious { y * 3 }',
  );
  await solve(page);
  expect(await page.locator('.line-track .previous').count()).toBe(1);
  await part(page, 'scroller').press('End');
  await textOf(page, 'tip').toContain('Slot 2,000');
  await page.waitForSelector('.line-track text:text-is("2000")');
  expect((await drawnNames(page)).length).toBeLessThan(200);
});

it('keeps names as text, in the page and in both reports', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const quoted = JSON.stringify(name);
  const model = `model ${quoted}\noption ${quoted} 1/2 priority ${quoted}
class ${quoted} demand 3 with ${quoted} color ${quoted}\nplace ${quoted} at 1`;
  const page = await playground();
  await openFiles(page, { [`${name}.carsp`]: model });
  await textOf(page, 'problems').toContain(name);
  await page.click('.view-lines');
  await solve(page, 'warn');
  await part(page, 'track').hover();
  await textOf(page, 'tip').toContain(`class ${name}`);
  await page
    .locator('.view-line')
    .last()
    .hover({ position: { x: 100, y: 8 } });
  await eventually(() => page.locator('.monaco-hover:visible').innerText()).toContain(name);
  const reports = { '/page.html': await downloaded(page, 'html') };
  await part(page, 'examples').click();
  await textOf(page, 'dialog').toContain(name);
  expect(await page.locator('img').count()).toBe(0);

  const run = await scratch({ 'm.carsp': model }).run('solve m.carsp --format html');
  reports['/command.html'] = run.stdout;
  const host = await serveStatic({}, reports);
  for (const report of Object.keys(reports)) {
    const shown = await visit(host + report, { ready: '.strip' });
    expect(await shown.title()).toBe(name);
    const cells = await shown.locator('.sequence tbody tr').first().locator('> *').allInnerTexts();
    expect(cells.slice(0, 3)).toEqual(['1', name, name]);
    expect(await shown.locator('img, script').count()).toBe(0);
    expect(await shown.locator('.chart, .utilisation').count()).toBe(3);
  }
});
