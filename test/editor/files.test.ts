import fs from 'node:fs';
import { expect, it } from 'vitest';
import { workbook } from '../formats/support.js';
import { scratch } from '../support/command.js';
import { EASY, TIGHT } from '../support/days.js';
import {
  downloaded,
  eventually,
  openFiles,
  part,
  press,
  servePlayground,
  shownText,
  solve,
  textOf,
  useBrowser,
  write,
} from './browser.js';
import { startEditServer } from './server.js';

const visit = useBrowser();

const WITH_TABLE = '// Göteborg 🚗\noption roof 1/2\ncars from "orders.csv"\n';
const ORDERS = 'id,roof\nV1,1\nV2,0\nV3,1\n';

function drop(page, files) {
  return page.locator('.view-lines').evaluate((target, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files))
      dataTransfer.items.add(new File([text], name));
    target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

it('shares a model with its table, and keeps the draft of each tab', async () => {
  const url = await servePlayground();
  const page = await visit(url);
  const sheet = [
    ['id', 'roof'],
    ['V1', 'x'],
  ];
  await openFiles(page, {
    'a.carsp': WITH_TABLE.replace('csv', 'xlsx'),
    'orders.xlsx': workbook({ sheet }),
  });
  await textOf(page, 'summary').toContain('1 car ');
  await drop(page, { 'day.carsp': WITH_TABLE });
  await textOf(page, 'problems').toContain('orders.csv cannot be found');
  await drop(page, { 'orders.csv': ORDERS });
  await textOf(page, 'summary').toContain('3 cars');
  await part(page, 'share').click();
  await textOf(page, 'notices').toContain('Link copied');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.startsWith(`${url}#`)).toBe(true);

  const other = await visit(link);
  await textOf(other, 'summary').toContain('3 cars');
  expect(await downloaded(other, 'carsp')).toBe(WITH_TABLE);
  await write(other, `${WITH_TABLE}car V4`);
  await other.reload();
  await textOf(other, 'summary').toContain('4 cars');

  const tab = await other.context().newPage();
  await tab.goto(url);
  await textOf(tab, 'summary').toContain('4 cars');
  await write(other, `${WITH_TABLE}car V4\ncar V5`);
  // A tab keeps its own version as it hears of the other's, which it cannot while it is loading.
  await textOf(tab, 'notices').toMatch(/another tab/i);
  await tab.reload();
  await textOf(tab, 'summary').toContain('4 cars');
  await other.reload();
  await textOf(other, 'summary').toContain('5 cars');

  await other.goto(`${url}#v=1&size=99999999999&model=eJw`);
  await textOf(other, 'notices').toContain('past the limit of 20 MB');
  await textOf(other, 'summary').toContain('5 cars');
});

it('opens each example, another format and a collection, and loses no edit by it', async () => {
  const page = await visit(await servePlayground());
  await write(page, `model "Mine"\n${EASY}`);
  for (const name of fs.readdirSync('examples').filter((it) => it.endsWith('.carsp'))) {
    await part(page, 'examples').click();
    await page.locator('.gallery').first().getByText(name, { exact: true }).click();
    await textOf(page, 'name').toBe(name);
    await textOf(page, 'summary').toMatch(/^[\d,]+ cars/);
  }

  const problem = (cars) => `# Problem p${cars}\n${cars} 1 2\n1\n2\n0 1 1\n1 ${cars - 1} 0\n`;
  await openFiles(page, { 'data.txt': problem(4) + problem(6) });
  await page.getByRole('textbox', { name: 'Problem' }).fill('p6');
  await press(page, 'Enter');
  await textOf(page, 'summary').toContain('6 cars');
  await openFiles(page, { 'bad.txt': '9 1 1\n1\n2\n0 4 1\n' });
  await textOf(page, 'notices').toMatch(/bad.txt was not opened[^]*line \d/);
  await textOf(page, 'name').toBe('data.carsp');

  await part(page, 'examples').click();
  await page.getByText('Mine', { exact: true }).click();
  await eventually(() => shownText(page)).toContain(EASY.trimEnd());
});

it('saves the file of carsp edit, and refuses once it has changed on disk', async () => {
  const day = scratch({ 'day.carsp': WITH_TABLE, 'orders.csv': ORDERS });
  const page = await visit(await startEditServer(day, 'day.carsp'), { expected: /412/ });
  await textOf(page, 'summary').toContain('3 cars');
  await solve(page);
  await write(page, EASY);
  await textOf(page, 'state').toBe('not saved');
  // The key that has S on an American keyboard, on a Russian one.
  const key = { key: 'ы', code: 'KeyS', ctrlKey: true };
  await part(page, 'code').dispatchEvent('keydown', key);
  await textOf(page, 'state').toBe('saved');
  expect(day.read('day.carsp')).toBe(EASY);

  await write(page, `${EASY}// mine`);
  fs.writeFileSync(day.path('day.carsp'), TIGHT);
  await page.reload();
  await textOf(page, 'notices').toContain('unsaved edits to day.carsp are restored');
  await press(page, 'ControlOrMeta+S');
  await textOf(page, 'notices').toContain('was not saved: it has changed on disk');
  expect(day.read('day.carsp')).toBe(TIGHT);
  expect(await shownText(page)).toContain('// mine');
  await page.getByText('Load the file from disk').click();
  await eventually(() => shownText(page)).toBe(TIGHT);
  expect(day.list()).toEqual(['day.carsp', 'orders.csv']);
});
