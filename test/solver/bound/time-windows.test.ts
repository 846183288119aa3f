import { expect, it } from 'vitest';
import { checkCertificate } from '../../../src/compiler/certificate/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { readModelFile } from '../../../src/index.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { RuleBounds } from '../../../src/solver/bound/rule-walks/task.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { dataPath, describeWithData } from '../../support/data.js';
import { allSolutions } from './rule-walks/support.js';
import { boardKnowing, boardWith, finish } from './support.js';

const HARD = { name: 'rule', row: 0, hard: true, weights: [0] };

/** A row of seven whose hard rules are drawn around one sequence, so that it has a solution. */
function confinedCsp(seed) {
  const random = new Random(seed);
  const below = (limit) => random.below(limit);
  const values = [0, 1, 2, 3, 4];
  const row = Array.from({ length: 7 }, (_, at) => Math.min(4, Math.max(0, at - below(3))));
  const some = () => values.filter(() => below(2));
  const first = (members) => row.findIndex((value) => members.includes(value));
  const last = (members) => row.findLastIndex((value) => members.includes(value));
  const groups = values.map(() => below(3));
  const range = (members, from, length, min, max) =>
    length > 0 && from >= 0
      ? {
          kind: 'count',
          ...HARD,
          members,
          stretches: [{ from, length, step: 1, times: 1, min, max }],
        }
      : [];
  const rules = [
    () => ({
      kind: 'timing',
      ...HARD,
      earliest: values.map((value) => Math.max(0, first([value]) - below(3))),
      latest: values.map((value) => Math.max(0, last([value])) + below(3)),
    }),
    () => {
      const cut = 1 + below(6);
      const [early, late] = [some(), some()];
      const before = early.filter((value) => last([value]) < cut);
      return {
        kind: 'precedence',
        ...HARD,
        first: before,
        second: late.filter((it) => first([it]) >= cut),
      };
    },
    (members = some()) => range(members, 0, first(members), 0, 0),
    (members = some()) => range(members, last(members) + 1, 6 - last(members), 0, 0),
    (members = some(), cars = row.filter((value) => members.includes(value)).length) =>
      range(members, first(members), last(members) - first(members) + 1, cars, 7),
    (value = row[below(7)]) => ({ kind: 'within', value, from: first([value]), to: last([value]) }),
    (position = below(2) * below(7)) => ({ kind: 'fixed', row: 0, position, value: row[position] }),
    () => ({ kind: 'run-length', row: 0, groups, limit: 2 + below(3) }),
  ];
  const paint = { row: 0, groups, before: below(4) - 1, weights: [1] };
  const costs = [{ from: 0, to: 1, cost: 3 }];
  const constraints = [
    { kind: 'cardinality', row: 0, counts: values.map((it) => row.filter((v) => v === it).length) },
    below(4)
      ? { kind: 'changes', ...paint }
      : { kind: 'transitions', ...HARD, ...paint, hard: false, costs },
    ...Array.from({ length: 2 + below(4) }, () => rules[below(rules.length)]()).flat(),
  ];
  return { rows: 1, length: 7, values: values.map(String), levels: ['paint'], constraints };
}

function* cases(count) {
  for (let seed = 0; seed < count; seed++) {
    const csp = confinedCsp(seed);
    const [best] = allSolutions(csp);
    if (best) yield { seed, csp, best };
  }
}

const small = [...cases(300)];

it('never passes the optimum, and the checker confirms just what it states', () => {
  const seen = new Set();
  for (const { seed, csp, best } of small) {
    const incumbent = boardKnowing(csp, best.values);
    const prepared = prepare(csp);
    for (const task of [
      quickBoundTask(prepared, incumbent),
      new RuleBounds(prepared, incumbent).run(),
    ]) {
      finish(task);
      const { bound, proofs, infeasible } = incumbent;
      expect(infeasible || bound[0] > best.cost[0], `seed ${seed}`).toBe(false);
      expect(checkCertificate(csp, proofs, best.cost), `seed ${seed}`).toEqual({
        bound,
        problems: [],
      });
      const greedy = { parts: [], zeroLevels: [], ...proofs[0], bound: bound[0] + 1 };
      expect(checkCertificate(csp, [greedy], best.cost).problems).toHaveLength(1);
      for (const part of proofs[0]?.parts ?? [])
        seen.add(part.kind + (part.timeWindows ? ' timed' : ''));
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['runs timed', 'tally timed', 'walk timed']));
});

it('adds up the changes within lots that come in order', () => {
  const lots = [
    [0, 1, 2],
    [3, 4, 5],
  ];
  const values = lots.flat();
  const constraints = [
    { kind: 'cardinality', row: 0, counts: values.map(() => 1) },
    { kind: 'changes', row: 0, groups: values.map((it) => it % 3), before: -1, weights: [1] },
    { kind: 'precedence', ...HARD, first: lots[0], second: lots[1] },
  ];
  const csp = { rows: 1, length: 6, values: values.map(String), levels: ['paint'], constraints };
  const incumbent = boardKnowing(csp, values);
  finish(quickBoundTask(prepare(csp), incumbent));
  expect(incumbent.proofs[0].parts).toEqual([{ kind: 'segments', constraint: 1, cuts: [3] }]);
  expect(checkCertificate(csp, incumbent.proofs, [5]).bound).toEqual(allSolutions(csp)[0].cost);
});

it('confirms no cuts that would prove more than the optimum', () => {
  for (const { seed, csp, best } of small.slice(0, 100)) {
    for (let bits = 0; bits < 64; bits++) {
      const cuts = [1, 2, 3, 4, 5, 6].filter((cut) => (bits >> (cut - 1)) & 1);
      const proof = {
        bound: -1,
        zeroLevels: [],
        parts: [{ kind: 'segments', constraint: 1, cuts }],
      };
      const [problem] = checkCertificate(csp, [proof], best.cost).problems;
      expect(Number(/it proves (\d+)/.exec(problem)?.[1] ?? 0), `seed ${seed}`).toBeLessThanOrEqual(
        best.cost[0],
      );
    }
  }
});

describeWithData('the planted days', () => {
  it.each([
    ['time-windows', 118, [147]],
    ['lots', 430, [0, 444]],
  ])('%s needs at least %i changes', async (day, least, witness) => {
    const { csp } = lower((await readModelFile(dataPath('planted', day, 'day.carsp'))).model);
    const { incumbent } = boardWith(csp, witness);
    finish(quickBoundTask(prepare(csp), incumbent));
    const { bound } = checkCertificate(csp, incumbent.proofs, witness);
    expect(bound.at(-1)).toBeGreaterThanOrEqual(least);
    expect(bound.at(-1)).toBeLessThanOrEqual(witness.at(-1));
  });
});
