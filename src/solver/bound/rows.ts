import { indexOf } from '../csp-index.js';
import type { GeneralKind } from '../csp.js';
import { GENERAL_KINDS } from '../definitions.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { BoundRow } from './kind-bounds.js';
import { tuningOf, uses } from './tuning.js';

const known = new WeakMap<PreparedCsp, readonly BoundRow[]>();

export function rowsOf(csp: PreparedCsp): readonly BoundRow[] {
  let rows = known.get(csp);
  if (!rows) known.set(csp, (rows = readRows(csp)));
  return rows;
}

function readRows(csp: PreparedCsp): BoundRow[] {
  const { demands, fixed, byKind } = indexOf(csp);
  const fixedByRow = demands.map(() => new Map<number, number>());
  for (const { row, position, value } of fixed) fixedByRow[row].set(position, value);
  const rows = demands.map((counts, row) => afterPrefix(csp.length, [...counts], fixedByRow[row]));
  const describe = <K extends GeneralKind>(kind: K): void =>
    csp.kinds.bound[kind].describe?.(byKind[kind], rows);
  GENERAL_KINDS.forEach(describe);
  if (!uses(tuningOf(csp), 'time windows')) for (const row of rows) row.confinements.length = 0;
  return rows;
}

function afterPrefix(length: number, counts: number[], byPosition: Map<number, number>): BoundRow {
  const prefix: number[] = [];
  while (prefix.length < length - 1) {
    const value = byPosition.get(prefix.length);
    if (value === undefined || counts[value] === 0) break;
    counts[value]--;
    prefix.push(value);
  }
  const fixed = new Map<number, number>();
  for (const [position, value] of byPosition) {
    if (position >= prefix.length) fixed.set(position - prefix.length, value);
  }
  const slots = length - prefix.length;
  return {
    prefix,
    slots,
    counts,
    fixed,
    visits: [],
    capacities: [],
    runLimits: [],
    confinements: [],
    stations: [],
  };
}
