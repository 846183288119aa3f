import { assignmentOf, unitsOf } from '../../cost.js';
import { weightOn, type Constraint } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { whileWithin, type Task } from '../../task.js';
import { inBatches } from '../batches.js';
import { ColumnGeneration } from '../column-generation/column-generation.js';
import { PartPool } from '../part-pool.js';
import { rowsOf } from '../rows.js';
import { SignaturePricing, type CostToGo, type SignatureLp } from '../signature-walks/pricing.js';
import { hintTask } from '../signature-walks/primal/hints.js';
import { tuningOf, uses } from '../tuning.js';
import { groupsOf, type StationGroup } from './groups.js';
import { Histories } from './histories.js';

/** A generous guess at the rounds of Bellman-Ford that the checker needs. */
const CHECKER_ROUNDS = 50;

/**
 * Raises each open level's bound by walks through several stations at once. It needs a solution.
 * With a seed it also looks for sequences, where one group has all the cost up to its level.
 */
export function* stationBoundTask(csp: PreparedCsp, incumbent: Incumbent, seed?: number): Task {
  const tuning = tuningOf(csp);
  const rows = rowsOf(csp);
  if (!incumbent.best || !uses(tuning, 'station walks')) return;
  for (const level of csp.levels.keys()) {
    const isOpen = (): boolean => incumbent.bound[level] < incumbent.best!.cost[level];
    const counts = rows.some((row) =>
      row.stations.some((it) => weightOn(it.constraint, level) > 0),
    );
    if (!counts || !isOpen()) continue;
    const pool = yield* PartPool.of(csp, incumbent, level);
    const bounds: StationBound[] = [];
    for (const [rowIndex, row] of rows.entries()) {
      if (row.slots < 2) continue;
      const costOf = ({ constraint }: { constraint: Constraint }): number =>
        costIn(csp, incumbent, constraint, level);
      for (const group of yield* groupsOf(row, pool.levelBound, costOf)) {
        // The walks take any number of steps, so they cannot mind a fixed slot.
        const histories = new Histories(rowIndex, { ...row, fixed: new Map() }, group);
        bounds.push(new StationBound(csp, incumbent, pool, group, histories));
      }
    }
    yield* whileWithin(raiseByTurns(bounds), tuning.stationWalks.steps, isOpen);
    const table = bounds[0]?.costToGo;
    if (seed !== undefined && table)
      yield* whileWithin(
        hintTask(csp, incumbent, table, seed),
        tuning.stationWalks.beamSteps,
        isOpen,
      );
  }
}

function* raiseByTurns(bounds: readonly StationBound[]): Task {
  const open = new Set(bounds);
  while (open.size > 0) for (const each of open) if (!(yield* each.raise())) open.delete(each);
}

function costIn(
  csp: PreparedCsp,
  { best }: Incumbent,
  constraint: Constraint,
  level: number,
): number {
  return weightOn(constraint, level) * unitsOf(constraint, assignmentOf(csp, best!.values));
}

/** Prices a group of stations, with longer histories each time. */
class StationBound {
  private lp: SignatureLp | undefined;
  private bound = 0;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly pool: PartPool,
    private readonly group: StationGroup,
    private readonly histories: Histories,
  ) {}

  /** Undefined unless the walks see all that matters up to their level. */
  get costToGo(): CostToGo | undefined {
    const {
      csp,
      lp,
      group,
      pool: { levelBound },
    } = this;
    const isSeen = (constraint: Constraint, index: number): boolean =>
      group.constraints.includes(index) ||
      !csp.levels.some((_, level) => level <= levelBound.level && weightOn(constraint, level) > 0);
    if (csp.rows > 1 || rowsOf(csp)[0].fixed.size > 0 || !csp.constraints.every(isSeen))
      return undefined;
    return (
      lp && { level: levelBound.level, lp, rest: levelBound.without(group.counted) + group.forced }
    );
  }

  /** False once there is no more to gain, or no more room. */
  *raise(): Task<boolean> {
    const { csp, incumbent, pool, group, histories } = this;
    const { growth, mostArcs, mostStates, statesPerSlot } = tuningOf(csp).stationWalks;
    const { level } = pool.levelBound;
    const lp = yield* inBatches(this.solve());
    if (!lp) return false;
    if (lp.bound > this.bound) yield* this.report(lp);

    const cost = group.counted.reduce(
      (sum, index) => sum + costIn(csp, incumbent, csp.constraints[index], level),
      0,
    );
    yield (group.counted.length * csp.length) >> 2;
    const slack = cost - group.forced - lp.lower;
    const most = Math.min(
      mostStates,
      statesPerSlot * csp.length,
      Math.floor(mostArcs / group.demands.length),
    );
    const count = Math.min(most - histories.states, Math.ceil(growth * histories.states));
    return slack >= 1 && count > 0 && (yield* histories.refine(lp, count, slack));
  }

  /** Longer histories only raise costs, so the last dual values are still a proof to start from. */
  private *solve(): Task<SignatureLp | undefined> {
    const { lp: before, group } = this;
    const { stabilisation, leftToGain } = tuningOf(this.csp).stationWalks;
    const pricing = new SignaturePricing(yield* this.histories.graph(), true);
    if (pricing.scale < 1) return undefined;
    const start = before?.duals.map((dual) => (dual / before.pricing.scale) * pricing.scale);
    const lp: SignatureLp = new ColumnGeneration(
      pricing,
      group.demands,
      start ?? group.demands.map(() => 0),
      stabilisation,
    );
    const isNear = (): boolean =>
      !lp.mayPass(lp.bound) || lp.upper - lp.lower < leftToGain * lp.lower;
    while ((yield* lp.iterate()) && !isNear());
    return (yield* lp.settle()) ? (this.lp = lp) : undefined;
  }

  private report({ bound, duals, pricing }: SignatureLp): Task {
    const { constraints, counted, mirrored, forced } = this.group;
    const { scale, automaton } = pricing;
    const histories = [...this.histories.arcs];
    const proof = {
      kind: 'lags',
      constraints,
      mirrored,
      histories,
      scale,
      prices: [...duals],
    } as const;
    const effort = automaton.next.length * (CHECKER_ROUNDS + constraints.length);
    this.bound = bound;
    return this.pool.add({ counted, bound: bound + forced, proof, effort });
  }
}
