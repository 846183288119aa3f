import type { Csp, GeneralConstraint, GeneralKind, OfKind } from '../../solver/csp.js';
import type { ExportEntry } from './entries.js';
import * as agreement from './kinds/agreement.js';
import * as allocation from './kinds/allocation.js';
import * as capacity from './kinds/capacity.js';
import * as cardinality from './kinds/cardinality.js';
import * as count from './kinds/count.js';
import * as distance from './kinds/distance.js';
import * as fixed from './kinds/fixed.js';
import * as gap from './kinds/gap.js';
import * as precedence from './kinds/precedence.js';
import * as runs from './kinds/runs.js';
import * as spread from './kinds/spread.js';
import * as station from './kinds/station.js';
import * as sum from './kinds/sum.js';
import * as timing from './kinds/timing.js';
import * as transitions from './kinds/transitions.js';
import * as within from './kinds/within.js';
import { label } from './text.js';

const ENTRIES: { readonly [K in GeneralKind]: ExportEntry<OfKind<K>> } = {
  agreement,
  allocation,
  capacity,
  cardinality,
  count,
  distance,
  fixed,
  gap,
  precedence,
  runs,
  spread,
  station,
  sum,
  timing,
  transitions,
  within,
};

export function entryOf<K extends GeneralKind>(kind: K): ExportEntry<OfKind<K>> {
  return ENTRIES[kind];
}

/** The text of a comment that names a constraint, if it has a name. */
export function titlesOf(constraint: GeneralConstraint, { rows }: Csp): string[] {
  if (!('name' in constraint)) return [];
  const title = entryOf(constraint.kind).title?.(constraint) ?? `rule ${label(constraint.name)}`;
  return [rows > 1 ? `${title} in plan ${constraint.row + 1}` : title];
}
