// What the quotas and places of a row say of one set of values.
import type { Stretches } from '../../constraints/count/definition.js';
import { membership } from '../../constraints/definition.js';
import type { Task } from '../../task.js';
import type { SearchRow } from '../csp/row.js';
import type { Places } from '../csp/places.js';
import { oneStretch, type Quota } from './quota.js';

/** Past this many pairs of ranges, the other stretches are left to the search. */
const MOST_PAIRS = 100_000;
/** The most stretches on one set, and how many more for each position. */
const [MOST_STRETCHES, STRETCHES_PER_POSITION] = [20_000, 6];

interface CountedSet {
  /** For each value. */
  readonly isMember: Uint8Array;
  /** How many members the row holds. */
  readonly total: number;
}

/** The limits on a set, and whether they say more together than any one propagator knows. */
export function* limitsOn(
  members: readonly number[],
  row: SearchRow,
  places: Places | undefined,
): Task<{ limits: Stretches[]; areJoint: boolean }> {
  const { length, values } = row.csp;
  const set = { isMember: membership(members, values.length), total: row.countOf(members) };
  const found: Stretches[][] = [];
  let sources = 0;
  for (const quota of row.quotas) {
    const limits = [...fromQuota(quota, set, row)];
    if (limits.length > 0) sources += quota.isInferred ? 2 : 1;
    found.push(limits);
    yield 4 + (quota.members.length >> 2) + limits.length;
  }
  const placed = places ? [...fromPlaces(places, set)] : [];
  if (places) yield 1 + (length >> 3) + placed.length;
  let room = MOST_STRETCHES + STRETCHES_PER_POSITION * length;
  return {
    limits: [...found.flat(), ...placed].filter(({ times }) => (room -= times) >= 0),
    areJoint: sources + Math.sign(placed.length) > 1,
  };
}

/** The same limits, on the values outside the set. */
export function complement(limit: Stretches): Stretches {
  return { ...limit, min: limit.length - limit.max, max: limit.length - limit.min };
}

/**
 * A quota on another set limits this one too. For one, a stretch holds no more of this set than of
 * the other, plus all that are in this one alone.
 */
function* fromQuota(quota: Quota, set: CountedSet, row: SearchRow): Generator<Stretches> {
  const both = row.countOf(quota.members.filter((value) => set.isMember[value]));
  const onlyHere = set.total - both;
  const onlyThere = row.countOf(quota.members) - both;
  const neither = row.csp.length - set.total - onlyThere;
  for (const limit of quota.stretches()) {
    const { length } = limit;
    const min = Math.max(0, limit.min - onlyThere, length - limit.max - neither);
    const max = Math.min(length, limit.max + onlyHere, length - limit.min + both);
    if (length > 0 && (min > 0 || max < length)) yield { ...limit, min, max };
  }
}

/** A stretch holds at least the values that are fixed or confined to it, on either side of the set. */
function* fromPlaces({ row, ranges, spare }: Places, set: CountedSet): Generator<Stretches> {
  const { fixed, fixedPositions, csp } = row;
  for (const at of fixedPositions) {
    yield oneStretch(at, at + 1, set.isMember[fixed[at]], set.isMember[fixed[at]]);
  }
  for (const side of [1, 0]) {
    const own = ranges.filter(({ value }) => set.isMember[value] === side);
    if (own.length === 0) continue;
    const fixedBefore = new Int32Array(csp.length + 1);
    fixed.forEach((value, at) => {
      fixedBefore[at + 1] = fixedBefore[at] + (set.isMember[value] === side ? 1 : 0);
    });
    const starts = [...new Set(own.map(({ from }) => from))];
    for (const start of starts.slice(0, Math.ceil(MOST_PAIRS / own.length))) {
      const inside = own.filter(({ from }) => from >= start);
      let confined = 0;
      for (const [index, { value, to }] of inside.entries()) {
        confined += spare[value];
        if (inside.at(index + 1)?.to === to) continue;
        const min = confined + fixedBefore[to + 1] - fixedBefore[start];
        const limit = oneStretch(start, to + 1, min, to + 1 - start);
        yield side ? limit : complement(limit);
      }
    }
  }
}
