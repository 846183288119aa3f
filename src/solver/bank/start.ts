// A first line: orders assigned to periods by the linear program, and each block laid out.
import { isHard, weightOn } from '../csp.js';
import { UNASSIGNED } from '../partial-assignment.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Random } from '../random.js';
import type { Task } from '../task.js';
import { AssignmentProgram, type Weigh } from './assignment.js';
import { Balancing } from './balancing.js';
import { blocksOf } from './periods.js';
import { layOut } from './sequencing.js';
import { tuningOf } from './tuning.js';

/** A block is laid out if at least this share of it is open. Fewer gaps are left to trading. */
const OPEN_SHARE = 0.25;
/** The most of the steps left that the program may take, and so may the balancing. */
const STAGE_SHARE = 0.3;

/**
 * Fills the open positions of a line. It is hurried if the program had more to do than it
 * may take for `assigning`, and may break hard constraints in any case.
 */
export function* firstLine(
  csp: PreparedCsp,
  kept: Int32Array,
  { assigning, left }: { readonly assigning: number; readonly left: number },
  random: Random,
): Task<{ line: Int32Array; isHurried: boolean }> {
  const line = kept.slice();
  if (!kept.includes(UNASSIGNED)) return { line, isHurried: false };
  const { without, program: tuning } = tuningOf(csp);
  const weigh = without.includes('assignment') ? () => 0 : byLevels(csp);
  const program = new AssignmentProgram(csp, kept, weigh);
  const steps = Math.min(assigning, STAGE_SHARE * left);
  let spent = 0;
  // The limits of later levels would split the types many times over, and are left to the balancing.
  const weights = [...program.costs, ...program.limits].map(({ weight }) => weight);
  const unit =
    tuning.laterLevel *
    weights.reduce((most, it) => (it < Infinity ? Math.max(most, Math.min(1, it)) : most), 1e-9);
  for (const done of program.solve(({ weight }) => weight > 10 * unit)) {
    yield done;
    if ((spent += done) > steps && program.types.length > 0) break;
  }

  let dealt = deal(program, random);
  yield 5 * csp.length;
  if (!without.includes('balancing'))
    dealt = yield* new Balancing(program, dealt, unit, random).anneal(STAGE_SHARE * left);
  program.periods.forEach(({ from, to }, period) => {
    for (let at = from; at < to; at++) if (line[at] === UNASSIGNED) line[at] = dealt[period].pop()!;
  });
  for (const block of without.includes('layout') ? [] : blocksOf(csp)) {
    const open = kept.subarray(block.from, block.to).filter((value) => value === UNASSIGNED);
    if (open.length < OPEN_SHARE * (block.to - block.from)) continue;
    yield* layOut(csp, line, block, kept, random);
  }
  return { line, isHurried: spent > steps };
}

/** All levels in one sum, each in units of its least weight, and counting less than the one before. */
function byLevels(csp: PreparedCsp): Weigh {
  const { laterLevel } = tuningOf(csp).program;
  const factors = csp.levels.map((_, level) => {
    const weights = csp.constraints.map((each) => weightOn(each, level) || Infinity);
    return laterLevel ** level / weights.reduce((least, weight) => Math.min(least, weight));
  });
  return (each) =>
    isHard(each)
      ? Infinity
      : factors.reduce((sum, factor, level) => sum + factor * weightOn(each, level), 0);
}

/** For each period as many cars as it has room for, and then the rest. A type's go by its shares. */
function deal(program: AssignmentProgram, random: Random): number[][] {
  const { rooms, stock, types } = program;
  const dealt = rooms.map((): number[] => []);
  const hands = types.map(({ values }) =>
    shuffled(
      values.flatMap((value) => new Array<number>(stock[value]).fill(value)),
      random,
    ),
  );
  const give = (type: number, period: number, count: number): void => {
    const most = Math.min(count, rooms[period] - dealt[period].length, hands[type].length);
    for (let left = most; left > 0; left--) dealt[period].push(hands[type].pop()!);
  };
  const fractions: { type: number; period: number; fraction: number }[] = [];
  program.shares().forEach((shares, type) => {
    rooms.forEach((_, period) => {
      const whole = Math.floor(shares[period] + 0.01);
      const fraction = shares[period] - whole;
      give(type, period, whole);
      if (fraction > 0.01) fractions.push({ type, period, fraction });
    });
  });
  for (const { type, period } of fractions.sort((a, b) => b.fraction - a.fraction))
    give(type, period, 1);

  rooms.forEach((room, period) => {
    if (dealt[period].length === room) return;
    const losses = types.map(({ values: [value] }) => {
      const [here, waiting] = [period, rooms.length].map((at) => program.costOf(value, at));
      return here === Infinity
        ? Number.MAX_VALUE
        : here - Math.min(waiting, Number.MAX_SAFE_INTEGER);
    });
    for (const type of [...types.keys()].sort((a, b) => losses[a] - losses[b]))
      give(type, period, room);
  });
  return [...dealt.map((cars) => shuffled(cars, random)), hands.flat()];
}

function shuffled(cars: number[], random: Random): number[] {
  for (let at = cars.length - 1; at > 0; at--) {
    const other = random.below(at + 1);
    [cars[at], cars[other]] = [cars[other], cars[at]];
  }
  return cars;
}
