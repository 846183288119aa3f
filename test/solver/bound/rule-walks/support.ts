import { BranchTree } from '../../../../src/solver/bound/rule-walks/branching.js';
import { relax } from '../../../../src/solver/bound/rule-walks/relaxation/relaxation.js';
import { adding, seedsOf } from '../../../../src/solver/bound/rule-walks/selection.js';
import { settingOf } from '../../../../src/solver/bound/rule-walks/setting.js';
import {
  lpOf,
  partOf,
  solveRelaxation,
} from '../../../../src/solver/bound/rule-walks/solved-relaxation.js';
import { RuleBounds } from '../../../../src/solver/bound/rule-walks/task.js';
import { UpperBounds } from '../../../../src/solver/bound/rule-walks/upper-bounds.js';
import { BOUND_TUNING } from '../../../../src/solver/bound/tuning.js';
import { Incumbent } from '../../../../src/solver/incumbent.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { compareCosts } from '../../../../src/solver/outcome.js';
import { Random } from '../../../../src/solver/random.js';
import { randomConstraints } from '../../../support/constraints.js';
import { MORE_KINDS, plainCost, randomCsp } from '../../../support/csp.js';
import { boardKnowing, finish } from '../support.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const MOST_ORDERS = 500;

export const LIMITS = { arcs: 100_000, pairs: 100 };
export const run = (task) => finish(task).value;

/** A seeded row with colors and other rules, as long as its orders are few enough to list. */
export function paintedCsp(seed) {
  const random = new Random(seed);
  const below = (limit) => random.below(limit);
  const counts = range(2 + below(3)).map(() => 1);
  let [length, orders] = [counts.length, [2, 6, 24][counts.length - 2]];
  const isLopsided = below(3) === 0;
  while (length < 14) {
    const value = isLopsided && below(4) ? 0 : below(counts.length);
    orders *= (length + 1) / (counts[value] + 1);
    if (orders > MOST_ORDERS) break;
    counts[value]++;
    length++;
  }

  const values = [...counts.keys()];
  const levels = range(1 + below(3));
  const on = (level) => levels.map((each) => (each === level ? 1 + below(2) * below(3) : 0));
  const weighted = (hard) => ({ hard, weights: on(hard ? -1 : below(levels.length)) });
  const groups = values.map((value) => (value < 2 ? value : below(3)));
  const own = [
    { kind: 'cardinality', counts },
    { kind: 'changes', groups, before: below(4) - 1, weights: on(below(levels.length)) },
  ];
  if (below(2)) own.push({ kind: 'run-length', groups, limit: 2 + below(4) });
  if (below(5) === 0) own.push({ kind: 'fixed', position: 0, value: below(values.length) });
  const [measure, open] = [below(2) ? 'windows' : 'excess', below(2) === 1];
  for (const option of range(1 + below(3))) {
    const window = 2 + below(4);
    own.push({
      kind: 'capacity',
      name: `option${option}`,
      members: values.filter(() => below(5) < 2),
      capacity: 1 + below(window - 1),
      window,
      history: range(below(2) * below(window)).map(() => below(2)),
      open,
      measure,
      ...weighted(below(6) === 0),
    });
  }
  // A count above 4 is priced, and not remembered.
  if (counts[0] > 5) {
    const size = 6 + below(length - 6);
    const [min, max] = below(2) ? [0, 5] : [5, size];
    const stretches = [
      { from: below(length - size + 1), length: size, step: 1, times: 1, min, max },
    ];
    own.push({ kind: 'count', name: 'quota', members: [0], stretches, ...weighted(true) });
  }

  const csp = { rows: 1, length, values: values.map(String), levels: levels.map(String) };
  const constraints = own.map((each) => ({ row: 0, ...each }));
  if (below(3)) constraints.push(...randomConstraints(csp, MORE_KINDS, random));
  return { ...csp, constraints, ruleOf: [...constraints.keys()] };
}

/** Every solution of a Csp with one row, the best first. */
export function allSolutions(csp) {
  const left = [...csp.constraints.find(({ kind }) => kind === 'cardinality').counts];
  const solutions = [];
  (function extend(values) {
    const cost = values.length === csp.length && plainCost(csp, values);
    if (cost) solutions.push({ values, cost });
    for (const value of left.keys()) {
      if (left[value] === 0) continue;
      left[value]--;
      extend([...values, value]);
      left[value]++;
    }
  })([]);
  return solutions.sort((a, b) => compareCosts(a.cost, b.cost));
}

/**
 * A random selection, priced, for each level of many Csps with one row. `rivals` are the solutions that
 * are optimal on the earlier levels, the best first, and the incumbent knows one of them.
 */
export function* randomRelaxations(count) {
  for (let seed = 0; seed < count; seed++) {
    const csp = seed % 3 ? paintedCsp(seed) : randomCsp(seed, { kinds: MORE_KINDS });
    const random = new Random(seed);
    const solutions = csp.rows === 1 ? allSolutions(csp) : [];
    for (let level = 0, rivals = solutions; level < csp.levels.length && rivals[0]; level++) {
      const known = rivals[random.below(2) * random.below(rivals.length)];
      const incumbent = boardKnowing(csp, known.values);
      for (let at = 0; at < level; at++) incumbent.bound[at] = known.cost[at];
      const setting = run(
        settingOf(
          prepare(csp),
          0,
          level,
          run(new UpperBounds(prepare(csp), incumbent).upTo(level)),
        ),
      );
      const solved = randomRelaxation(setting, random);
      if (solved) yield { seed, csp, level, solutions, rivals, incumbent, setting, solved };
      rivals = rivals.filter(({ cost }) => cost[level] === rivals[0].cost[level]);
    }
  }
}

function randomRelaxation(setting, random) {
  const seeds = seedsOf(setting);
  if (seeds.length === 0) return undefined;
  const seed = { ...seeds[random.below(seeds.length)], tracked: random.below(3) ? 20 : 2 };
  const others = setting.rules.filter((rule) => !seed.rules.includes(rule) && random.below(4));
  const selection = adding(setting, seed, others);
  const options = { limits: LIMITS, floor: -1, goal: Infinity };
  const solved = run(solveRelaxation(setting, selection, options));
  if (!solved || !selection.followsColors) return solved;
  const relaxation = run(relax(setting, { ...selection, isBranching: true }, LIMITS));
  const tree = new BranchTree(
    lpOf(setting, relaxation, solved),
    1000,
    setting.tuning.ruleWalks.branching,
  );
  while (run(tree.grow()));
  const { unit, forced } = relaxation.objective;
  return tree.size > 1
    ? { ...solved, bound: tree.bound * unit + forced, branches: tree.proof }
    : solved;
}

/** A proof that is this solved relaxation alone. */
export function proofOf(setting, solved) {
  return { bound: solved.bound, zeroLevels: [], parts: [partOf(setting, solved).proof] };
}

/**
 * All that the rule walks post when they know this solution. A level on which the best
 * solution meets `optimum` is then taken as proven, and they run again.
 */
export function newsFrom(csp, assignment, optimum, stages = BOUND_TUNING.ruleWalks.stages) {
  const ruleWalks = { ...BOUND_TUNING.ruleWalks, stages };
  const news = [];
  const incumbent = new Incumbent(csp.levels.length, (item) => news.push(item));
  const cost = plainCost(csp, assignment);
  incumbent.record({ kind: 'solution', solution: { values: Int32Array.from(assignment), cost } });
  const bounds = new RuleBounds(prepare(csp, { bound: { ruleWalks } }), incumbent, 0);
  for (const [level, bound] of optimum.entries()) {
    finish(bounds.run());
    if (incumbent.best.cost[level] > bound) break;
    incumbent.record({ kind: 'bound', level, bound });
  }
  return news;
}

/** A certificate with this one proof, as it would be read from a file. */
export function certificateOf(csp, { level, proof }) {
  return csp.levels.map((_, at) => (at === level ? JSON.parse(JSON.stringify(proof)) : null));
}
