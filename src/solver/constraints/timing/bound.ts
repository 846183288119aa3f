import { byTally, type BoundRow, type KindBounds } from '../../bound/kind-bounds.js';
import { distanceOutside } from '../definition.js';
import type { Timing } from './definition.js';

export const timingBounds: KindBounds<Timing> = {
  ...byTally(leastMistiming),
  describe(all, rows) {
    for (const each of all) {
      const { row, earliest, latest } = each.constraint;
      const { prefix, confinements } = rows[row];
      confinements.push({
        ...each,
        confine(windows) {
          earliest.forEach((first, value) =>
            windows.narrow(value, first - prefix.length, latest[value] - prefix.length),
          );
          return earliest.length;
        },
      });
    }
  },
};

/**
 * A value pays 1 for each border between positions that it is on the wrong side of. At each border,
 * the values that belong on one side and find no room there must pay. Exact when the values'
 * earliest and latest positions come in the same order.
 */
function leastMistiming({ earliest, latest }: Timing, { prefix, slots, counts }: BoundRow): number {
  const length = prefix.length + slots;
  let units = 0;
  prefix.forEach((value, at) => (units += distanceOutside(at, earliest[value], latest[value])));

  const [opening, closing] = [new Int32Array(length + 1), new Int32Array(length + 1)];
  counts.forEach((count, value) => {
    opening[Math.min(length, earliest[value])] += count;
    closing[Math.min(length, latest[value])] += count;
    units += count * Math.max(0, earliest[value] - length);
  });
  for (let border = 1, due = 0, unready = slots; border <= length; border++) {
    const slotsBefore = Math.max(0, border - prefix.length);
    due += closing[border - 1];
    unready -= opening[border - 1];
    units += Math.max(0, due - slotsBefore) + Math.max(0, unready - (slots - slotsBefore));
  }
  return units;
}
