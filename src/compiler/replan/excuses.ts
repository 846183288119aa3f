// What is built is a fact. Where it has broken a hard rule, the rule asks only that no open slot
// adds to the breach, as it does with the previous cars.
import type { Count, Stretches } from '../../solver/constraints/count/definition.js';
import { membership, NO_GROUP } from '../../solver/constraints/definition.js';
import { evenPositions } from '../../solver/constraints/spread/definition.js';
import { largestAmount } from '../../solver/constraints/sum/definition.js';
import type { Constraint, Kind, OfKind } from '../../solver/csp.js';
import { latestMembers } from '../rules/option.js';

/** The built part of one row. Each built slot has a value that no other slot can have. */
export interface BuiltPart {
  readonly values: readonly number[];
  readonly isBuilt: Uint8Array;
  /** For each value, how many cars it has. */
  readonly counts: readonly number[];
  /** The row's length. */
  readonly length: number;
}

type Excuse<Each> = (constraint: Each, built: BuiltPart) => Constraint[];

const asItIs = (constraint: Constraint): Constraint[] => [constraint];

const EXCUSES: { readonly [K in Kind]?: Excuse<OfKind<K>> } = {
  cardinality: asItIs,
  agreement: asItIs,
  distance: asItIs,
  changes: asItIs,

  fixed: (fixed, { values, isBuilt }) =>
    fixed.position < values.length || isBuilt[fixed.value] ? [] : [fixed],

  within: (within, { isBuilt }) => (isBuilt[within.value] ? [] : [within]),

  capacity(constraint, { values, isBuilt }) {
    const { members, history, capacity } = constraint;
    const isMember = membership(members, isBuilt.length);
    const kept = latestMembers([...history, ...values.map((value) => isMember[value])], capacity);
    values.forEach((value, at) => (isMember[value] = kept[history.length + at]));
    const left = members.filter((value) => isMember[value]);
    return [{ ...constraint, members: left, history: kept.slice(0, history.length) }];
  },

  count(count, built) {
    const isMember = membership(count.members, built.isBuilt.length);
    return withStretches(count, widened(count.stretches, isMember, 1, built));
  },

  sum: (sum, built) =>
    withStretches(sum, widened(sum.stretches, sum.amounts, largestAmount(sum), built)),

  /** Each built car keeps just the work that was done, which leaves the same lag. */
  station(station, { values }) {
    const work = [...station.work];
    let { lag } = station;
    for (const value of values) {
      work[value] = Math.min(work[value], station.length - lag);
      lag = Math.max(0, lag + work[value] - station.takt);
    }
    return [{ ...station, work }];
  },

  'run-length'(constraint, { values }) {
    // The cars before the last run take two new groups in turn, and so make no run.
    const groups = [...constraint.groups];
    const unused = groups.reduce((most, group) => Math.max(most, group), 0) + 1;
    const kept = Math.min(constraint.limit, lastRun(groups, values));
    values
      .slice(0, values.length - kept)
      .forEach((value, at) => (groups[value] = unused + (at % 2)));
    return [{ ...constraint, groups }];
  },

  runs(runs, { values, isBuilt, counts, length }) {
    const groups = [...runs.groups];
    const [group, run] = [groups[values.at(-1)!], lastRun(groups, values)];
    const goesOn =
      values.length < length &&
      groups.some((other, value) => other === group && !isBuilt[value] && counts[value] > 0);
    const earlier = run === values.length && group === runs.before ? runs.lengthBefore : 0;
    const kept = goesOn ? Math.min(runs.max ?? Infinity, run + earlier) : 0;
    for (const value of values.slice(0, values.length - Math.min(kept, run)))
      groups[value] = NO_GROUP;
    const lengthBefore = Math.max(0, kept - run);
    return [{ ...runs, groups, lengthBefore, before: lengthBefore > 0 ? group : NO_GROUP }];
  },

  transitions(transitions, { values, isBuilt }) {
    const before = transitions.groups[values.at(-1)!];
    const groups = transitions.groups.map((group, value) => (isBuilt[value] ? before : group));
    const present = new Set(groups);
    const costs = transitions.costs.filter(({ from, to }) => present.has(from) && present.has(to));
    return [{ ...transitions, groups, before, costs }];
  },

  gap: (gap, { isBuilt }) => [{ ...gap, members: gap.members.filter((value) => !isBuilt[value]) }],

  precedence: (precedence, { isBuilt }) => [
    { ...precedence, first: precedence.first.filter((value) => !isBuilt[value]) },
  ],

  timing: (timing, { isBuilt, length }) => [
    {
      ...timing,
      earliest: timing.earliest.map((position, value) => (isBuilt[value] ? 0 : position)),
      latest: timing.latest.map((position, value) => (isBuilt[value] ? length : position)),
    },
  ],

  allocation({ groups, costs, ...allocation }, { isBuilt }) {
    const free = [...allocation.starts.map(() => 0), 0];
    const regrouped = groups.map((group, value) => (isBuilt[value] ? costs.length : group));
    return [{ ...allocation, groups: regrouped, costs: [...costs, free] }];
  },

  /** A spread cannot leave cars out, so each open car's positions become limits on two counts. */
  spread({ groups, tolerance, name, row, hard, weights }, { values, counts, length }) {
    const cars = counts.reduce((sum, count) => sum + count, 0);
    const membersOf = new Map<number, number[]>();
    groups.forEach((group, value) => {
      if (group !== NO_GROUP && !membersOf.get(group)?.push(value)) membersOf.set(group, [value]);
    });
    return [...membersOf].flatMap(([group, members]) => {
      const total = members.reduce((sum, value) => sum + counts[value], 0);
      const held = values.filter((value) => groups[value] === group).length;
      const stretches: Stretches[] = [];
      const first = (slots: number, min: number, max: number): unknown =>
        stretches.push({ from: 0, length: slots, step: 1, times: 1, min, max });
      for (let ahead = held; ahead < total; ahead++) {
        const [earliest, latest] = evenPositions(ahead, total, cars, tolerance);
        const deadline = Math.max(latest, values.length + ahead - held) + 1;
        if (earliest > values.length) first(Math.min(earliest, length), 0, ahead);
        if (deadline <= length) first(deadline, ahead + 1, deadline);
      }
      const count: Count = { kind: 'count', name, row, hard, weights, members, stretches };
      return withStretches(count, stretches);
    });
  },
};

/** A hard constraint as it holds once these cars are built. */
export function excused<K extends Kind>(constraint: OfKind<K>, built: BuiltPart): Constraint[] {
  return (EXCUSES[constraint.kind as K] ?? asItIs)(constraint, built);
}

const withStretches = <Each extends Constraint>(
  constraint: Each,
  stretches: Stretches[],
): Each[] => (stretches.length > 0 ? [{ ...constraint, stretches }] : []);

/** How many of the last values are in one group. */
function lastRun(groups: readonly number[], values: readonly number[]): number {
  const last = groups[values.at(-1)!];
  return values.length - 1 - values.findLastIndex((value) => groups[value] !== last);
}

/** Stretches whose limits can be met after the built cars. No value's amount passes `largest`. */
function widened(
  all: readonly Stretches[],
  amounts: ArrayLike<number>,
  largest: number,
  { values }: BuiltPart,
): Stretches[] {
  const before = [0];
  for (const value of values) before.push(before.at(-1)! + amounts[value]);
  return all.flatMap((stretches) => {
    const { length, step, min, max } = stretches;
    const reaching: Stretches[] = [];
    let { from, times } = stretches;
    for (; times > 0 && from < values.length; from += step, times--) {
      const open = from + length - values.length;
      if (open <= 0) continue;
      const held = before[values.length] - before[from];
      const limits = { min: Math.min(min, held + open * largest), max: Math.max(max, held) };
      reaching.push({ from, length, step: 1, times: 1, ...limits });
    }
    return times > 0 ? [...reaching, { ...stretches, from, times }] : reaching;
  });
}
