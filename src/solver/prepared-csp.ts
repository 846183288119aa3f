import type { BankKinds } from './bank/entry.js';
import type { BankTuning } from './bank/tuning.js';
import type { KindBounds } from './bound/kind-bounds.js';
import type { GeneralKind, Kind, NormalCsp, OfKind } from './csp.js';
import type { BoundTuning } from './bound/tuning.js';
import type { LocalKinds } from './local/entry.js';
import type { LocalTuning } from './local/tuning.js';
import type { SearchEntry } from './search/csp/propagator.js';
import type { SearchTuning } from './search/tuning.js';

/**
 * A Csp as the engines get it, from `prepare`. It brings the code of each kind with it, so that no
 * engine imports a kind. A problem that is derived from it keeps that code and the tuning.
 */
export interface PreparedCsp extends NormalCsp {
  readonly kinds: Kinds;
  readonly tuning: Tuning;
}

/** For each engine, its entry for each kind. */
export interface Kinds {
  readonly search: { readonly [K in GeneralKind]: SearchEntry<OfKind<K>> };
  readonly local: LocalKinds;
  readonly bank: BankKinds;
  readonly bound: { readonly [K in GeneralKind]: KindBounds<OfKind<K>> };
}

export function boundsOf<K extends Kind>({ kinds }: PreparedCsp, kind: K): KindBounds<OfKind<K>> {
  return kinds.bound[kind as GeneralKind] as KindBounds<OfKind<K>>;
}

/** What a benchmark or a test changes in each engine's tuning. Plain data. */
export interface Tuning {
  readonly search?: Partial<SearchTuning>;
  readonly bound?: Partial<BoundTuning>;
  readonly local?: Partial<LocalTuning>;
  readonly bank?: Partial<BankTuning>;
}
