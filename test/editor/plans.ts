// A small day, and a planner's hands on it.
import { eventually, openFiles, part, press, textOf } from './browser.js';

export const MODEL = 'measure excess\noption roof 1/2\ncars from "day.csv"\n';

/** A car for each letter. Those in capitals have a roof. */
export const ordersOf = (letters) =>
  `id,roof,Dealer\n${[...letters].map((it) => `${it},${Number(it < 'a')},${it === 'g' ? 'Oslo' : 'Rome'}\n`).join('')}`;

export const carsIn = async (page) =>
  (await page.locator('.line-track .names text').allTextContents()).join('');

export const lineOf = (page) => eventually(() => carsIn(page));

/** Opens a model with these orders, and a plan that has them in this order. */
export async function openDay(page, name, letters, files = {}) {
  await openFiles(page, {
    [`${name}.carsp`]: MODEL,
    'day.csv': ordersOf(letters),
    'plan.txt': [...letters].join('\n'),
    ...files,
  });
  await textOf(page, 'name').toBe(`${name}.carsp`);
  await textOf(page, 'notices').toContain('Opened the plan');
}

export const openOrders = (page, letters) => openFiles(page, { 'day.csv': ordersOf(letters) });

/** Selects a slot, and presses some keys. */
export async function atSlot(page, slot, ...keys) {
  await part(page, 'scroller').press('Home');
  await press(page, ...Array(slot - 1).fill('ArrowRight'), ...keys);
}

export async function drag(page, from, to) {
  const middle = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + Math.min(width / 2, 50), y + height / 2];
  };
  const [start, end] = [await middle(from), await middle(to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 3 });
  await page.mouse.up();
}
