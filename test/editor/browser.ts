// Drives the built editor in a real Chromium. Every page fails its test on a console error or on a
// request to anywhere but its own server.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect as plainExpect, onTestFinished, vi } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { build } from '../support/build.js';

const PATIENCE = 30_000;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export const eventually = (read) => plainExpect.poll(read, { timeout: PATIENCE, interval: 80 });

/** A plain static host, with no special header. `pages` are served beside the folders. */
export async function serveStatic(folders, pages = {}, atEnd = onTestFinished) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = pathname.endsWith('/') ? `${pathname}index.html` : pathname;
    const [, folder, ...rest] = name.split('/');
    const file = folders[folder] && path.join(folders[folder], ...rest);
    const body = pages[name] ?? (file && fs.existsSync(file) && fs.readFileSync(file));
    const headers = { 'Content-Type': `${TYPES[path.extname(name)]}; charset=utf-8` };
    response.writeHead(body ? 200 : 404, headers).end(body || '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export const servePlayground = async (atEnd) =>
  `${await serveStatic({ play: 'dist/editor' }, {}, atEnd)}/play/`;

/** Gives a function that opens an address in a new profile. `expected` console errors are let by. */
export function useBrowser() {
  vi.setConfig({ testTimeout: 8 * PATIENCE });
  let browser;
  beforeAll(async () => {
    build('cli', 'editor');
    browser = await launchChromium();
  }, 600_000);
  afterAll(() => browser?.close());
  const faults = [];
  afterEach(() => plainExpect(faults.splice(0)).toEqual([]));

  return async function visit(
    url,
    { expected = /^$/, ready = '.view-line', atEnd = onTestFinished } = {},
  ) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(PATIENCE);
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (message) => {
      const isFault = ['error', 'warning'].includes(message.type());
      if (isFault && !expected.test(message.text()))
        faults.push(`${message.text()} ${message.location().url}`);
    });
    context.on('dialog', (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    context.on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== 'data:' && origin !== new URL(url).origin) faults.push(request.url());
    });
    atEnd(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    await page.waitForSelector(ready);
    return page;
  };
}

/** Gives a function for one page of the playground that all tests of a file share: a page is slow to load. */
export function usePlayground(visit) {
  const endings = [];
  const atEnd = (ending) => endings.push(ending);
  let page;
  afterAll(() => Promise.allSettled(endings.map((ending) => ending())));
  return async () => (page ??= await visit(await servePlayground(atEnd), { atEnd }));
}

export const part = (page, name) => page.locator(`[data-part="${name}"]`);

export const textOf = (page, name) => eventually(() => part(page, name).innerText());

/** The lines of the model that are in view. */
export function shownText(page) {
  return page.$$eval('[data-part=code] .view-line', (lines) =>
    lines
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map((line) => line.textContent.replaceAll('\u00a0', ' '))
      .join('\n'),
  );
}

/** Pastes `text` over the model. */
export async function write(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.click('.view-lines');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+V');
  await eventually(() => shownText(page)).toContain(text.trimEnd().split('\n').at(-1));
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Opens files, given as their contents by name. */
export function openFiles(page, files) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  }));
  return part(page, 'picker').setInputFiles(chosen);
}

export async function download(page, format) {
  await part(page, 'download').click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.click(`[data-download=${format}]`),
  ]);
  return file;
}

export const downloaded = async (page, format) =>
  fs.readFileSync(await (await download(page, format)).path(), 'utf8');

/** Solves, and waits for a verdict of this tone. */
export async function solve(page, tone = 'good') {
  await page.evaluate(() => document.querySelector('.status').classList.add('earlier'));
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.waitForSelector(`.status.${tone}:not(.earlier)`);
}
