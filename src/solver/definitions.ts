// The kinds of constraint, and the table of what each means.
import { agreement, type Agreement } from './constraints/agreement/definition.js';
import { allocation, type Allocation } from './constraints/allocation/definition.js';
import { capacity, type Capacity } from './constraints/capacity/definition.js';
import { cardinality, type Cardinality } from './constraints/cardinality/definition.js';
import { changes, type Changes } from './constraints/changes/definition.js';
import { count, type Count } from './constraints/count/definition.js';
import type { Definition } from './constraints/definition.js';
import { distance, type Distance } from './constraints/distance/definition.js';
import { fixed, type Fixed } from './constraints/fixed/definition.js';
import { gap, type Gap } from './constraints/gap/definition.js';
import { precedence, type Precedence } from './constraints/precedence/definition.js';
import { runLength, type RunLength } from './constraints/run-length/definition.js';
import { runs, type Runs } from './constraints/runs/definition.js';
import { spread, type Spread } from './constraints/spread/definition.js';
import { station, type Station } from './constraints/station/definition.js';
import { sum, type Sum } from './constraints/sum/definition.js';
import { timing, type Timing } from './constraints/timing/definition.js';
import { transitions, type Transitions } from './constraints/transitions/definition.js';
import { within, type Within } from './constraints/within/definition.js';

export type Constraint =
  | Cardinality
  | Capacity
  | RunLength
  | Changes
  | Fixed
  | Within
  | Agreement
  | Count
  | Spread
  | Runs
  | Transitions
  | Gap
  | Precedence
  | Timing
  | Allocation
  | Station
  | Sum
  | Distance;

export type Kind = Constraint['kind'];

/** The engines and the exporters see only these: the other two are special cases of them. */
export type GeneralKind = Exclude<Kind, 'changes' | 'run-length'>;
export type GeneralConstraint = Extract<Constraint, { kind: GeneralKind }>;

type KindMap = { [Each in Constraint as Each['kind']]: Each };

/** A layer's table is typed `{ [K in Kind]: Entry<OfKind<K>> }`, so it cannot miss a kind. */
export type OfKind<K extends Kind> = KindMap[K];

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
export function normalised<
  Some extends { constraints: readonly Constraint[]; levels: readonly string[] },
>(csp: Some): Omit<Some, 'constraints'> & { constraints: readonly GeneralConstraint[] } {
  const constraints = csp.constraints.map(
    (each) => definitionOf(each.kind).generalise?.(each, csp.levels) ?? (each as GeneralConstraint),
  );
  return { ...csp, constraints };
}
