import { agreement } from './constraints/agreement/definition.js';
import { allocation } from './constraints/allocation/definition.js';
import { capacity } from './constraints/capacity/definition.js';
import { cardinality } from './constraints/cardinality/definition.js';
import { changes } from './constraints/changes/definition.js';
import { count } from './constraints/count/definition.js';
import { distance } from './constraints/distance/definition.js';
import { fixed } from './constraints/fixed/definition.js';
import { gap } from './constraints/gap/definition.js';
import { precedence } from './constraints/precedence/definition.js';
import { runLength } from './constraints/run-length/definition.js';
import { runs } from './constraints/runs/definition.js';
import { spread } from './constraints/spread/definition.js';
import { station } from './constraints/station/definition.js';
import { sum } from './constraints/sum/definition.js';
import { timing } from './constraints/timing/definition.js';
import { transitions } from './constraints/transitions/definition.js';
import { within } from './constraints/within/definition.js';
import type { Definition } from './constraints/definition.js';
import type { Csp, GeneralConstraint, GeneralKind, Kind, NormalCsp, OfKind } from './csp.js';

const DEFINITIONS: { readonly [K in Kind]: Definition<OfKind<K>, GeneralConstraint> } = {
  cardinality,
  capacity,
  'run-length': runLength,
  changes,
  fixed,
  within,
  agreement,
  count,
  spread,
  runs,
  transitions,
  gap,
  precedence,
  timing,
  allocation,
  station,
  sum,
  distance,
};

export const KINDS = Object.keys(DEFINITIONS) as readonly Kind[];

export const GENERAL_KINDS = KINDS.filter(
  (kind): kind is GeneralKind => !DEFINITIONS[kind].generalise,
);

export function definitionOf<K extends Kind>(kind: K): Definition<OfKind<K>, GeneralConstraint> {
  return DEFINITIONS[kind];
}

/** The same problem in the general kinds alone. Its constraints keep their indexes. */
export function normalised(csp: Csp): NormalCsp {
  const constraints = csp.constraints.map(
    (each) => definitionOf(each.kind).generalise?.(each, csp.levels) ?? (each as GeneralConstraint),
  );
  return { ...csp, constraints };
}
