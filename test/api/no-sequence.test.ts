// What a planner is told when no sequence keeps the hard rules.
import { expect, it } from 'vitest';
import { closestPlan, solve, textReport } from '../../src/api/index.js';
import { score } from '../../src/compiler/score/score.js';
import { compareCosts } from '../../src/solver/outcome.js';
import { arrangements } from '../support/exhaustive.js';
import { randomModel } from '../support/models.js';

const INNOCENT = [2, 3, 4, 5, 6].map(
  (most) => `rule free${most} hard: at most ${most} id = c in any 8`,
);
const CONFLICTING = `
  class a demand 13
  class b demand 13
  class c demand 2
  ${INNOCENT.join('\n')}
  rule first hard: never id = a after id != a
  rule second hard: never id = b after id != b`;

it('blames only the rules that play a part, however little time there is', async () => {
  const unfinished = new Set();
  for (let workLimit = 4000; workLimit < 6e5; workLimit *= 2) {
    const { status, explanation } = await solve(CONFLICTING, { workLimit });
    if (status !== 'infeasible') continue;
    unfinished.add(explanation.unfinished);
    const cited = explanation.rules.map(({ text }) => text);
    expect(['first', 'second']).toEqual(expect.arrayContaining(cited));
    if (explanation.unfinished) expect(explanation.message).toContain('could not be narrowed down');
    else expect(cited).toEqual(['first', 'second']);
  }
  expect(unfinished).toEqual(new Set([true, undefined]));
});

/** The sum of the hard rules' costs, from the definitions in the manual. */
function breachOf(model, arrangement) {
  const hardRules = (model.rules ?? []).filter(({ hard }) => hard).map(({ name }) => name);
  const { ruleCosts = [] } = score(model, arrangement);
  let sum = ruleCosts.reduce((sum, it) => sum + (hardRules.includes(it.rule) ? it.cost : 0), 0);
  for (const row of arrangement) {
    const today = row.map((order) => model.orders[order]);
    const line = [...model.previous, ...today];
    model.options.forEach(({ hard, capacity, window }, option) => {
      const first = Math.max(0, model.previous.length - window + 1);
      const last =
        model.horizon === 'open' ? line.length - 1 : Math.max(first, line.length - window);
      const load = (from, to) =>
        line.slice(from, to).filter((car) => car.options.includes(option)).length;
      for (let from = first; hard && row.length > 0 && from <= last; from++) {
        const before = load(from, Math.max(from, model.previous.length));
        sum += Math.max(0, load(from, from + window) - Math.max(capacity, before));
      }
    });
    const limit = model.paintLimit?.cars ?? Infinity;
    sum += today.filter(
      ({ color }, at) =>
        color && at >= limit && today.slice(at - limit, at).every((car) => car.color === color),
    ).length;
    for (const { kind, order, from, to } of model.placements) {
      const astray = row.filter((each, at) => each === order && (at + 1 < from || at + 1 > to));
      sum += kind === 'at' ? Number(row[from - 1] !== order) : astray.length;
    }
  }
  return Math.round(sum * 1000);
}

it('has the closest attempt of exhaustive search', async () => {
  let infeasible = 0;
  for (let seed = 0; infeasible < 50; seed++) {
    const { model } = randomModel(seed, { cars: 5, rules: seed % 3 ? 4 : 0 });
    const { status, closest } = await solve(model, { closest: true });
    expect(!!closest, `seed ${seed}`).toBe(status === 'infeasible');
    if (!closest) continue;
    infeasible++;
    const [best] = [...arrangements(model)]
      .map((each) => [breachOf(model, each), ...score(model, each).objective])
      .sort(compareCosts);
    const breach = closest.breaches.reduce((sum, { cost }) => sum + Math.round(cost * 1000), 0);
    expect([breach, ...closest.objective], `seed ${seed}`).toEqual(best);
  }
});

const CROWDED = 'option roof 1/2 hard\nclass a demand 4 with roof\nclass b demand 2';

it('keeps the frozen slots and the limit on moves in the closest attempt', async () => {
  const start = ['a', 'a', 'a', 'a', 'b', 'b'];
  const breachesWith = async (options) =>
    (await solve(CROWDED, { start, ...options })).closest.breaches.length;
  expect(await breachesWith({})).toBe(1);
  expect(await breachesWith({ freeze: 3 })).toBe(2);
  expect(await breachesWith({ maxMoves: 1 })).toBe(2);
  expect(await breachesWith({ maxMoves: 0 })).toBe(3);
});

it('passes a limit as little as it can', async () => {
  const { closest } = await solve(`${CROWDED.replace(' hard', '')}\nlimit violations at most 0`);
  expect(closest.breaches).toMatchObject([{ rule: 'limit violations at most 0', cost: 1 }]);
});

it('tells of the closest attempt, even with no time, and gives it as a plan', async () => {
  const hasty = await solve(CROWDED, { timeLimit: 0 });
  expect(hasty.closest.sequence).toHaveLength(6);
  const result = await solve(CROWDED);
  expect(result).toMatchObject({ status: 'infeasible', sequence: null });
  expect(textReport(CROWDED, result)).toMatch(
    /closest attempt breaks `roof` in slots \d–\d: 1 car/,
  );
  const { result: plan, problems } = closestPlan(CROWDED, result);
  expect(plan).toMatchObject({ status: 'unknown', sequence: result.closest.sequence });
  expect(problems).toEqual([expect.stringContaining('hard option `roof`')]);
});

it('calls a station a station, and counts its seconds in the closest attempt', async () => {
  const day = 'takt 10\nstation roof length 12 hard: w\nclass a demand 2 with w = 11.5';
  const { explanation, closest } = await solve(day);
  expect(explanation.message).toContain('hard station');
  expect(closest.breaches).toMatchObject([{ rule: 'roof', cost: 1 }]);
});
