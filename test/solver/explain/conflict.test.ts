import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { explainConflict, findConflict } from '../../../src/solver/explain/conflict.js';
import { prepare } from '../../../src/solver/kinds.js';
import { searchTask } from '../../../src/solver/search/tasks.js';
import { exhaustive, MORE_KINDS, randomCsp } from '../../support/csp.js';
import { dataPath, describeWithData, loadScorer } from '../../support/data.js';
import {
  capacity,
  count,
  crowdedCsp,
  csplibCsp,
  fixed,
  HARD,
  hardRule,
  plantDay,
  runLength,
  within,
} from '../search/instances.js';
import { gap, ruleDay, runsOf } from '../search/rule-day.js';
import { finish } from '../search/run.js';

function coreOf(csp, steps) {
  const incumbent = new Incumbent(csp.levels.length);
  finish(explainConflict(prepare(csp), incumbent, 0), steps);
  return incumbent.core.constraints.map((index) => csp.constraints[index]);
}

describe('the conflict of a random infeasible Csp', () => {
  /** The same rule in another row has the same text. */
  const ruleOf = (constraint) => JSON.stringify({ ...constraint, row: 0 });

  it.each([
    ['mixed', 1000, (seed) => randomCsp(seed, { maxLength: 6 })],
    ['many-kinded', 300, (seed) => randomCsp(seed, { maxLength: 6, kinds: MORE_KINDS })],
    ['crowded', 200, crowdedCsp],
  ])('allows no solution, and does once any rule goes: %s', (_, seeds, make) => {
    let largest = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const csp = make(seed);
      const given = csp.constraints.filter(({ kind }) => /cardinality|agreement/.test(kind));
      const isFeasible = (rules) =>
        !!exhaustive({ ...csp, constraints: [...given, ...rules] }).cost;
      if (exhaustive(csp).cost) continue;
      const core = coreOf(csp);
      expect(isFeasible(core), `seed ${seed}`).toBe(false);
      for (const rule of new Set(core.map(ruleOf))) {
        expect(isFeasible(core.filter((kept) => ruleOf(kept) !== rule)), `seed ${seed}`).toBe(true);
      }
      largest = Math.max(largest, core.length);
    }
    expect(largest).toBeGreaterThan(1);
  });
});

describe('a mistake in a day of 2,000 cars', () => {
  const day = plantDay({ cars: 2000, classes: 200, options: 25, hard: 3, places: 20 });
  const { counts } = day.constraints[0];
  const { groups } = day.constraints.find(({ kind }) => kind === 'run-length');
  const first = (many) => [...counts.keys()].slice(0, many);
  const hard = day.constraints.flatMap((rule) => (rule.hard ? rule.members : []));
  // Two classes that no rule of the day names.
  const [a, b] = first(170).filter(
    (value) => value >= 20 && !hard.includes(value) && counts[value] > 8,
  );
  const mostlyRed = groups.map((group, value) => (value < 190 ? 0 : group));
  const onlyA = counts.map((_, value) => (value === a ? 12 : groups[value]));

  it.each([
    ['an over-demanded hard option', [capacity(first(110), 1, 2, HARD)]],
    ['too much of one color', [runLength(mostlyRed, 9)], mostlyRed],
    ['two classes at one slot', [fixed(a, 1500), fixed(b, 1500)]],
    ['a place outside its range', [fixed(a, 1500), within(a, 0, 999)]],
    ['a range that is too short', [within(a, 1500, 1503)]],
    ['two ranges that overlap', [within(a, 1500, 1515), within(b, 1500, 1515)]],
    ['places that break a ratio', [capacity([a], 1, 3, HARD), fixed(a, 1500), fixed(a, 1502)]],
    ['a range that breaks a ratio', [capacity([a], 1, 5, HARD), within(a, 1500, 1530)]],
    ['a range that breaks the paint limit', [runLength(onlyA, 1), within(a, 1500, 1515)], onlyA],
  ])('is proven before any node, and named alone: %s', (_, mistake, colors = groups) => {
    const others = day.constraints.filter((rule) => colors === groups || !rule.groups);
    const csp = { ...day, constraints: [...others, ...mistake] };
    const incumbent = new Incumbent(1);
    finish(searchTask(prepare(csp), incumbent, { seed: 0 }), 1_000_000);
    expect([incumbent.infeasible, incumbent.counters.nodes]).toEqual([true, 0]);
    expect(coreOf(csp, 20_000_000)).toEqual(mistake);
  });
});

describe('a mistake in the rules of 1,200 cars', () => {
  const { csp: day, rules, sets, values } = ruleDay(1200, 100);
  const withRule = (rule) => ({ ...day, constraints: [...day.constraints, rule] });
  const { van, hybrid, early, late } = sets;

  it.each([
    [
      'a ban across blocks that need one',
      count(hybrid, { from: 900, length: 30, max: 0 }),
      'hybrids',
    ],
    ['a quota that a ratio cannot hold', count(van, { from: 700, length: 12, min: 4 }), 'vans'],
    ['a quota at the wrong end', count(early, { from: 1190, length: 10, min: 1 }), 'order'],
    ['runs that a ratio breaks up', runsOf(van, values, { min: 2 }), 'vans'],
    ['a gap that blocks never leave', gap(late, hybrid, 30), 'hybrids'],
    [
      'an order that blocks forbid',
      hardRule('precedence', { first: van, second: hybrid }),
      'hybrids',
    ],
  ])('is proven before any node, and named with its opponent: %s', (_, mistake, opponent) => {
    const incumbent = new Incumbent(1);
    finish(searchTask(prepare(withRule(mistake)), incumbent, { seed: 0 }), 1_000_000);
    expect([incumbent.infeasible, incumbent.counters.nodes]).toEqual([true, 0]);
    expect(coreOf(withRule(mistake), 20_000_000)).toEqual([rules[opponent], mistake]);
  });

  it('is found by searching a few rules alone, if counting does not show it', () => {
    // Values 4 and 8 must come in pairs, and neither may follow either.
    const pair = [runsOf([4, 8], values, { min: 2 }), gap([8], [4, 8], 1)];
    const csp = { ...day, constraints: [...day.constraints, ...pair, gap([4], [4, 8], 1)] };
    const incumbent = new Incumbent(1);
    finish(findConflict(prepare(csp), incumbent, 0), 40_000_000);
    const core = incumbent.core.constraints.map((index) => csp.constraints[index]);
    expect(incumbent.infeasible).toBe(true);
    expect(core).toEqual(csp.constraints.slice(-3));
  });
});

describeWithData('a conflict that takes the Lagrangian bound to prove', () => {
  it('leaves out the many places that have no part in it', async () => {
    const { parseCsplib } = await loadScorer();
    const day = csplibCsp(parseCsplib(fs.readFileSync(dataPath('csplib/6-76.txt'), 'utf8')), HARD);
    const places = day.values.map((_, value) => within(value, 0, 99));
    const core = coreOf({ ...day, constraints: [...day.constraints, ...places] }, 100_000_000);
    expect(core).toEqual([day.constraints[1], day.constraints[3]]);
  });
});
