import type { RunLength } from '../../../solver/constraints/run-length/definition.js';
import type { Runs } from '../../../solver/constraints/runs/definition.js';
import type { KindChecks, Automaton } from '../kind-checks.js';
import type { ProofContext } from '../proof-context.js';

export const runsChecks: KindChecks<Runs> = {
  alone: (rule, part, proof) => (part.kind === 'tally' ? tallyRuns(rule, proof) : undefined),
  automaton: runsAutomaton,
  describe(rule, rows) {
    if (rule.max) rows[rule.row].runLimits.push({ rule, groups: rule.groups, limit: rule.max });
  },
};

export const runLengthChecks: KindChecks<RunLength> = {
  automaton: ({ row, groups, limit }) =>
    runsAutomaton({ row, groups, min: 0, max: limit, before: -1, lengthBefore: 0 }),
  describe(rule, rows) {
    rows[rule.row].runLimits.push({ rule, groups: rule.groups, limit: rule.limit });
  },
};

/** For each group, the least that its runs are short and long in all, over every number of runs. */
function tallyRuns(rule: Runs, { csp, rows }: ProofContext): number {
  const sizes: number[] = [];
  rows[rule.row].demands.forEach((demand, value) => {
    const group = rule.groups[value];
    if (group >= 0 && demand > 0) sizes[group] = (sizes[group] ?? 0) + demand;
  });
  return sizes.reduce((units, size, group) => {
    const earlier = group === rule.before ? rule.lengthBefore : 0;
    let least = Infinity;
    for (let runs = Math.min(size, csp.length - size + 1); runs > 0; runs--) {
      const short = Math.max(0, runs * rule.min - size - earlier);
      const long = Math.max(0, size - runs * (rule.max ?? size));
      least = Math.min(least, short + long);
    }
    return units + least;
  }, 0);
}

/** The run under way. Its length stops growing where no more depends on it. */
interface OpenRun {
  readonly group: number;
  readonly length: number;
  readonly isInRow: boolean;
}

function runsAutomaton(rule: Omit<Runs, 'kind' | 'name' | 'hard' | 'weights'>): Automaton<OpenRun> {
  const { min, max = Infinity } = rule;
  const capped = (length: number): number => Math.min(length, max < Infinity ? max : min);
  const close = ({ length, isInRow }: OpenRun): number => (isInRow ? Math.max(0, min - length) : 0);
  return {
    row: rule.row,
    initial: { group: rule.before, length: capped(rule.lengthBefore), isInRow: false },
    see: (value) => rule.groups[value],
    read(run, group) {
      if (group === -1) return { memory: { group, length: 0, isInRow: false }, units: close(run) };
      const [earlier, closing] = group === run.group ? [run.length, 0] : [0, close(run)];
      const memory = { group, length: capped(earlier + 1), isInRow: true };
      return { memory, units: closing + (earlier >= max ? 1 : 0) };
    },
    close,
  };
}
