import type { LevelProof, ProofPart } from '../certificate.js';
import { indexOf } from '../csp-index.js';
import { isHard, weightOn, type Constraint, type GeneralKind } from '../csp.js';
import { GENERAL_KINDS } from '../definitions.js';
import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import type { Premises } from './kind-bounds.js';
import { rowsOf } from './rows.js';

/** A lower bound on the weighted cost of some constraints, and its proof. */
export interface LedgerEntry {
  /** The constraints whose cost it counts. */
  readonly counted: readonly number[];
  readonly bound: number;
  readonly part: ProofPart;
  /** The arcs that the checker visits for it. */
  readonly effort?: number;
}

/**
 * Earlier levels that cost at most their `ceilings`. A bound on their cost times `factors` plus the
 * level's own cost, less the ceilings times the factors, is a bound on the level.
 */
export interface Carry {
  readonly factors: readonly number[];
  readonly ceilings: readonly number[];
}

/** The checker reads a row again for each part, which takes about as long as this many arcs. */
const ARCS_PER_SLOT = 20;

const entriesByProof = new WeakMap<LevelProof, readonly LedgerEntry[]>();

/** The entries of a proof that this thread made, unless it carries earlier levels. */
export function entriesOf(proof: LevelProof): readonly LedgerEntry[] | undefined {
  return entriesByProof.get(proof);
}

/** The bound of one level, as a sum of entries that count no constraint twice. */
export class Ledger {
  entries: LedgerEntry[] = [];
  /** What each constraint forces alone, to fall back on when its group is broken up. */
  private readonly alone = new Map<number, LedgerEntry>();

  constructor(
    readonly level: number,
    readonly zeroLevels: readonly number[],
    private readonly carry?: Carry,
  ) {}

  get bound(): number {
    return this.total(this.entries);
  }

  get effort(): number {
    return this.entries.reduce((sum, { effort = 0 }) => sum + effort, 0);
  }

  /** What one unit of a constraint's cost counts here. */
  weightOf(constraint: Constraint): number {
    return this.weigh((level) => weightOn(constraint, level));
  }

  /** What a cost on each level counts here. */
  weigh(costOn: (level: number) => number): number {
    const factors = this.carry?.factors ?? [];
    return factors.reduce((sum, factor, at) => sum + factor * costOn(at), costOn(this.level));
  }

  /** Whether it must cost nothing, given the levels whose optimum is 0. */
  isHard(constraint: Constraint): boolean {
    return isHard(constraint) || this.zeroLevels.some((level) => weightOn(constraint, level) > 0);
  }

  /** Enters what each constraint forces alone. */
  *addAlone(csp: PreparedCsp): Task {
    const premises: Premises = { rows: rowsOf(csp), isHard: (each) => this.isHard(each) };
    for (const kind of GENERAL_KINDS) yield* this.addKind(kind, csp, premises);
  }

  /** The level's bound without these constraints, and with the groups they are in broken up. */
  without(counted: readonly number[]): number {
    return this.total(this.entriesWithout(counted));
  }

  /** Takes the entry in place of those that count the same constraints. */
  enter(entry: LedgerEntry): void {
    this.entries = [...this.entriesWithout(entry.counted), entry];
  }

  post(incumbent: Incumbent): void {
    const { level, zeroLevels, bound, effort } = this;
    if (bound <= 0) return;
    const parts = this.entries.map(({ part }) => part);
    const proof = { bound, zeroLevels, ...this.carry, parts };
    if (!this.carry) entriesByProof.set(proof, this.entries);
    incumbent.post({ kind: 'bound', level, bound, proof, effort });
  }

  private total(entries: readonly LedgerEntry[]): number {
    const carried = this.weigh((level) => this.carry?.ceilings[level] ?? 0);
    return entries.reduce((sum, entry) => sum + entry.bound, 0) - carried;
  }

  private *addKind<K extends GeneralKind>(kind: K, csp: PreparedCsp, premises: Premises): Task {
    const { alone } = csp.kinds.bound[kind];
    if (!alone) return;
    const counting = indexOf(csp).byKind[kind].filter((each) => this.weightOf(each.constraint) > 0);
    for (const { units, part } of yield* alone(counting, premises)) {
      if (units <= 0) continue;
      const bound = units * this.weightOf(csp.constraints[part.constraint]);
      const effort = ARCS_PER_SLOT * (csp.length + csp.values.length);
      const entry = { counted: [part.constraint], bound, part, effort };
      this.alone.set(part.constraint, entry);
      this.entries.push(entry);
    }
  }

  private entriesWithout(counted: readonly number[]): LedgerEntry[] {
    const taken = new Set(counted);
    return this.entries.flatMap((entry) => {
      const kept = entry.counted.filter((index) => !taken.has(index));
      if (kept.length === entry.counted.length) return [entry];
      return kept.flatMap((index) => this.alone.get(index) ?? []);
    });
  }
}

/** How many times a unit of an earlier level outweighs the dearest unit of a later one. */
const CARRY_RATIOS = [2, 8];

/** Whether the best solution is known to be optimal on this level and all before it. */
export function isProven(level: number, { best, bound }: Incumbent): boolean {
  return !!best && bound.every((value, index) => index > level || best.cost[index] <= value);
}

/** A ledger in which the earlier levels that are proven to be 0 are hard. */
export function plainLedger(incumbent: Incumbent, level: number): Ledger {
  const zeroLevels: number[] = [];
  for (let earlier = 0; earlier < level && isProven(earlier, incumbent); earlier++) {
    if (incumbent.bound[earlier] === 0) zeroLevels.push(earlier);
  }
  return new Ledger(level, zeroLevels);
}

/**
 * The ledgers worth keeping for a level after proven ones. Overloads that an earlier level cannot
 * avoid are not free to add to, and the ledgers after the first put a price on that.
 */
export function ledgersFor(csp: PreparedCsp, incumbent: Incumbent, level: number): Ledger[] {
  const plain = plainLedger(incumbent, level);
  const capacities = rowsOf(csp).flatMap((row) => row.capacities);
  const weightsOn = (index: number): number[] =>
    capacities.flatMap(({ constraint }) => constraint.weights[index] || []);
  const dearest = weightsOn(level).reduce((most, weight) => Math.max(most, weight), 0);
  const optima = incumbent.bound.slice(0, level);
  const carrying = CARRY_RATIOS.flatMap((ratio) => {
    const factors = optima.map((optimum, earlier) => {
      const least = weightsOn(earlier).reduce((a, b) => Math.min(a, b), Infinity);
      return optimum > 0 ? Math.ceil((ratio * dearest) / least) : 0;
    });
    while (factors.at(-1) === 0) factors.pop();
    const cost = factors.reduce((sum, factor, earlier) => sum + factor * optima[earlier], 0);
    // No bound passes the best solution, so this keeps every sum exact.
    const isUsable = cost > 0 && Number.isSafeInteger(cost + incumbent.best!.cost[level]);
    const ceilings = optima.slice(0, factors.length);
    return isUsable ? [new Ledger(level, plain.zeroLevels, { factors, ceilings })] : [];
  });
  return [plain, ...carrying];
}
