import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, it } from 'vitest';
import { startEditServer } from '../editor/server.js';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';
import { EASY, TIGHT } from '../support/days.js';

beforeAll(() => build('cli', 'editor'));

/** Unlike `fetch`, this sends the path and the headers just as they are given. */
async function clientOf(folder, file) {
  const { hostname, port, searchParams } = new URL(await startEditServer(folder, file));
  async function request(method, path, { body, ...given } = {}) {
    const headers = { authorization: `Bearer ${searchParams.get('token')}`, ...given };
    const sent = http.request({ hostname, port, method, path, headers }).end(body);
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, body: await text(response) };
  }
  const read = async () => JSON.parse((await request('GET', '/api/file')).body);
  const save = async (body, headers) =>
    request('PUT', '/api/file', { body, 'if-match': (await read()).version, ...headers });
  return { hostname, port, request, read, save };
}

it('answers only its own page, and only with the token', async () => {
  const day = scratch({ 'day.carsp': EASY });
  const { hostname, port, request, save } = await clientOf(day, 'day.carsp');
  expect(hostname).toBe('127.0.0.1');
  for (const [headers, status] of [
    [{ authorization: '' }, 401],
    [{ authorization: `Bearer ${'x'.repeat(32)}` }, 401],
    [{ host: `other.example:${port}` }, 403],
    [{ host: `localhost.other.example:${port}` }, 403],
    [{ origin: 'http://other.example' }, 403],
    [{ origin: 'null' }, 403],
  ]) {
    expect((await request('GET', '/api/file', headers)).status).toBe(status);
    expect((await save(TIGHT, headers)).status).toBe(status);
  }
  expect((await save(TIGHT, { 'if-match': 'older' })).status).toBe(412);
  expect((await save(TIGHT, { 'if-match': '' })).status).toBe(428);
  expect((await save(' '.repeat(21 << 20))).status).toBe(413);
  expect(day.read('day.carsp')).toBe(EASY);
  expect((await request('GET', '/', { authorization: '' })).status).toBe(200);
  expect((await request('GET', '/../carsp.js')).status).toBe(404);
});

it('reads only the tables that the file names, and no new one outside its folder', async () => {
  const files = { 'a/day.carsp': 'cars from "../old.csv"\n', 'old.csv': 'old', 'out.csv': 'out' };
  const day = scratch({ ...files, 'a/new.csv': 'new', 'a/notes.md': 'notes' });
  fs.symlinkSync(day.path('out.csv'), day.path('a/link.csv'));
  const { request, save } = await clientOf(day, 'a/day.carsp');
  const table = (name) => request('GET', `/api/table?path=${encodeURIComponent(name)}`);
  expect(await table('../old.csv')).toEqual({ status: 200, body: 'old' });
  expect((await table('new.csv')).status).toBe(403);

  const refused = ['../out.csv', day.path('out.csv'), 'link.csv', 'notes.md'];
  await save(['new.csv', ...refused].map((name) => `cars from ${JSON.stringify(name)}\n`).join(''));
  expect(await table('new.csv')).toEqual({ status: 200, body: 'new' });
  for (const name of refused) expect((await table(name)).status).toBe(403);
});

it('reads included models, and what they name, under the same limits', async () => {
  const day = scratch({
    'a/day.carsp': EASY,
    'a/rules/near.carsp': 'cars from "near.csv"\ncars from "../../out.csv"\n',
    'a/rules/near.csv': 'near',
    'a/other.csv': 'other',
    'far.carsp': 'cars from "a/other.csv"\n',
    'out.csv': 'out',
  });
  const { request, save } = await clientOf(day, 'a/day.carsp');
  await save('include "rules/near.carsp"\ninclude "../far.carsp"\n');
  const names = [
    'rules/near.carsp',
    'rules/near.csv',
    '../out.csv',
    '../far.carsp',
    '../a/other.csv',
  ];
  const answers = names.map((name) =>
    request('GET', `/api/table?path=${encodeURIComponent(name)}`),
  );
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([
    200, 200, 403, 403, 403,
  ]);
});

it('makes a new file at the first save, and never saves over another format', async () => {
  const instance = '2 1 1\n1\n2\n0 2 1\n';
  const day = scratch({ 'two.txt': instance });
  const fresh = await clientOf(day, 'new.carsp');
  expect(day.list()).toEqual(['two.txt']);
  await fresh.save(EASY);
  expect(day.read('new.carsp')).toBe(EASY);

  const converted = await clientOf(day, 'two.txt');
  expect(await converted.read()).toMatchObject({
    name: 'two.carsp',
    text: expect.stringContaining('1/2'),
  });
  expect((await converted.save(EASY)).status).toBe(403);
  expect(day.read('two.txt')).toBe(instance);

  const taken = await day.run(`edit --no-open --port ${fresh.port}`);
  expect(taken).toMatchObject({ code: 1, stderr: expect.stringContaining('already in use') });
  const missing = await day.run('edit --no-open nowhere/day.carsp');
  expect(missing).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot edit') });
});
