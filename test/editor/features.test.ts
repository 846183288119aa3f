// The calendar, the bank, shared rules and decisions, in the browser.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/command.js';
import {
  downloaded,
  eventually,
  openFiles,
  part,
  shownText,
  solve,
  textOf,
  useBrowser,
  usePlayground,
} from './browser.js';
import { atSlot, lineOf, MODEL, openDay, ordersOf } from './plans.js';
import { startEditServer } from './server.js';

const visit = useBrowser();
const playground = usePlayground(visit);

it('writes a first model for a table that is dropped on no model', async () => {
  const page = await playground();
  await openFiles(page, { 'export.csv': ordersOf('AbCdef') });
  await textOf(page, 'name').toBe('export.carsp');
  await eventually(() => shownText(page)).toMatch(/cars from "export.csv"[^]*option roof/);
  await solve(page);
  await textOf(page, 'status').toContain('All 6 cars');

  await openFiles(page, { 'later.csv': ordersOf('AbC') });
  await page.getByText('Start a new model from it').click();
  await textOf(page, 'summary').toMatch(/^3 cars[^]*later.csv$/);
});

it('shows the clock, goes to a day, and trades cars with the waiting ones', async () => {
  const page = await playground();
  await openDay(page, 'week', 'AbCdEf', {
    'week.carsp': `${MODEL}takt 3600\ncalendar 2027-04-05..2027-04-06 { early 06:00..09:00 }`,
    'day.csv': ordersOf('AbCdEfXg'),
  });
  await part(page, 'day').selectOption({ label: 'Tue 2027-04-06 early' });
  await textOf(page, 'selection').toBe('Slot 4, Tue 2027-04-06 06:00: d');
  await textOf(page, 'waiting').toMatch(/2 cars wait[^]*X\s+roof[^]*no slot is left/);
  await textOf(page, 'days').toMatch(/2027-04-06\s+4\.\.6/);
  await part(page, 'wait').click();
  await lineOf(page).toBe('AbCgEf');
  await textOf(page, 'difference').toContain('1 sent to wait and 1 brought in');
  await part(page, 'undo').click();

  await part(page, 'find-waiting').fill('roof');
  await atSlot(page, 2);
  expect(await part(page, 'waiting').locator('[data-insert]').count()).toBe(1);
  await page.getByLabel('Insert X').click();
  await lineOf(page).toBe('AXbCdE');
  await textOf(page, 'status').toMatch(/roof is overloaded in slots 1–2/i);
  await page.getByRole('button', { name: 'Table', exact: true }).click();
  await textOf(page, 'table').toMatch(/2\s+Mon 2027-04-05 07:00\s+early\s+X/);
  await page.getByRole('button', { name: 'Line', exact: true }).click();
});

it('charts a trade-off, opens a point, compares plans, and says why a car is there', async () => {
  const page = await playground();
  const tab = (name) => page.getByRole('tab', { name }).click();
  await openDay(page, 'decide', 'ABcd', {
    'decide.carsp': `${MODEL}rule promised: due by Due\nminimize violations + 10 * paint`,
    'day.csv': 'id,roof,color,Due\nA,1,red,1\nB,1,red,\nc,0,blue,\nd,0,blue,\n',
  });
  await textOf(page, 'verdict').toContain('violations 1, paint 1');
  await atSlot(page, 1, 'Shift+ArrowRight');
  await textOf(page, 'why').toMatch(/A is in slot 2[^]*promised\s+soft\s+1\s[^]*1 slot late/);
  await part(page, 'undo').click();
  await tab('Compare');
  await page.getByLabel('Name of the plan').fill('Monday');
  await page.getByText('Set this plan aside').click();

  await tab('Trade-off');
  await part(page, 'trade').click();
  await textOf(page, 'trade-off').toContain('It is proven that there are no others');
  await page.getByLabel('Plan 1: violations 0, paint 2').click();
  await lineOf(page).toMatch(/^A(cd|dc)B$/);

  await page.reload();
  await textOf(page, 'verdict').toContain('All 4 cars');
  await tab('Compare');
  await textOf(page, 'comparison').toMatch(/Monday is the best[^]*paint\s+20\s+11/);
  await page.getByLabel('Open Monday').click();
  await lineOf(page).toBe('ABcd');
});

it('shows the closest attempt, and over a plan only if asked', async () => {
  const page = await playground();
  const files = { 'tight.carsp': MODEL.replace('1/2', '1/2 hard'), 'day.csv': ordersOf('ABCd') };
  await openFiles(page, files);
  await textOf(page, 'name').toBe('tight.carsp');
  await solve(page, 'bad');
  await textOf(page, 'verdict').toMatch(/breaks roof in slots[^]*below is the closest attempt/);
  await lineOf(page).toMatch(/^[ABC].*d.*[ABC]$/);
  await openFiles(page, { 'plan.txt': 'A B C d' });
  await lineOf(page).toBe('ABCd');
  await solve(page, 'bad');
  await page.getByText('Show the closest attempt').click();
  await lineOf(page).toMatch(/[ABC]$/);
  expect(await downloaded(page, 'html')).toContain('This sequence breaks a hard rule');
  expect(await downloaded(page, 'csv')).toMatch(/breaks a hard rule\n[^]*,roof\n/);
});

it('draws a row for a station, and tells of its overload', async () => {
  const page = await playground();
  await openDay(page, 'station', 'ABcd', {
    'station.carsp': `${MODEL}takt 10\namount work { 6, 8 when roof }\nstation glass length 15: work`,
  });
  await textOf(page, 'labels').toContain('glass');
  await atSlot(page, 2);
  await textOf(page, 'tip').toMatch(/glass[^]*3 s/);
  await textOf(page, 'workload').toMatch(/glass[^]*100.0%/);
  await atSlot(page, 4);
  await part(page, 'profiles').locator('[data-slot]').first().click();
  await textOf(page, 'selection').toBe('Slot 2: B');
});

it('reads included files from disk, and shares, drops and stores them with the model', async () => {
  const [main, line] = [
    'include "rules/line.carsp"\n',
    'include "base.carsp"\ncars from "../day.csv"\n',
  ];
  const day = scratch({ 'day.carsp': main, 'day.csv': ordersOf('ABcd') });
  fs.mkdirSync(day.path('rules'));
  fs.writeFileSync(day.path('rules/line.carsp'), line);
  fs.writeFileSync(day.path('rules/base.carsp'), 'option roof 1/2\n');
  const served = await visit(await startEditServer(day, 'day.carsp'));
  await textOf(served, 'summary').toContain('4 cars · 1 option');
  await part(served, 'share').click();
  await textOf(served, 'notices').toContain('Link copied');
  const link = await served.evaluate(() => navigator.clipboard.readText());

  const page = await playground();
  await page.evaluate((hash) => (location.hash = hash), new URL(link).hash);
  await textOf(page, 'summary').toContain('4 cars · 1 option');
  await openFiles(page, { 'base.carsp': '\noption roof 1/\n' });
  await textOf(page, 'problems').toContain('base.carsp, line 2');
  await textOf(page, 'name').toBe('day.carsp');

  await openFiles(page, {
    'base.carsp': 'option roof 1/2\n',
    'line.carsp': line,
    'today.carsp': main,
    'day.csv': ordersOf('ABcde'),
  });
  await textOf(page, 'name').toBe('today.carsp');
  await page.reload();
  await textOf(page, 'summary').toContain('5 cars · 1 option');
});
