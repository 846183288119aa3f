// The assignment's dual values as a bound on a level, or as a proof that there is no solution.
import type { AssignmentPart, ProofPart } from '../certificate.js';
import { indexOf, isBank } from '../csp-index.js';
import { isHard, weightOn, type GeneralConstraint } from '../csp.js';
import type { Incumbent } from '../incumbent.js';
import { UNASSIGNED } from '../partial-assignment.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { WAITING, type Task } from '../task.js';
import { AssignmentProgram, type Weigh } from './assignment.js';
import { batchBounds } from './batch-bound.js';
import { keptLine } from './domains.js';

/** Every sum stays below this, so that it is exact. */
const LARGEST_SUM = 2 ** 51;
const FINEST_SCALE = 2 ** 30;
/** The checker's work on a value in a period, in the arcs of a walk. */
const ARCS_PER_LOOK = 4;

/** Bounds each level, and the later ones again whenever one more has reached 0. */
export function* assignmentBoundTask(csp: PreparedCsp, incumbent: Incumbent): Task {
  if (!incumbent.best) yield* refuteAssignment(csp, incumbent);
  for (let known = -1; !incumbent.settled; yield WAITING) {
    if (zerosOf(incumbent) <= known) continue;
    known = zerosOf(incumbent);
    yield* boundEachLevel(csp, incumbent);
  }
}

export function* boundEachLevel(csp: PreparedCsp, incumbent: Incumbent): Task {
  const levels = [...csp.levels.keys()];
  const zeroLevels = levels.splice(0, zerosOf(incumbent));
  for (const level of levels) yield* boundLevel(csp, incumbent, level, zeroLevels);
}

/** How many levels, from the first, the best solution has at 0. */
function zerosOf({ best }: Incumbent): number {
  return best ? [...best.cost, 1].findIndex((cost) => cost > 0) : 0;
}

/** Posts that there is no solution, if the hard constraints allow no assignment to periods. */
export function* refuteAssignment(csp: PreparedCsp, incumbent: Incumbent): Task {
  if (yield* isUnassignable(csp)) incumbent.post({ kind: 'infeasible' });
}

function* isUnassignable(csp: PreparedCsp): Task<boolean> {
  const kept = keptLine(csp);
  if (!kept) return true;
  const program = new AssignmentProgram(csp, kept, (each) => (isHard(each) ? Infinity : 0));
  const isMisplaced = (value: number, at: number): boolean =>
    value !== UNASSIGNED && program.costs.some((costs) => costs.least(value, at, at + 1) > 0);
  if (kept.some(isMisplaced)) return true;
  yield* program.solve();
  // With no costs, any solution would cost 0.
  return program.isHopeless || ((yield* program.fallsShort()) && (yield* prove(program)).bound > 0);
}

function* boundLevel(
  csp: PreparedCsp,
  incumbent: Incumbent,
  level: number,
  zeroLevels: number[],
): Task {
  const kept = keptLine(csp);
  if (!kept || incumbent.best?.cost[level] === 0) return;
  const mustHold = (each: GeneralConstraint): boolean =>
    isHard(each) || zeroLevels.some((earlier) => weightOn(each, earlier) > 0);
  const weigh: Weigh = (each) => (mustHold(each) ? Infinity : weightOn(each, level));
  const program = new AssignmentProgram(csp, kept, weigh);
  const found: { bound: number; part: ProofPart }[] = isBank(csp)
    ? batchBounds(program, weigh)
    : [];
  yield csp.length + 4 * csp.values.length;
  let looks = 10 * csp.values.length * found.length;
  if (program.hasCosts) {
    yield* program.solve();
    const { bound, part } = yield* prove(program);
    if (bound > 0 && !program.isHopeless) found.push({ bound, part });
    looks += csp.values.length * (program.periods.length + 1) * (part.constraints.length + 1);
  }
  const bound = found.reduce((sum, each) => sum + each.bound, 0);
  const proof = { bound, zeroLevels, parts: found.map(({ part }) => part) };
  if (bound > 0)
    incumbent.post({ kind: 'bound', level, bound, proof, effort: ARCS_PER_LOOK * looks });
}

/**
 * The Lagrangian bound, in whole numbers. With the slots and the limits priced instead of enforced,
 * each order goes wherever it is cheapest.
 */
function* prove(program: AssignmentProgram): Task<{ bound: number; part: AssignmentPart }> {
  const { periods, rooms, active, types } = program;
  const duals = program.duals();
  const scale = scaleFor(program, duals);
  const slotPrices = rooms.map((_, period) => Math.round(scale * duals[period]) + 0);
  const priced = active
    .map((limit, at) => {
      const most = Math.floor((scale * limit.weight) / limit.divisor);
      return { limit, price: Math.min(most, Math.round(scale * duals[rooms.length + at])) };
    })
    .filter(({ price }) => price > 0);

  let total = scale * keptCost(program);
  rooms.forEach((room, period) => (total -= slotPrices[period] * room));
  for (const { limit, price } of priced) total -= price * limit.room;
  const pricedIn = periods.map((_, at) => priced.filter(({ limit }) => limit.periods.includes(at)));
  for (const [type, { values, count }] of types.entries()) {
    const [value] = values;
    let least = scale * program.costOf(value, periods.length);
    pricedIn.forEach((own, period) => {
      let cost = scale * program.costOf(value, period) + slotPrices[period];
      for (const { limit, price } of own) cost += price * limit.sign * limit.amounts[value];
      least = Math.min(least, cost);
    });
    total += count * least;
    if (type % 128 === 127) yield 128 * periods.length;
  }

  const named = [...program.costs, ...priced.map(({ limit }) => limit)];
  const part: AssignmentPart = {
    kind: 'assignment',
    constraints: [...new Set(named.flatMap(({ constraint }) => constraint ?? []))],
    scale,
    periods: periods.map(({ from, to }, at) => ({ from, to, price: slotPrices[at] })),
    limits: priced.map(({ limit: { constraint, from, to, isMaximum, limit }, price }) => {
      return { constraint, from, to, isMaximum, limit, price };
    }),
  };
  return { bound: scale >= 1 ? Math.ceil(total / scale) : 0, part };
}

/** What the soft constraints charge the kept values. */
function keptCost({ kept, costs }: AssignmentProgram): number {
  let total = 0;
  for (const { weight, least } of costs.filter((each) => each.weight < Infinity)) {
    kept.forEach(
      (value, at) => value !== UNASSIGNED && (total += weight * least(value, at, at + 1)),
    );
  }
  return total;
}

/** The largest power of 2 with which no sum can pass `LARGEST_SUM`. It is below 1 if there is none. */
function scaleFor(program: AssignmentProgram, duals: readonly number[]): number {
  const { csp, types, periods, active } = program;
  const orders = csp.length + indexOf(csp).surplus;
  let dearest = 0;
  for (const { values } of types) {
    for (let period = 0; period <= periods.length; period++) {
      const cost = program.costOf(values[0], period);
      if (cost < Infinity) dearest = Math.max(dearest, cost);
    }
  }
  const slots = duals
    .slice(0, periods.length)
    .reduce((most, it) => Math.max(most, Math.abs(it)), 0);
  const limits = active.reduce((sum, { amounts, limit }, at) => {
    if (duals[periods.length + at] <= 0) return sum;
    let largest = 0;
    for (let value = 0; value < amounts.length; value++)
      largest = Math.max(largest, amounts[value]);
    return sum + 2 * duals[periods.length + at] * (orders * largest + limit);
  }, 0);
  const reach = keptCost(program) + orders * (dearest + 2 * slots + 1) + limits;
  return Math.min(FINEST_SCALE, 2 ** Math.floor(Math.log2(LARGEST_SUM / reach)));
}
