import { expect, it } from 'vitest';
import {
  compare,
  comparisonReport,
  parse,
  solve,
  tradeOff,
  tradeOffReport,
  verify,
  why,
  whyReport,
} from '../../src/api/index.js';
import { termsOf } from '../../src/compiler/levels.js';
import { score } from '../../src/compiler/score/score.js';
import { compareCosts } from '../../src/solver/outcome.js';
import { Random } from '../../src/solver/random.js';
import { arrangements } from '../support/exhaustive.js';
import { seeds } from '../support/fuzz.js';
import { randomModel } from '../support/models.js';

/** The Pareto front, among the valid arrangements that are best on the earlier levels. */
function exhaustiveFront(model, terms) {
  const first = model.levels.findIndex((level) =>
    level.terms.some((it) => terms.includes(it.name)),
  );
  const earlier = model.levels.slice(0, first < 0 ? undefined : first);
  const levels = [...earlier, ...terms.map((name) => ({ name, terms: [{ name, factor: 1 }] }))];
  const costs = [...arrangements(model)]
    .map((each) => score({ ...model, levels }, each))
    .flatMap(({ objective, problems }) => (problems.length > 0 ? [] : [objective]))
    .sort(compareCosts);
  const front = [];
  for (const cost of costs) {
    const isKept = compareCosts(cost.slice(0, -2), costs[0]) === 0;
    if (isKept && cost.at(-1) < (front.at(-1)?.[1] ?? Infinity)) front.push(cost.slice(-2));
  }
  return front;
}

/** Cars of one color tend to share an option, so paint and overloads pull against each other. */
function clashing(seed) {
  const random = new Random(seed);
  const pick = (...choices) => choices[random.below(choices.length)];
  return `measure ${pick('excess', 'windows')}
    option roof 1/${pick(2, 3)} weight ${pick(1, 0.5, 3)}
    option hook 1/${pick(2, 3)} priority other
    class a demand ${pick(2, 3)} color red with roof
    class b demand ${pick(1, 2)} color ${pick('red', 'blue')} with hook
    class c demand 2 color blue
    class d demand 1 color ${pick('white', 'blue')} with ${pick('roof', 'hook')}
    ${pick('', 'paint limit 3', 'limit paint at most 5')}
    minimize ${pick('other then violations + 2 * paint', 'violations then paint then other')}`;
}

it('trades off exactly as exhaustive search does', async () => {
  let several = 0;
  for (const seed of seeds(60)) {
    const { model } = seed % 2 ? randomModel(seed, { cars: 5, rules: 4 }) : parse(clashing(seed));
    const terms = seed % 2 ? termsOf(model).slice(-2) : ['violations', 'paint'];
    if (seed % 3) terms.reverse();
    if (terms.length < 2) continue;
    const { points, complete } = await tradeOff(model, terms);
    expect(
      points.map(({ costs }) => costs),
      `seed ${seed}`,
    ).toEqual(exhaustiveFront(model, terms));
    expect(complete && points.every(({ proven }) => proven), `seed ${seed}`).toBe(true);
    for (const { result } of points) expect(verify(model, result).problems).toEqual([]);
    if (points.length > 1) several++;
  }
  expect(several).toBeGreaterThan(15);
});

const striped = (cars) => `measure excess
option sunroof 1/2 weight 0.5
class red  demand ${cars} color red with sunroof
class blue demand ${cars} color blue`;

it('calls a point proven, and a list complete, only where that is so', async () => {
  // With c changes the red cars stand in 1 + ⌊c / 2⌋ runs at most.
  const isOnFront = ([paint, overloads]) =>
    (paint === 1 || paint % 2 === 0) && overloads === (9 - Math.floor(paint / 2) - 1) / 2;
  const kinds = new Set();
  for (const workLimit of [0, 3_000_000]) {
    const answer = await tradeOff(striped(9), ['paint', 'violations'], { workLimit });
    for (const { costs, proven } of answer.points) {
      if (proven) expect(costs).toSatisfy(isOnFront);
      kinds.add(proven);
    }
    expect(answer.complete).toBe(workLimit > 0);
    if (!answer.complete) continue;
    expect(answer.points).toHaveLength(9);
    expect(tradeOffReport(striped(9), answer)).toContain('2 more on paint, 0.5 less on violations');
  }
  expect(kinds.size).toBe(2);
});

it('refuses a term that the model lacks', async () => {
  await expect(tradeOff(striped(2), ['pant', 'violations'])).rejects.toThrow(
    'did you mean `paint`',
  );
});

const WEEK = `takt 3600
calendar 2027-04-05..2027-04-06 { early 06:00..09:00 }
option roof 1/2
car A color red  with roof, Due = 2027-04-05
car B color red  with roof, Due = 2027-04-05
car C color blue with Due = 2027-04-05
car D color blue with Due = 2027-04-05, Ready = 2027-04-06
car E color blue with Body = van
car F color red
car G color red  with Due = 2027-04-06
rule promised priority late: due by Due in days
rule parts hard: ready by Ready
rule vans  hard: no Body = van in last 2
minimize late then violations + 2 * paint`;

it('sets plans side by side', () => {
  const plans = [[...'ABCEDF'], [...'ACBEDG'], [...'DABCEF'], [...'ABCEDX']];
  const answer = compare(WEEK, plans);
  expect(answer.plans).toMatchObject([
    { valid: true, best: false, objective: [2, 5], terms: { violations: 1, paint: 2 }, moves: 0 },
    { valid: true, best: true, objective: [1, 8], waiting: 1, moves: 2 },
    { valid: false, ruleCosts: [{ cost: 2 }, { cost: 3 }, { cost: 1 }] },
    { valid: false, objective: null, moves: null },
  ]);
  expect(answer.plans[1].days).toMatchObject([
    { day: '2027-04-05', newCars: 0, late: 0, colorChanges: 2, ruleCosts: [] },
    { day: '2027-04-06', newCars: 1, late: 1, ruleCosts: [{ rule: 'promised', cost: 1 }] },
  ]);
  expect(comparisonReport(WEEK, answer)).toMatch(/plan 2 is the best\.[^]*\nlate +2 +1 +2 +-\n/);
});

it('says why a car is late, and what moving it would break', () => {
  const plan = [...'ABCEDF'];
  const answer = why(WEEK, plan, 'D', { at: '2027-04-05 07:00' });
  expect(answer).toMatchObject({ slot: 5, day: '2027-04-06', costs: { promised: 1 }, at: 2 });
  expect(answer.confinedBy).toMatchObject([
    { rule: 'promised', hard: false, slots: [{ from: 1, to: 3 }] },
    { rule: 'parts', hard: true, slots: [{ from: 4, to: 6 }] },
  ]);
  const { objective, breaches, valid } = verify(WEEK, [...'ADBCEF']);
  expect(answer).toMatchObject({ objective, breaches, valid });
  expect(whyReport(WEEK, answer)).toContain('would not be valid: hard rule `parts`');
  expect(why(WEEK, plan, 'E').confinedBy).toMatchObject([{ slots: [{ from: 1, to: 4 }] }]);
  expect(why(WEEK, plan, { slot: 2 })).toMatchObject({ car: 'B', costs: { roof: 1 } });
  expect(why(WEEK, plan, 'F').costs).toEqual({});
});

it('says what a waiting car costs, and sends the last to wait in its place', () => {
  const answer = why(WEEK, [...'ABCEDF'], 'G');
  expect(answer).toMatchObject({ slot: null, costs: { promised: 1 } });
  const { objective } = verify(WEEK, [...'ABCEDG']);
  expect(answer.nearest).toMatchObject({ at: 6, displaced: 'F', objective });
  expect(whyReport(WEEK, answer)).toContain('with F waiting instead, the plan would be better');
});

it('knows a frozen car, and refuses an unknown car or slot', async () => {
  const result = await solve(WEEK, { start: [...'ABCEDF'], freeze: 2 });
  expect(why(WEEK, result, 'A', { at: 3 })).toMatchObject({
    valid: false,
    notes: [expect.stringContaining('frozen')],
  });
  expect(() => why(WEEK, result, 'Z9')).toThrow("not among the model's cars");
  expect(() => why(WEEK, result, 'A', { at: 7 })).toThrow('slots 1 to 6');
});
