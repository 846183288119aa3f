import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import * as carsp from '../../src/api/index.js';
import { jsonReport } from '../../src/report/json.js';
import { namesIn } from '../support/days.js';

const { assess, daysOf, parse, readSequence, solve, verdictOf, verify, waitingReasons } = carsp;

const ORDERS = {
  A: 'color red with Cells = 4',
  B: 'color blue with roof, Cells = 0',
  C: 'color blue with roof, Cells = 4',
  D: 'color blue with Cells = 0',
  E: 'color red with Cells = 4, Due = 2027-06-01',
  F: 'color red with Cells = 0',
  G: 'color red with Cells = 4, Due = 2027-06-03',
  H: 'color red with Cells = 0, Release = 2027-06-04',
  I: 'color blue with Cells = 0',
};

/** Two slots a day, of which the second is past midnight. */
const bank = (dates, names, more = '') => `takt 3600
calendar ${dates} { night 23:00..01:00 }
option roof 1/2
${[...names].map((name) => `car ${name} ${ORDERS[name]}`).join('\n')}
rule cells hard: at most 5 of Cells in each day
rule parts hard: ready by Release
rule promised priority late: due by Due in days
${more}
minimize late then violations`;

const WEEK = bank('2027-06-01..2027-06-03', 'ABCDEFGHI');
const { model } = parse(WEEK);
const plan = assess(WEEK, [...'ABCDEF']).result;

const WRITERS = {
  json: (_, result) => jsonReport(result),
  csv: carsp.csvReport,
  xlsx: carsp.xlsxReport,
};

async function readBack(format, result, day) {
  const written = await WRITERS[format](model, result);
  const bytes = typeof written === 'string' ? new TextEncoder().encode(written) : written;
  const read = await readSequence({ name: `plan.${format}`, bytes }, parse(day).model);
  expect(read.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return read;
}

describe('a result with waiting orders', () => {
  it.each(Object.keys(WRITERS))('reads back from %s', async (format) => {
    const { result, problems } = assess(WEEK, await readBack(format, plan, WEEK));
    expect([problems, result.sequence]).toEqual([[], plan.sequence]);
    expect(result.waiting).toEqual([{ car: 'G' }, { car: 'H' }, { car: 'I' }]);
  });

  it('is not valid with a slot left empty, or with other waiting orders or times than its own', () => {
    const sequence = plan.sequence.with(0, { ...plan.sequence[0], day: '2027-06-02' });
    for (const forged of [[...'ABCDE'], { ...plan, waiting: [] }, { ...plan, sequence }])
      expect(verify(WEEK, forged).valid).toBe(false);
  });

  it('says what is built, what is late, and what holds the others back', () => {
    const { headline, findings } = verdictOf(WEEK, plan);
    expect([headline, ...findings.slice(0, 2), findings[3]]).toEqual([
      '6 of 9 cars are built, and every hard rule is kept.',
      '2 cars are late, and 1 of them waits.',
      '3 cars wait: 1 is held back by rule cells; 1 is not ready by the last slot (rule parts); for 1 no slot is left.',
      'Rule promised is broken in slot 5, and by the waiting car G.',
    ]);
    expect(
      waitingReasons(model, plan).map(({ cause, breaches }) => [cause, breaches.length]),
    ).toEqual([
      ['limit', 1],
      ['not ready', 0],
      ['no slot', 0],
    ]);
  });

  it('names a limit that makes cars late, though it holds none back', () => {
    const day = bank('2027-06-01..2027-06-02', 'ABEFH');
    expect(verdictOf(day, assess(day, [...'ABEF']).result).findings.slice(0, 3)).toEqual([
      '1 car is late.',
      '1 car waits: it is not ready by the last slot (rule parts).',
      'Rule cells is at its limit on every day.',
    ]);
  });

  it.each(['csv', 'xlsx'])('gives the previous cars of another model as %s', async (format) => {
    const written = await WRITERS[format](model, plan);
    const [text, table] = ['option roof 1/2\ncar Z color red\nprevious from "plan"', written].map(
      (it) => (typeof it === 'string' ? new TextEncoder().encode(it) : it),
    );
    const read = await carsp.readModel(
      { name: 'next.carsp', bytes: text },
      { files: { read: async () => table } },
    );
    expect([read.diagnostics, read.model.previous.map(({ name }) => name).join('')]).toEqual([
      [],
      'ABCDEF',
    ]);
  });

  it('has a sheet of the waiting orders, and starts a page for each shift', async () => {
    const bytes = await carsp.xlsxReport(model, plan);
    const text =
      'cars from "plan" sheet Waiting id "waiting order"\nrule r: changes by "why it waits"';
    const input = { name: 'rest.carsp', bytes: new TextEncoder().encode(text) };
    const { orders } = (await carsp.readModel(input, { files: { read: async () => bytes } })).model;
    expect(orders.map(({ name, attributes }) => `${name}: ${attributes}`)).toEqual([
      'G: held back by rule cells',
      'H: not ready by the last slot (rule parts)',
      'I: no slot is left',
    ]);
    const sheet = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']);
    expect(sheet.match(/(?<=<brk id=")\d+/g)).toEqual(['3', '5']);
  });

  it('is aligned by times that a spreadsheet has spelt its own way', async () => {
    const moved = bank('2027-06-02..2027-06-04', 'CDEFGHI');
    const csv = carsp
      .csvReport(model, plan)
      .replace(/2027-06-0(\d)T(\d\d):00:00/g, '6/$1/2027 $2:00');
    const start = await readSequence(
      { name: 'plan.csv', bytes: new TextEncoder().encode(csv) },
      parse(moved).model,
    );
    expect((await solve(moved, { start, freeze: 1 })).done).toHaveLength(2);
  });

  it.each([
    ['option roof 1/3 hard', 'option roof'],
    ['option roof 1/1\nrule gap hard: at most 1 roof in any 3', 'rule gap'],
    ['option roof 1/1\nrule glass hard: supply roof { 1 at 1, 1 at 3 }', 'rule glass'],
  ])('names what holds wanted cars back under %j', async (rules, name) => {
    const day = `slots 5\n${rules}\nclass open demand 4 with roof\nclass plain demand 3\nrule sold: build roof`;
    expect(verdictOf(day, await solve(day)).findings[0]).toBe(
      `2 cars wait: they are held back by ${name}.`,
    );
  });

  it('tells which of two cars with one name is built', async () => {
    const day = 'slots 1\noption roof 0/1 hard\ncar A with roof\ncar A';
    const result = await solve(day);
    expect([result.sequence, verify(day, result).valid]).toEqual([
      [{ slot: 1, car: 'A', namesake: 2 }],
      true,
    ]);
  });

  it('sets each day against its limits', () => {
    expect(
      daysOf(model, plan).map(({ late, overloads, colorChanges }) => [
        late,
        overloads,
        colorChanges,
      ]),
    ).toEqual([
      [0, 0, 1],
      [0, 1, 0],
      [1, 0, 1],
    ]);
    expect(carsp.textReport(WEEK, plan)).toMatch(/^Thu 2027-06-03 +5\.\.6 +2 +1 +0 +1 +4 of 5$/m);
    expect(carsp.csvReport(WEEK, plan)).toContain('2,B,,blue,2027-06-01,2027-06-02T00:00:00,1');
    const page = carsp.htmlReport(WEEK, plan);
    expect(page.match(/<table class="sequence">/g)).toHaveLength(3);
    expect(page).toMatch(/Waiting orders[^]*held back by rule cells/);
  });

  it('has a note if the orders run out', async () => {
    const { notes, waiting } = await solve('slots 5\nclass a demand 3');
    expect([notes, waiting]).toEqual([[expect.stringContaining('3 of the 5 slots')], []]);
  });
});

describe("tomorrow's run", () => {
  const TOMORROW = bank('2027-06-02..2027-06-04', 'CDEFGHI');

  it.each(['json', 'csv', 'xlsx'])(
    'takes the done cars of a start in %s as its previous cars',
    async (format) => {
      const start = await readBack(format, plan, TOMORROW);
      const result = await solve(TOMORROW, { start, freeze: '2027-06-03', maxMoves: 0 });
      expect(namesIn(result.sequence)).toMatch(/^C D E F /);
      expect(result).toMatchObject({
        frozen: 2,
        moves: [],
        cancelled: [],
        violations: [{ from: 0, to: 1 }],
      });
      expect(result.done.map(({ name, slot }) => [name, slot])).toEqual([
        ['A', -1],
        ['B', 0],
      ]);
      expect(verify(TOMORROW, result)).toMatchObject({ valid: true, objective: result.objective });
      expect((await solve(TOMORROW, { start: result, freeze: 1 })).done).toEqual(result.done);
    },
  );

  it('does not build a done car again, and keeps its own previous cars', async () => {
    const stale = bank('2027-06-02..2027-06-04', 'ABCDEFGHI', 'previous { car Z color red }');
    const result = await solve(stale, { start: plan, freeze: 1 });
    expect(JSON.stringify([result.sequence, result.waiting])).not.toMatch(/"[AB]"/);
    expect(result.violations).toEqual([]);
    expect(verdictOf(stale, result).headline).toMatch(/^6 of 7 cars/);
  });

  it('keeps the cars that were built before a moment, which may be midnight', async () => {
    const night = bank('2027-06-02..2027-06-04', 'DEFGHI');
    const result = await solve(night, { start: plan, built: '2027-06-03 00:00' });
    expect(result).toMatchObject({ frozen: 1, built: [{ name: 'C', slot: 1, options: ['roof'] }] });
    await expect(solve(night, { start: plan, built: '12:00' })).rejects.toThrow(/no moment/);
  });

  it('plans afresh once the whole start is done', async () => {
    const result = await solve(bank('2027-06-07..2027-06-07', 'GHI'), { start: plan, maxMoves: 0 });
    expect([result.status, result.done.length, result.added.length]).toEqual(['optimal', 6, 2]);
  });

  it("counts the built cars of a class by what its demand has lost, with the start's waiting cars", async () => {
    const start = await solve('slots 3\nclass van demand 8');
    const { built, waiting } = await solve('slots 3\nclass van demand 6', { start, built: 2 });
    expect([built.length, waiting]).toEqual([2, [{ class: 'van', count: 5 }]]);
  });

  it('lets the cars of a part that has run out wait, and gives their slots to others', async () => {
    const short = bank('2027-06-01..2027-06-03', 'ABCDEFGHI', 'rule roofs hard: no roof in 3..');
    const result = await solve(short, { start: plan, built: 2, maxMoves: 1 });
    expect(result.moves).toEqual([{ name: 'C', from: 3, to: 7, waits: true }]);
    expect(carsp.textReport(short, result)).toContain('Take C out of old slot 3: it now waits.');
  });
});
