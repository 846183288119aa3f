// A planner's work survives new exports, reloads and other tabs.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratch } from '../support/command.js';
import { FLEETS } from '../support/days.js';
import {
  downloaded,
  eventually,
  openFiles,
  part,
  press,
  shownText,
  solve,
  textOf,
  useBrowser,
  usePlayground,
  write,
} from './browser.js';
import { atSlot, carsIn, lineOf, MODEL, openDay, openOrders, ordersOf } from './plans.js';
import { startEditServer } from './server.js';

const visit = useBrowser();
const playground = usePlayground(visit);

const pinsIn = (page) => page.locator('.line-marks .pinned').count();

it('keeps a new export, the frozen cars, the offer and the limits over a reload', async () => {
  const day = scratch({ 'day.carsp': MODEL, 'day.csv': ordersOf('ABcdEfgh') });
  const page = await visit(await startEditServer(day, 'day.carsp'));
  await textOf(page, 'summary').toContain('8 cars');
  await openFiles(page, { 'plan.txt': 'A B c d E f g h' });
  await lineOf(page).toBe('ABcdEfgh');
  await atSlot(page, 4, 'f');
  await part(page, 'time-limit').fill('7');
  await part(page, 'max-moves').fill('');
  await openOrders(page, 'cdEfgh');
  await textOf(page, 'summary').toContain('6 cars');
  await page.reload();
  await textOf(page, 'changes').toContain('The 2 frozen cars in slots 1–2 have left the orders');
  await textOf(page, 'summary').toContain('6 cars');
  expect(await page.locator('.line-marks .frozen').count()).toBe(2);
  expect(await part(page, 'time-limit').inputValue()).toBe('7');
  expect(await part(page, 'max-moves').inputValue()).toBe('');

  // The page never sees these two exports side by side.
  fs.writeFileSync(day.path('day.csv'), ordersOf('dEfgh'));
  await page.reload();
  await page.getByText('Keep 3 cars as built').click();
  await lineOf(page).toBe('ABcdEfgh');
  await textOf(page, 'status').toMatch(/All 8 cars[^]*roof is overloaded in slots 1–2/i);
});

it('opens what the last release left in the browser, for a file on disk too', async () => {
  const { storage } = JSON.parse(fs.readFileSync('test/release/colors/editor.json', 'utf8'));
  const day = scratch({ 'day.carsp': MODEL, 'day.csv': ordersOf('ABCdefgh') });
  const page = await visit(await startEditServer(day, 'day.carsp'));
  await textOf(page, 'summary').toContain('8 cars');
  await page.evaluate((storage) => {
    const { file } = JSON.parse(Object.values(localStorage)[0]).origin;
    localStorage.clear();
    for (const [key, entry] of Object.entries(storage)) {
      localStorage.setItem(key.replace(/[0-9a-f]{32}/, file), entry);
    }
  }, storage);
  await page.reload();
  await lineOf(page).toBe('ABCdefhg');
  await textOf(page, 'difference').toContain('1 car moved');
  expect(await pinsIn(page)).toBe(1);
  await part(page, 'examples').click();
  await page.locator('small:text-is("noon.carsp")').click();
  await lineOf(page).toBe('AdBeCfghX');
  expect(await page.locator('.line-marks .frozen').count()).toBe(3);
});

it('lists an example that was given a table or a plan, once another model is open', async () => {
  const page = await playground();
  async function openExample(name) {
    await part(page, 'examples').click();
    await page.locator('.gallery').first().getByText(name, { exact: true }).click();
    await textOf(page, 'name').toBe(name);
  }
  await openExample('orders.carsp');
  const orders = fs.readFileSync('examples/orders.csv', 'utf8');
  await openFiles(page, { 'orders.csv': `${orders}WK-2000,red,,,\n` });
  await textOf(page, 'summary').toContain('31 cars');
  await openExample('ten-cars.carsp');
  await openFiles(page, { 'plan.txt': 'a b c c d d e e f f' });
  await lineOf(page).toBe('abccddeeff');
  await openExample('orders.carsp');
  await textOf(page, 'summary').toContain('30 cars');
  for (const [name, shown] of [
    ['ten-cars.carsp', () => lineOf(page).toBe('abccddeeff')],
    ['orders.carsp', () => textOf(page, 'summary').toContain('31 cars')],
  ]) {
    await part(page, 'examples').click();
    await page.locator('.gallery').last().getByText(name, { exact: true }).click();
    await shown();
  }
});

it('keeps the version of each tab', async () => {
  const page = await playground();
  await openDay(page, 'tabs', 'ABcd');
  await atSlot(page, 4, 'Shift+ArrowLeft');
  await eventually(() => page.evaluate(() => JSON.stringify(localStorage))).toContain('hand');
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await lineOf(tab).toBe('ABdc');
  await solve(tab);
  const solved = await carsIn(tab);
  await textOf(page, 'notices').toContain('Each tab keeps its own version');
  await atSlot(page, 1, 'Shift+End');
  await Promise.all([page.reload(), tab.reload()]);
  await lineOf(page).toBe('BdcA');
  await lineOf(tab).toBe(solved);
  await part(tab, 'examples').click();
  expect(await tab.locator('small:text-is("tabs.carsp")').count()).toBe(2);
  await tab.close();
});

it('keeps 40 cars of counted orders as built, and writes each once', async () => {
  const page = await playground();
  const orders = (open, plain) => `id,roof,Count\nO,1,${open}\np,0,${plain}\n`;
  const line = 'Op'.repeat(20) + 'pO'.repeat(4);
  await openDay(page, 'counted', line, { 'day.csv': orders(24, 24) });
  await atSlot(page, 48, ...Array(8).fill('ArrowLeft'), 'f');
  await openFiles(page, { 'day.csv': orders(4, 4) });
  await page.getByText('Keep 40 cars as built').click();
  await textOf(page, 'status').toContain('All 48 cars are placed');
  const { sequence, built } = JSON.parse(await downloaded(page, 'json'));
  expect(sequence.map((slot) => slot.class).join('')).toBe(line);
  expect(built.map(({ slot }) => slot)).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
  expect(await downloaded(page, 'html')).toContain('All 48 cars are placed');
  expect((await downloaded(page, 'csv')).trimEnd().split('\n').length).toBe(49);
});

it('keeps pins in their slots when a car is cancelled, and says what changed', async () => {
  const page = await playground();
  await openDay(page, 'pins', 'AbCdEfgh');
  for (const slot of [3, 5]) await atSlot(page, slot, 'Space');
  await openOrders(page, 'AdEfgh');
  await lineOf(page).toBe('AdfgEh');
  await textOf(page, 'changes').toContain(
    'The pinned car C is cancelled, so slot 3 is free. The other pinned car keeps its slot.',
  );
  expect(await pinsIn(page)).toBe(1);
});

it('asks which frozen cars are built, and again when a replan is undone', async () => {
  const page = await playground();
  await openDay(page, 'built', 'AbCdEfgh');
  await atSlot(page, 3, 'f');
  await openOrders(page, 'dEfghX');
  await textOf(page, 'changes').toContain('Keep 3 cars as built');
  await part(page, 'replan').click();
  await textOf(page, 'difference').toContain('3 cancelled');
  await part(page, 'undo').click();
  await page.getByText('Some are built, and some cancelled').click();
  await page.getByLabel('Slot 2: b').uncheck();
  await page.getByText('Keep 2 cars as built').click();
  await lineOf(page).toBe('ACdEfghX');
  await textOf(page, 'moves').toContain('Take b out');
  await part(page, 'replan').click();
  await textOf(page, 'status').toContain('Optimal');
  expect(await downloaded(page, 'html')).toContain('All 8 cars are placed');
});

it('shows the plan and the offer when most cars have left', async () => {
  const page = await playground();
  await openDay(page, 'late', 'AbCdEfgh');
  await openOrders(page, 'hXyz');
  await lineOf(page).toMatch(/^h...$/);
  await page.getByText('Keep 7 cars as built').click();
  await lineOf(page).toMatch(/^AbCdEfgh...$/);
});

it('counts one move past pins and in a model with plans, and follows the rules', async () => {
  const page = await playground();
  await openDay(page, 'moves', 'ABcdefgh');
  for (const slot of [3, 5, 7]) await atSlot(page, slot, 'Space');
  await atSlot(page, 1, 'Shift+End');
  await lineOf(page).toBe('BdcfehgA');
  await textOf(page, 'difference').toMatch(/: 1 car moved[^]*1 → 0/);
  await write(page, `${MODEL}rule early weight 5: no roof in last 1`);
  await textOf(page, 'difference').toMatch(/: 1 car moved[^]*1 → 5/);

  await openFiles(page, { 'fleets.carsp': FLEETS });
  await textOf(page, 'name').toBe('fleets.carsp');
  await solve(page);
  await atSlot(page, 1, 'Shift+End');
  await textOf(page, 'difference').toContain(': 1 car moved');
});

it('finds the car of a name before one that has it in a cell', async () => {
  const page = await playground();
  await openDay(page, 'find', ['12', '37'], { 'day.csv': 'id,roof,Dealer\n12,0,37\n37,1,5\n' });
  await part(page, 'find').fill('37');
  await textOf(page, 'selection').toBe('Slot 2: 37');
  await part(page, 'find').fill('');
});

it('counts what `=` matches, completes despite a bad table, and says why it refuses', async () => {
  const page = await playground();
  const model = 'cars from "codes.csv"\noption roof 1/2 when Codes = SR1';
  await openFiles(page, {
    'words.carsp': model,
    'codes.csv': 'id,Codes\nV1,SR1\nV2,SR1 TB2\nV3,TB2 SR1\n',
  });
  await textOf(page, 'summary').toContain('3 cars');
  await page.click('.view-lines');
  await press(page, 'ControlOrMeta+End', 'ArrowLeft', 'ControlOrMeta+K', 'ControlOrMeta+I');
  await eventually(() => page.locator('.monaco-hover:visible').innerText()).toContain(
    '1 of 3 cars matches Codes = SR1',
  );

  await write(page, `${model}\noption tow 1/2\n`);
  await textOf(page, 'problems').toMatch(/no column.*tow/);
  await page.keyboard.type('rule r: no Cod');
  await page.waitForSelector('.suggest-widget .focused :text("es")');
  await press(page, 'Escape');

  const refusal = () =>
    eventually(() => page.locator('.monaco-editor-overlaymessage').allInnerTexts().then(String));
  await write(page, 'car a\ncar b');
  await press(page, 'F2');
  await page.waitForSelector('.rename-input:focus');
  await press(page, 'a', 'Enter');
  await refusal().toContain('already in use');
  await write(page, 'car a\noption 1/');
  await page.click('[data-command=format]');
  await refusal().toContain('cannot be formatted until line 2');
});

/** All that the page says of the document. */
const shownIn = async (page) => ({
  text: await shownText(page),
  ...(await page.evaluate(() => {
    const parts = 'name state summary problems changes verdict difference rules moves'.split(' ');
    const at = (name) => document.querySelector(`[data-part=${name}]`);
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
      ...Object.fromEntries(parts.map((it) => [it, at(it).checkVisibility() && at(it).innerText])),
      limits: ['time-limit', 'max-moves'].map((it) => at(it).value),
      line: all('.line-track .names text').map((it) => it.textContent),
      held: all('.line-marks :is(.pinned, .frozen)').map((it) => [
        it.style.left,
        it.matches('.pinned'),
      ]),
    };
  })),
});

it('shows after each reload of a random walk what it showed before', async () => {
  const page = await playground();
  await openDay(page, 'walk', 'ABcDefGhij');
  let [orders, rules] = ['ABcDefGhij', 0];
  const clickIf = async (button) =>
    (await button.isVisible()) && (await button.isEnabled()) && button.click();
  async function run(button) {
    await clickIf(part(page, button));
    await page.waitForTimeout(50);
    await page.waitForSelector('.status:not(.running)');
  }
  async function changeOrders(gone, added) {
    orders = [...orders].filter((it) => !gone.includes(it)).join('') + added;
    await openOrders(page, orders);
    await textOf(page, 'summary').toContain(`${orders.length} cars`);
  }
  const newcomers = [...'KlMnOpQrStUv'];
  const steps = {
    move: (n) => atSlot(page, n, n % 2 ? 'Shift+End' : 'Shift+ArrowLeft'),
    pin: (n) => atSlot(page, n, 'Space'),
    freeze: (n) => atSlot(page, 1 + (n % 4), 'f'),
    solve: () => run('solve'),
    replan: () => run('replan'),
    undo: () => clickIf(part(page, 'undo')),
    answer: (n) => clickIf(page.locator('[data-answer]').nth(Number(n % 3 === 0))),
    limits: (n) => part(page, n % 2 ? 'max-moves' : 'time-limit').fill(String(n + 2)),
    cancel: (n) => changeOrders(orders[n % orders.length], ''),
    build: async () =>
      changeOrders((await carsIn(page)).slice(0, 2), newcomers.splice(0, 3).join('')),
    async edit(n) {
      await write(page, `${MODEL}rule r${++rules}: no roof in ${n}..${n}`);
      await textOf(page, 'rules').toContain(`r${rules}`);
    },
  };
  const kinds = Object.keys(steps);
  const round = fc.shuffledSubarray(kinds, { minLength: kinds.length });
  const slots = fc.sample(fc.integer({ min: 1, max: 7 }), { seed: 17, numRuns: 2 * kinds.length });
  for (const [index, kind] of fc.sample(round, { seed: 17, numRuns: 2 }).flat().entries()) {
    await steps[kind](slots[index]);
    if (index % 6 !== 3) continue;
    await page.waitForSelector('[aria-busy=true]', { state: 'detached' });
    const before = await shownIn(page);
    expect(before.line.length).toBeGreaterThan(5);
    await page.reload();
    await eventually(() => shownIn(page)).toEqual(before);
  }

  await write(page, `${MODEL}oops`);
  await textOf(page, 'changes').toContain('The model has errors');
  const before = await shownIn(page);
  await page.reload();
  await eventually(() => shownIn(page)).toEqual(before);
});
