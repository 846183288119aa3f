// How soon the built editor is usable, marks an error, refuses an oversized link, and costs a move.
// Run `npm run build`, then `node bench/editor.js [RUNS]`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { deflateSync } from 'node:zlib';
import { launchChromium } from '../scripts/chromium.js';
import { CLI } from './support/cli.js';
import { median } from './support/measure.js';
import { table } from './support/report.js';

const RUNS = Number(process.argv[2] ?? 5);
const KEYS_IN_RUN = 5;
const DROPS_IN_RUN = 5;

/** A line for each car, which is the most text that 2,000 cars can be. */
function largeModel() {
  const options = Array.from({ length: 13 }, (_, index) => `option_${index}`);
  const cars = Array.from({ length: 2000 }, (_, car) => {
    const needs = options.filter(
      (_, index) => index === car % 13 || (car * 7919) % (index + 5) === 0,
    );
    return `car VF1-${100000 + car} color c${car % 12} with ${needs.join(', ')}`;
  });
  return [...options.map((name) => `option ${name} 1/3`), ...cars].join('\n');
}

/** Runs in the page. Notes the frame in which each thing shows, and the time of the last key. */
function watch() {
  const seen = (window.seen = {});
  addEventListener('keydown', ({ timeStamp }) => (seen.key = timeStamp), { capture: true });
  requestAnimationFrame(function look() {
    const isChecked = /cars/.test(document.querySelector('[data-part=summary]')?.textContent);
    const hasFocus = document.activeElement?.closest('.monaco-editor');
    if (isChecked && hasFocus && document.querySelector('.view-line'))
      seen.usable ??= performance.now();
    seen.marked = document.querySelector('.squiggly-error') && (seen.marked ?? performance.now());
    requestAnimationFrame(look);
  });
}

async function when(page, what) {
  await page.waitForFunction((what) => window.seen[what], what);
  return page.evaluate(() => window.seen);
}

/** From a key that spoils a name to the frame that shows its marker. */
async function timeMarker(page) {
  await page.waitForTimeout(600);
  await page.keyboard.press('x');
  const { key, marked } = await when(page, 'marked');
  await page.keyboard.press('Backspace');
  await page.waitForFunction(() => !window.seen.marked);
  return marked - key;
}

/** The worst oversized link: it declares the most that is allowed, and holds five times that. */
const OVERSIZED = `v=1&size=${20 << 20}&model=${deflateSync(Buffer.alloc(100 << 20)).toString('base64url')}`;

/** Runs in the page. */
function timeRefusal(fragment) {
  const began = performance.now();
  location.hash = fragment;
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => resolve(performance.now() - began));
    observer.observe(document.querySelector('[data-part=notices]'), { childList: true });
  });
}

/** Calls `visit` once a run, each time in a new profile, so that nothing is cached. */
async function eachRun(browser, file, visit) {
  const server = spawn(process.execPath, [CLI, 'edit', file, '--port', '0', '--no-open']);
  try {
    const [url] = await once(server.stdout.setEncoding('utf8'), 'data');
    for (let run = 0; run < RUNS; run++) {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      await visit(page, url.trim());
      await page.close();
    }
  } finally {
    server.kill();
  }
}

async function measure(browser, file) {
  const times = { usable: [], marker: [], refusal: [] };
  await eachRun(browser, file, async (page, url) => {
    await page.addInitScript(watch);
    await page.goto(url);
    times.usable.push((await when(page, 'usable')).usable);
    await page.keyboard.press('ControlOrMeta+End');
    for (let key = 0; key < KEYS_IN_RUN; key++) times.marker.push(await timeMarker(page));
    times.refusal.push(await page.evaluate(timeRefusal, OVERSIZED));
  });
  return times;
}

/** A day as large as a real plant's: 1,300 cars from an export, with options, paint and rules. */
function plantDay(cars = 1300, slots = cars) {
  const options = Array.from({ length: 13 }, (_, index) => `option_${index}`);
  const names = Array.from({ length: cars }, (_, car) => `VF1-${100000 + car}`);
  const rows = names.map((name, car) => [
    name,
    `c${(car >> 3) % 12}`,
    `b${(car * 31) % 5}`,
    ...options.map((_, index) => Number(((car * car * 7919) % 1009) % (index + 4) === 0)),
  ]);
  return {
    'day.carsp': `cars from "orders.csv"
measure excess
${options.map((name, index) => `option ${name} 1/${3 + (index % 5)}`).join('\n')}
shift early 1..650
shift late 651..
rule quota: at most 120 Body = b0 in each shift
rule batches: runs by color at least 5 at most 20
rule apart: never Body = b1 after Body = b2 within 2
rule level: spread by Body
`,
    'orders.csv': [['id', 'color', 'Body', ...options], ...rows].join('\n'),
    'plan.csv': [
      'slot,car',
      ...names.slice(0, slots).map((name, car) => `${car + 1},${name}`),
    ].join('\n'),
  };
}

/** A week of 6,000 slots on a calendar, from a bank of 7,500 orders. */
function plantWeek() {
  const day = plantDay(7500, 6000);
  const calendar = `takt 45
calendar 2027-04-05..2027-04-09 { early 06:00..13:30, late 14:00..21:30 }`;
  return { ...day, 'day.carsp': day['day.carsp'].replace(/shift early.*\nshift late.*/, calendar) };
}

/** Runs in the page. From the next release of the pointer to the end of the frame with its costs. */
function timeNextDrop() {
  const costs = () => document.querySelector('[data-part=difference]').textContent;
  const before = costs();
  window.dropped = new Promise((resolve) => {
    function look(since) {
      if (costs() === before) requestAnimationFrame(() => look(since));
      else setTimeout(() => resolve(performance.now() - since));
    }
    const start = ({ timeStamp }) => requestAnimationFrame(() => look(timeStamp));
    addEventListener('pointerup', start, { once: true, capture: true });
  });
}

async function timeDrops(page, url, day) {
  await page.goto(url);
  await page.waitForSelector('.view-line');
  const files = Object.entries(day).map(([name, text]) => {
    return { name, mimeType: 'text/plain', buffer: Buffer.from(text) };
  });
  await page.locator('[data-part=picker]').setInputFiles(files);
  await page.waitForSelector('.line-track svg');
  const times = [];
  for (let drop = 0; drop < DROPS_IN_RUN; drop++) {
    const line = page.locator('[data-part=scroller]');
    await line.hover({ position: { x: 60 + 35 * drop, y: 50 } });
    const { x, y } = await line.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + 480 - 20 * drop, y + 50, { steps: 4 });
    await page.evaluate(timeNextDrop);
    await page.mouse.up();
    times.push(await page.evaluate(() => window.dropped));
  }
  return times;
}

function row(name, times, target) {
  return [name, Math.round(median(times)), Math.round(Math.max(...times)), target];
}

if (!fs.existsSync(CLI)) throw new Error('There is no dist/carsp.cjs: run `npm run build`.');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'carsp-bench-'));
const browser = await launchChromium();
try {
  const tenCars = fs.readFileSync(
    path.join(import.meta.dirname, '../examples/ten-cars.carsp'),
    'utf8',
  );
  const rows = [['case', 'median ms', 'worst ms', 'target ms']];
  for (const [name, text] of Object.entries({
    '10 cars': tenCars.trimEnd(),
    '2,000 cars': largeModel(),
  })) {
    const file = path.join(folder, 'model.carsp');
    fs.writeFileSync(file, text);
    const { usable, marker, refusal } = await measure(browser, file);
    rows.push(
      row(`${name}: load to usable`, usable, 1500),
      row(`${name}: key to marker`, marker, 100),
      row(`${name}: oversized link refused`, refusal, 1000),
    );
  }
  for (const [name, day, target] of [
    ['1,300 cars', plantDay(), 100],
    ['6,000 slots of a bank', plantWeek(), 250],
  ]) {
    const drops = [];
    await eachRun(browser, path.join(folder, 'new.carsp'), async (page, url) =>
      drops.push(...(await timeDrops(page, url, day))),
    );
    rows.push(row(`${name}: drop to costs`, drops, target));
  }
  console.log(`Chromium ${browser.version()}, ${RUNS} loads of each model\n\n${table(rows)}`);
} finally {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
}
