// Exhaustive search of a bank: each choice of the values to build, and FC+GBJ on their order.
import { assignmentOf, raisedToLimits, unitsOf } from '../cost.js';
import { indexOf } from '../csp-index.js';
import { isHard, weightOn, type GeneralConstraint } from '../csp.js';
import { Incumbent, type News } from '../incumbent.js';
import { offer } from '../offer.js';
import { compareCosts } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { enumerateTask, searchTask, type SearchOptions } from '../search/tasks.js';
import { whileWithin, type Task } from '../task.js';
import { keptLine, rangeCosts } from './domains.js';
import { entryOf } from './entry.js';
import { constraintsIn, cspOf, exactExcerpt } from './excerpt.js';

/** A choice of the values to build, as a problem with exact demands. */
interface Selection {
  readonly csp: PreparedCsp;
  /** Its values in some order. */
  readonly line: Int32Array;
  /** What every order of them costs the bank on each level, beyond what it costs here. */
  readonly offset: readonly number[];
}

/** Setting up a search costs about this many steps, and one for each value in each constraint. */
const SET_UP_STEPS = 4000;

/** Posts ever better solutions, and then that the best is optimal or that there is none. */
export function* bankSearchTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  options: SearchOptions,
): Task {
  const mayWin = (least: readonly number[]): boolean =>
    !incumbent.settled &&
    (!incumbent.best || compareCosts(raisedToLimits(csp, least), incumbent.best.cost) < 0);
  const isOver = yield* forEachSelection(csp, mayWin, function* (selection) {
    const own = incumbentFor(selection, incumbent, (news) => {
      if (news.kind === 'solution') offer(csp, incumbent, news.solution.values);
    });
    const search = searchTask(selection.csp, own, options);
    yield* whileWithin(search, Infinity, () => {
      follow(own, selection, incumbent);
      return !incumbent.settled;
    });
    return !incumbent.settled;
  });
  if (!isOver || incumbent.settled) return;
  if (!incumbent.best) incumbent.post({ kind: 'infeasible' });
  incumbent.best?.cost.forEach((bound, level) => incumbent.post({ kind: 'bound', level, bound }));
}

/** As `enumerateTask`, for a bank. */
export function* bankEnumerateTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  options: SearchOptions & { readonly limit: number },
  found: Int32Array[],
): Task<boolean> {
  const { best } = incumbent;
  if (!best) return incumbent.infeasible;
  found.push(best.values);
  const mayTie = (least: readonly number[]): boolean =>
    compareCosts(raisedToLimits(csp, least), best.cost) <= 0;
  return yield* forEachSelection(csp, mayTie, function* (selection) {
    const own = incumbentFor(selection, incumbent);
    const { cost } = own.best!;
    if (cost.some((left) => left < 0)) return true;
    cost.forEach((bound, level) => (own.bound[level] = bound));
    const ties: Int32Array[] = [];
    const limit = options.limit - found.length + 1;
    const isComplete = yield* enumerateTask(selection.csp, own, { ...options, limit }, ties);
    for (const tie of ties) if (tie.some((value, at) => value !== best.values[at])) found.push(tie);
    return found.splice(options.limit).length === 0 && isComplete;
  });
}

/** An incumbent that asks a selection to beat the bank's best. Its work counts for the bank. */
function incumbentFor(
  selection: Selection,
  incumbent: Incumbent,
  onNews?: (news: News) => void,
): Incumbent {
  const own = new Incumbent(selection.offset.length, onNews, selection.csp.limits);
  own.counters = incumbent.counters;
  follow(own, selection, incumbent);
  return own;
}

function follow(own: Incumbent, { line, offset }: Selection, { best }: Incumbent): void {
  const cost = best?.cost.map((whole, level) => whole - offset[level]);
  if (cost) own.record({ kind: 'solution', solution: { values: line, cost } });
}

/**
 * Visits each selection whose values' own costs are wanted, the cheapest first, for as long as
 * `visit` gives true. Which values wait is a multiset, so no two selections differ only in the
 * order of those. Gives true if it came to the end.
 */
function* forEachSelection(
  csp: PreparedCsp,
  isWanted: (least: readonly number[]) => boolean,
  visit: (selection: Selection) => Task<boolean>,
): Task<boolean> {
  const kept = keptLine(csp);
  if (!kept) return true;
  const { cars, before, allWaiting } = yield* carsByGain(csp, kept);
  const fixed = kept.filter((value) => value >= 0);
  const wanted = csp.length - fixed.length;
  // Cars are chosen by ascending index. Of equal ones, only the first that is left may be next.
  const chosen: number[] = [];
  const sums = [allWaiting];
  for (let next = 0, steps = 0; ;) {
    const end = next + wanted - chosen.length;
    // No way to finish costs less than to take the very next cars.
    const [broken, ...least] =
      end > cars.length
        ? [1]
        : sums.at(-1)!.map((sum, tier) => sum + before[end][tier] - before[next][tier]);
    if (broken === 0 && isWanted(least)) {
      if (chosen.length < wanted) {
        sums.push(
          sums.at(-1)!.map((sum, tier) => sum + before[next + 1][tier] - before[next][tier]),
        );
        chosen.push(next++);
        if (++steps % 1000 === 0) yield 5000;
        continue;
      }
      const selection = select(csp, Int32Array.from([...fixed, ...chosen.map((car) => cars[car])]));
      yield SET_UP_STEPS + csp.values.length * csp.constraints.length;
      if (selection && !(yield* visit(selection))) return false;
    }
    const last = chosen.pop();
    if (last === undefined) return true;
    sums.pop();
    for (next = last; cars[next] === cars[last];) next++;
  }
}

/**
 * The cars that are not fixed, by how much less each may cost if it is built than if it waits.
 * Costs are by tier, the hard constraints' first. `before` sums those differences.
 */
function* carsByGain(
  csp: PreparedCsp,
  kept: Int32Array,
): Task<{ cars: number[]; before: number[][]; allWaiting: number[] }> {
  const tiersOf = (each: GeneralConstraint): number[] => [
    Number(isHard(each)),
    ...csp.levels.map((_, level) => weightOn(each, level)),
  ];
  const all = csp.constraints.flatMap((each) => {
    const costs = entryOf(csp.kinds.bank, each.kind).positionCosts?.(each, csp);
    return costs ? { costs, weights: tiersOf(each) } : [];
  });
  all.push({ costs: rangeCosts(csp), weights: [1, ...csp.levels.map(() => 0)] });
  const stock = [...indexOf(csp).demands[0]];
  for (const value of kept) if (value >= 0) stock[value]--;
  const allWaiting = all[0].weights.map(() => 0);
  const changes = stock.map((count, value) => {
    const change = allWaiting.map(() => 0);
    for (const { costs, weights } of all) {
      const [built, waiting] = [costs.least(value, 0, csp.length), costs.waiting(value)];
      weights.forEach((weight, tier) => {
        change[tier] += weight * (built - waiting);
        allWaiting[tier] += weight * waiting * count;
      });
    }
    return change;
  });
  yield 10 * stock.length;
  const cars = [...stock.keys()]
    .sort((a, b) => compareCosts(changes[a], changes[b]))
    .flatMap((value) => new Array<number>(stock[value]).fill(value));
  const before = [allWaiting.map(() => 0)];
  for (const car of cars) before.push(before.at(-1)!.map((sum, tier) => sum + changes[car][tier]));
  yield 10 * cars.length;
  return { cars, before, allWaiting };
}

/** Undefined if the choice alone breaks a hard constraint. */
function select(bank: PreparedCsp, line: Int32Array): Selection | undefined {
  const excerpt = exactExcerpt(bank, line);
  const parts = constraintsIn(bank, excerpt);
  const csp = cspOf(bank, excerpt, parts.flat());
  const [inBank, alone] = [assignmentOf(bank, line), assignmentOf(csp, line)];
  const offset = bank.levels.map(() => 0);
  for (const [index, whole] of bank.constraints.entries()) {
    const units = parts[index].reduce(
      (left, it) => left - unitsOf(it, alone),
      unitsOf(whole, inBank),
    );
    if (units > 0 && isHard(whole)) return undefined;
    offset.forEach((_, level) => (offset[level] += units * weightOn(whole, level)));
  }
  const limits = bank.limits?.map((limit, level) => Math.max(0, limit - offset[level]));
  return { csp: { ...csp, limits }, line, offset };
}
