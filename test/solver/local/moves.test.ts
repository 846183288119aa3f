import { describe, expect, it } from 'vitest';
import { greedyStart } from '../../../src/solver/local/start/greedy.js';
import { Move } from '../../../src/solver/local/state/move.js';
import { placeRestricted } from '../../../src/solver/partial-assignment.js';
import { Random } from '../../../src/solver/random.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { stateFor } from './support.js';

const TRACKED_KINDS = MORE_KINDS.filter((kind) => kind !== 'distance');
const keep = (csp, test) => ({ ...csp, constraints: csp.constraints.filter(test) });
const isRange = ({ kind }) => kind === 'fixed' || kind === 'within';
const isStructure = (c) => isRange(c) || c.kind === 'cardinality' || c.kind === 'agreement';

function firstAssignment(csp, state, random) {
  const partial = placeRestricted(csp);
  if (!partial) return undefined;
  const task = greedyStart({ csp, state, partial, random });
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** The cost of each tier, by the plain scorer: what breaks hard rules, then the levels. */
function plainTiers(csp, values) {
  const hard = csp.constraints.filter((c) => c.hard);
  const softened = hard.map((c) => ({ ...c, hard: false, measure: 'excess', weights: [1] }));
  let [broken] = plainCost({ ...csp, levels: ['hard'], constraints: softened }, values);
  for (const { row, groups, limit } of csp.constraints.filter((c) => c.kind === 'run-length')) {
    const line = Array.from(
      values.subarray(row * csp.length, (row + 1) * csp.length),
      (v) => groups[v],
    );
    broken += line.filter(
      (g, i) => i >= limit && line.slice(i - limit, i).every((x) => x === g),
    ).length;
  }
  return [
    broken,
    ...plainCost(
      keep(csp, (c) => c.weights && !c.hard),
      values,
    ),
  ];
}

function randomMove(move, csp, values, random) {
  const cut = () => random.below(csp.length + 1);
  const [a, b, c, d] = [cut(), cut(), cut(), cut()].sort((x, y) => x - y);
  const free = csp.constraints.find(({ kind }) => kind === 'agreement')?.free ?? [];
  switch (random.below(4)) {
    case 0:
      return move.reverse(a, d);
    case 1:
      if (random.below(2))
        return a < b && c + b - a <= csp.length && move.exchange(a, b, c, c + b - a);
      return a < b && c < d && move.exchange(a, b, c, d);
    case 2:
      return b < c && move.shift(b, c, random.below(2) ? a : d);
    default:
      if (d === csp.length || !move.swap(a, d)) return false;
      if (free.includes(values[a]) && free.includes(values[d])) move.row = random.below(csp.rows);
      return true;
  }
}

function moved(csp, values, { shape, start, gapStart, gapEnd, end, row }) {
  const result = values.slice();
  for (let each = 0; each < csp.rows; each++) {
    if (row >= 0 && row !== each) continue;
    const piece = (from, to) => [
      ...values.subarray(each * csp.length + from, each * csp.length + to),
    ];
    const pieces = [piece(gapEnd, end), piece(gapStart, gapEnd), piece(start, gapStart)];
    result.set(
      shape === 0 ? piece(start, end).reverse() : pieces.flat(),
      each * csp.length + start,
    );
  }
  return result;
}

describe.each(['simd', 'typed'])('moves on the %s kernel', (kernel) => {
  it.each([
    { seeds: 400, maxLength: 12, maxWindow: 6 },
    { seeds: 100, maxLength: 70, maxWindow: 40 },
    { seeds: 4, maxLength: 500, maxWindow: 320 },
    { seeds: 1200, maxLength: 12, maxWindow: 3, kinds: TRACKED_KINDS },
    { seeds: 200, maxLength: 60, maxWindow: 3, kinds: TRACKED_KINDS },
  ])(
    'change each tier as the plain scorer does, up to $maxLength positions',
    ({ seeds, ...size }) => {
      let checked = 0;
      for (let seed = 0; seed < seeds; seed++) {
        const csp = randomCsp(seed, size);
        const random = new Random(seed);
        const state = stateFor(csp, { simd: kernel === 'simd', without: ['implied time windows'] });
        let values = firstAssignment(csp, state, random);
        if (!values) continue;
        state.reset(values, csp.levels.length);
        let cost = plainTiers(csp, values);
        expect([...state.cost], `seed ${seed}`).toEqual(cost);

        const move = new Move();
        for (let step = 0; step < 30; step++) {
          if (!randomMove(move, csp, values, random) || move.start < state.ranges.frozen) continue;
          const next = moved(csp, values, move);
          const nextCost = plainTiers(csp, next);
          const changes = nextCost.map((after, tier) => after - cost[tier]);
          const deltas = cost.map((_, tier) => state.delta(move, tier) + 0);
          expect(deltas, `seed ${seed}`).toEqual(changes);
          const alone = cost.map((_, tier) =>
            state.costs
              .filter(({ row }) => move.row < 0 || row === move.row)
              .reduce((sum, each) => sum + each.weights[tier] * each.delta(move, Infinity), 0),
          );
          expect(alone, `seed ${seed}`).toEqual(changes);
          // With a threshold it may give up, but never passes a move at a wrong cost.
          const allowed = random.below(5) - 2;
          changes.forEach((change, tier) => {
            const delta = state.delta(move, tier, allowed) + 0;
            if (delta <= allowed) expect(delta, `seed ${seed}`).toBe(change);
          });
          checked++;
          if (!state.allows(move)) continue;

          expect(plainCost(keep(csp, isStructure), next), `seed ${seed}`).toBeDefined();
          state.apply(move);
          [values, cost] = [next, nextCost];
          const saved = new Int32Array(values.length);
          state.permutation.save(saved);
          expect([saved.join(), ...state.cost], `seed ${seed}`).toEqual([values.join(), ...cost]);
        }
      }
      expect(checked).toBeGreaterThan(seeds * 5);
    },
  );

  it('are found by seek: the first reversal that the plain scorer allows', () => {
    const outcomes = new Set();
    for (let seed = 0; seed < 300; seed++) {
      const csp = keep(randomCsp(seed, { maxLength: 90, plain: true }), (c) => !c.hard);
      if (csp.length < 20) continue;
      const random = new Random(seed);
      const state = stateFor(csp, { simd: kernel === 'simd', without: ['implied time windows'] });
      const values = firstAssignment(csp, state, random);
      state.reset(values, 1);
      const cut = random.below(csp.length + 1);
      const [from, to] = cut < csp.length / 2 ? [cut + 5, csp.length + 1] : [0, cut - 4];
      const allowed = random.below(3) - 1;
      const most = plainCost(csp, values)[0] + allowed;
      const move = new Move();
      let first = from;
      for (; first < to; first++) {
        move.reverse(cut, first);
        if (plainCost(csp, moved(csp, values, move))[0] <= most) break;
      }
      const { rest } = state.tierCost(1);
      if (!rest) continue;
      expect(rest.seek(allowed, cut, from, to), `seed ${seed}`).toBe(first);
      outcomes.add(first === to ? 'none' : first === from ? 'at once' : 'later');
    }
    expect(outcomes.size).toBe(3);
  });
});

it('breaks implied time windows only where a hard order is broken, and then always', () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const counts = Array.from({ length: 5 }, () => random.below(3));
    const some = () => [...counts.keys()].filter(() => random.below(4) === 0);
    const order = (first, second) => ({
      kind: 'precedence',
      row: 0,
      hard: true,
      weights: [0],
      first,
      second,
    });
    const chain = [order([0], [1, 2]), order([1, 2], [3]), order([3], [4]), order(some(), some())];
    const line = Int32Array.from(counts.flatMap((count, value) => Array(count).fill(value)));
    const csp = {
      ...{ rows: 1, length: line.length, values: counts.map(String), levels: ['cost'] },
      constraints: [
        { kind: 'cardinality', row: 0, counts },
        ...chain.filter(() => random.below(4)),
      ],
    };
    const state = stateFor(csp);
    for (let swaps = 0; swaps < 4 && line.length > 0; swaps++) {
      state.reset(line);
      expect(state.cost[0] === 0, `seed ${seed}`).toBe(!!plainCost(csp, line));
      outcomes.add(state.cost[0] === 0);
      const [at, other] = [random.below(line.length), random.below(line.length)];
      [line[at], line[other]] = [line[other], line[at]];
    }
  }
  expect(outcomes.size).toBe(2);
});

it('builds a start within the ranges whenever there is one', () => {
  let impossible = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const csp = randomCsp(seed, { maxLength: 6 });
    if (!csp.constraints.some(isRange)) continue;
    const values = firstAssignment(csp, stateFor(csp), new Random(seed));
    const structure = keep(csp, isStructure);
    if (values) expect(plainCost(structure, values), `seed ${seed}`).toBeDefined();
    else expect(exhaustive(structure).cost, `seed ${seed}`).toBeUndefined();
    if (!values) impossible++;
  }
  expect(impossible).toBeGreaterThan(20);
});
