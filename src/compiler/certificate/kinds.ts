import type { Csp, Kind, OfKind } from '../../solver/csp.js';
import type { KindChecks } from './kind-checks.js';
import { allocationChecks } from './kinds/allocation.js';
import { capacityChecks } from './kinds/capacity.js';
import { countChecks } from './kinds/count.js';
import { fixedChecks } from './kinds/fixed.js';
import { gapChecks } from './kinds/gap.js';
import { precedenceChecks } from './kinds/precedence.js';
import { runLengthChecks, runsChecks } from './kinds/runs.js';
import { stationChecks } from './kinds/station.js';
import { sumChecks } from './kinds/sum.js';
import { timingChecks } from './kinds/timing.js';
import { transitionsChecks } from './kinds/transitions.js';
import { withinChecks } from './kinds/within.js';
import type { CheckedRow, RowFacts } from './proof-context.js';

/** No proof may lean on a kind that has no entry here, or count its cost. */
const CHECKS: { readonly [K in Kind]?: KindChecks<OfKind<K>> } = {
  cardinality: {
    describe({ row, counts }, rows) {
      rows[row].demands = counts;
    },
  },
  capacity: capacityChecks,
  'run-length': runLengthChecks,
  changes: transitionsChecks,
  fixed: fixedChecks,
  within: withinChecks,
  count: countChecks,
  runs: runsChecks,
  transitions: transitionsChecks,
  gap: gapChecks,
  precedence: precedenceChecks,
  timing: timingChecks,
  allocation: allocationChecks,
  station: stationChecks,
  sum: sumChecks,
};

export function checksOf<K extends Kind>(kind: K): KindChecks<OfKind<K>> {
  return CHECKS[kind] ?? {};
}

export function readRows(csp: Csp): CheckedRow[] {
  const rows = Array.from({ length: csp.rows }, (): RowFacts => ({
    demands: [],
    fixed: new Map(),
    places: [],
    ranges: [],
    capacities: new Map(),
    stations: new Map(),
    runLimits: [],
    confinements: [],
  }));
  csp.constraints.forEach((rule, index) => checksOf(rule.kind).describe?.(rule, rows, index));

  return rows.map((facts) => {
    const counts = [...facts.demands];
    const prefix: number[] = [];
    while (prefix.length + 1 < csp.length && counts[facts.fixed.get(prefix.length) ?? -1] > 0) {
      const value = facts.fixed.get(prefix.length)!;
      prefix.push(value);
      counts[value]--;
    }
    return { ...facts, prefix, slots: csp.length - prefix.length, counts };
  });
}
