import type { Cause } from '../../search/conflict-set.js';
import { Grouping } from '../../search/csp/grouping.js';
import type { Propagator, SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StatePart } from '../../search/nogoods/state.js';
import { membership, NO_GROUP } from '../definition.js';
import type { Agreement } from './definition.js';

export const agreementSearch: SearchEntry<Agreement> = {
  propagators: (constraints, rows) => constraints.map((each) => new Leader(each, rows)),
};

/** At each position the later rows follow the first: the same value, or any free one. */
class Leader implements Propagator {
  readonly row: SearchRow;
  private readonly followers: readonly SearchRow[];
  private readonly isFree: Uint8Array;
  /** The free values are one group, and each other value is one. */
  private readonly grouping: Grouping;
  private readonly cause: Cause = {
    why: 'the plans must agree',
    culprits: (conflicts, variable) => conflicts.add(variable - (variable % this.row.csp.rows)),
  };

  constructor({ free }: Agreement, rows: readonly SearchRow[]) {
    [this.row, ...this.followers] = rows;
    this.isFree = membership(free, this.row.counts.length);
    this.grouping = new Grouping(Array.from(this.isFree, (is, value) => (is ? NO_GROUP : value)));
  }

  assign(_variable: number, value: number, future: Domains): void {
    const alike = this.grouping.setOf(this.grouping.groupOf[value]);
    for (const row of this.followers) row.keep(future, alike, row.position, this.cause);
  }

  state(): StatePart[] {
    return [{ groups: this.isFree, fields: [] }];
  }
}
