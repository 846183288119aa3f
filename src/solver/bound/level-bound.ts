import type { LevelProof, ProofPart } from '../certificate.js';
import { indexOf } from '../csp-index.js';
import { isHard, weightOn, type Constraint, type GeneralKind } from '../csp.js';
import { GENERAL_KINDS } from '../definitions.js';
import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Task } from '../task.js';
import type { Premises } from './kind-bounds.js';
import { rowsOf } from './rows.js';
import { tuningOf, uses } from './tuning.js';

/** A lower bound on the weighted cost of some constraints, and its proof. */
export interface ProvenPart {
  /** The constraints whose cost it counts. */
  readonly counted: readonly number[];
  readonly bound: number;
  readonly proof: ProofPart;
  /** The arcs that the checker visits for it. */
  readonly effort?: number;
}

/**
 * Earlier levels that cost at most `atMost`. A bound on their cost times `factors` plus the level's
 * own cost, less `atMost` times the factors, is a bound on the level.
 */
export interface Carry {
  readonly factors: readonly number[];
  readonly atMost: readonly number[];
}

/** The checker reads a row again for each part, which takes about as long as this many arcs. */
const ARCS_PER_SLOT = 20;

const partsByProof = new WeakMap<LevelProof, readonly ProvenPart[]>();

/** The parts of a proof that this thread made, unless it carries earlier levels. */
export function partsOf(proof: LevelProof): readonly ProvenPart[] | undefined {
  return partsByProof.get(proof);
}

/** The bound of one level, as a sum of parts that count no constraint twice. */
export class LevelBound {
  parts: ProvenPart[] = [];
  /** What each constraint forces alone, to fall back on when its group is broken up. */
  private readonly alone = new Map<number, ProvenPart>();

  constructor(
    readonly level: number,
    readonly zeroLevels: readonly number[],
    private readonly carry?: Carry,
  ) {}

  get bound(): number {
    return this.total(this.parts);
  }

  get effort(): number {
    return this.parts.reduce((sum, { effort = 0 }) => sum + effort, 0);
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
    return this.total(this.partsWithout(counted));
  }

  /** Takes the part in place of those that count the same constraints. */
  enter(part: ProvenPart): void {
    this.parts = [...this.partsWithout(part.counted), part];
  }

  post(incumbent: Incumbent): void {
    const { level, zeroLevels, carry, bound, effort } = this;
    if (bound <= 0) return;
    const parts = this.parts.map(({ proof }) => proof);
    const carried = carry && { factors: carry.factors, ceilings: carry.atMost };
    const proof = { bound, zeroLevels, ...carried, parts };
    if (!carry) partsByProof.set(proof, this.parts);
    incumbent.post({ kind: 'bound', level, bound, proof, effort });
  }

  private total(parts: readonly ProvenPart[]): number {
    const carried = this.weigh((level) => this.carry?.atMost[level] ?? 0);
    return parts.reduce((sum, part) => sum + part.bound, 0) - carried;
  }

  private *addKind<K extends GeneralKind>(kind: K, csp: PreparedCsp, premises: Premises): Task {
    const { alone } = csp.kinds.bound[kind];
    if (!alone) return;
    const counting = indexOf(csp).byKind[kind].filter((each) => this.weightOf(each.constraint) > 0);
    for (const { units, part: proof } of yield* alone(counting, premises)) {
      if (units <= 0) continue;
      const bound = units * this.weightOf(csp.constraints[proof.constraint]);
      const effort = ARCS_PER_SLOT * (csp.length + csp.values.length);
      const part = { counted: [proof.constraint], bound, proof, effort };
      this.alone.set(proof.constraint, part);
      this.parts.push(part);
    }
  }

  private partsWithout(counted: readonly number[]): ProvenPart[] {
    const taken = new Set(counted);
    return this.parts.flatMap((part) => {
      const kept = part.counted.filter((index) => !taken.has(index));
      if (kept.length === part.counted.length) return [part];
      return kept.flatMap((index) => this.alone.get(index) ?? []);
    });
  }
}

/** Whether the best solution is known to be optimal on this level and all before it. */
export function isProven(level: number, { best, bound }: Incumbent): boolean {
  return !!best && bound.every((value, index) => index > level || best.cost[index] <= value);
}

/** A level bound in which the earlier levels that are proven to be 0 are hard. */
export function plainBound(incumbent: Incumbent, level: number): LevelBound {
  const zeroLevels: number[] = [];
  for (let earlier = 0; earlier < level && isProven(earlier, incumbent); earlier++) {
    if (incumbent.bound[earlier] === 0) zeroLevels.push(earlier);
  }
  return new LevelBound(level, zeroLevels);
}

/**
 * The level bounds worth keeping for a level after proven ones. Overloads that an earlier level
 * cannot avoid are not free to add to, and the level bounds after the first put a price on that.
 */
export function levelBoundsFor(
  csp: PreparedCsp,
  incumbent: Incumbent,
  level: number,
): LevelBound[] {
  const plain = plainBound(incumbent, level);
  const capacities = rowsOf(csp).flatMap((row) => row.capacities);
  const weightsOn = (index: number): number[] =>
    capacities.flatMap(({ constraint }) => constraint.weights[index] || []);
  const dearest = weightsOn(level).reduce((most, weight) => Math.max(most, weight), 0);
  const optima = incumbent.bound.slice(0, level);
  const tuning = tuningOf(csp);
  if (!uses(tuning, 'carried levels')) return [plain];
  const carrying = tuning.capacityWalks.carryRatios.flatMap((ratio) => {
    const factors = optima.map((optimum, earlier) => {
      const least = weightsOn(earlier).reduce((a, b) => Math.min(a, b), Infinity);
      return optimum > 0 ? Math.ceil((ratio * dearest) / least) : 0;
    });
    while (factors.at(-1) === 0) factors.pop();
    const cost = factors.reduce((sum, factor, earlier) => sum + factor * optima[earlier], 0);
    // No bound passes the best solution, so this keeps every sum exact.
    const isUsable = cost > 0 && Number.isSafeInteger(cost + incumbent.best!.cost[level]);
    const atMost = optima.slice(0, factors.length);
    return isUsable ? [new LevelBound(level, plain.zeroLevels, { factors, atMost })] : [];
  });
  return [plain, ...carrying];
}
