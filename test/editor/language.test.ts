import { it } from 'vitest';
import {
  eventually,
  part,
  press,
  shownText,
  textOf,
  useBrowser,
  usePlayground,
  write,
} from './browser.js';

const playground = usePlayground(useBrowser());

const colorOf = (page, text) =>
  page.$$eval(
    '.view-line span span',
    (spans, text) => getComputedStyle(spans.find((it) => it.textContent.includes(text))).color,
    text,
  );

it('highlights, marks and fixes a typo, and completes', async () => {
  const page = await playground();
  await write(page, '// note\noption sunroof 1/2\nclass model demand 7 with sunrof');
  const colors = () =>
    Promise.all(['note', 'option', '1/2', '7', 'model'].map((it) => colorOf(page, it)));
  await eventually(async () => new Set(await colors()).size).toBe(5);
  const light = await colors();
  await part(page, 'theme').click();
  await eventually(async () => new Set([...light, ...(await colors())]).size).toBe(10);

  await page.waitForSelector('.squiggly-error');
  await textOf(page, 'problems').toContain('did you mean sunroof?');
  await page.click('.problem');
  await press(page, 'ControlOrMeta+.');
  await page.waitForSelector('.action-widget :text("sunroof")');
  await press(page, 'Enter');
  await eventually(() => shownText(page)).toMatch(/with sunroof$/);
  await page.waitForSelector('.squiggly-error', { state: 'detached' });

  await press(page, 'End', 'Enter');
  await page.keyboard.type('car x with su');
  await page.waitForSelector('.suggest-widget .focused :text("nroof")');
  await press(page, 'Tab');
  await eventually(() => shownText(page)).toMatch(/car x with sunroof$/);
});

it('has hover, definition, references, rename, outline and format', async () => {
  const page = await playground();
  await write(
    page,
    'option   roof 1/2\nclass plain demand 6\ncar v with roof\nclass open demand 1 with roof',
  );
  await press(page, 'ArrowLeft', 'ControlOrMeta+K', 'ControlOrMeta+I');
  await eventually(() => page.locator('.monaco-hover:visible').innerText()).toMatch(
    /at most 1 [^]*50%/i,
  );

  const currentLine = () =>
    page.locator('[data-part=code] .active-line-number').first().innerText();
  await press(page, 'Escape', 'F12');
  await eventually(currentLine).toBe('1');
  await press(page, 'Shift+F12');
  await eventually(() => page.locator('.peekview-title').innerText()).toContain('(3)');
  await press(page, 'Escape');
  await page.waitForSelector('.peekview-title', { state: 'detached' });

  await press(page, 'F2');
  await page.waitForSelector('.rename-input:focus');
  await page.keyboard.type('glass roof');
  await press(page, 'Enter');
  await eventually(() => shownText(page)).toMatch(/^option {3}"glass roof" [^]*with "glass roof"$/);

  await page.click('[data-command=outline]');
  await page.waitForSelector('.quick-input-list :text("plain")');
  await page.keyboard.type('plain');
  await page.waitForSelector('.quick-input-list :text("open")', { state: 'hidden' });
  await press(page, 'Enter');
  await eventually(currentLine).toBe('2');

  await page.click('[data-command=format]');
  await eventually(() => shownText(page)).toMatch(/^option "glass roof" 1\/2\n/);
});
