import type { Domain } from '../../search/domain.js';
import type { Limits } from '../../search/branch-and-bound.js';
import type { SearchConstraint } from '../../search/problem.js';
import type { RuleLp } from './pricing/pricing.js';
import { layerBySlot, pairOf } from './relaxation/relaxation.js';
import type { WalkSetting } from './setting.js';

/**
 * Removes the values whose reduced costs, with those so far, lift the bound past the level's limit.
 * It is for a Csp's only row, once the earlier levels are proven and the column generation is
 * settled.
 */
export class RulePruning implements SearchConstraint {
  readonly steps: number;
  private readonly layerOf: readonly number[];
  private readonly pairByValue: Int32Array;
  /**
   * Before each slot: the node, the last color, and the dual values of the totals plus the weights
   * so far.
   */
  private readonly nodes: Int32Array;
  private readonly colors: Int32Array;
  private readonly sums: Float64Array;
  /** For each pair, the arc that places it in the slot that was last looked at; −1 if none does. */
  private readonly arcs: Int32Array;

  /** `rest` is a bound on the cost that the relaxation does not count. */
  constructor(
    private readonly setting: WalkSetting,
    private readonly lp: RuleLp,
    private readonly rest: number,
    private readonly limits: Limits,
  ) {
    const { totals, duals } = lp;
    const { relaxation } = lp.pricing;
    const { slots, counts } = setting.row;
    this.steps = 1 + ((counts.length + 2 * relaxation.pairs.length) >> 2);
    this.layerOf = layerBySlot(relaxation);
    this.pairByValue = new Int32Array(counts.length).fill(-1);
    relaxation.pairs.forEach(({ values }, pair) => {
      for (const value of values) this.pairByValue[value] = pair;
    });
    this.arcs = new Int32Array(relaxation.pairs.length);
    this.nodes = new Int32Array(slots + 1).fill(relaxation.graph.nodes - 1);
    this.colors = new Int32Array(slots + 1).fill(-1);
    this.sums = new Float64Array(slots + 1);
    this.sums[0] = totals.reduce((sum, total, at) => sum + total * duals[at], 0);
  }

  assign(variable: number, value: number): void {
    const slot = variable - this.setting.row.prefix.length;
    if (slot < 0) return;
    const { graph } = this.lp.pricing.relaxation;
    const arc = this.arcsAt(slot)[this.pairByValue[value]];
    this.nodes[slot + 1] = graph.targets[arc];
    this.colors[slot + 1] = graph.labels[graph.labelOf[arc]].color;
    this.sums[slot + 1] =
      this.sums[slot] + this.lp.pricing.finder.kernel.weights[graph.labelOf[arc]];
  }

  prune(variable: number, domain: Domain): void {
    const slot = variable - this.setting.row.prefix.length;
    if (slot < 0) return;
    const { relaxation, finder, scale } = this.lp.pricing;
    const { graph, objective } = relaxation;
    const { weights, values } = finder.kernel;
    const room = this.limits.most[this.setting.level] - this.rest - objective.forced;
    const most = Math.floor(room / objective.unit) * scale - this.sums[slot];
    const arcs = this.arcsAt(slot);
    for (let value = domain.next(0); value >= 0; value = domain.next(value + 1)) {
      const arc = arcs[this.pairByValue[value]] ?? -1;
      if (arc < 0 || weights[graph.labelOf[arc]] + values[graph.targets[arc]] > most) {
        domain.remove(value);
      }
    }
  }

  /** A car of the last color goes on with its run. Any other ends the run first. */
  private arcsAt(slot: number): Int32Array {
    const { firstArc, targets, labelOf } = this.lp.pricing.relaxation.graph;
    const node = this.nodes[slot];
    const isInRun = firstArc[node] < firstArc[node + 1] && labelOf[firstArc[node]] === 0;
    this.arcs.fill(-1);
    if (isInRun) this.enter(targets[firstArc[node]], slot, this.colors[slot]);
    this.enter(node, slot, -1);
    return this.arcs;
  }

  private enter(node: number, slot: number, skipped: number): void {
    const { relaxation } = this.lp.pricing;
    const { firstArc, labelOf, labels } = relaxation.graph;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const { type, color } = labels[labelOf[arc]];
      if (color < 0 || color === skipped) continue;
      if (relaxation.types[type].layer === this.layerOf[slot]) {
        this.arcs[pairOf(relaxation, labelOf[arc])] = arc;
      }
    }
  }
}
