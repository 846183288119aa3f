// The problem of the batch start: which runs to make, with the cars seen only as their groups and
// their time windows.
import { NO_GROUP } from '../../constraints/definition.js';
import { indexOf } from '../../csp-index.js';
import type { LocalContext } from '../entry.js';
import type { IncrementalCost } from '../incremental-cost.js';
import { uses } from '../tuning.js';
import { importance, TIER_RATIO } from './guide.js';

/** All that the first row's constraints want of one grouping whose runs count. */
export interface Batching {
  /** For each value. */
  readonly groups: readonly number[];
  readonly least: number;
  readonly limit: number;
  /** The weight of a position too few or too many, and of a typical change. */
  readonly weight: number;
  readonly changeWeight: number;
  /** The weight of a change from one group to another. */
  readonly changeCost: (from: number, to: number) => number;
  /** The run that ends just before the first position to fill. */
  readonly before: number;
  readonly lengthBefore: number;
}

/** Cars of one family with one time window. */
export interface Lot {
  readonly earliest: number;
  readonly latest: number;
  readonly values: number[];
}

/** The cars that are in the same group of every batching. */
export interface Family {
  /** For each batching. */
  readonly groups: readonly number[];
  readonly size: number;
  /** Earliest deadline first. */
  readonly lots: readonly Lot[];
}

/** Its weights are in units of a change. */
export interface BatchProblem {
  /** The positions to fill. */
  readonly from: number;
  readonly to: number;
  readonly batchings: readonly Batching[];
  readonly families: readonly Family[];
  /** The weight of a position too early or too late, or 0 if no car has a time window. */
  readonly timeWeight: number;
}

/** The groupings whose runs have a least length, or those whose changes count as well. */
export type Scope = 'least lengths' | 'every grouping';

/** Undefined unless runs have a least length, or changes count and cars have time windows. */
export function batchProblemOf(context: LocalContext, scope: Scope): BatchProblem | undefined {
  const { csp, state } = context;
  const timed = state.costs.filter(({ row, timeWindows }) => row === 0 && timeWindows);
  const weigh = weigherOf(state.costs);
  const all = batchingsOf(context, weigh);
  const main = all.filter(({ least }) => least >= state.tuning.batches.shortest);
  if (main.length === 0 && timed.length === 0) return undefined;
  const batchings = all.filter(
    (each) => main.includes(each) || (scope === 'every grouping' && each.changeWeight > 0),
  );
  if (batchings.length === 0) return undefined;

  // Wishes on later levels would only blur the windows that matter.
  const tier = Math.max(1, Math.min(...timed.map(({ firstTier }) => firstTier)));
  const heeded = timed.filter(({ firstTier }) => firstTier <= tier);
  const lots = lotsOf(context, heeded, (value) =>
    batchings.map(({ groups }) => groups[value]).join(),
  );
  const families = lots.map((each) => ({
    groups: batchings.map(({ groups }) => groups[each[0].values[0]]),
    size: each.reduce((size, { values }) => size + values.length, 0),
    lots: each.sort(byDeadline),
  }));
  const hasRanges = lots.flat().some(({ earliest, latest }) => latest - earliest < csp.length - 1);
  const weights = heeded.map(weigh);
  const timeWeight = heeded.length > 0 ? Math.max(...weights) : hasRanges ? TIER_RATIO : 0;
  const unit = unitOf(batchings);
  return {
    from: state.ranges.frozen,
    to: csp.length,
    batchings: batchings.map((each) => ({
      ...each,
      weight: each.weight / unit,
      changeWeight: each.changeWeight / unit,
      changeCost: (from, to) => each.changeCost(from, to) / unit,
    })),
    families,
    timeWeight: timeWeight / unit,
  };
}

type Weigh = (cost: IncrementalCost) => number;

/** A factor such as that of `1000 * paint` must not outweigh an earlier tier, so each is scaled alone. */
function weigherOf(costs: readonly IncrementalCost[]): Weigh {
  const seen = costs.filter(({ runs, timeWindows }) => runs || timeWindows);
  const heaviest = (tier: number): number =>
    seen.reduce((most, { weights }) => Math.max(most, weights[tier]), 1);
  const scales = seen[0]?.weights.map((_, tier) => heaviest(tier));
  return ({ weights }) => importance(weights.map((weight, tier) => weight / scales[tier]));
}

/** The least weight of a change on the first level that has one, or else far less than any other. */
function unitOf(batchings: readonly Batching[]): number {
  const changes = batchings.map(({ changeWeight }) => changeWeight).filter(Boolean);
  if (changes.length === 0) return Math.min(...batchings.map(({ weight }) => weight)) / TIER_RATIO;
  const lightest = Math.max(...changes) / Math.sqrt(TIER_RATIO);
  return Math.min(...changes.filter((weight) => weight >= lightest));
}

/**
 * The same problem from its end to its beginning, where cars that are not ready become cars that
 * are due. The run that comes before it is lost.
 */
export function mirrored(problem: BatchProblem): BatchProblem {
  const turned = (position: number): number =>
    problem.from + problem.to - 1 - Math.max(problem.from, position);
  const families = problem.families.map((family) => ({
    ...family,
    lots: family.lots
      .map(({ earliest, latest, values }) => ({
        earliest: turned(latest),
        latest: turned(earliest),
        values,
      }))
      .sort(byDeadline),
  }));
  const batchings = problem.batchings.map((each) => ({
    ...each,
    changeCost: (from: number, to: number) => each.changeCost(to, from),
    before: NO_GROUP,
    lengthBefore: 0,
  }));
  return { ...problem, batchings, families };
}

/** By how many positions in all the cars' windows start late, less those by which they end early. */
export function lateStarts({ families, from, to }: BatchProblem): number {
  return families
    .flatMap(({ lots }) => lots)
    .reduce(
      (sum, { earliest, latest, values }) =>
        sum + values.length * (Math.max(0, earliest - from) - (to - 1 - latest)),
      0,
    );
}

function byDeadline(a: Lot, b: Lot): number {
  return a.latest - b.latest || a.earliest - b.earliest;
}

function batchingsOf({ state, partial }: LocalContext, weigh: Weigh): Batching[] {
  const byPartition = new Map<string, IncrementalCost[]>();
  for (const cost of state.costs.filter(({ row, runs }) => row === 0 && runs)) {
    const numbers = new Map([[NO_GROUP, NO_GROUP]]);
    const renumbered = (group: number): number =>
      numbers.get(group) ?? numbers.set(group, numbers.size).size - 1;
    const key = cost.runs!.groups.map(renumbered).join();
    byPartition.set(key, [...(byPartition.get(key) ?? []), cost]);
  }
  return [...byPartition.values()].map((costs) => {
    const hasLeast = ({ runs }: IncrementalCost): number => Number((runs!.least ?? 0) > 1);
    const [main] = costs.sort((a, b) => hasLeast(b) - hasLeast(a) || a.firstTier - b.firstTier);
    const { groups } = main.runs!;
    const least = Math.max(1, main.runs!.least ?? 0);
    let { before, lengthBefore = 0 } = main.runs!;
    for (const value of partial.values.subarray(0, state.ranges.frozen)) {
      lengthBefore = groups[value] === before ? lengthBefore + 1 : 1;
      before = groups[value];
    }
    const limits = costs
      .filter(({ firstTier }) => firstTier <= Math.max(1, main.firstTier))
      .map(({ runs }) => runs!.limit ?? Infinity);
    const limit = Math.max(least, Math.min(state.csp.length + lengthBefore, ...limits));
    const changes = costs.filter(({ runs }) => runs!.least === undefined);
    const sumOf = (units: (cost: IncrementalCost) => number): number =>
      changes.reduce((sum, cost) => sum + weigh(cost) * units(cost), 0);
    const changeWeight = sumOf(({ typicalChange }) => typicalChange);
    // Each constraint numbers the groups in its own way.
    const valueIn = new Map(groups.map((group, value) => [group, value]));
    const changeCost = (from: number, to: number): number =>
      valueIn.has(from) && from !== NO_GROUP
        ? sumOf(
            ({ runs }) =>
              runs!.changeCost?.(
                runs!.groups[valueIn.get(from)!],
                runs!.groups[valueIn.get(to)!],
              ) ?? 1,
          )
        : changeWeight;
    const limiting = costs.filter(({ runs }) => runs!.least !== undefined);
    const weight = weigh(limiting[0] ?? main);
    return { groups, least, limit, weight, changeWeight, changeCost, before, lengthBefore };
  });
}

/** For each family, the lots of its cars that are not frozen. */
function lotsOf(
  { csp, state, partial }: LocalContext,
  timed: readonly IncrementalCost[],
  familyOf: (value: number) => string,
): Lot[][] {
  const { demands, fixed, from, to } = indexOf(csp);
  const families = new Map<string, Map<string, Lot>>();
  const add = (value: number, count: number, earliest: number, latest: number): void => {
    const lots = families.get(familyOf(value)) ?? new Map<string, Lot>();
    const lot = lots.get(`${earliest} ${latest}`) ?? { earliest, latest, values: [] };
    for (let car = 0; car < count; car++) lot.values.push(value);
    families.set(familyOf(value), lots.set(`${earliest} ${latest}`, lot));
  };
  const barring = state.costs.filter(
    ({ row, firstTier, bars }) => row === 0 && firstTier <= 1 && bars && uses(state.tuning, 'bars'),
  );
  const left = [...demands[0]];
  for (const at of new Set(fixed.map(({ position }) => position))) {
    left[partial.values[at]]--;
    if (at >= state.ranges.frozen) add(partial.values[at], 1, at, at);
  }
  left.forEach((count, value) => {
    let [earliest, latest] = [from[value], to[value]];
    for (const { timeWindows } of timed) {
      earliest = Math.min(latest, Math.max(earliest, timeWindows!.earliest[value]));
      latest = Math.max(earliest, Math.min(latest, timeWindows!.latest[value]));
    }
    // A bar in the middle of a window leaves a choice, which the annealing of cars makes.
    for (const { from, length } of barring.flatMap(({ bars }) => bars![value])) {
      if (earliest >= from && latest >= from + length) earliest = Math.max(earliest, from + length);
      if (earliest < from && latest < from + length) latest = Math.min(latest, from - 1);
    }
    if (count > 0) add(value, count, earliest, latest);
  });
  return [...families.values()].map((lots) => [...lots.values()]);
}
