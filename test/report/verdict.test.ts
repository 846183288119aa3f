import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../src/api/index.js';
import { verdictOf, verdictText } from '../../src/report/verdict/verdict.js';
import { INFEASIBLE } from '../support/days.js';
import { planned, RULED } from './plans.js';

const DAY = `option roof 1/2
class open demand 4 color red with roof
class plain demand 2 color blue`;

describe('the verdict', () => {
  it('names the station, the slots and the cause, and is not good news beside overloads', async () => {
    const { model } = parse(`${DAY}\npaint limit 3`);
    const result = await solve(model);
    expect(verdictOf(model, result)).toEqual({
      tone: 'warn',
      headline: 'All 6 cars are placed, and every hard rule is kept.',
      findings: [
        expect.stringMatching(
          /^Roof is overloaded in slots \d–\d: 4 are ordered, and there is room for 3\.$/,
        ),
        '4 color changes; no sequence has fewer without adding to the overloads.',
      ],
      proof: 'Optimal: it is proven that no sequence is better.',
    });
  });

  it.each([
    [[3, 1], [0, 2], '1 color change.', 'a sequence may do better on the overloads.'],
    [
      [3, 1],
      [1, 2],
      '1 color change.',
      'a sequence may do better on the overloads, which come to 3 and cannot fall below 1.',
    ],
    [
      [3, 9],
      [3, 7],
      '9 color changes; no sequence has fewer than 7 without adding to the overloads.',
      'no sequence does better on the overloads, but one may have fewer color changes.',
    ],
  ])('claims no more for %j than the bound %j proves', (objective, bound, paint, proof) => {
    const { model, result } = planned(DAY, 'open open open open plain plain');
    const verdict = verdictOf(model, { ...result, objective, bound });
    expect([verdict.findings[1], verdict.proof]).toEqual([paint, `Not proven optimal: ${proof}`]);
  });

  it('tells the cost of changes as a cost, and not as a broken rule', () => {
    const day = `${DAY.replace('1/2', '2/2')}\nrule flush weight 2: changes by color { red to blue 3 }`;
    const { model, result } = planned(day, 'open open open open plain plain');
    expect(verdictOf(model, result)).toMatchObject({
      tone: 'good',
      findings: ['No station is overloaded.', 'Rule flush costs 6.', '1 color change.'],
    });
  });

  it('does not deny that built cars have broken the paint limit', () => {
    const day = 'class a demand 2 color red\npaint limit 1\nrule r: spread id = a';
    const { model, result } = planned(day, 'a a', { built: 2 });
    expect(verdictOf(model, result).findings).toEqual([
      expect.stringContaining('paint limit is 1'),
      'No color change.',
    ]);
  });

  it('says what an optimum leaves aside', () => {
    const { model, result } = planned(
      'class a demand 2 color red\ncar B color blue\nminimize violations',
      'a B a',
    );
    const { proof } = verdictOf(model, { ...result, status: 'optimal', bound: result.objective });
    expect(proof).toMatch(/is better, leaving aside the color changes/);
  });

  it('counts the color changes that no level does', () => {
    const day = `${DAY}\nprevious { plain }\nminimize violations`;
    const { model, result } = planned(day, 'open plain open plain open open');
    expect(verdictOf(model, result).findings).toContainEqual(
      expect.stringMatching(/^5 color changes; they are not minimized/),
    );
  });

  it('says among which sequences a proof holds', async () => {
    const { model } = parse(DAY);
    const start = 'plain plain open open open open'.split(' ');
    const result = await solve(model, { start, freeze: 2, maxMoves: 1 });
    expect(verdictOf(model, result).proof).toContain(
      'no sequence that keeps the first 2 slots and moves at most 1 car is better',
    );
  });

  it('tells each broken rule', () => {
    const { model, result } = planned(RULED, 'A B C D E F');
    expect(verdictText(model, result)).toMatch(
      /Rule quota is broken in slots 1–3: 1 car too many\. Rule bleed is broken in slot 5/,
    );
  });

  it('is bad news for a plan that breaks a hard rule, and for a conflict', async () => {
    const { model, result, problems } = planned(RULED, 'A B E F C D');
    const verdict = verdictOf(model, result, problems);
    expect(verdict).toMatchObject({ tone: 'bad', headline: 'This sequence breaks a hard rule.' });
    expect(verdict.findings.filter((it) => it.includes('calm'))).toHaveLength(1);
    expect(verdictOf(parse(INFEASIBLE).model, await solve(INFEASIBLE)).tone).toBe('bad');
  });
});

describe('the warning of a pile', () => {
  const day = (open, plain) =>
    `option lift 1/4\nclass x demand ${open} with lift\nclass o demand ${plain}`;

  it('is among the notes of a solve, and names the slots and the remedy', async () => {
    const { notes } = await solve(day(8, 9));
    expect(notes).toEqual([
      expect.stringMatching(/^Warning: .*lift in slots \d+–\d+.*`measure excess`/),
    ]);
  });

  it('suggests a cap for a long pile that excess has let by', () => {
    const order = `${'x '.repeat(12)}${'o '.repeat(20)}o`;
    const { notes } = planned(`measure excess\n${day(12, 21)}`, order).result;
    expect(notes).toEqual([expect.stringMatching(/lift in slots 1–13.*hard rule/)]);
  });

  it.each([
    ['it is short, under excess', `measure excess\n${day(4, 4)}`, 'x x x x o o o o'],
    ['no window is more than one car over', day(4, 4), 'x o x o x o x o'],
    ['every car has the option', day(8, 0), 'x x x x x x x x'],
    ['an even spread is as full', day(5, 3), 'x x o x o x o x'],
    ['it is of previous cars', `${day(1, 7)}\nprevious { x * 4 }`, 'o o o o x o o o'],
  ])('is not given if %s', (_, text, order) => {
    expect(planned(text, order).result.notes).toBeUndefined();
  });
});
