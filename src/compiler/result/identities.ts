import { countWhile } from '../calendar/timeline.js';
import type { Grouping, Lowered } from '../lower/lowered.js';
import { commonSubsequence } from '../../solver/constraints/distance/common-subsequence.js';

const OPEN = -1;
/** Keeping more cars than this in order would hold the search back. */
const MOST_KEPT_IN_ORDER = 32;

/** The values of each set of namesakes that differ, which a list of names shows only in this order. */
export function preferredOrdersOf(
  namesakes: Lowered['namesakes'],
  { valueOf }: Grouping,
): number[][] {
  let room = MOST_KEPT_IN_ORDER;
  return namesakes
    .map((cars) => cars.map((car) => valueOf[car]))
    .filter((values) => new Set(values).size > 1 && (room -= values.length) >= 0);
}

/**
 * Gives each slot of a row of values an order, so that the fewest cars of the start have moved.
 * Cars that share a name are then put in declaration order, as that is how a list of names is read.
 */
export function identify(
  lowered: Lowered,
  values: Int32Array,
  start: readonly number[] = [],
): number[] {
  const { ordersOf, valueOf, csp } = lowered;
  const isShared = (value: number): boolean => ordersOf[value].length > 1;
  const row = Array.from(values, (value) => (isShared(value) ? OPEN : ordersOf[value][0]));
  const slotOf = new Int32Array(valueOf.length).fill(OPEN);
  if (start.length > 0 && row.includes(OPEN)) {
    // Plans must name their cars alike, so they go by the shared values, in which they agree.
    const counts = (value: number): boolean => csp.rows === 1 || isShared(value);
    const cars = start.filter((car) => counts(valueOf[car]));
    const slots = [...values.keys()].filter((slot) => counts(values[slot]));
    const matches = commonSubsequence(
      Int32Array.from(cars, (car) => valueOf[car]),
      Int32Array.from(slots, (slot) => values[slot]),
    );
    for (const [from, to] of matches) {
      row[slots[to]] = cars[from];
      slotOf[cars[from]] = slots[to];
    }
  }

  const unplaced = ordersOf.map((): number[] => []);
  for (const car of new Set([...start, ...valueOf.keys()])) {
    if (slotOf[car] === OPEN) unplaced[valueOf[car]].push(car);
  }
  // Of identical cars, those wait that the start lacks and that are declared last.
  for (const cars of unplaced) cars.reverse();
  for (let slot = 0; slot < row.length; slot++) {
    if (row[slot] === OPEN) row[slot] = unplaced[values[slot]].pop()!;
    slotOf[row[slot]] = slot;
  }
  if (lowered.namesakes.length > 0) orderNamesakes(lowered, values, row, slotOf);
  return row;
}

/** Swaps namesakes with identical cars, which changes no cost, to bring them into order. */
function orderNamesakes(
  { namesakes: all, ordersOf, valueOf, frozen }: Lowered,
  values: Int32Array,
  row: number[],
  slotOf: Int32Array,
): void {
  const namesakes = all.map((cars) => cars.filter((car) => slotOf[car] !== OPEN));
  const isInOrder = (cars: readonly number[]): boolean =>
    cars.every((car, index) => index === 0 || slotOf[cars[index - 1]] < slotOf[car]);
  const unsettled = namesakes.filter((cars) => !isInOrder(cars));
  if (unsettled.length === 0) return;
  const settled = new Set(namesakes.filter(isInOrder).flat());
  const openSlots = ordersOf.map((): number[] => []);
  values.forEach((value, slot) => {
    if (slot >= frozen && !settled.has(row[slot])) openSlots[value].push(slot);
  });

  for (const cars of unsettled) {
    let last = -1;
    for (const car of cars) {
      if (slotOf[car] >= frozen) {
        // The earliest slot that follows the last leaves the most room for the next.
        const slots = openSlots[valueOf[car]];
        const [slot] = slots.splice(
          Math.min(
            countWhile(slots, (slot) => slot <= last),
            slots.length - 1,
          ),
          1,
        );
        const other = row[slot];
        [row[slot], row[slotOf[car]]] = [car, other];
        [slotOf[other], slotOf[car]] = [slotOf[car], slot];
      }
      last = slotOf[car];
    }
  }
}
