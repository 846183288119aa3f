import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { GubSimplex } from '../../../src/solver/bank/simplex.js';
import { Random } from '../../../src/solver/random.js';
import { seeds } from '../../support/fuzz.js';
import { range, toEnd } from './support.js';

const highs = await loadHighs();

function randomProgram(random) {
  const periods = 2 + random.below(5);
  const counts = range(1 + random.below(25)).map(() => 1 + random.below(9));
  const costs = Float64Array.from({ length: counts.length * periods }, (_, at) =>
    at % periods > 0 && random.below(5) === 0 ? Infinity : random.below(2) * random.below(7),
  );
  const rows = range(1 + random.below(10)).map(() => {
    const sign = random.below(4) ? 1 : -1;
    return {
      periods: range(periods).filter(() => random.below(3) === 0),
      entries: Float64Array.from(counts, () => (sign * random.below(5)) / 4),
      limit: sign * random.below(counts.length),
      over: random.below(2) ? 1000 : 1 + random.below(5),
      under: random.below(3) ? 0 : 1000,
    };
  });
  return { counts, periods, costs, rows };
}

function asText({ counts, periods, costs, rows }) {
  const term = (factor, name) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;
  const open = range(costs.length).filter((at) => costs[at] < Infinity);
  const typeOf = (at) => Math.floor(at / periods);
  const sum = (factorOf) => open.map((at) => term(factorOf(at), `x${at}`)).join(' ');
  return [
    `Minimize\nobj: ${sum((at) => costs[at])}`,
    ...rows.map(({ over, under }, row) => `${term(over, `o${row}`)} ${term(under, `u${row}`)}`),
    'Subject To',
    ...counts.map(
      (count, type) => `t${type}: ${sum((at) => Number(typeOf(at) === type))} = ${count}`,
    ),
    ...rows.map(({ periods: own, entries, limit }, row) => {
      const load = sum((at) => (own.includes(at % periods) ? entries[typeOf(at)] : 0));
      return `r${row}: ${load} - o${row} + u${row} = ${limit + 0}`;
    }),
    'End',
  ].join('\n');
}

it("its shares cost what HiGHS's optimum does, and its dual values prove that", () => {
  for (const seed of seeds(60)) {
    const program = randomProgram(new Random(seed));
    const { counts, periods, costs, rows } = program;
    const simplex = new GubSimplex(program);
    toEnd(simplex.solve());
    const [shares, { duals }] = [simplex.shares(), simplex];
    const entry = (row, at) =>
      row.periods.includes(at % periods) ? row.entries[Math.floor(at / periods)] : 0;

    let primal = shares.reduce((sum, share, at) => (share > 0 ? sum + share * costs[at] : sum), 0);
    let dual = 0;
    rows.forEach((row, index) => {
      const excess = shares.reduce((sum, share, at) => sum + share * entry(row, at), -row.limit);
      primal += excess > 0 ? excess * row.over : -excess * row.under;
      dual += duals[index] * row.limit;
    });
    const priced = costs.map((cost, at) =>
      rows.reduce((sum, row, index) => sum - duals[index] * entry(row, at), cost),
    );
    counts.forEach((count, type) => {
      dual += count * Math.min(...priced.subarray(type * periods, (type + 1) * periods));
    });
    const { ObjectiveValue } = highs.solve(asText(program));
    expect(primal, `seed ${seed}`).toBeCloseTo(ObjectiveValue, 0);
    expect(dual, `seed ${seed}`).toBeCloseTo(ObjectiveValue, 2);
  }
});
