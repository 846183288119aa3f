import type { Csp } from '../../csp.js';
import type { Permutation } from './permutation.js';
import type { Move } from './move.js';

/** Keeps a Csp's `preferredOrders`, once they hold, by never letting chosen items pass each other. */
export class PreferredOrders {
  private pairs: [number, number][] = [];

  constructor(private readonly csp: Csp) {}

  /** To be called when the line has been loaded, and each item is still at its own position. */
  reset(permutation: Permutation): void {
    this.pairs = chainsIn(this.csp, permutation.values[0])
      .filter(isAscending)
      .flatMap((items) =>
        items.slice(1).map((item, index): [number, number] => [items[index], item]),
      );
  }

  allow(move: Move, { positions }: Permutation): boolean {
    for (const [first, second] of this.pairs) {
      const [at, other] = [positions[first], positions[second]];
      if (at >= move.start && other < move.end && move.destination(at) > move.destination(other))
        return false;
    }
    return true;
  }
}

/** A copy of a row of values, with those of each preferred order swapped into that order. */
export function inPreferredOrder(csp: Csp, row: Int32Array): Int32Array {
  const ordered = row.slice();
  for (const chain of chainsIn(csp, row)) {
    chain.toSorted((a, b) => a - b).forEach((at, index) => (ordered[at] = row[chain[index]]));
  }
  return ordered;
}

/** For each preferred order, a position of each of its values: ascending where they can be. */
function chainsIn({ preferredOrders = [] }: Csp, row: Int32Array): number[][] {
  if (preferredOrders.length === 0) return [];
  const left = row.slice();
  const chains = preferredOrders.map((values) => {
    let at = 0;
    return values.map((value, index) => {
      const next = index < values.length - 1 ? left.indexOf(value, at) : -1;
      at = next >= 0 ? next : left.lastIndexOf(value);
      left[at] = -1;
      return at;
    });
  });
  return chains.filter((chain) => !chain.includes(-1));
}

function isAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, index) => index === 0 || numbers[index - 1] < number);
}
