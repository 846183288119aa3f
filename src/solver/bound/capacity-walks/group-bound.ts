import { costOf } from '../../cost.js';
import type { Csp } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { Task } from '../../task.js';
import { inBatches } from '../batches.js';
import type { BoundRow } from '../kind-bounds.js';
import type { Ledger } from '../level-bound.js';
import { layerOf } from './automaton.js';
import { isSoft, type Allowance, type Group } from './groups.js';
import { Pricing } from './old.js';
import { canStretch, Walker } from './pricing.js';
import { buildProduct } from './product.js';

/** A group whose walker holds the tables of its best prices. */
export interface Table {
  readonly level: number;
  readonly pricing: Pricing;
  /** A bound on all of the level's cost that the group's walks leave out. */
  readonly rest: number;
}

type Until = 'stalled' | 'final' | 'converged';

/** The arcs that the checker may have to visit for all the levels of one certificate. */
const CHECKER_ARCS = 1e9;
/** A generous guess at the rounds of Bellman-Ford that the checker needs. */
const CHECKER_ROUNDS = 100;
/** When pressed, pricing goes on only if so many trials close this share of the gap. */
const PATIENCE = 8;
const PROGRESS = 0.1;
const LEAST_PROGRESS = 0.02;

/** Prices one group of capacities, and keeps the ledger and the incumbent up with what that proves. */
export class GroupBound {
  /** The soft capacities, as indexes into `Csp.constraints`. */
  private readonly counted: readonly number[];
  /** What the history and the prefix cost alone. */
  private readonly forced: number;
  private effort = 0;
  pricing: Pricing | undefined;

  constructor(
    private readonly csp: Csp,
    private readonly incumbent: Incumbent,
    private readonly ledger: Ledger,
    private readonly row: BoundRow,
    private readonly group: Group,
  ) {
    const soft = group.automata.filter(isSoft);
    this.counted = soft.map(({ line }) => line.index);
    this.forced = soft.reduce((sum, { line, weight }) => sum + weight * line.forced, 0);
  }

  private get rest(): number {
    return this.ledger.without(this.counted) + this.forced;
  }

  /** Sets up `pricing`, unless the group cannot raise the bound or is too large after all. */
  *prepare({ elastic, arcs }: Allowance, start?: Float64Array): Task {
    const { csp, row, ledger } = this;
    const { automata, graph } = this.group;
    yield (csp.rows * csp.length * (2 + this.counted.length)) >> 3;
    if (!this.isPromising()) return;
    const product = yield* buildProduct(row, automata, 2 * arcs, graph);
    if (!product) return;
    const stretches = elastic && canStretch(product);
    const layers = stretches ? layerOf(product, row.slots) + CHECKER_ROUNDS : row.slots;
    const effort = layers * product.states * (product.masks.length + 2 * automata.length);
    if (ledger.effort + effort > CHECKER_ARCS / csp.levels.length) return;
    const walker = new Walker(product, stretches);
    if (walker.scale >= 1) this.pricing = new Pricing(walker, start);
    this.effort = effort;
  }

  /** Improves the prices. True unless it gave up on a bound that might still rise. */
  raise(until: Until): Task<boolean> {
    let known = this.ledger.bound;
    return inBatches(this.tryPrices(until), () => known !== (known = this.ledger.bound));
  }

  private *tryPrices(until: Until): Task<boolean> {
    const { ledger, incumbent } = this;
    const pricing = this.pricing!;
    for (let trial = 0, mark = -Infinity; ; trial++) {
      const isOpen = yield* pricing.improve();
      if (pricing.bound === Infinity) incumbent.post({ kind: 'infeasible' });
      else if (this.rest + pricing.bound > ledger.bound) this.enter(pricing);
      const needed = ledger.bound - this.rest;
      if (!isOpen || (until !== 'converged' && !pricing.mayPass(needed))) return true;
      if (until !== 'stalled' || trial % PATIENCE !== 0) continue;
      if (pricing.lower - mark < Math.max(LEAST_PROGRESS, PROGRESS * (needed - mark))) return false;
      mark = pricing.lower;
    }
  }

  *table(): Task<Table> {
    const pricing = this.pricing!;
    yield* pricing.walker.cheapest(pricing.prices);
    return { level: this.ledger.level, pricing, rest: this.rest };
  }

  /** False if the best solution shows that the group forces no more than is known. */
  private isPromising(): boolean {
    const { csp, incumbent, ledger, counted } = this;
    if (!incumbent.best) return true;
    const constraints = counted.map((index) => csp.constraints[index]);
    const cost = costOf({ ...csp, constraints }, incumbent.best.values)!;
    return ledger.without(counted) + ledger.weigh((level) => cost[level]) > ledger.bound;
  }

  private enter({ bound, prices, walker: { scale, elastic } }: Pricing): void {
    const { counted, effort, ledger } = this;
    const constraints = this.group.automata.map(({ line }) => line.index);
    const part = { kind: 'prices', constraints, scale, prices: [...prices], elastic } as const;
    ledger.enter({ counted, bound: bound + this.forced, part, effort });
    ledger.post(this.incumbent);
  }
}
