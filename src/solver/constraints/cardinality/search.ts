import type { Cause } from '../../search/conflict-set.js';
import type { Propagator, SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domains } from '../../search/domains.js';
import type { StatePart } from '../../search/nogoods/state.js';
import type { Cardinality } from './definition.js';

export const cardinalitySearch: SearchEntry<Cardinality> = {
  propagators: (constraints, rows) => constraints.map(({ row }) => new Stock(rows[row])),
};

/** A value that is sold out leaves all later variables, because of those that took it. */
class Stock implements Propagator {
  /** For each value, the variables that hold it. */
  private readonly holders: number[][];
  private readonly soldOut: Cause = {
    why: 'none is left',
    culprits: (conflicts, _variable, value) => conflicts.addEach(this.holders[value]),
  };

  constructor(readonly row: SearchRow) {
    this.holders = row.counts.map(() => []);
  }

  start(future: Domains): void {
    for (const value of this.row.counts.keys()) this.forwardCheck(value, future);
  }

  assign(variable: number, value: number, future: Domains): void {
    this.holders[value].push(variable);
    this.forwardCheck(value, future);
  }

  unassign(_variable: number, value: number): void {
    this.holders[value].pop();
  }

  /** The stock is part of every state. */
  state(): StatePart[] {
    return [];
  }

  private forwardCheck(value: number, future: Domains): void {
    const { row } = this;
    if (row.stock[value] === 0)
      future.removeOnwards(row.variableAt(row.position), value, this.soldOut);
  }
}
