import type { Csp } from '../../csp.js';
import type { Domain } from '../../search/domain.js';
import type { Limits } from '../../search/branch-and-bound.js';
import type { SearchConstraint } from '../../search/problem.js';
import { follow, stepCost } from './graph.js';
import type { CostToGo } from './pricing.js';

/**
 * Removes the values after which the cost so far, plus the cheapest priced completion, passes the
 * level's limit. The levels before the table's must be proven.
 */
export class SignaturePruning implements SearchConstraint {
  readonly steps: number;
  /**
   * Before each slot: the graph's state, and the scaled cost so far plus the dual values to come.
   */
  private readonly states: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly csp: Csp,
    private readonly table: CostToGo,
    private readonly limits: Limits,
  ) {
    const { duals, pricing } = table.lp;
    const { row, demands } = pricing.automaton;
    this.steps = 1 + (csp.values.length >> 2);
    this.states = new Int32Array(row.slots + 1);
    this.sums = new Float64Array(row.slots + 1);
    this.sums[0] = demands.reduce((sum, demand, at) => sum + demand * duals[at], 0);
  }

  assign(variable: number, value: number): void {
    const slot = this.slotOf(variable);
    if (slot < 0) return;
    const { automaton } = this.table.lp.pricing;
    const signature = automaton.signatureOf[value];
    this.sums[slot + 1] = this.sumAfter(slot, signature);
    this.states[slot + 1] = follow(automaton, this.states[slot], signature);
  }

  prune(variable: number, domain: Domain): void {
    const slot = this.slotOf(variable);
    if (slot < 0) return;
    const { level, rest, lp } = this.table;
    const { automaton, kernel, scale } = lp.pricing;
    const room = this.limits.most[level] - rest;
    const toEnd = kernel.toEnd(slot + 1);
    for (let value = domain.next(0); value >= 0; value = domain.next(value + 1)) {
      // The cardinality has removed the values that have no signature.
      const signature = automaton.signatureOf[value];
      const least =
        this.sumAfter(slot, signature) + toEnd[follow(automaton, this.states[slot], signature)];
      if (least / scale > room) domain.remove(value);
    }
  }

  private sumAfter(slot: number, signature: number): number {
    const { duals, pricing } = this.table.lp;
    const cost = stepCost(pricing.automaton, slot, this.states[slot], signature);
    return this.sums[slot] + cost * pricing.scale - duals[signature];
  }

  /** Negative for a variable of the prefix or of another row. */
  private slotOf(variable: number): number {
    const { row, rowIndex } = this.table.lp.pricing.automaton;
    if (variable % this.csp.rows !== rowIndex) return -1;
    return Math.floor(variable / this.csp.rows) - row.prefix.length;
  }
}
