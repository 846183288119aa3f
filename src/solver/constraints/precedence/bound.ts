import type {
  AutomatonContext,
  BoundRow,
  KindBounds,
  RuleAutomaton,
  TimeWindows,
} from '../../bound/kind-bounds.js';
import { membership } from '../definition.js';
import type { Precedence } from './definition.js';

export const precedenceBounds: KindBounds<Precedence> = {
  automaton: precedenceAutomaton,
  describe(all, rows) {
    for (const each of all) {
      const row = rows[each.constraint.row];
      row.confinements.push({
        ...each,
        confine: (windows) => confine(each.constraint, row, windows),
      });
    }
  },
};

/** The later cars leave room for the earlier ones before them, and those for the later ones. */
function confine(
  { first, second }: Precedence,
  { counts }: BoundRow,
  windows: TimeWindows,
): number {
  const only = (values: readonly number[], others: ReadonlySet<number>): number[] =>
    values.filter((value) => counts[value] > 0 && !others.has(value));
  const [earlier, later] = [only(first, new Set(second)), only(second, new Set(first))];
  const carsOf = (values: number[]): number =>
    values.reduce((sum, value) => sum + counts[value], 0);
  if (earlier.length > 0 && later.length > 0) {
    const from =
      earlier.reduce((least, value) => Math.min(least, windows.from[value]), Infinity) +
      carsOf(earlier);
    const to = later.reduce((most, value) => Math.max(most, windows.to[value]), 0) - carsOf(later);
    for (const value of later) windows.narrow(value, from, Infinity);
    for (const value of earlier) windows.narrow(value, 0, to);
  }
  return 4 * (first.length + second.length);
}

const FIRST = 1;
const SECOND = 2;

/** It remembers whether one of `second` has come. */
function precedenceAutomaton(
  { row, first, second }: Precedence,
  { valueCount }: AutomatonContext,
): RuleAutomaton {
  const isFirst = membership(first, valueCount);
  const isSecond = membership(second, valueCount);
  return {
    row,
    start: [0],
    symbolOf: (value) => FIRST * isFirst[value] + SECOND * isSecond[value],
    step: ([isLate], symbol) => [[symbol & SECOND ? 1 : isLate], isLate && symbol & FIRST],
  };
}
