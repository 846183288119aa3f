import { describe, expect, it } from 'vitest';
import { parse, solve, textReport } from '../../src/api/index.js';
import { FLEETS, PAINTED } from '../support/days.js';
import { planned, RULED } from './plans.js';

/** The report on a given order, which freezing keeps the solver from changing. */
async function reportOn(text, order, options) {
  const start = order.split(' ');
  const result = await solve(text, { start, freeze: start.length });
  return textReport(parse(text).model, result, options);
}

describe('the text report', () => {
  it.each(['changes by id', 'no id = a in any 2'])(
    'lists a breach beside the many of `%s`',
    (form) => {
      const text = `class a demand 9\nclass b demand 9\nrule tools: ${form}\nrule end: no id = b in last 1`;
      const { model, result } = planned(text, 'a b '.repeat(9).trim());
      expect(textReport(model, result)).toMatch(/^end +18\.\.18 +1 car too many$/m);
    },
  );

  it('joins the slots of each overloaded window, and no others', async () => {
    const text = 'option roof 1/3\nclass x demand 4 with roof\nclass o demand 6';
    const report = await reportOn(text, 'x o x o o x o o x o');
    expect(report).toContain(
      [
        'slot       1       5         10',
        'car        x o x o o x o o x o',
        'roof  1/3  !───! · · ■ · · ■ ·',
      ].join('\n'),
    );
    expect(report).toMatch(/^roof +1\.\.3 +2 +1$/m);
  });

  it('keeps a long grid within the width', async () => {
    const text = 'option roof 1/2\nclass open demand 30 with roof\nclass plain demand 30';
    const report = await reportOn(text, 'open plain '.repeat(30).trim(), { width: 50 });
    const rows = report.split('\n').filter((line) => line.startsWith('roof'));
    expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(50);
    expect(rows.join('').match(/■/g)).toHaveLength(30);
  });

  it('starts a line at each change of color', async () => {
    const report = await reportOn(PAINTED, 'open open plain V1 open plain');
    expect(report).toContain('1-2  red   open open\n3-4  blue  plain V1\n  5  red   open\n');
  });

  it('sums up a large day by option and by level', async () => {
    const text = 'option roof 1/2 weight 3\nclass x demand 600 with roof';
    const report = await reportOn(text, 'x '.repeat(600).trim());
    expect(report).toMatch(/^roof +1\/2 +3 +600 +200% +599 +2 +1797$/m);
    expect(report).toMatch(/^violations +1797 +1797 +proven$/m);
    expect(report.split('\n').length).toBeLessThan(20);
  });

  it('lists every plan of each optimal sequence', async () => {
    const result = await solve(FLEETS, { maxSolutions: 2 });
    const report = textReport(parse(FLEETS).model, result);
    expect(report.match(/^ {2}__proto__ .*police/gm)).toHaveLength(2);
  });

  it('starts with the verdict, and gives each rule its cost and its slots', () => {
    const { model, result } = planned(RULED, 'A B C D E F');
    const report = textReport(model, result);
    expect(report.split('\n')[2]).toBe('All 6 cars are placed, and every hard rule is kept.');
    expect(report).toContain(
      [
        'shift        |early|late',
        'car          A B C D E F',
        'roof   1/2   !─!─! · · ·',
        'quota  rule  !─!── · ■ ·',
        'bleed  rule  ■ ■ · · ! ■',
      ].join('\n'),
    );
    expect(report).toMatch(/^quota +3 +3 +slots 1–3\nbleed +1 +1 +slot 5\ncalm +hard +0$/m);
  });

  it('reports on a day with no cars', async () => {
    const text = 'option roof 1/2';
    expect(textReport(parse(text).model, await solve(text))).toContain('Optimal');
  });
});
