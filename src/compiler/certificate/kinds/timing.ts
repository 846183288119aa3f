import type { Timing } from '../../../solver/constraints/timing/definition.js';
import { sum } from '../claims.js';
import type { KindChecks } from '../kind-checks.js';
import type { CheckedRow } from '../proof-context.js';

export const timingChecks: KindChecks<Timing> = {
  leastUnits({ earliest, latest }, value, stretch, length) {
    if (!stretch) return Math.max(0, length - latest[value]);
    return (
      Math.max(0, earliest[value] + 1 - stretch.to) + Math.max(0, stretch.from - latest[value])
    );
  },
  alone: (rule, part, { rows }) =>
    part.kind === 'tally' ? tally(rule, rows[rule.row]) : undefined,
  describe(rule, rows) {
    rows[rule.row].confinements.push({
      rule,
      confined: () => rule.earliest.map((from, value) => ({ value, from, to: rule.latest[value] })),
    });
  },
};

/** Lateness is least with the earliest deadlines first, and earliness likewise. */
function tally({ earliest, latest }: Timing, { prefix, counts }: CheckedRow): number {
  const values = counts.flatMap((count, value) => new Array<number>(count).fill(value));
  function placed(limits: readonly number[]): number[] {
    const ascending = Float64Array.from(values, (value) => limits[value]).sort();
    return [...prefix.map((value) => limits[value]), ...ascending];
  }
  const late = placed(latest).map((limit, position) => Math.max(0, position - limit));
  const early = placed(earliest).map((limit, position) => Math.max(0, limit - position));
  return sum(late) + sum(early);
}
