import type { Precedence } from '../../../solver/constraints/precedence/definition.js';
import { sum } from '../claims.js';
import { among, type Automaton, type KindChecks } from '../kind-checks.js';
import type { CheckedRow, TimeWindow } from '../proof-context.js';

export const precedenceChecks: KindChecks<Precedence> = {
  automaton: precedenceAutomaton,
  describe(rule, rows) {
    rows[rule.row].confinements.push({
      rule,
      confined: (windows, row) => apart(rule, windows, row),
    });
  },
};

/** The cars that are only in `first` all stand before those that are only in `second`. */
function apart(
  rule: Precedence,
  windows: ReadonlyMap<number, TimeWindow>,
  { counts }: CheckedRow,
): (TimeWindow & { value: number })[] {
  const [isFirst, isSecond] = [among(rule.first), among(rule.second)];
  const early = rule.first.filter((value) => windows.has(value) && !isSecond(value));
  const late = rule.second.filter((value) => windows.has(value) && !isFirst(value));
  if (early.length === 0 || late.length === 0) return [];
  let [from, to] = [Infinity, 0];
  for (const value of early) from = Math.min(from, windows.get(value)!.from);
  for (const value of late) to = Math.max(to, windows.get(value)!.to);
  from += sum(early.map((value) => counts[value]));
  to -= sum(late.map((value) => counts[value]));
  return [
    ...early.map((value) => ({ value, from: 0, to })),
    ...late.map((value) => ({ value, from, to: Infinity })),
  ];
}

/** It remembers whether it has read one of `second`. It sees a bit for each list. */
function precedenceAutomaton(rule: Precedence): Automaton<boolean> {
  const [isFirst, isSecond] = [among(rule.first), among(rule.second)];
  return {
    row: rule.row,
    initial: false,
    see: (value) => 2 * isFirst(value) + isSecond(value),
    read: (hasBegun, seen) => ({
      memory: hasBegun || seen % 2 === 1,
      units: hasBegun && seen >= 2 ? 1 : 0,
    }),
  };
}
