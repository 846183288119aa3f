import { byTally, type BoundRow, type KindBounds } from '../../bound/kind-bounds.js';
import { tilingsOf } from '../count/bound.js';
import type { Sum } from './definition.js';

export const sumBounds: KindBounds<Sum> = byTally(leastDistance);

/** The slots of some stretches, and the most and the least that they may add up to. */
interface Need {
  slots: number;
  amount: number;
  /** What those stretches cost, each taken alone. */
  alone: number;
}

/**
 * Some slots hold at least the sum of as many of the smallest amounts, and at most that of the
 * largest. That goes for each stretch, and for those of a tiling together.
 */
function leastDistance({ amounts, stretches }: Sum, { prefix, slots, counts }: BoundRow): number {
  const left = new Float64Array(slots);
  counts.reduce((at, count, value) => (left.fill(amounts[value], at, at + count), at + count), 0);
  const smallest = runningSums(left.sort());
  const largest = (count: number): number => smallest[slots] - smallest[slots - count];
  const before = runningSums(prefix.map((value) => amounts[value]));
  const known = (position: number): number => Math.min(position, prefix.length);

  let units = 0;
  for (const tiling of tilingsOf(stretches)) {
    const [over, under]: Need[] = [0, 0].map(() => ({ slots: 0, amount: 0, alone: 0 }));
    for (const { start, end, min, max } of tiling) {
      const held = before[known(end)] - before[known(start)];
      const open = end - start - (known(end) - known(start));
      // A limit that cannot be passed would only lend its room to the others.
      if (held + largest(open) > max) add(over, open, max - held, held + smallest[open] - max);
      if (held + smallest[open] < min) add(under, open, min - held, min - held - largest(open));
    }
    units += Math.max(over.alone, smallest[over.slots] - over.amount);
    units += Math.max(under.alone, under.amount - largest(under.slots));
  }
  return units;
}

function add(need: Need, slots: number, amount: number, alone: number): void {
  need.slots += slots;
  need.amount += amount;
  need.alone += Math.max(0, alone);
}

/** For each length from 0, the sum of so many of the first numbers. */
function runningSums(numbers: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(numbers.length + 1);
  for (let at = 0; at < numbers.length; at++) sums[at + 1] = sums[at] + numbers[at];
  return sums;
}
