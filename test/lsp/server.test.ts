import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';
import { open, opening, position, start } from './client.js';

beforeAll(() => build('cli'));

const edited = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

it('diagnoses, fixes, completes, renames and formats', async () => {
  const uri = 'untitled:day';
  const typo = 'option  sunroof 1/2\r\ncar "🚗" with sunrof\r\n';
  const text = typo.replace('sunrof', 'sunroof');
  const { exit, client, capabilities, diagnostics, notify, ask } = await open(uri, typo);
  const range = { start: { line: 1, character: 14 }, end: { line: 1, character: 20 } };
  expect(diagnostics).toMatchObject([{ code: 'unknown-option', severity: 1, range }]);
  expect(await ask('completion', position(1, 16))).toMatchObject([
    { label: 'sunroof', textEdit: { range } },
  ]);

  const [action] = await ask('codeAction', { range, context: { diagnostics } });
  expect(action).toMatchObject({ kind: 'quickfix', isPreferred: true });
  expect(await ask('codeAction', { range, context: { diagnostics, only: ['source'] } })).toEqual(
    [],
  );
  const [fix] = action.edit.changes[uri];
  const change = {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: fix.newText }],
  };
  expect(await notify('textDocument/didChange', change)).toEqual([]);

  const { changes } = await ask('rename', { ...position(1, 16), newName: 'roof' });
  expect(edited(text, changes[uri])).toBe(text.replaceAll('sunroof', 'roof'));
  await expect(ask('prepareRename', position(0, 1))).rejects.toThrow('no name here');
  expect(edited(text, await ask('formatting', {}))).toBe(text.replace('  ', ' '));
  expect(capabilities.renameProvider).toEqual({ prepareProvider: true });
  expect((await ask('hover', position(0, 9))).contents).toEqual({
    kind: 'markdown',
    value: expect.stringContaining('**sunroof**: at most 1 car in any 2'),
  });
  const context = { includeDeclaration: false };
  expect(await ask('references', { ...position(0, 9), context })).toHaveLength(1);
  expect(await ask('documentSymbol')).toMatchObject([
    { name: 'sunroof', children: [] },
    { name: '🚗' },
  ]);
  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  const { data } = await ask('semanticTokens/full');
  expect(data.slice(0, 5)).toEqual([0, 0, 6, tokenTypes.indexOf('keyword'), 0]);

  await client.sendRequest('shutdown');
  expect(await exit()).toBe(0);
});

it('reads the table beside a model, and again when it changes', async () => {
  const day = scratch({ 'my orders.csv': 'id\nV1\nV2\n' });
  const [uri, table] = ['day.carsp', 'my orders.csv'].map((it) => pathToFileURL(day.path(it)).href);
  const { diagnostics, notify, ask } = await open(
    uri,
    'cars from "my orders.csv"\nplace V2 at 1\n',
  );
  expect(diagnostics).toEqual([]);
  expect(await ask('definition', position(1, 7))).toMatchObject({
    uri: table,
    range: { start: { line: 2 } },
  });

  fs.writeFileSync(day.path('my orders.csv'), 'id\nV1\n');
  const changes = [{ uri: table, type: 2 }];
  expect(await notify('workspace/didChangeWatchedFiles', { changes })).toMatchObject([
    { code: 'unknown-class' },
  ]);
  expect(await notify('textDocument/didClose', { textDocument: { uri } })).toEqual([]);
});

it('sends a client with no capabilities only what every client knows', async () => {
  const text =
    'option "a*b" 1/2\nfleet van color red\nplan p { van * 2 }\nprevious { car old color red }\ncar c color red with "a*c"';
  const { capabilities, diagnostics, ask } = await open('untitled:day', text, {});
  expect(capabilities.renameProvider).toBe(true);
  expect(capabilities.codeActionProvider).toBeUndefined();
  const { range } = diagnostics.find(({ code }) => code === 'unknown-option');
  expect(await ask('codeAction', { range, context: { diagnostics } })).toEqual([]);
  expect((await ask('hover', position(0, 9))).contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^option a\*b: at most/),
  });

  const symbols = await ask('documentSymbol');
  expect(symbols.map(({ name }) => name)).toEqual(['a*b', 'van', 'p', 'previous', 'old', 'c']);
  expect(symbols[4]).toMatchObject({
    containerName: 'previous',
    location: { uri: 'untitled:day' },
  });
  const completions = [
    await ask('completion', position(2, 10)),
    await ask('completion', position(4, 13)),
  ].flat();
  expect(completions.map(({ label }) => label)).toEqual(['van', 'red']);
  expect([...symbols, ...completions].filter(({ kind }) => kind > 18)).toEqual([]);
});

it('fixes by a command where the client applies edits but takes no literals', async () => {
  const [uri, text] = ['untitled:day', 'option roof 1/2\ncar a with rof'];
  const offered = { workspace: { applyEdit: true } };
  const { client, capabilities, diagnostics, ask } = await open(uri, text, offered);
  const [command] = await ask('codeAction', { ...diagnostics[0], context: { diagnostics } });
  expect(capabilities.codeActionProvider).toBe(true);
  expect(capabilities.executeCommandProvider.commands).toEqual([command.command]);
  let fixed;
  client.onRequest('workspace/applyEdit', ({ edit }) => {
    fixed = edited(text, edit.changes[uri]);
    return { applied: true };
  });
  await client.sendRequest('workspace/executeCommand', command);
  expect(fixed).toBe(text.replace('rof', 'roof'));
});

it('serves only between initialize and shutdown', async () => {
  const { client, exit } = start();
  const symbols = () =>
    client.sendRequest('textDocument/documentSymbol', { textDocument: { uri: 'untitled:a' } });
  const initialize = () => client.sendRequest('initialize', { capabilities: {} });
  await client.sendNotification(...opening('untitled:a', 'car a'));
  await expect(symbols()).rejects.toMatchObject({ code: -32002 });
  await expect(client.sendRequest('shutdown')).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await symbols()).toBeNull();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await expect(client.sendRequest('no/such')).rejects.toMatchObject({ code: -32601 });
  await client.sendRequest('shutdown');
  await expect(symbols()).rejects.toMatchObject({ code: -32600 });
  expect(await exit()).toBe(0);
  expect(await start().exit()).toBe(1);
});

it('links an error to its row, and notices a table of any name and folder by itself', async () => {
  const day = scratch({});
  const table = day.path('later/ORDERS.DAT');
  const text = `option roof 1/2\ncars from ${JSON.stringify(table)}\n`;
  const { diagnostics, after } = await open('untitled:day', text);
  expect(diagnostics).toMatchObject([{ code: 'missing-table' }]);

  fs.mkdirSync(day.path('later'));
  const write = (rows) => after(() => fs.writeFileSync(table, `id,roof\nV1,0\n${rows}`));
  const location = { uri: pathToFileURL(table).href, range: { start: { line: 2 } } };
  expect(await write('V2,maybe\n')).toMatchObject([
    { range: { start: { line: 1 } }, relatedInformation: [{ location }] },
  ]);
  expect(await write('V2,1\n')).toEqual([]);
});

it('follows includes, for completion, definitions, rename and diagnostics', async () => {
  const rules = 'param n = 2\noption hitch 1/$n when Kit has H1\n';
  const text = 'include "sub/rules.carsp"\ncar k1 with Kit = H1\nrule r: at most $n hitch\n';
  const day = scratch({ 'sub/rules.carsp': rules });
  const [uri, other] = ['day.carsp', 'sub/rules.carsp'].map(
    (it) => pathToFileURL(day.path(it)).href,
  );
  const { diagnostics, ask, notify, client } = await open(uri, text);
  expect(diagnostics).toEqual([]);
  expect(await ask('completion', position(2, 21))).toContainEqual(
    expect.objectContaining({ label: 'hitch' }),
  );
  expect(await ask('completion', position(2, 17))).toMatchObject([{ label: '$n', detail: '2' }]);
  expect(await ask('definition', position(2, 21))).toMatchObject({
    uri: other,
    range: { start: { line: 1, character: 7 } },
  });
  expect(await ask('definition', position(0, 12))).toMatchObject({ uri: other });

  const renamed = ({ changes }) => [edited(text, changes[uri]), edited(rules, changes[other])];
  expect(renamed(await ask('rename', { ...position(2, 21), newName: 'tow' }))).toEqual(
    [text, rules].map((it) => it.replace('hitch', 'tow')),
  );
  // Alone, the rules would lack the cars that give `Kit`.
  expect(await notify(...opening(other, rules))).toEqual([]);
  const fromRules = { textDocument: { uri: other }, ...position(0, 6), newName: 'gap' };
  expect(renamed(await client.sendRequest('textDocument/rename', fromRules))).toEqual(
    [text, rules].map((it) => it.replace(/\bn\b/g, 'gap')),
  );

  await client.sendNotification('textDocument/didChange', {
    textDocument: { uri: other, version: 2 },
    contentChanges: [{ text: `\n\n${rules}` }],
  });
  expect((await ask('definition', position(2, 21))).range.start.line).toBe(3);
});
