// Every link in the README and the manual leads to a file, and to a heading in it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';

const PAGES = fs
  .readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => path.join('docs', name));

const proseOf = (page) => fs.readFileSync(page, 'utf8').replace(/^```[^]*?^```$/gm, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].map(([, to, anchor]) => ({
    file: to ? path.join(path.dirname(page), to) : page,
    anchor,
  }));

it.each(['README.md', ...PAGES])('%s: every link resolves', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

it('the README leads to every page', () => {
  const reached = new Set(['README.md']);
  for (const page of reached)
    for (const { file } of linksOf(page)) if (PAGES.includes(file)) reached.add(file);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});
