// A planner's day, in the browser.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/command.js';
import {
  download,
  openFiles,
  part,
  press,
  servePlayground,
  textOf,
  useBrowser,
} from './browser.js';
import { drag, lineOf, MODEL, ordersOf } from './plans.js';
import { startEditServer } from './server.js';

const visit = useBrowser();

it('opens a plan, drags, undoes, pins, replans, compares, and keeps it over a reload', async () => {
  const day = scratch({
    'day.carsp': MODEL,
    'day.csv': ordersOf('ABCdefgh'),
    'old.txt': 'A B C d e f g h',
  });
  await day.run('report day.carsp old.txt -o plan.csv');
  const page = await visit(await startEditServer(day, 'day.carsp'));
  const car = (name) => page.locator(`.line-track .names text:text-is("${name}")`);
  await textOf(page, 'summary').toContain('8 cars');
  await openFiles(page, { 'plan.csv': day.read('plan.csv') });
  await lineOf(page).toBe('ABCdefgh');
  await textOf(page, 'status').toMatch(/All 8 cars are placed[^]*roof is overloaded in slots 1–3/i);

  await drag(page, car('B'), car('e'));
  await lineOf(page).toBe('ACdeBfgh');
  await textOf(page, 'difference').toMatch(/1 car moved[^]*2 → 1/);
  await press(page, 'ControlOrMeta+Z');
  await lineOf(page).toBe('ABCdefgh');
  await press(page, 'ControlOrMeta+Shift+Z');
  await lineOf(page).toBe('ACdeBfgh');
  await part(page, 'undo').click();

  await part(page, 'find').fill('oslo');
  await textOf(page, 'selection').toBe('Slot 7: g');
  await press(page, 'ArrowDown', 'Space', 'ArrowRight', 'Shift+ArrowLeft');
  await lineOf(page).toBe('ABCdehgf');
  await press(page, 'Home', 'f', 'Shift+End');
  await textOf(page, 'notices').toContain('Slot 1 is frozen');

  await part(page, 'max-moves').fill('1');
  await part(page, 'replan').click();
  await textOf(page, 'difference').toMatch(/1 car moved[^]*2 → 1/);
  await lineOf(page).toMatch(/^A.{5}g.$/);

  fs.writeFileSync(day.path('day.csv'), ordersOf('ABCdefghX'));
  await page.reload();
  await textOf(page, 'status').toContain('1 new car stands');
  await part(page, 'replan').click();
  await textOf(page, 'difference').toMatch(/moved and 1 new[^]*→ 0/);
  await lineOf(page).toMatch(/^A.{5}g..$/);
  expect(await page.getByRole('img', { name: 'pinned' }).count()).toBe(1);

  for (const format of ['xlsx', 'csv', 'json']) {
    const file = await download(page, format);
    expect(file.suggestedFilename()).toBe(`day-plan.${format}`);
    await file.saveAs(day.path(`out.${format}`));
    const { stdout } = await day.run(`verify day.carsp out.${format} --format json`);
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, objective: [0] });
    await openFiles(page, { [`out.${format}`]: fs.readFileSync(day.path(`out.${format}`)) });
    await textOf(page, 'notices').toContain(`Opened the plan out.${format}`);
  }
});

it('shows broken rules, moves cars in the table, and says what a rule costs', async () => {
  const page = await visit(await servePlayground());
  await openFiles(page, {
    'day.carsp': `${MODEL}previous from "day-plan.csv"\nrule north hard: no Dealer = Oslo in 1..2\n`,
    'day.csv': ordersOf('ABCg'),
    'day-plan.csv': 'slot,car,class,color,roof,Dealer\n1,z,,,0,Rome\n',
    'plan.csv': 'slot,car\n1,A\n2,B\n3,g\n4,C\n',
  });
  await lineOf(page).toBe('zABgC');
  await page.getByRole('button', { name: 'Table', exact: true }).click();
  const row = (name) => part(page, 'table').getByRole('cell', { name, exact: true });
  await drag(page, row('g'), row('A'));
  await page.waitForSelector('.status.bad');
  await textOf(page, 'table').toMatch(/1\s+g\s[^]*north is broken/);
  await textOf(page, 'rules').toMatch(/north[^]*1/);
  await press(page, 'm', '4', 'Enter');
  await page.waitForSelector('.status.warn');
  expect((await download(page, 'csv')).suggestedFilename()).toBe('day-plan-2.csv');

  await page.getByRole('tab', { name: 'What if' }).click();
  await page.getByText('Find the savings').click();
  await textOf(page, 'savings').toMatch(/roof[^]*north/);
});
