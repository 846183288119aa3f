// What the values that wait add to a constraint's cost. It is written alike for every kind.
import { indexOf, isBank } from '../../solver/csp-index.js';
import { isHard, type Constraint, type Csp } from '../../solver/csp.js';
import { definitionOf } from '../../solver/definitions.js';
import type { Term } from './lp/file.js';
import type { LpModel } from './lp/model.js';
import type { Xcsp3Model } from './xcsp3/model.js';

interface WaitingCost {
  readonly value: number;
  /** For each one that waits, and the most for all of them. */
  readonly units: number;
  readonly worst: number;
}

/** Those above 0. */
export function waitingCosts(constraint: Constraint, csp: Csp): WaitingCost[] {
  const { waitingCost } = definitionOf(constraint.kind);
  if (!waitingCost || !isBank(csp)) return [];
  return indexOf(csp).demands[0].flatMap((count, value) => {
    const units = waitingCost(constraint, value, csp.length);
    return count * units > 0 ? { value, units, worst: count * units } : [];
  });
}

/** A soft constraint declares `waiting{index}`. */
export function minizincWaiting(constraint: Constraint, index: number, csp: Csp): string[] {
  const terms = waitingCosts(constraint, csp).map((it) => `${it.units} * waits[${it.value + 1}]`);
  if (terms.length === 0) return [];
  const units = `sum([${terms.join(', ')}])`;
  return [isHard(constraint) ? `constraint ${units} = 0;` : `var int: waiting${index} = ${units};`];
}

export function xcsp3Waiting(constraint: Constraint, index: number, model: Xcsp3Model): void {
  for (const { value, units, worst } of waitingCosts(constraint, model.csp)) {
    if (isHard(constraint)) model.file.intension(`eq(waits[${value}],0)`);
    else model.addTerm(index, units, `waits[${value}]`, worst);
  }
}

export function lpWaiting(constraint: Constraint, index: number, model: LpModel): void {
  const terms = waitingCosts(constraint, model.csp).map(({ value, units }): Term => [
    units,
    `waits_${value}`,
  ]);
  if (terms.length > 0) model.atMost(index, `wait${index}`, terms, 0, { name: `waiting${index}` });
}
