import type { GeneralKind, OfKind } from '../../solver/csp.js';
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
