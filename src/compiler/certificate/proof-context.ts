import type { UpperBound } from '../../solver/certificate.js';
import type { Capacity } from '../../solver/constraints/capacity/definition.js';
import type { Station } from '../../solver/constraints/station/definition.js';
import { isHard, weightOn, type Constraint, type Csp } from '../../solver/csp.js';
import { insist, whole, type Effort } from './claims.js';

/** What the constraints say of one row. Positions count from its start. */
export interface RowFacts {
  /** How often each value occurs in the whole row. */
  demands: readonly number[];
  /** The value fixed at a position. */
  readonly fixed: Map<number, number>;
  /** Positions among which a value must occur, if it occurs at all. */
  readonly places: { readonly value: number; readonly from: number; readonly to: number }[];
  /** Positions outside which a value may neither stand nor wait. */
  readonly ranges: { readonly value: number; readonly from: number; readonly to: number }[];
  /** By their indexes in the Csp. */
  readonly capacities: Map<number, Capacity>;
  readonly stations: Map<number, Station>;
  /** Where `rule` holds, no run of one of its groups, −1 aside, is longer than `limit`. */
  readonly runLimits: {
    readonly rule: Constraint;
    readonly groups: readonly number[];
    readonly limit: number;
  }[];
  /** Where `rule` holds, and the cars left keep to these time windows, they keep to some more. */
  readonly confinements: {
    readonly rule: Constraint;
    confined(
      windows: ReadonlyMap<number, TimeWindow>,
      row: CheckedRow,
    ): Iterable<TimeWindow & { readonly value: number }>;
  }[];
}

/** The first and the last position that a car may take. */
export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

/** What it takes to count a group's runs. */
export type RunGrounds = Pick<ProofContext, 'csp' | 'effort' | 'isHard'>;

/** A row, split into the values fixed at its start and the slots after them. */
export interface CheckedRow extends Readonly<RowFacts> {
  readonly prefix: readonly number[];
  readonly slots: number;
  /** How often each value occurs in those slots. */
  readonly counts: readonly number[];
}

/** What a level's proof says of the earlier levels. */
export interface Assumptions {
  readonly level: number;
  readonly zeroLevels: readonly number[];
  readonly factors: readonly number[];
}

/** What the parts of one level's proof are checked against. */
export class ProofContext {
  /** The proof holds for the sequences that keep within these. */
  readonly upperBounds: UpperBound[] = [];
  private readonly counted = new Set<number>();

  constructor(
    readonly csp: Csp,
    readonly rows: readonly CheckedRow[],
    readonly effort: Effort,
    readonly assumptions: Assumptions,
  ) {}

  /** What one unit of a constraint's cost counts in this proof. */
  weightOf(rule: Constraint): number {
    const { level, factors } = this.assumptions;
    const carry = (total: number, factor: number, earlier: number): number =>
      total + factor * weightOn(rule, earlier);
    return factors.reduce(carry, weightOn(rule, level));
  }

  /** Whether the proof may take it to cost nothing. */
  isHard(rule: Constraint): boolean {
    return isHard(rule) || this.assumptions.zeroLevels.some((level) => weightOn(rule, level) > 0);
  }

  /** The index of the constraint that a part names. */
  constraint(claim: unknown): number {
    const { constraints, length, values } = this.csp;
    const index = whole(claim, 'a constraint', 0, constraints.length - 1);
    insist(length > 0, `constraint ${index} has no cost`);
    this.effort.spend(100 + 10 * (length + values.length));
    return index;
  }

  /** Lets the proof take for granted that its level, or an earlier one, costs at most so much. */
  assume(level: unknown, atMost: unknown): UpperBound {
    const upper = {
      level: whole(level, 'the level of an upper bound', 0, this.assumptions.level),
      atMost: whole(atMost, 'an upper bound', 0, Number.MAX_SAFE_INTEGER),
    };
    this.upperBounds.push(upper);
    return upper;
  }

  /** Every part must call this for each constraint whose cost it counts. */
  count(index: number): void {
    insist(!this.counted.has(index), `it counts constraint ${index} twice`);
    this.counted.add(index);
  }
}
