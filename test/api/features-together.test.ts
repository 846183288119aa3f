// Where two features meet: decimals, parameters and the bank, in results and in their reports.
import { describe, expect, it } from 'vitest';
import * as carsp from '../../src/api/index.js';

const { assess, compare, parse, printModel, solve, verdictOf, verify, whatIf, why } = carsp;

const QUICK = { workLimit: 1e6 };

function read(files, options = {}) {
  const bytesOf = (name) =>
    typeof files[name] === 'string' ? new TextEncoder().encode(files[name]) : files[name];
  return carsp.readModel(
    { name: 'day.carsp', bytes: bytesOf('day.carsp') },
    { files: { read: async (name) => bytesOf(name) }, ...options },
  );
}

describe('decimals', () => {
  const DAY = 'car A with w = 1.125\ncar B with w = 2.375\nrule r: at most 3 of w in any 2';

  it('come back from a workbook as the previous cars, though all have three places', async () => {
    const { model } = await read({
      'day.carsp': `car C with w = 1\nprevious from "plan.xlsx"\nrule r: at most 3 of w in any 2`,
      'plan.xlsx': await carsp.xlsxReport(DAY, assess(DAY, ['A', 'B']).result),
    });
    expect(verify(model, ['C']).objective).toEqual([0.375]);
  });

  it('are printed as numbers', () => {
    expect(printModel(DAY)).toContain('with w = 1.125');
    expect(
      parse(printModel('car A with w = "1.50", v = "-0.1234"')).model.orders[0].attributes,
    ).toEqual(['1.50', '-0.1234']);
  });

  it('in a limit are loosened by a step of their own size', async () => {
    const { variants } = await whatIf(`${DAY}\nlimit violations at most 0.6`, QUICK);
    expect(variants.find(({ kind, to }) => kind === 'limit' && to).to).toBe('0.63');
  });
});

it.each([
  ['rule r: supply id = A from "t.csv"', 'at,quantity', 'no-deliveries'],
  [
    'takt 60\ncalendar from "t.csv"\nrule r: supply id = A { 1 at 2027-06-01 }',
    'date,shift,start,end',
    'no-slots',
  ],
])('names the table that a failed export has left empty: %j', async (text, header, code) => {
  const files = { 'day.carsp': `car A\n${text}`, 't.csv': `${header}\n` };
  const { model, diagnostics } = await read(files, { strict: true });
  expect([model, diagnostics.map(({ code }) => code)]).toEqual([undefined, [code]]);
});

describe("a result's parameters", () => {
  const TEXT = 'param n = 2\nclass a demand $n';

  it('serve a model that was read without them', async () => {
    const result = await solve(TEXT, { params: { n: 3 }, ...QUICK });
    for (const day of [TEXT, parse(TEXT), await read({ 'day.carsp': TEXT })]) {
      expect(verify(day, result)).toMatchObject({ valid: true, problems: [] });
      expect(compare(day, [result, result]).plans[0].valid).toBe(true);
      expect(verdictOf(day, result).headline).toBe('All 3 cars are placed.');
    }
  });

  it('give way to those that the reader was given', async () => {
    const result = await solve(TEXT, { params: { n: 3 }, ...QUICK });
    const day = await read({ 'day.carsp': TEXT }, { params: { n: 4 } });
    expect(verify(day, result)).toMatchObject({ valid: false, changedParams: ['n'] });
  });
});

describe('the words', () => {
  const BANK = `takt 3600
    calendar 2027-06-01 { early 06:00..08:00 }
    class a demand 4 with Due = 2027-06-01, Dealer = north
    rule late: due by Due in days
    rule dealers: at most 1 per Dealer in each day`;

  it('do not put a rule at its limit that is past it', () => {
    const { findings } = verdictOf(BANK, assess(BANK, ['a', 'a']).result);
    expect(findings[0]).toBe('2 cars are late, and wait.');
    expect(findings.filter((it) => it.startsWith('Rule dealers'))).toEqual([
      'Rule dealers is broken in slots 1–2: 1 car too many (north).',
    ]);
  });

  it('say in a sentence why a car waits', () => {
    expect(why('slots 1\ncar A\ncar B', ['A'], 'B').notes).toEqual(['No slot is left for it.']);
  });

  it.each([
    [
      'class a demand 2\nplace a in 1..1',
      /^The closest attempt breaks `place a in 1..1` in slot 1/,
    ],
    ['car A\ncar B\nrule sold hard: build id in (A, B)', /`sold` by letting [AB] wait: not built/],
  ])('name what the closest attempt breaks: %j', async (text, words) => {
    const day = `slots 1\n${text}`;
    expect(verdictOf(day, await solve(day, QUICK)).findings[0]).toMatch(words);
  });

  it('call a priority a priority', async () => {
    const day = 'car A\nrule r priority late: at most 0 id = A\nminimize late then violations';
    const { explanations } = await solve(day, QUICK);
    expect(explanations[0].message).toBe('a cost of at least 1 on priority late, because of r');
  });
});
