/** A part of the bounds that can be switched off. Each has a test that fails without it. */
export type BoundPart =
  | 'time windows'
  | 'capacity walks'
  | 'exact walks'
  | 'carried levels'
  | 'rounding'
  | 'beam search'
  | 'capacity pruning'
  | 'station walks'
  | 'rule walks'
  | 'upper bounds'
  | 'proven shares'
  | 'long runs'
  | 'branching'
  | 'detours'
  | 'dive'
  | 'partial dive';

/** What steadies column generation, whose dual values would swing wildly. */
export interface Stabilisation {
  /** How far an iteration leans toward the best dual values so far. */
  readonly smoothing: number;
  /**
   * How far a dual value may stray from those, in units of cost. It grows when it holds them back.
   */
  readonly box: number;
  readonly boxGrowth: number;
  /** Taken off each car's dual value, so that no cycle gains by rounding alone. */
  readonly margin: number;
  readonly columnsPerRow: number;
  readonly iterationsPerRow: number;
  /** It has converged once the bound is this near to the master's value. */
  readonly tolerance: number;
}

/** A pass over the groups of capacities that have at most `arcs` states times signatures. */
export interface CapacityStage {
  readonly arcs: number;
  readonly elastic: boolean;
  /** Whether a group may be left while its bound could still rise. */
  readonly isHasty?: boolean;
  /** Whether it tries nothing but all of a row's capacities together. */
  readonly isWholeOnly?: boolean;
  /** Whether it passes over the groups whose elastic walks proved nothing. */
  readonly isBindingOnly?: boolean;
}

/** How large a relaxation of the rule walks may be. */
export interface WalkLimits {
  /** An estimate from above. */
  readonly arcs: number;
  /** The master has a row for each. */
  readonly pairs: number;
}

const COLD: Stabilisation = {
  smoothing: 0.5,
  box: 0.5,
  boxGrowth: 1.5,
  margin: 0,
  columnsPerRow: 5,
  iterationsPerRow: 60,
  tolerance: 0.01,
};

/** The numbers that steer the bounds. A test or a benchmark may override any of them. */
export const BOUND_TUNING = {
  without: [] as readonly BoundPart[],

  capacityWalks: {
    /**
     * Small groups come first: they are cheap, often enough, and make for a short explanation. Most
     * of what exact walks add comes in their first few iterations.
     */
    stages: [
      { arcs: 2_000, elastic: true },
      { arcs: 20_000, elastic: true },
      { arcs: 20_000, elastic: false, isHasty: true, isBindingOnly: true },
      { arcs: 200_000, elastic: true },
      { arcs: 2_500_000, elastic: true, isWholeOnly: true },
      { arcs: 200_000, elastic: false, isHasty: true },
      { arcs: 2_500_000, elastic: true },
      { arcs: 20_000, elastic: false },
      { arcs: 2_500_000, elastic: false },
    ] as readonly CapacityStage[],
    /** Exact walks start from the elastic dual values, which are nearly right. */
    cold: COLD,
    warm: { ...COLD, smoothing: 0.7, box: 0.02 },
    /** The most work for the first level, for a later one, and for one group. */
    firstLevelSteps: 40_000_000,
    laterLevelSteps: 10_000_000,
    groupSteps: 15_000_000,
    /** A group of all capacities leads to sequences too, and is worth this many times more. */
    wholeFactor: 3,
    /** For the tables of one group. */
    memoryBytes: 64 * 2 ** 20,
    mostCandidates: 24,
    mostGroups: 6,
    /** In a longer row exact walks add so little, for so much, that they wait until last. */
    longestHasty: 2_000,
    /** No exact walk is tried whose one pricing visits more arcs than this. */
    exactArcs: 200_000_000,
    /**
     * A hasty stage goes on only if so many iterations close this share of the gap, or this much.
     */
    patience: { iterations: 8, share: 0.1, least: 0.02 },
    /** How many times a unit of an earlier level outweighs the dearest unit of a later one. */
    carryRatios: [2, 8],
    /** FC+GBJ with reduced costs to prune by has no hope of exhausting more variables. */
    search: { steps: 10_000_000, mostVariables: 1_000 },
  },

  beam: {
    steps: 600_000_000,
    /** By now the bound is most likely final, and what is missing is a solution that meets it. */
    share: 3,
    headStart: 2_000_000,
    /** Goals above the bound wait until the bound has had this long. */
    boundFirst: 8_000_000,
    /** The width grows by a factor from one search to the next. */
    firstWidth: 48,
    widening: 2,
    mostWidth: 1000,
    /** A search this wide is worth a fresh guide, whose errors are other ones. */
    refitWidth: 500,
    /**
     * The searches for the bound, for any other goal, and where the walks are blind to hard rules.
     */
    searches: { bound: 100, other: 8, blind: 4 },
    /**
     * A goal is given up after so many failures in a row: a wide search not near, or any that is
     * far.
     */
    failures: 4,
    nearFaults: 2,
    farFaults: 12,
    /** What a fault counts, or a unit of loss past the slack. */
    fault: 8,
    /** The variance that is left along every axis at the end of the row. */
    blur: 0.05,
    /**
     * The normal density holds only near the mean, so a partial walk's chance counts less than
     * fully.
     */
    trust: { least: 0.15, most: 0.75 },
    /**
     * The noise in each slot, and the most in the first few, which settle much for the whole walk.
     */
    noise: 0.15,
    opening: { slots: 8, noise: 5 },
    /**
     * The beam has its full width in this many slots at the end, and is narrower the further away.
     */
    endgame: 60,
    leastWidth: 8,
  },

  stationWalks: {
    steps: 60_000_000,
    /** Beam search meets the bound soon, if the bound can be met. */
    beamSteps: 10_000_000,
    stabilisation: { ...COLD, margin: 2 ** -19 },
    /** Column generation ends once what is left to gain is this share of the bound. */
    leftToGain: 0.005,
    /**
     * Each round adds this share of states. The certificate lists them all, so they are limited.
     */
    growth: 0.5,
    mostStates: 10_000,
    statesPerSlot: 100,
    mostArcs: 400_000,
  },

  ruleWalks: {
    /** Each stage allows a larger graph, which is what bounds the memory. */
    stages: [
      { arcs: 100_000, pairs: 100, steps: 30_000_000 },
      { arcs: 1_000_000, pairs: 200, steps: 80_000_000 },
      { arcs: 4_000_000, pairs: 300, steps: 300_000_000 },
    ],
    /** A level after an open one gets only so many stages, as its upper bounds may yet fall. */
    earlyStages: 2,
    stabilisation: { ...COLD, margin: 2 ** -19, columnsPerRow: 3, tolerance: 0.005 },
    /** Column generation may end once what is left to gain is this share of what was gained. */
    leftToGain: 0.1,
    /** The columns that one pricing adds beside the cheapest. */
    detours: 30,
    mostRules: 48,
    branching: {
      /** Hard rules that proved nothing join in, while the graph stays this small. */
      widest: { arcs: 50_000, pairs: 100 },
      /** It ends once so many splits have raised the weakest leaf by no more than `leastGain`. */
      patience: 8,
      leastGain: 0.03,
      /** The checker prices each leaf anew. */
      mostLeaves: 60,
      checkerArcs: 300_000_000,
      /** A leaf is solved to within this much of a unit. */
      closeEnough: 0.1,
    },
    /**
     * An earlier level's walk serves a later level only if the checker visits no more arcs for it.
     */
    shareArcs: 20_000_000,
    /**
     * The place in a run is followed up to the first length, or the second if that is seen to pay.
     */
    tracked: 20,
    longestTracked: 100,
    /** A gain below this share of a unit of cost is none. */
    leastGain: 0.03,
    /** A rule is rated beside the seed alone, within this size. */
    rating: { arcs: 200_000, pairs: 100 },
    /**
     * Up to this size, needless rules are dropped before a proof is posted, for a short
     * explanation.
     */
    tidyArcs: 100_000,
    /**
     * The rules come by merit, so after this many batches in a row without a gain the rest is left.
     */
    barrenBatches: 2,
    /**
     * To find a rule too large costs as much as the largest graph, so a batch ends after this many.
     */
    misfits: 2,
  },

  dive: {
    /** A dive takes a few hundred iterations, which pays only on a small graph and a short row. */
    limits: { arcs: 300_000, pairs: 120 },
    mostSlots: 3_000,
    /** On a longer line with a wider gap, the second stage goes before the first dive. */
    early: { slots: 500, gap: 5, gapShare: 0.08 },
    /** One that leaves rules out is less sure, and gets a smaller graph. */
    partial: { arcs: 100_000, pairs: 120 },
    steps: 50_000_000,
    /**
     * Another dive begins only while those so far have taken fewer steps, and each counts some
     * more.
     */
    stepsToRepeat: 30_000_000,
    leastSteps: 2_000_000,
    /** The beam looks so many cars ahead, of which the first few are kept. */
    depth: 24,
    kept: 12,
    width: 30,
    /** For the last cars it looks to the end, and is wider. */
    lastCars: 48,
    lastWidth: 300,
    /**
     * The master is solved anew once the walk has left its mix, or followed it, by this share of
     * the rest.
     */
    straying: 0.03,
    following: 0.4,
    mostIterations: 60,
    closeEnough: 0.3,
    /**
     * What following the mix for a car is worth, against a unit of cost, and more if few are left.
     */
    flowReward: 0.1,
    rareReward: 0.05,
    noise: 0.01,
    /** A branch that loses this much more than the best is dropped. */
    spread: 2,
    /**
     * Local search leaves its own path only for a row that costs at most this many times as much.
     */
    hintTolerance: 1.02,
  },
};

export type BoundTuning = Readonly<typeof BOUND_TUNING>;

interface Tuned {
  readonly tuning: { readonly bound?: Partial<BoundTuning> };
}

export function tuningOf(csp: Tuned): BoundTuning {
  return { ...BOUND_TUNING, ...csp.tuning.bound };
}

export function uses({ without }: BoundTuning, part: BoundPart): boolean {
  return !without.includes(part);
}
