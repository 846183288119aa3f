import type { DomainDraft, FixedValue } from './constraints/definition.js';
import type { Constraint, Csp, Kind, OfKind } from './csp.js';
import { definitionOf, KINDS } from './definitions.js';

/** A constraint and its identity: its index in `Csp.constraints`. */
export interface Numbered<Each = Constraint> {
  readonly index: number;
  readonly constraint: Each;
}

/** What every engine needs to know of a Csp, found once. Nothing in it may be changed. */
export interface CspIndex {
  /** For a layer to hand each entry of its table all the constraints of that kind, in order. */
  readonly byKind: { readonly [K in Kind]: readonly Numbered<OfKind<K>>[] };
  /** For each row, how often each value occurs in it; in a bank, how often it may. */
  readonly demands: readonly (readonly number[])[];
  /** How many values wait. */
  readonly surplus: number;
  /** The values in which the rows may differ. */
  readonly free: ReadonlySet<number>;
  /** The values that may not wait. */
  readonly required: ReadonlySet<number>;
  /** They may repeat or contradict each other. */
  readonly fixed: readonly FixedValue[];
  /** For each value, the first and the last position that it may take in any row. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The values that may not take every position, earliest last position first. */
  readonly confined: readonly number[];
}

const indexes = new WeakMap<Csp, CspIndex>();

export function indexOf(csp: Csp): CspIndex {
  let index = indexes.get(csp);
  if (!index) indexes.set(csp, (index = buildIndex(csp)));
  return index;
}

/** Whether there are more values than positions. Nothing that leans on exact demands holds then. */
export function isBank(csp: Csp): boolean {
  return indexOf(csp).surplus > 0;
}

function buildIndex({ values, length, constraints }: Csp): CspIndex {
  const byKind: Record<string, Numbered[]> = Object.fromEntries(KINDS.map((kind) => [kind, []]));
  const domains: DomainDraft = {
    demands: [],
    free: new Set(),
    fixed: [],
    required: new Set(),
    from: new Int32Array(values.length),
    to: new Int32Array(values.length).fill(length - 1),
  };
  constraints.forEach((constraint, index) => {
    byKind[constraint.kind].push({ index, constraint });
    definitionOf(constraint.kind).restrict?.(constraint, domains);
  });
  const { from, to } = domains;
  const confined = [...values.keys()]
    .filter((value) => from[value] > 0 || to[value] < length - 1)
    .sort((a, b) => to[a] - to[b]);
  const ordered = domains.demands[0]?.reduce((sum, count) => sum + count, 0) ?? 0;
  const surplus = Math.max(0, ordered - length);
  return { ...domains, confined, surplus, byKind: byKind as unknown as CspIndex['byKind'] };
}
