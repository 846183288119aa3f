/**
 * What a checker needs to confirm one level's bound without searching. Plain JSON; the arguments
 * are set out in docs/internals/certificates.md.
 */
export interface LevelProof {
  /** The sum of what the parts prove, less the cost that `factors` carry in. */
  readonly bound: number;
  /** Earlier levels whose optimum is 0, so that the constraints they count are as good as hard. */
  readonly zeroLevels: readonly number[];
  /** For each earlier level, how many times its cost is counted in with this level's. */
  readonly factors?: readonly number[];
  /**
   * For each factor, the cost of its level that is taken off: at least the solution's. Without
   * them, it is the solution's.
   */
  readonly ceilings?: readonly number[];
  /** No two parts count the cost of the same constraint. */
  readonly parts: readonly ProofPart[];
}

/** A `constraint` is an index into `Csp.constraints`. */
export type ProofPart =
  SinglePart | PricesPart | LagsPart | WalkPart | AssignmentPart | BatchesPart;

/** What one constraint forces alone. */
export type SinglePart = CountPart | CoverPart | RunsPart | SegmentsPart | TallyPart;

/** One capacity, measured in windows: its members are too many to keep apart. */
export interface CountPart {
  readonly kind: 'count';
  readonly constraint: number;
}

/** One capacity, measured in excess: some windows must hold more than they have room for. */
export interface CoverPart {
  readonly kind: 'cover';
  readonly constraint: number;
  /** A window is picked if the one a window's length before it is, except at these starts. */
  readonly switches: readonly number[];
}

interface CountsRuns {
  /** Set if the runs that each group needs are counted with the cars' time windows. */
  readonly timeWindows?: true;
}

/** One changes constraint: each segment of the row needs runs for the cars that are confined to it. */
export interface SegmentsPart {
  readonly kind: 'segments';
  readonly constraint: number;
  /** The first slot of each segment but the first. */
  readonly cuts: readonly number[];
}

/** One changes constraint: each group needs some number of runs. */
export interface RunsPart extends CountsRuns {
  readonly kind: 'runs';
  readonly constraint: number;
}

/** One constraint of another kind: the demands alone make it cost. */
export interface TallyPart extends CountsRuns {
  readonly kind: 'tally';
  readonly constraint: number;
}

/** Several capacities of one row: even with the counts priced, not enforced, no walk is cheaper. */
export interface PricesPart {
  readonly kind: 'prices';
  readonly constraints: readonly number[];
  /** The denominator of the prices. */
  readonly scale: number;
  /** For each signature (the constraints that a value is a member of), by its first value. */
  readonly prices: readonly number[];
  /** Whether the walk may take any number of steps between the two ends of the row. */
  readonly elastic: boolean;
}

/** Several stations of one row: no walk is cheaper that knows the lags after its latest few cars. */
export interface LagsPart {
  readonly kind: 'lags';
  readonly constraints: readonly number[];
  /** Those whose idle time is counted in place of their overload. */
  readonly mirrored: readonly number[];
  /** For each state from 2 on, the one that it extends, times the signatures, plus its signature. */
  readonly histories: readonly number[];
  readonly scale: number;
  /** For each signature, by its first value. */
  readonly prices: readonly number[];
}

/** Rules of any kind on one row, with its colors: no priced walk that follows them is cheaper. */
export interface WalkPart extends PricedWalks, CountsRuns {
  readonly kind: 'walk';
  readonly row: number;
  /** Every constraint that it rests on. */
  readonly constraints: readonly number[];
  /** Those whose cost it bounds. */
  readonly counted: readonly number[];
  /** The constraint whose groups are the colors. */
  readonly colors?: number;
  /** Upper bounds, perhaps on the proof's own level too, each with what some constraints force there. */
  readonly given: readonly (UpperBound & { readonly parts: readonly ProofPart[] })[];
  /** A case distinction on the runs of the colors, whose leaves have prices in place of its own. */
  readonly branches?: RunBranches;
  /** Walks that prove how many runs a color needs. Only stored certificates have these. */
  readonly runs?: readonly (PricedWalks & { readonly color: number })[];
}

export type RunBranches =
  | { readonly prices: readonly number[] }
  | {
      readonly color: number;
      readonly atMost: number;
      readonly fewer: RunBranches;
      readonly more: RunBranches;
    };

export interface PricedWalks {
  /** The constraints whose automata the walks run. */
  readonly followed: readonly number[];
  /** The place in a run is followed for the colors whose longest run is at most this. */
  readonly tracked: number;
  /** The denominator of the prices. */
  readonly scale: number;
  readonly prices: readonly number[];
}

/** One row: with its slots and some limits priced, not enforced, no assignment to periods is cheaper. */
export interface AssignmentPart {
  readonly kind: 'assignment';
  /** Those whose cost it counts, and the hard ones that it rests on. */
  readonly constraints: readonly number[];
  /** The denominator of the prices. */
  readonly scale: number;
  /** Each from `from` up to, but not including, `to`, with the price of a slot in it. */
  readonly periods: readonly PricedStretch[];
  /** A constraint's limit on the sum in a stretch, with the price of a unit of that. */
  readonly limits: readonly (PricedStretch & {
    readonly constraint: number;
    readonly isMaximum: boolean;
    readonly limit: number;
  })[];
}

/** The changes of one constraint: it takes some number of runs to fill the row, whichever values wait. */
export interface BatchesPart {
  readonly kind: 'batches';
  /** That one, and then the hard ones that limit runs or keep values from waiting. */
  readonly constraints: readonly number[];
}

interface PricedStretch {
  readonly from: number;
  readonly to: number;
  readonly price: number;
}

/** For each level its proof, or null where the bound is 0 or comes from exhausted search. */
export type Certificate = readonly (LevelProof | null)[];

/** That an earlier level costs at most so much. */
export interface UpperBound {
  readonly level: number;
  readonly atMost: number;
}

/** What a proof takes for granted of the earlier levels, in their order. */
export function upperBoundsOf({
  zeroLevels,
  factors = [],
  ceilings = [],
  parts,
}: LevelProof): UpperBound[] {
  const lowest: UpperBound[] = [];
  const all = [
    ...zeroLevels.map((level) => ({ level, atMost: 0 })),
    ...factors.flatMap((factor, level) => (factor > 0 ? { level, atMost: ceilings[level] } : [])),
    ...parts.flatMap((part) => ('given' in part ? (part.given as readonly UpperBound[]) : [])),
  ];
  for (const { level, atMost } of all) {
    lowest[level] = { level, atMost: Math.min(atMost, lowest[level]?.atMost ?? Infinity) };
  }
  return lowest.flat();
}

/** Why a proof is not valid, or else what a solution must keep within for its bound to hold. */
export type ProofVerdict =
  | { readonly problem: string; readonly given?: undefined }
  | { readonly problem?: undefined; readonly given: readonly UpperBound[] };

/** Checks a proof with no help from the engines. It yields every few milliseconds. */
export type ProofChecker = (level: number, proof: LevelProof) => Generator<unknown, ProofVerdict>;
