// Unattended runs: --set, --strict, diagnostics as data, hashes, and a first model.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse, readModelFile, solve, verify } from '../../src/index.js';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';

beforeAll(() => build('cli'));

const FILES = {
  'line/day.carsp': 'include "rules.carsp"\nparam jobs = "mon.csv"\ncars from $jobs\n',
  'line/rules.carsp': 'param code = H1\n\noption hitch 1/2 when Kit has $code\n',
  'line/mon.csv': 'id,Kit\nk1,H1\nk2,R2\n',
  'in/tue.csv': 'id,Kit\nk3,R2\nk4,H1\nk5,R2\n',
  'in/empty.csv': 'id,Kit\n',
};
const sha256 = (name) => createHash('sha256').update(FILES[name]).digest('hex');

describe('--strict', () => {
  it('stops at a mistyped code, with nothing written, unless it is allowed', async () => {
    const day = scratch(FILES);
    const command = 'solve line/day.carsp --set code=H7 --strict -o plan.json';
    const run = await day.run(command);
    expect([run.code, day.list()]).toEqual([1, ['in', 'line']]);
    expect(JSON.parse(run.stdout).diagnostics).toMatchObject([
      { severity: 'error', code: 'unknown-value', file: 'rules.carsp', line: 3, column: 31 },
    ]);
    expect((await day.run(`${command} --allow short-row,unknown-value`)).code).toBe(0);
    expect(JSON.parse(day.read('plan.json')).diagnostics).toMatchObject([
      { severity: 'warning', code: 'unknown-value' },
    ]);
  });

  it('stops at an empty export', async () => {
    const run = await scratch(FILES).run(
      'check line/day.carsp --set jobs=in/empty.csv --strict --format json',
    );
    expect([run.code, JSON.parse(run.stdout).diagnostics.map(({ code }) => code)]).toEqual([
      1,
      expect.arrayContaining(['no-orders']),
    ]);
  });

  it('is an option of the library too', async () => {
    const file = scratch(FILES).path('line/day.carsp');
    const options = { params: { code: 'H7' }, strict: true };
    expect((await readModelFile(file, options)).model).toBeUndefined();
    expect(
      (await readModelFile(file, { ...options, allow: ['unknown-value'] })).model,
    ).toBeDefined();
  });
});

it('tells a program that asks for JSON of a file that is missing', async () => {
  const run = await scratch().run('solve gone.carsp --format json');
  expect([run.code, JSON.parse(run.stdout).diagnostics]).toMatchObject([
    1,
    [{ code: 'unreadable-file', file: 'gone.carsp' }],
  ]);
});

it.each([
  ['solve day.carsp --start other.txt', 'bad-sequence', 'other.txt'],
  ['report day.carsp other.txt', 'bad-sequence', 'other.txt'],
  ['why day.carsp plan.txt X', 'unknown-car', 'day.carsp'],
])('tells a program that asks for JSON of names that do not fit: %s', async (args, code, file) => {
  const files = { 'day.carsp': 'car A\ncar B', 'plan.txt': 'A B', 'other.txt': 'X Y' };
  const run = await scratch(files).run(`${args} --format json`);
  expect([run.code, JSON.parse(run.stdout).diagnostics[0]]).toMatchObject([1, { code, file }]);
});

describe('a result', () => {
  it('records its parameters and files, for verify in any folder', async () => {
    const day = scratch(FILES);
    await day.run('solve line/day.carsp --set jobs=in/tue.csv -o plan.json');
    expect(JSON.parse(day.read('plan.json'))).toMatchObject({
      params: { jobs: 'in/tue.csv', code: 'H1' },
      inputs: [
        { file: 'day.carsp', sha256: sha256('line/day.carsp') },
        { file: 'rules.carsp', sha256: sha256('line/rules.carsp') },
        { file: '../in/tue.csv', sha256: sha256('in/tue.csv'), param: 'jobs' },
      ],
      diagnostics: [],
    });
    const check = () => day.run('verify day.carsp ../plan.json', { cwd: day.path('line') });
    expect(await check()).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('changed'),
    });
    fs.appendFileSync(day.path('line/rules.carsp'), '// reviewed\n');
    expect(await check()).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('\nrules.carsp has changed'),
    });
  });

  it('does so in the library too', async () => {
    const day = scratch(FILES);
    const read = (options) => readModelFile(day.path('line/day.carsp'), options);
    const result = await solve((await read({ params: { code: 'R2' } })).model, { threads: 1 });
    expect(verify(await read(), result).changedParams).toBeUndefined();
    const other = await read({ params: { code: 'H7' } });
    expect(verify(other, result).changedParams).toEqual(['code']);
    fs.appendFileSync(day.path('line/mon.csv'), '\n');
    const { valid, changedInputs, changedParams } = verify(
      await read({ paramsOf: result }),
      result,
    );
    expect([valid, changedInputs, changedParams]).toEqual([true, ['mon.csv'], undefined]);

    const text = 'param n = 1\nclass van demand $n';
    const three = await solve(text, { params: { n: 3 }, threads: 1 });
    expect([three.sequence.length, verify(text, three).valid]).toEqual([3, true]);
    expect(verify(parse(text, { params: { n: 2 } }), three).valid).toBe(false);
  });
});

it('includes a file once, by whatever path', async () => {
  const day = scratch({
    ...FILES,
    'line/both.carsp': 'include "day.carsp"\ninclude "../same/rules.carsp"',
  });
  fs.symlinkSync('line', day.path('same'));
  expect((await readModelFile(day.path('line/both.carsp'))).diagnostics).toEqual([]);
});

it('writes a first model that finds its table, but never over a file', async () => {
  const day = scratch(FILES);
  expect((await day.run('init in/tue.csv -o line/first.carsp')).code).toBe(0);
  expect((await readModelFile(day.path('line/first.carsp'))).model.orders).toHaveLength(3);
  expect(await day.run('init in/tue.csv -o line/day.carsp')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists'),
  });
  expect(day.read('line/day.carsp')).toBe(FILES['line/day.carsp']);
});
