// Runs the examples of docs/embedding.md as a host would: through the package's exports and a bundler.
import fs from 'node:fs';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { scratch } from '../support/command.js';
import { eventually, serveStatic, useBrowser } from './browser.js';

const visit = useBrowser();

const EXAMPLES = Array.from(
  fs.readFileSync('docs/embedding.md', 'utf8').matchAll(/^```js\n([^]*?)^```$/gm),
  ([, code]) => code,
);

const HOST_PAGE = `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="/host/main.css">
<div id="editor" style="height: 600px"></div><script type="module" src="/host/main.js"></script>`;

/** Checks that the example prints what its comment says, and leaves `globals` on the window. */
async function runExample(example, globals, expected) {
  const host = scratch({ 'main.css': ' ' });
  const contents = `${example.replace('console.log(', 'window.printed = Array.of(')}
    Object.assign(window, { ${globals} });`;
  await build({
    stdin: { contents, resolveDir: process.cwd() },
    outfile: host.path('main.js'),
    bundle: true,
    format: 'esm',
    logLevel: 'error',
    loader: { '.ttf': 'dataurl' },
    // The text editor alone, without eighty languages to bundle.
    alias: { 'monaco-editor': 'monaco-editor/editor' },
  });
  const url = await serveStatic({ host: host.folder }, { '/index.html': HOST_PAGE });
  const page = await visit(url, { expected });
  const [, comment] = /\); \/\/ (.*)/.exec(example);
  await eventually(() => page.evaluate(() => window.printed?.join(' '))).toBe(comment);
  return page;
}

it("mounts the editor in someone's page", async () => {
  const page = await runExample(EXAMPLES[0], 'editor, mountEditor');
  expect(await page.locator('.status.good').count()).toBe(1);
  const outcome = await page.evaluate(async () => {
    const heard = [];
    const second = mountEditor(document.body, { text: 'car a', onChange: (it) => heard.push(it) });
    second.setText('class');
    const result = await second.solve();
    second.dispose();
    return { heard, result, first: editor.getText(), stored: localStorage.length };
  });
  expect(outcome).toEqual({
    heard: ['class'],
    first: expect.stringContaining('sunroof'),
    stored: 0,
  });
  await page.evaluate(() => editor.dispose());
  expect(await page.locator('.carsp-editor').count()).toBe(0);
});

it("registers the language on someone's Monaco", async () => {
  const page = await runExample(EXAMPLES[1], 'carsp, monaco');
  const markers = () =>
    page.evaluate(() => monaco.editor.getModelMarkers({}).map((it) => it.message));
  expect(await markers()).toEqual([expect.stringContaining('maybe')]);
  const [tokens] = await page.evaluate(() => monaco.editor.tokenize('option a 1/2', 'carsp'));
  expect(tokens[0].type).toBe('keyword');
  await page.evaluate(() => carsp.dispose());
  expect(await markers()).toEqual([]);
});
