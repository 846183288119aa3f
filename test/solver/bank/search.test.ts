// Each part of the bank's search does what it is there for, within a work limit.
import { describe, expect, it } from 'vitest';
import { BANK_TUNING } from '../../../src/solver/bank/tuning.js';
import { solveCsp } from '../../../src/solver/solve.js';
import { movesBetween } from '../../support/constraints.js';
import { plainCost } from '../../support/csp.js';
import { channelThread } from '../../support/threads.js';
import { plant } from './support.js';

async function costWithout(csp, without, workLimit, settings = {}) {
  const tuning = { bank: { without } };
  return (await solveCsp(csp, { engine: 'local', workLimit, tuning, ...settings })).best?.cost;
}
const ROUNDS = BANK_TUNING.rounds;
const FIRST = { target: [Infinity] };

describe('the first plan', () => {
  it('is as little late as can be, by the assignment', async () => {
    const csp = plant({ days: 6, backlog: 1.2 });
    const { bound } = await solveCsp(csp, { engine: 'local', workLimit: 3e5 });
    expect((await costWithout(csp, [], 2e6, FIRST))[0]).toBe(bound[0]);
    expect((await costWithout(csp, ['assignment'], 2e6, FIRST))[0]).toBeGreaterThan(2 * bound[0]);
  });

  it('has whole batches, by the balancing and the layout', async () => {
    const [[, , whole], [, , unbalanced], [, , unordered]] = await Promise.all(
      [[], ['balancing'], ['layout']].map((without) => costWithout(plant(), without, 2e6, FIRST)),
    );
    expect(whole).toBeLessThanOrEqual(61);
    expect(unbalanced).toBeGreaterThan(64);
    expect(unordered).toBeGreaterThan(300);
  });
});

it('trading clears the overloads, and keeps the batches whole', async () => {
  const target = [0, 0];
  expect(await costWithout(plant(), ['sequencing'], 8e6, { target })).toEqual([0, 0, 60]);
});

it('trading brings in the cars that are due, with no help from the assignment', async () => {
  const csp = plant();
  const without = ['assignment', 'balancing'];
  expect((await costWithout(csp, without, 2e6, { target: [0] }))[0]).toBe(0);
  expect((await costWithout(csp, [...without, 'trading'], 1e6))[0]).toBeGreaterThan(50);
});

it('sequencing fits in ratios that swaps alone cannot', async () => {
  const csp = plant({ days: 2, surplus: 0.01, crowding: 1.07 });
  const [, both] = await costWithout(csp, [], 3e6, { target: [0, 0] });
  const [, swapped] = await costWithout(csp, ['sequencing'], 3e6);
  expect(both).toBeLessThan(0.8 * swapped);
});

it('plans a calendar with a slot for every car, and slots with no days', async () => {
  const full = plant({ surplus: 0, backlog: 0.9, crowding: 0.95 });
  const dayless = { ...plant({ days: 1, slots: 600 }), days: undefined };
  for (const csp of [full, dayless]) {
    const { best } = await solveCsp(csp, { workLimit: 1e7, target: [0, 0] });
    expect(plainCost(csp, best.values)).toEqual([0, 0, best.cost[2]]);
    expect(best.cost[2]).toBeLessThan((1.4 * csp.length) / 15);
  }
});

it('threads work on different days, and keep what each of them gains', async () => {
  const csp = plant({ days: 12, crowding: 1.07 });
  const settings = {
    engine: 'local',
    workLimit: 2.5e6,
    tuning: { bank: { rounds: { ...ROUNDS, foresights: [2.5] } } },
  };
  const alone = await solveCsp(csp, settings);
  const together = await solveCsp(csp, { ...settings, threads: 3, startThread: channelThread });
  expect(plainCost(csp, together.best.values)).toEqual(together.best.cost);
  expect(together.best.cost[1]).toBeLessThan(0.8 * alone.best.cost[1]);
});

it('when a part runs out, its cars wait and others take their slots, in few moves', async () => {
  const csp = plant();
  const start = (await solveCsp(csp, { workLimit: 2e6, ...FIRST })).best.values;
  const [frozen, short] = [350, 12];
  const { members } = csp.constraints[2];
  const supply = start.filter((value) => members.includes(value)).length - short;
  const stretches = [{ from: 0, length: csp.length, step: 1, times: 1, min: 0, max: supply }];
  const added = [
    { kind: 'count', name: 'supply', row: 0, hard: true, weights: [0, 0, 0], members, stretches },
    ...Array.from(start.subarray(0, frozen), (value, position) => ({
      kind: 'fixed',
      row: 0,
      position,
      value,
    })),
    { kind: 'distance', groups: [...csp.values.keys()], starts: [[...start]], limit: short },
  ];
  const replan = { ...csp, constraints: [...csp.constraints, ...added] };
  const { best } = await solveCsp(replan, { start, workLimit: 1e6, target: [0] });
  const sent = start.filter((value) => !best.values.includes(value));
  expect(plainCost(replan, best.values)[0]).toBe(0);
  expect(sent.filter((value) => members.includes(value))).toHaveLength(short);
  expect(movesBetween([...start], [...best.values], [...sent])).toBe(short);
});

it('fills the gaps in a start, and a day that it lacks, around the cars that it has', async () => {
  const csp = plant();
  const { values } = (await solveCsp(csp, { workLimit: 2e6, ...FIRST })).best;
  const start = values.map((value, at) => (at >= 600 || at % 50 === 0 ? -1 : value));
  const starts = [[...start].filter((value) => value >= 0)];
  const still = { kind: 'distance', groups: [...csp.values.keys()], starts, limit: 0 };
  const replan = { ...csp, constraints: [...csp.constraints, still] };
  const { best } = await solveCsp(replan, { start, workLimit: 1e6, target: [0] });
  expect(best.cost[0]).toBe(0);
  expect(best.values.map((value, at) => (start[at] < 0 ? -1 : value))).toEqual(start);
});
