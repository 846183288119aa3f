import { describe, expect, it } from 'vitest';
import { withCells } from '../../src/api/built.js';
import * as carsp from '../../src/api/index.js';
import { lower } from '../../src/compiler/lower/lower.js';
import { score } from '../../src/compiler/score/score.js';
import { withColumns } from '../../src/report/slot-columns.js';
import { costOf } from '../../src/solver/cost.js';
import { namesIn } from '../support/days.js';
import { arrangements, objectiveOf } from '../support/exhaustive.js';
import { dice, seeds } from '../support/fuzz.js';
import { randomModel } from '../support/models.js';

const { assess, csvReport, htmlReport, parse, readSequence, solve, verdictOf, verify } = carsp;
const words = (text) => text.split(' ');
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

describe('built cars that have left the orders', () => {
  const NOON = 'option roof 1/2\ncar K3 with Zone = b\ncar K4 with roof, Zone = a\n';
  const MORNING =
    'slot,car,class,color,roof,Buyer\n1,K1,,,1,Ada\n2,K2,,,0,Bo\n3,K3,,,0,\n4,K4,,,1,';
  const TABLE = { headings: ['Order', 'Buyer'], rows: [words('K3 Cy'), words('K4 Di')] };
  const replan = async (day, start = MORNING) =>
    solve(day, { start: await readSequence(file('start', start), parse(day).model), built: 2 });

  it('are counted once in every report', async () => {
    const result = await replan(NOON);
    for (const report of [carsp.textReport, htmlReport])
      expect(report(NOON, result)).toContain('All 4 cars are placed');
  });

  it('keep their columns, also through a second replan from the JSON', async () => {
    const first = withColumns(parse(NOON).model, await replan(NOON), TABLE);
    expect(first.sequence[0].columns).toEqual({ Order: 'K1', Buyer: 'Ada' });
    const result = await replan(NOON, JSON.stringify(first));
    expect(csvReport(NOON, result, { columns: TABLE })).toMatch(/K1,Ada\n.*K2,Bo\n/);
    expect(htmlReport(NOON, result, [], { columns: TABLE })).toMatch(/>Ada<[^]*>Cy</);
  });

  it('have the empty value in a column that is newer than the start', async () => {
    const result = await replan(`${NOON}rule zone hard: no Zone = a in last 1`);
    expect(namesIn(result.sequence)).toBe('K1 K2 K4 K3');
    expect(result.notes).toContainEqual(expect.stringContaining('no column `Zone`'));
  });

  it("are refused if the start lacks an option's column", async () => {
    for (const option of ['option lift 1/2', 'option lift 1/2 when Zone = a'])
      await expect(replan(NOON + option)).rejects.toThrow(/does not say its `(lift|Zone)`/);
  });

  it('can be told from the model that still had them', async () => {
    const earlier = parse(`${NOON}car K1 with roof, Zone = c`).model;
    const rows = withCells(earlier, [words('K1 K4 K3').map((name) => ({ name }))]);
    const { built } = await solve(NOON, { start: { rows }, built: 1 });
    expect(built).toEqual([
      { kind: 'car', name: 'K1', slot: 1, options: ['roof'], attributes: { Zone: 'c' } },
    ]);
  });
});

describe('a hard rule that the built cars have broken', () => {
  const CARS = `option roof 1/1
    car V1 color red with roof, Due = 2
    car V2 color red with roof, Due = 1
    car V3 color red with roof
    car P1 color blue
    car P2 color blue\n`;
  const start = words('V1 V2 V3 P1 P2');

  it.each([
    ['option lift 1/3 hard when roof', 'P P V'],
    ['paint limit 1', 'P V P'],
    ['rule r hard: at most 1 roof in 1..4', 'P P V'],
    ['rule r hard: at least 3 not roof in 1..4', 'P P V'],
    ['rule r hard: at most 1 roof in any 3', 'P P V'],
    ['rule r hard: runs by color at most 1', 'P V P'],
    ['rule r hard: never roof after roof within 2', 'P P V'],
    ['rule r hard: all id = V2 before id = V1\nplace V3 at 4', 'P V P'],
    ['rule r hard: due by Due\nplace V3 at 4', 'P V P'],
    ['rule r hard: spread id in (V1, V2)\nplace V3 at 4', 'P V P'],
    ['option lift 1/3 when roof\nlimit violations at most 0', 'P P V'],
    ['rule r: at most 1 roof in 1..4\nlimit 2 * violations at most 1', 'P P V'],
    ['amount w { 1.5 when roof }\nrule r hard: at most 2 of w in any 3', 'P P V'],
    ['rule r hard: supply roof { 1 at 1, 5 at 5 }', 'P P V'],
    ['rule r hard: at most 1 per color in 1..3\nplace V3 at 4', 'P V P'],
    ['takt 5\namount w { 9 when roof }\nstation s length 10 hard: w\nplace V3 at 4', 'P V P'],
    ['place P1 at 1\nplace V1 at 3\nplace V2 in 4..5\nplace V3 at 4', 'P V P'],
  ])('is reported, and gets no new breach: %s', async (rule, rest) => {
    const day = CARS + rule;
    expect((await solve(day, { start, freeze: 2 })).status).toBe('infeasible');
    const result = await solve(day, { start, built: 2 });
    expect(namesIn(result.sequence).replace(/\d/g, '')).toBe(`V V ${rest}`);
    expect(verdictOf(day, result)).toMatchObject({
      tone: 'warn',
      headline: expect.stringMatching(/already broken.*no new breach/),
    });
    expect(verify(day, result)).toMatchObject({ valid: true, alreadyBroken: result.alreadyBroken });
    expect(verify(day, { ...result, builtSlots: undefined }).valid).toBe(false);
    expect(verify(day, assess(day, result.sequence, { built: 2 }).result).valid).toBe(true);
  });

  it('still leaves the day infeasible if a new breach cannot be avoided', async () => {
    const result = await solve(`${CARS}option lift 1/4 hard when roof`, { start, built: 2 });
    expect(result.status).toBe('infeasible');
  });

  it('is excused alike by the scorer, the Csp and the engines, and only if it is certain', async () => {
    let excusing = 0;
    for (const seed of seeds(250)) {
      const { model: mixed, text } = randomModel(seed, { cars: 5, rules: 2 });
      const rules = mixed.rules.map((rule, at) => (at > 0 ? rule : { ...rule, hard: true }));
      const { pick, between } = dice(seed);
      const all = [...arrangements(mixed)];
      const start = pick(all);
      const built = Math.min(between(1, 3), start[0].length);
      const model = { ...mixed, rules, builtSlots: built };
      if (built === 0 || score(model, start).alreadyBroken.length === 0) continue;
      excusing++;

      const head = (rows) => String(rows.map((row) => row.slice(0, built)));
      const costs = all
        .filter((rows) => head(rows) === head(start))
        .flatMap((rows) => {
          const label = `${seed}: ${rows} after ${built}\n${text}`;
          const { objective, problems, alreadyBroken } = score(model, rows);
          const lowered = lower(model, { start: rows, freeze: built });
          const cost = problems.length > 0 ? undefined : objective;
          expect(costOf(lowered.csp, lowered.start), label).toEqual(cost);
          expect([objectiveOf(model, rows), alreadyBroken.length > 0], label).toEqual([
            undefined,
            true,
          ]);
          return cost ? [cost] : [];
        });
      const [best = null] = costs.sort((a, b) => a.map((it, at) => it - b[at]).find(Boolean) ?? 0);
      if (new Set(model.orders.map(({ name }) => name)).size < model.orders.length) continue;
      const names = start.map((row) => row.map((order) => model.orders[order].name));
      const result = await solve({ ...mixed, rules }, { start: names, built });
      expect(result.objective, `${seed}\n${text}`).toEqual(best);
      if (best) expect(verify({ ...mixed, rules }, result).problems).toEqual([]);
    }
    expect(excusing).toBeGreaterThan(60);
  });
});
