import type { News } from '../incumbent.js';
import type { Csp } from '../csp.js';
import type { Counters } from '../outcome.js';
import type { Tuning } from '../prepared-csp.js';
import type { Role } from './role.js';

/** From the calling thread to another: one assignment, then whatever the others learn. */
export type Instruction =
  | {
      readonly kind: 'assignment';
      readonly csp: Csp;
      readonly tuning: Tuning;
      readonly role: Role;
      readonly seconds: number;
      readonly workLimit: number;
    }
  | { readonly kind: 'news'; readonly news: News };

/** From another thread to the calling one. The counters are its totals so far. */
export interface Report {
  readonly counters: Counters;
  readonly news?: News;
}
