import type { Kind, OfKind } from '../../solver/csp.js';
import type { CostEntry, LpEntry, MiniZincEntry, Xcsp3Entry } from './entries.js';
import * as agreement from './kinds/agreement.js';
import * as allocation from './kinds/allocation.js';
import * as capacity from './kinds/capacity.js';
import * as cardinality from './kinds/cardinality.js';
import * as changes from './kinds/changes.js';
import * as count from './kinds/count.js';
import * as distance from './kinds/distance.js';
import * as fixed from './kinds/fixed.js';
import * as gap from './kinds/gap.js';
import * as precedence from './kinds/precedence.js';
import * as runLength from './kinds/run-length.js';
import * as runs from './kinds/runs.js';
import * as spread from './kinds/spread.js';
import * as timing from './kinds/timing.js';
import * as transitions from './kinds/transitions.js';
import * as within from './kinds/within.js';

const COST_ENTRIES: { readonly [K in Kind]: CostEntry<OfKind<K>> } = {
  cardinality: cardinality.cost,
  capacity: capacity.cost,
  'run-length': runLength.cost,
  changes: changes.cost,
  fixed: fixed.cost,
  within: within.cost,
  agreement: agreement.cost,
  count: count.cost,
  spread: spread.cost,
  runs: runs.cost,
  transitions: transitions.cost,
  gap: gap.cost,
  precedence: precedence.cost,
  timing: timing.cost,
  allocation: allocation.cost,
  distance: distance.cost,
};

export function costEntry<K extends Kind>(kind: K): CostEntry<OfKind<K>> {
  return COST_ENTRIES[kind];
}

const MINIZINC_ENTRIES: { readonly [K in Kind]: MiniZincEntry<OfKind<K>> } = {
  cardinality: cardinality.minizinc,
  capacity: capacity.minizinc,
  'run-length': runLength.minizinc,
  changes: changes.minizinc,
  fixed: fixed.minizinc,
  within: within.minizinc,
  agreement: agreement.minizinc,
  count: count.minizinc,
  spread: spread.minizinc,
  runs: runs.minizinc,
  transitions: transitions.minizinc,
  gap: gap.minizinc,
  precedence: precedence.minizinc,
  timing: timing.minizinc,
  allocation: allocation.minizinc,
  distance: distance.minizinc,
};

export function minizincEntry<K extends Kind>(kind: K): MiniZincEntry<OfKind<K>> {
  return MINIZINC_ENTRIES[kind];
}

const XCSP3_ENTRIES: { readonly [K in Kind]: Xcsp3Entry<OfKind<K>> } = {
  cardinality: cardinality.xcsp3,
  capacity: capacity.xcsp3,
  'run-length': runLength.xcsp3,
  changes: changes.xcsp3,
  fixed: fixed.xcsp3,
  within: within.xcsp3,
  agreement: agreement.xcsp3,
  count: count.xcsp3,
  spread: spread.xcsp3,
  runs: runs.xcsp3,
  transitions: transitions.xcsp3,
  gap: gap.xcsp3,
  precedence: precedence.xcsp3,
  timing: timing.xcsp3,
  allocation: allocation.xcsp3,
  distance: distance.xcsp3,
};

export function xcsp3Entry<K extends Kind>(kind: K): Xcsp3Entry<OfKind<K>> {
  return XCSP3_ENTRIES[kind];
}

const LP_ENTRIES: { readonly [K in Kind]: LpEntry<OfKind<K>> } = {
  cardinality: cardinality.lp,
  capacity: capacity.lp,
  'run-length': runLength.lp,
  changes: changes.lp,
  fixed: fixed.lp,
  within: within.lp,
  agreement: agreement.lp,
  count: count.lp,
  spread: spread.lp,
  runs: runs.lp,
  transitions: transitions.lp,
  gap: gap.lp,
  precedence: precedence.lp,
  timing: timing.lp,
  allocation: allocation.lp,
  distance: distance.lp,
};

export function lpEntry<K extends Kind>(kind: K): LpEntry<OfKind<K>> {
  return LP_ENTRIES[kind];
}
