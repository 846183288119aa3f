// Runs the examples of the README and of the manual against the built package.
import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { carsp, scratch, start } from '../support/command.js';
import { blocksOf, filesOf, runSession } from '../support/docs.js';

beforeAll(() => build('cli', 'library'));

const examplesOf = (pages, language) =>
  pages.flatMap((page) => blocksOf(page, language).map((block) => [page, block]));
const SESSIONS = examplesOf(['README.md', 'docs/internals/fc-gbj.md'], 'console');
const SCRIPTS = examplesOf(['docs/library.md', 'docs/internals/fc-gbj.md'], 'js');

it.each(SESSIONS)('%s: session %#', async (page, session) => {
  const day = scratch({ 'day.carsp': blocksOf(page, 'carsp')[0] });
  await runSession(session, day);
});

it.each(
  [
    'tutorial',
    'cli',
    'replanning',
    'decisions',
    'nightly',
    'formats',
    'benchmark-formats',
    'json',
  ].map((name) => `docs/${name}.md`),
)('%s: each command prints what is shown', { timeout: 180_000 }, async (page) => {
  const day = scratch(filesOf(page));
  for (const session of blocksOf(page, 'console')) await runSession(session, day);
});

it.each([
  'solve',
  'report',
  'what-if',
  'trade-off',
  'compare',
  'why',
  'verify',
  'compile',
  'fmt',
  'edit',
])('docs/cli.md has every flag of %s', async (command) => {
  const page = fs.readFileSync('docs/cli.md', 'utf8');
  const flags = (await carsp(`${command} --help`)).stdout.match(/--[a-z-]+/g);
  expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
});

it.each(SCRIPTS)('%s: example %#', async (_, example) => {
  const project = scratch({ 'example.mjs': example, 'node_modules/.keep': '' });
  fs.symlinkSync(process.cwd(), project.path('node_modules/carsp'));
  const printed = example.match(/^\/\/ .*\n/gm).map((line) => line.slice(3));
  const run = await start(['example.mjs'], { cwd: project.folder }).done;
  expect(run).toEqual({ code: 0, stdout: printed.join(''), stderr: '' });
});
