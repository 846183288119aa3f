import { indexOf } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import { placeRestricted, UNASSIGNED, type PartialAssignment } from '../../partial-assignment.js';
import { inPreferredOrder } from '../state/preferred-orders.js';

/** An assignment in which the ranges hold, if there is one. It begins in the given order. */
export function anyAssignment(csp: Csp, order: readonly number[] = []): Int32Array | undefined {
  const partial = placeRestricted(csp);
  const all = indexOf(csp).demands[0].flatMap((count, value) =>
    new Array<number>(count).fill(value),
  );
  return partial && complete(csp, partial, Int32Array.from([...order, ...all]));
}

/** An assignment that follows an order of values as far as the ranges and preferred orders allow. */
export function fitted(csp: Csp, partial: PartialAssignment, order: Int32Array): Int32Array {
  return complete(csp, partial, inPreferredOrder(csp, order));
}

/** Completes a partial assignment with the values of `order` that are in stock, in that order. */
export function complete(csp: Csp, partial: PartialAssignment, order: Int32Array): Int32Array {
  const { length } = csp;
  const { free } = indexOf(csp);
  const values = partial.values.slice();
  partial.stock.forEach((fullStock, row) => {
    const stock = fullStock.slice();
    // The other rows copy the first, and fill its free positions from their own stock.
    const queue =
      row === 0 ? order : [...free].flatMap((value) => new Array<number>(stock[value]).fill(value));
    let next = 0;
    for (let at = 0; at < length; at++) {
      if (values[row * length + at] !== UNASSIGNED) continue;
      if (row > 0 && !free.has(values[at])) {
        values[row * length + at] = values[at];
        continue;
      }
      while (stock[queue[next]] === 0) next++;
      stock[queue[next]]--;
      values[row * length + at] = queue[next++];
    }
  });
  return values;
}
