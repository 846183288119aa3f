import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { AS_TERMINAL, scratch } from '../support/command.js';
import { EASY, ENDLESS, PAINTED, TIGHT } from '../support/days.js';

beforeAll(() => build('cli'));

const EXPORT = {
  'day.carsp': 'option roof 1/2\ncars from "export.csv"\nrule vans: runs of Body = van at most 1',
  'export.csv': `id,Qty,color,roof,Body,Dealer,"Weight, kg",Slot
007,1,red,1,van,=Smith,0950,9
008,1,red,0,coupe,Jones,1200,9
`,
};

describe('several outputs', () => {
  it('hold one sequence', async () => {
    const day = scratch({ 'day.carsp': ENDLESS });
    const files = ['a.json', 'a.csv', 'a.xlsx'];
    const run = await day.run(
      `solve day.carsp --work-limit 200000 -o ${files.join(' -o ')} -o a.html`,
    );
    expect(run).toMatchObject({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/^All \d+ cars/),
    });
    for (const file of files) {
      const again = await day.run(`report day.carsp ${file} --format csv`);
      expect(again.stdout, file).toBe(day.read('a.csv'));
    }
    const names = JSON.parse(day.read('a.json')).sequence.map((it) => it.car ?? it.class);
    expect(day.read('a.html').match(/(?<=<td>\d+<th>)[^<]*/g)).toEqual(names);
  });

  it('take --format only where the extension names none', async () => {
    const day = scratch({ 'day.carsp': EASY });
    const { stdout } = await day.run('solve day.carsp -o - -o plan.csv --format json');
    expect([JSON.parse(stdout).status, day.read('plan.csv').slice(0, 4)]).toEqual([
      'optimal',
      'slot',
    ]);
  });

  it('are all checked before any is written', async () => {
    const day = scratch({ 'day.carsp': EASY });
    expect(await day.run('solve day.carsp -o plan.csv -o day.carsp')).toMatchObject({ code: 2 });
    expect(day.list()).toEqual(['day.carsp']);
  });

  it.skipIf(!fs.existsSync('/dev/full'))('go on past one that fails', async () => {
    const day = scratch({ 'day.carsp': EASY });
    const run = await day.run('solve day.carsp -o /dev/full -o plan.csv');
    expect(run).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('/dev/full'),
    });
    expect(day.read('plan.csv')).toContain('open');
  });

  it('get a warning for an extension that names no format', async () => {
    const { code, stderr } = await scratch({ day: EASY }).run('solve day -o plan.docx -o plan.txt');
    expect([code, stderr.match(/warning.*/g)]).toEqual([
      0,
      [expect.stringMatching(/plan.docx.*\.xlsx/)],
    ]);
  });
});

describe('--columns', () => {
  const firstRows = async (columns) => {
    const day = scratch({ ...EXPORT, 'plan.txt': '007 008' });
    const run = await day.run(`report day.carsp plan.txt --format csv --columns ${columns}`);
    return run.code === 0 ? run.stdout.split('\n').slice(0, 2) : run;
  };

  it('carries all that the result lacks, each under a heading of its own', async () => {
    expect(await firstRows('all')).toEqual([
      'slot,car,class,color,roof,Body,id,Qty,Dealer,"Weight, kg",Slot (export)',
      `1,007,007,red,1,van,007,1,"'=Smith",0950,9`,
    ]);
  });

  it('takes a list, in which a heading may have a comma', async () => {
    const [header] = await firstRows('weight,kg,dealer');
    expect(header).toBe('slot,car,class,color,roof,Body,"Weight, kg",Dealer');
  });

  it('refuses a heading that the export lacks', async () => {
    expect(await firstRows('Deeler')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('did you mean `Dealer`?'),
    });
  });
});

describe('carsp report', () => {
  it('claims a proof only if it can confirm it', async () => {
    const day = scratch({ day: TIGHT });
    await day.run('solve day -o plan.json -o plan.csv');
    expect((await day.run('report day plan.json')).stdout).toContain('Optimal: it is proven');
    expect((await day.run('report day plan.csv')).stdout).toContain('Not proven optimal');
  });

  it('writes a plan that breaks a hard rule, says so, and fails', async () => {
    const day = scratch({ day: PAINTED, plan: 'open open open plain plain V1' });
    const { code, stderr } = await day.run('report day plan -o plan.html');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/breaks a hard rule[^]*paint limit/)]);
    expect(day.read('plan.html')).toContain('breaks a hard rule');
  });

  it('writes nothing for a plan that lacks a car, and never over the plan', async () => {
    const day = scratch({ day: EASY, 'plan.txt': 'open plain' });
    expect(await day.run('report day plan.txt -o plan.csv')).toMatchObject({ code: 1 });
    expect(await day.run('report day plan.txt -o plan.txt')).toMatchObject({ code: 2 });
    expect(day.list()).toEqual(['day', 'plan.txt']);
  });
});

describe('replanning', () => {
  const REPLAN = { day: EASY, old: 'open open plain gone plain' };

  it('tells the steps beside a format that cannot hold them', async () => {
    const { stderr } = await scratch(REPLAN).run(
      'solve day --start old --max-moves 0 --format csv',
    );
    expect(stderr).toMatch(
      /No car is moved; 1 is new and 1 is cancelled[^]*Take gone out[^]*Put the new car open in slot [45]/,
    );
  });

  it('lets verify hold a list of names to a limit', async () => {
    const day = scratch({ ...REPLAN, plan: 'plain plain open open open' });
    expect(await day.run('verify day plan --start old --max-moves 2')).toMatchObject({ code: 0 });
    expect(await day.run('verify day plan --start old --max-moves 1')).toMatchObject({ code: 1 });
  });

  it('keeps built cars that have left the orders in every output', async () => {
    const day = scratch({
      day: 'option roof 1/2\ncar B with roof\ncar C',
      'old.csv': 'slot,car,class,color,roof\n1,A,,,1\n2,B,,,1\n3,C,,,0\n',
    });
    await day.run('solve day --start old.csv --built 1 -o plan.csv -o plan.xlsx -o plan.html');
    expect(day.read('plan.csv')).toBe('slot,car,class,color,roof\n1,A,,,1\n2,C,,,0\n3,B,,,1\n');
    expect(day.read('plan.html')).toContain('<th>A</th>');
    expect((await day.run('verify day plan.csv --built 1')).stdout).toMatch(/^3 cars[^]*is valid/);
    expect(await day.run('verify day plan.xlsx --start old.csv --built 1')).toMatchObject({
      code: 0,
    });
  });
});

describe('carsp what-if', () => {
  it('shows its progress, and gives what it has when it is interrupted', async () => {
    const { child, until, done } = scratch({ day: ENDLESS }).start(
      'what-if day -t 1h -p 1 --format json',
      { preload: AS_TERMINAL },
    );
    await until('stderr', /s of 3600 s {2}\w/);
    child.kill('SIGINT');
    const { code, stdout } = await done;
    expect([code, JSON.parse(stdout).format]).toEqual([130, 1]);
  });

  it('gives the savings as a table, and as JSON', async () => {
    const day = scratch({ day: TIGHT });
    const { code, stdout } = await day.run('what-if day');
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^drop roof +3, proven$[^]*is proven/m),
    ]);
    await day.run('what-if day -o answer.json');
    expect(JSON.parse(day.read('answer.json')).variants).toContainEqual(
      expect.objectContaining({ change: 'drop', savings: [{ atLeast: 3, atMost: 3 }] }),
    );
  });
});
