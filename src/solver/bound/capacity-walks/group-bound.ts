import { costOf } from '../../cost.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import { inBatches } from '../batches.js';
import { ColumnGeneration } from '../column-generation/column-generation.js';
import type { BoundRow } from '../kind-bounds.js';
import type { LevelBound } from '../level-bound.js';
import { layerOf } from '../signature-walks/graph.js';
import {
  canStretch,
  SignaturePricing,
  type CostToGo,
  type SignatureLp,
} from '../signature-walks/pricing.js';
import { tuningOf } from '../tuning.js';
import { isSoft, type Allowance, type Group } from './groups.js';
import { buildProduct } from './product.js';

type Until = 'stalled' | 'final' | 'converged';

/** The arcs that the checker may have to visit for all the levels of one certificate. */
const CHECKER_ARCS = 1e9;
/** A generous guess at the rounds of Bellman-Ford that the checker needs. */
const CHECKER_ROUNDS = 100;

/**
 * Prices one group of capacities, and keeps the level bound and the incumbent up with what that
 * proves.
 */
export class GroupBound {
  /** The soft capacities, as indexes into `Csp.constraints`. */
  private readonly counted: readonly number[];
  /** What the history and the prefix cost alone. */
  private readonly forced: number;
  private effort = 0;
  lp: SignatureLp | undefined;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly levelBound: LevelBound,
    private readonly row: BoundRow,
    private readonly group: Group,
  ) {
    const soft = group.automata.filter(isSoft);
    this.counted = soft.map(({ line }) => line.index);
    this.forced = soft.reduce((sum, { line, weight }) => sum + weight * line.forced, 0);
  }

  private get rest(): number {
    return this.levelBound.without(this.counted) + this.forced;
  }

  /** Sets up `lp`, unless the group cannot raise the bound or is too large after all. */
  *prepare({ elastic, arcs }: Allowance, start?: Float64Array): Task {
    const { csp, row, levelBound } = this;
    const { automata, graph } = this.group;
    yield (csp.rows * csp.length * (2 + this.counted.length)) >> 3;
    if (!this.isPromising()) return;
    const product = yield* buildProduct(row, automata, 2 * arcs, graph);
    if (!product) return;
    const stretches = elastic && canStretch(product);
    const layers = stretches ? layerOf(product, row.slots) + CHECKER_ROUNDS : row.slots;
    const effort = layers * product.states * (product.masks.length + 2 * automata.length);
    if (levelBound.effort + effort > CHECKER_ARCS / csp.levels.length) return;
    const pricing = new SignaturePricing(product, stretches);
    if (pricing.scale < 1) return;
    const { cold, warm } = tuningOf(csp).capacityWalks;
    const duals = start ?? new Float64Array(product.demands.length);
    this.lp = new ColumnGeneration(pricing, product.demands, duals, start ? warm : cold);
    this.effort = effort;
  }

  /** Improves the dual values. True unless it gave up on a bound that might still rise. */
  raise(until: Until): Task<boolean> {
    let known = this.levelBound.bound;
    return inBatches(this.generate(until), () => known !== (known = this.levelBound.bound));
  }

  private *generate(until: Until): Task<boolean> {
    const { levelBound, incumbent } = this;
    const lp = this.lp!;
    const { patience } = tuningOf(this.csp).capacityWalks;
    for (let iteration = 0, mark = -Infinity; ; iteration++) {
      const mayGoOn = yield* lp.iterate();
      // No walk that meets the demands costs more than its dearest step in every slot.
      if (lp.bound > lp.pricing.automaton.dearest * this.row.slots) {
        incumbent.post({ kind: 'infeasible' });
        return true;
      }
      if (this.rest + lp.bound > levelBound.bound) this.enter(lp);
      const isOpen = mayGoOn && (!lp.hasConverged || lp.mayPass(lp.bound));
      const needed = levelBound.bound - this.rest;
      if (!isOpen || (until !== 'converged' && !lp.mayPass(needed))) return true;
      if (until !== 'stalled' || iteration % patience.iterations !== 0) continue;
      if (lp.lower - mark < Math.max(patience.least, patience.share * (needed - mark)))
        return false;
      mark = lp.lower;
    }
  }

  *table(): Task<CostToGo> {
    const lp = this.lp!;
    yield* lp.settle();
    return { level: this.levelBound.level, lp, rest: this.rest };
  }

  /** False if the best solution shows that the group forces no more than is known. */
  private isPromising(): boolean {
    const { csp, incumbent, levelBound, counted } = this;
    if (!incumbent.best) return true;
    const constraints = counted.map((index) => csp.constraints[index]);
    const cost = costOf({ ...csp, constraints }, incumbent.best.values)!;
    return (
      levelBound.without(counted) + levelBound.weigh((level) => cost[level]) > levelBound.bound
    );
  }

  private enter({ bound, duals, pricing: { scale, elastic } }: SignatureLp): void {
    const { counted, effort, levelBound } = this;
    const constraints = this.group.automata.map(({ line }) => line.index);
    const proof = { kind: 'prices', constraints, scale, prices: [...duals], elastic } as const;
    levelBound.enter({ counted, bound: bound + this.forced, proof, effort });
    levelBound.post(this.incumbent);
  }
}
