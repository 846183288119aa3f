import type { TimeWindows } from '../../local/incremental-cost.js';
import type { Precedence } from './definition.js';

/** Beyond about this much work, the windows are not looked for. */
const MOST_WORK = 50_000_000;

/**
 * Where each value must stand for all these constraints to hold: after every car that a chain of
 * them puts before it, and before every one that a chain puts after it.
 */
export function impliedWindows(
  all: readonly Precedence[],
  demands: readonly number[],
  length: number,
): TimeWindows {
  const size = all.reduce((sum, { first, second }) => sum + first.length + second.length, 0);
  const constraints = all.length * size > MOST_WORK ? [] : all.filter(isDisjoint);
  const earliest = carsAhead(constraints, demands);
  const turned = constraints.map(({ first, second }) => ({ first: second, second: first }));
  return { earliest, latest: carsAhead(turned, demands).map((behind) => length - 1 - behind) };
}

/** Whether a constraint holds in every row that keeps the windows. */
export function follows({ first, second }: Precedence, { earliest, latest }: TimeWindows): boolean {
  const end = first.reduce((most, value) => Math.max(most, latest[value]), -1);
  return second.every((value) => earliest[value] > end);
}

function isDisjoint({ first, second }: Precedence): boolean {
  const firsts = new Set(first);
  return !second.some((value) => firsts.has(value));
}

type Pair = Pick<Precedence, 'first' | 'second'>;

function carsAhead(pairs: readonly Pair[], demands: readonly number[]): number[] {
  const holdingBack = demands.map((): Pair[] => []);
  for (const pair of pairs) for (const value of pair.second) holdingBack[value].push(pair);
  const ahead = demands.map(() => 0);
  for (const pair of pairs) {
    // Both sets grow while they are walked.
    const chain = new Set([pair]);
    const values = new Set<number>();
    let cars = 0;
    for (const { first } of chain) {
      for (const value of first) {
        if (demands[value] === 0 || values.has(value)) continue;
        values.add(value);
        cars += demands[value];
        for (const earlier of holdingBack[value]) chain.add(earlier);
      }
    }
    for (const value of pair.second) ahead[value] = Math.max(ahead[value], cars);
  }
  return ahead;
}
