// Random small Csps, and their costs and optima from first principles.
import { Random } from '../../src/solver/random.js';
import { MORE_UNITS, randomConstraints } from './constraints.js';

export { MORE_KINDS } from './constraints.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/**
 * A seeded Csp of capacities, paint, places and plans; `plain` keeps to one row of capacities.
 * `kinds` adds a few constraints of those kinds, each with a grouping of its own: see `MORE_KINDS`.
 */
export function randomCsp(seed, { maxLength = 7, maxWindow = 5, plain = false, kinds = [] } = {}) {
  const random = new Random(seed);
  const chance = (probability) => random.fraction() < probability;
  const rows = !plain && chance(0.2) ? 2 : 1;
  const length = 1 + random.below(rows > 1 ? maxLength - 1 : maxLength);
  const regular = 2 + random.below(3);
  const values = range(regular + (rows > 1 ? 2 : 0));
  const levels = range(plain ? 1 : 1 + random.below(3));
  const weights = () => levels.map(() => (chance(1 / levels.length) ? 1 + random.below(3) : 0));
  const constraints = [];
  const inEachRow = (make) => range(rows).forEach((row) => constraints.push({ row, ...make() }));

  const freeSlots = rows > 1 ? Math.min(length, 1 + random.below(3)) : 0;
  const shared = values.map(() => 0);
  for (let slot = freeSlots; slot < length; slot++) shared[random.below(regular)]++;
  inEachRow(() => {
    const counts = [...shared];
    for (let slot = 0; slot < freeSlots; slot++) counts[regular + random.below(2)]++;
    return { kind: 'cardinality', counts };
  });
  if (rows > 1) constraints.push({ kind: 'agreement', free: values.slice(regular) });

  const measure = chance(0.5) ? 'windows' : 'excess';
  const open = chance(0.4);
  const past = chance(0.4) ? random.below(maxWindow) : 0;
  for (const option of range(1 + random.below(4))) {
    const window = 1 + random.below(maxWindow);
    const capacity = chance(0.05) ? 0 : 1 + random.below(Math.ceil(window / 2));
    const hard = chance(0.15);
    let kept = 0;
    const history = range(Math.min(past, window - 1))
      .map(() => (chance(0.5) && (!hard || kept++ < capacity) ? 1 : 0))
      .reverse();
    const members = values.filter(() => chance(0.45));
    const cost = hard ? levels.map(() => 0) : weights();
    const rule = { members, capacity, window, history, open, measure, hard, weights: cost };
    inEachRow(() => ({ kind: 'capacity', name: `option${option}`, ...rule }));
  }

  if (!plain && chance(0.6)) {
    const groups = values.map(() => random.below(3));
    const changes = { kind: 'changes', groups, before: random.below(5) - 1, weights: weights() };
    const runLength = {
      kind: 'run-length',
      groups,
      limit: 1 + random.below(Math.ceil(length / 2)),
    };
    inEachRow(() => changes);
    if (chance(0.6)) inEachRow(() => runLength);
  }
  while (!plain && chance(0.15)) {
    const [row, position, value] = [rows, length, values.length].map((n) => random.below(n));
    constraints.push({ kind: 'fixed', row, position, value });
  }
  while (!plain && chance(0.15)) {
    const [from, to] = [random.below(length), random.below(length)].sort((a, b) => a - b);
    constraints.push({ kind: 'within', value: random.below(regular), from, to });
  }
  const names = (prefix, list) => list.map((index) => prefix + index);
  const csp = { rows, length, values: names('v', values), levels: names('level', levels) };
  if (kinds.length > 0) constraints.push(...randomConstraints(csp, kinds, random));
  // The same constraint in another row is the same rule.
  const texts = constraints.map((constraint) => JSON.stringify({ ...constraint, row: 0 }));
  return { ...csp, constraints, ruleOf: texts.map((text) => texts.indexOf(text)) };
}

/** A seeded Csp of one row that has a few more values than positions, and perhaps days. */
export function randomBank(seed, { surplus = 3, ...options } = {}) {
  const random = new Random(seed + 1);
  let csp;
  do csp = randomCsp(random.bits(), options);
  while (csp.rows > 1);
  const [{ counts }] = csp.constraints;
  for (let left = 1 + random.below(surplus); left > 0; left--)
    counts[random.below(counts.length)]++;
  return { ...csp, days: range(csp.length).filter((at) => at === 0 || random.below(4) === 0) };
}

/** The cost of an assignment on each level, or undefined if it breaks a hard constraint. */
export function plainCost(csp, assignment) {
  const rows = range(csp.rows).map((row) =>
    Array.from(assignment.slice(row * csp.length, (row + 1) * csp.length)),
  );
  const counts = csp.constraints.find(({ kind }) => kind === 'cardinality')?.counts ?? [];
  const waiting = counts.flatMap((n, v) => range(n - count(rows[0], (x) => x === v)).map(() => v));
  const cost = csp.levels.map(() => 0);
  for (const constraint of csp.constraints) {
    const units = UNITS[constraint.kind](constraint, rows[constraint.row], rows, waiting);
    if (units > 0 && (constraint.hard || !constraint.weights)) return undefined;
    constraint.weights?.forEach((weight, level) => (cost[level] += weight * units));
  }
  const { limits = [] } = csp;
  if (limits.some((most, level) => cost[level] > most)) return undefined;
  return [...limits, ...cost.slice(limits.length)];
}

const count = (list, test) => list.filter(test).length;

const UNITS = {
  ...MORE_UNITS,
  cardinality: ({ counts }, row) => count(counts, (n, v) => count(row, (x) => x === v) > n),
  capacity({ members, capacity, window, history, open, measure }, row) {
    const line = [...history, ...row.map((value) => members.includes(value))];
    const last = open ? line.length - 1 : Math.max(0, line.length - window);
    let units = 0;
    for (let start = 0; start <= last && row.length > 0; start++) {
      const excess = count(line.slice(start, start + window), Boolean) - capacity;
      if (excess > 0) units += measure === 'excess' ? excess : 1;
    }
    return units;
  },
  'run-length': ({ groups, limit }, row) =>
    count(
      row,
      (v, i) => i >= limit && row.slice(i - limit, i).every((x) => groups[x] === groups[v]),
    ),
  changes: ({ groups, before }, row) =>
    count(row, (v, i) =>
      i > 0 ? groups[row[i - 1]] !== groups[v] : ![-1, groups[v]].includes(before),
    ),
  fixed: ({ position, value }, row) => Number(row[position] !== value),
  within: ({ value, from, to }, _, rows, waiting) =>
    Number(waiting.includes(value)) +
    count(rows, (row) => row.some((v, i) => v === value && (i < from || i > to))),
  agreement: ({ free }, _, rows) =>
    count(rows[0], (v, i) =>
      rows.some((row) => (free.includes(v) ? !free.includes(row[i]) : row[i] !== v)),
    ),
};

/** The optimum and every assignment that reaches it; `cost` is undefined if there is none. */
export function exhaustive(csp) {
  const stock = csp.constraints.filter((c) => c.kind === 'cardinality').map((c) => [...c.counts]);
  const free = csp.constraints.find((c) => c.kind === 'agreement')?.free ?? [];
  const assignment = [];
  let best = { cost: undefined, solutions: [] };
  (function extend() {
    if (assignment.length === csp.rows * csp.length) {
      const cost = plainCost(csp, assignment);
      if (!cost) return;
      const order = best.cost ? (cost.map((c, l) => c - best.cost[l]).find(Boolean) ?? 0) : -1;
      if (order < 0) best = { cost, solutions: [] };
      if (order <= 0) best.solutions.push([...assignment]);
      return;
    }
    const left = stock[Math.floor(assignment.length / csp.length)];
    const above = assignment[assignment.length - csp.length];
    for (const value of range(left.length)) {
      if (left[value] === 0) continue;
      if (above !== undefined && !free.includes(above) && value !== above) continue;
      left[value]--;
      assignment.push(value);
      extend();
      assignment.pop();
      left[value]++;
    }
  })();
  return best;
}
