import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { Timetable } from '../../src/cli/solve/timetable.js';
import { checkText } from '../../src/compiler/check/check.js';
import { build } from '../support/build.js';
import { AS_TERMINAL, carsp, scratch } from '../support/command.js';
import { dataPath, describeWithData, loadScorer } from '../support/data.js';
import { EASY, ENDLESS, FLEETS, INFEASIBLE, namesIn, PAINTED, TIGHT } from '../support/days.js';

beforeAll(() => build('cli'));

async function solve(input, flags = '') {
  const { code, stdout, stderr } = await carsp(`solve - --format json ${flags}`.trim(), { input });
  return { code, stderr, ...JSON.parse(stdout) };
}

describe('carsp solve', () => {
  it('gives the JSON result, and nothing on standard error', async () => {
    expect(await solve(EASY)).toMatchObject({
      ...{ code: 0, stderr: '', format: 1, status: 'optimal', measure: 'windows' },
      ...{ levels: ['violations'], objective: [0], bound: [0], violations: [] },
      sequence: 'open plain open plain open'
        .split(' ')
        .map((name, index) => ({ slot: index + 1, class: name })),
    });
  });

  it('overrides the measure', async () => {
    expect(await solve(TIGHT)).toMatchObject({ objective: [3], measure: 'windows' });
    expect(await solve(TIGHT, '--measure excess')).toMatchObject({
      objective: [4],
      measure: 'excess',
    });
  });

  it('lists all the optimal sequences, or some', async () => {
    const input = 'class a demand 2\nclass b demand 1';
    const all = await solve(input, '--all --engine fc-gbj --backjump none');
    expect(all.solutions.map(namesIn).sort()).toEqual(['a a b', 'a b a', 'b a a']);
    expect(all.complete).toBe(true);
    const some = await solve(input, '-n 2');
    expect([some.solutions.length, some.complete]).toEqual([2, false]);
  });

  it('cuts a list that could not be printed in time, and says so', async () => {
    const result = await solve('class a demand 500\nclass b demand 500', '--all -t 5');
    expect(result).toMatchObject({ code: 0, complete: false });
    expect(result.solutions.length).toBeLessThan(1000);
    expect(result.notes).toEqual([expect.stringContaining('within the time limit')]);
  });

  it('repeats itself given a seed and a work limit', async () => {
    const run = async (seed) =>
      namesIn((await solve(ENDLESS, `-p 1 --work-limit 300000 -r ${seed}`)).sequence);
    const first = await run(1);
    expect(await run(1)).toBe(first);
    expect(await run(2)).not.toBe(first);
  });

  it('stops at a target, and at the time limit', async () => {
    expect(await solve(ENDLESS, '--target 100000 -t 1h')).toMatchObject({ status: 'feasible' });
    expect(await solve(ENDLESS, '-t 400ms -p 1 --engine local')).toMatchObject({ stderr: '' });
  });

  it('exits 3 when the hard rules conflict, and points at them', async () => {
    expect(await solve(INFEASIBLE)).toMatchObject({ code: 3, objective: null, sequence: null });
    const { stdout } = await scratch({ 'day.carsp': INFEASIBLE }).run('solve day.carsp');
    expect(stdout).toContain('day.carsp:1: option roof');
  });

  it('exits 4 when it finds nothing', async () => {
    const result = await solve(EASY.replace('1/2', '1/2 hard'), '--work-limit 0');
    expect(result).toMatchObject({ code: 4, status: 'unknown', sequence: null });
  });

  it('gives up on input that does not come, or is too long to read, within the limit', async () => {
    expect(await solve(null, '-t 100ms')).toMatchObject({ code: 4, status: 'unknown' });
    const cars = Array.from({ length: 100_000 }, (_, car) => `car V${car} with roof\n`).join('');
    expect(await solve(`option roof 1/2\n${cars}`, '-t 1ms')).toMatchObject({
      code: 4,
      levels: [],
    });
  });

  it('starts no search that it could not set up in time', async () => {
    const result = await solve('class a demand 100000\nplace a at 1', '-t 1ms');
    expect(result).toMatchObject({ code: 4, status: 'unknown', levels: ['violations'] });
  });

  it('gives a sequence whatever the limit if there is no hard rule', async () => {
    expect(await solve(EASY, '--work-limit 0')).toMatchObject({ code: 0, status: 'feasible' });
    const { model } = checkText('class a demand 100000');
    expect(new Timetable(model, ['json'], 0).allowsSearch()).toBe(true);
  });

  it('leaves an over-demanded option for check to warn of', async () => {
    expect(await solve(TIGHT)).toMatchObject({ code: 0, stderr: '' });
  });

  it('reads a long input on a thread with the same outcome', async () => {
    const padding = `/*${' '.repeat(12_000_000)}*/\n`;
    const day = scratch({ 'day.carsp': `${padding}cars from "o.csv"`, 'o.csv': 'id\nV1\n' });
    const { stdout } = await day.run('solve day.carsp -t 10s --format roadef');
    expect(stdout).toBe('1;V1\n');
  });

  it('keeps frozen slots, in a result that verify accepts', async () => {
    const day = scratch({ 'day.carsp': EASY, 'start.txt': 'plain plain open open open' });
    await day.run('solve day.carsp --start start.txt --freeze 2 -o day.json');
    expect(JSON.parse(day.read('day.json'))).toMatchObject({ objective: [2], frozen: 2 });
    expect(await day.run('verify day.carsp day.json')).toMatchObject({ code: 0 });
  });

  it('says how it repaired a start', async () => {
    const day = scratch({ 'day.carsp': EASY, 'start.txt': 'open gone plain' });
    const { code, stderr } = await day.run('solve day.carsp --start start.txt --format csv');
    expect(code).toBe(0);
    expect(stderr).toContain('gone');
  });
});

describe('the formats of a result', () => {
  it.each(['json', 'jsonl', 'csv', 'roadef'])(
    '-o day.%s is read back by verify',
    async (extension) => {
      const day = scratch({ 'day.carsp': PAINTED });
      const solved = await day.run(`solve day.carsp -o day.${extension}`);
      expect(solved).toMatchObject({
        code: 0,
        stdout: '',
        stderr: expect.stringContaining('Optimal'),
      });
      const { code, stdout } = await day.run(`verify day.carsp day.${extension} --format json`);
      expect([code, JSON.parse(stdout).objective[0]]).toEqual([0, 1]);
    },
  );

  it('streams best, bound and gap, and ends with the result', async () => {
    const { stdout } = await carsp('solve - --format jsonl', { input: TIGHT });
    const events = stdout.trimEnd().split('\n').map(JSON.parse);
    expect(events.pop()).toMatchObject({ event: 'result', status: 'optimal' });
    expect(events.at(-1)).toMatchObject({ best: [3], bound: [3], gap: [0] });
    expect(new Set(events.map(({ event }) => event))).toEqual(new Set(['solution', 'bound']));
  });

  it('refuses to write several plans as roadef', async () => {
    const run = await carsp('solve - --format roadef', { input: FLEETS });
    expect(run).toMatchObject({ code: 2, stdout: '' });
  });

  it('writes a page for .html', async () => {
    const day = scratch({ 'day.carsp': EASY });
    await day.run('solve day.carsp -o day.HTML');
    expect(day.read('day.HTML')).toMatch(/^<!doctype html>/i);
  });

  it('keeps an earlier CSV when there is no sequence to replace it', async () => {
    const day = scratch({ 'day.carsp': INFEASIBLE, 'day.csv': 'earlier' });
    const { code, stderr } = await day.run('solve day.carsp -o day.csv');
    expect([code, day.read('day.csv')]).toEqual([3, 'earlier']);
    expect(stderr).toContain('Infeasible');
  });
});

describe('a terminal', () => {
  it('gets color and a progress line, which is erased', async () => {
    const day = scratch({ 'day.carsp': ENDLESS });
    const { child, until, done } = day.start('solve day.carsp -p 1', { preload: AS_TERMINAL });
    await until('stderr', /s of 30 s {2}best \d+ {2}bound \d+ {2}gap \d+/);
    child.kill('SIGINT');
    const { stdout, stderr } = await done;
    expect(stdout).toContain('\x1b[33m');
    expect(stderr.endsWith('\r\x1b[Kcarsp: interrupted\n')).toBe(true);
  });

  it('gets no color under NO_COLOR', async () => {
    const options = { input: TIGHT, preload: AS_TERMINAL, env: { NO_COLOR: '1' } };
    expect((await carsp('solve -', options)).stdout).not.toContain('\x1b');
  });

  it.each([
    'solve -',
    'solve - --format csv',
    'solve - --format json',
    'check -',
    'compile -',
    'convert -',
  ])('gets no control character of a name from %s', async (command) => {
    const name = (letter) => `"${letter}\\u001b[2J\\u009b\\u0007\\r"`;
    const input = `model ${name('m')}\noption ${name('o')} 0/2 priority ${name('p')}
        class ${name('c')} demand 2 with ${name('o')} color ${name('k')}`;
    const options = { input, preload: AS_TERMINAL, env: { TERM: 'dumb' } };
    const { code, stdout, stderr } = await carsp(command, options);
    expect(code).toBe(0);
    expect(stdout).toContain('\\u001b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });
});

describeWithData('carsp solve on public data', () => {
  it.each(['csplib/6-76.txt', 'renault/A/022_3_4_EP_RAF_ENP'])(
    'passes the independent scorer on %s',
    async (name) => {
      const { scoreResult } = await loadScorer();
      const day = scratch();
      fs.symlinkSync(dataPath(name), day.path('input'));
      await day.run('solve input --work-limit 3000000 -p 2 -o day.json');
      const result = JSON.parse(day.read('day.json'));
      expect(scoreResult(dataPath(name), result, result.measure)).toEqual(result.objective);
      expect(await day.run('verify input day.json')).toMatchObject({ code: 0 });
    },
  );
});
