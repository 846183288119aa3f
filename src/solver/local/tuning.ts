/** A part of local search that can be switched off. Each has a test that fails without it. */
export type LocalPart =
  | 'greedy start'
  | 'batch start'
  | 'batches from the end'
  | 'annealed batches'
  | 'breakout'
  | 'batches by stretches'
  | 'bars'
  | 'implied time windows'
  | 'compression'
  | 'overtime'
  | 'hard rules first'
  | 'stretches at breaches'
  | 'short stretches'
  | 'guarded annealing'
  | 'penalty annealing'
  | 'split levels'
  | 'uneven runs'
  | 'aimed moves'
  | 'moves between alike values'
  | 'moves by runs'
  | 'moves by common runs'
  | 'moves in step'
  | 'seek'
  | 'all limits at once'
  | 'carrying off'
  | 'mending';

/** Temperatures in units of the least weight: those to start from, by turns, and the one to end at. */
export interface Band {
  readonly hot: readonly number[];
  readonly cold: number;
}

const band = (hot: number[], cold: number): Band => ({ hot, cold });

/** The numbers that steer local search. A test or a benchmark may override any of them. */
export const LOCAL_TUNING = {
  without: [] as readonly LocalPart[],
  /** Without it the kernels run on typed arrays, and give the same sequences. */
  simd: true,
  /** A move is dropped once only a gain of more than this many typical changes could save it. */
  mostGain: 2,

  start: {
    /** The most candidates to look at in all; a long line with many values gets a sample of them. */
    candidates: 1_000_000,
    fewestCandidates: 12,
  },

  batches: {
    /** Runs with a least length below this are left to the annealing. */
    shortest: 3,
    /** The share of a round that goes to its start from scratch. */
    share: 0.3,
    /** With fewer steps than this for each position, annealing would only undo the beam's work. */
    fewestSteps: 1600,
    /** At the start of a cooling and at its end, in changes. Least lengths take more heat. */
    temperatures: [1, 0.22],
    mildTemperatures: [0.45, 0.1],
    windowPenalties: [0.1, 1],
    runPenalties: [0.4, 3],
    /** How often in a cooling a penalty grows e-fold while it is broken, and falls while it is kept. */
    windowGrowth: 40,
    runGrowth: 4,
    decay: 5,
    /** The highest penalty, in floors. */
    ceiling: 1000,
    /** How much longer it may go on if so few breaches are left, and the usual stretch around one. */
    overtime: 0.6,
    fewBreaches: 20,
    stretch: 250,
    /** A longer line that is nearly right is cooled by stretches, until so many in a row gain nothing. */
    longest: 2000,
    patience: 3,
    /** The windows are taken to gain at most this many temperatures by a move. */
    mostGain: 10,
    /** The share of the moves that start at a breach, and that join two batches of a family. */
    aimed: 0.5,
    withinFamily: 0.4,
    /** The other moves reach 8 positions, doubled fewer than this many times. */
    doublings: 8,
  },

  beam: {
    /** Its steps for each position. The very first start takes at most so many, and such a share of all. */
    steps: 1000,
    firstSteps: 1_500_000,
    firstShare: 0.15,
    /** Where batches are needed, the narrowest search may take up to this many steps. */
    mostSteps: 100_000_000,
    /** Where they are not, it may still take this many times the batch start's steps. */
    overrun: 3,
    /** How many lengths above the least a batch may have. A longer run takes several. */
    lengths: 24,
    /** How many times the beam's width get the dearer test. */
    filter: 3,
    /** What a position of slack is worth is not known beforehand, so each of these is tried. */
    slackWeights: [0.003, 0.015, 0.0006, 0.08],
    /** The search runs backwards if windows start this much later, on average, than they end early. */
    backwards: 5,
    /** With no time windows, a car too few or too many in a run counts as this many changes at most. */
    mostChanges: 1.5,
    evenWeight: 0.02,
    /** Under two batchings a short piece can join another, so it counts for this much of a run. */
    pieceWeight: 0.15,
  },

  stretch: {
    /** Making a move takes time by its span, so a longer line is worked on this much at a time. */
    longest: 2048,
    /** Under time windows it is this many times as long as a car can travel, but at least this. */
    reaches: 6,
    shortest: 96,
    /** The share of the stretches that are laid around a breach, under penalties. */
    focus: 0.5,
  },

  compression: {
    /** It starts hot, or mild if it has few steps. */
    hot: 0.16,
    mild: 0.12,
    cold: 0.05,
    /** A penalty, in temperatures, at the start and once this share of the cooling has gone by. */
    pressures: [0.6, 12],
    ramp: 0.55,
    /** The same for runs and time windows, which are hard to mend late. */
    firmPressures: [2.5, 18],
    /**
     * From then on, a penalty grows e-fold this often in a cooling while its rule is broken, and
     * falls so while it is kept: before and after the last squeeze begins. A high penalty buys any
     * mending, however dear.
     */
    growths: [1, 40],
    squeeze: 0.8,
    /** With no runs to gather, a mending of the hard rules alone starts this far into its cooling. */
    mendingFrom: 0.4,
    /** How much longer a cooling may go on to mend the last breaches, if they are this few. */
    overtime: 2,
    fewBreaches: 12,
    /** Its share of a round falls while its results are not within this margin of the best. */
    shares: { most: 0.75, fall: 0.4, least: 0.1 },
    margin: 0.03,
    /** The batch start's share of an attempt, with least lengths and without. It falls while behind. */
    batchShares: { needed: 0.6, useful: 0.25, fall: 0.25 },
    /** Until an attempt has mended all, each is planned for this many steps for each position. */
    attemptSteps: 22_000,
  },

  rounds: {
    /** Steps for each position in the first round, and in the longest but for the last. */
    fewestSteps: 300,
    mostSteps: 500_000,
    /** A short line's first round gets more: this many steps a position, up to this many in all. */
    ampleSteps: 5_000,
    ampleRound: 1_000_000,
    growth: 3,
    /** A level's claim on a round falls with the rounds that it has stood still, up to this many. */
    mostStale: 2,
    /** What a level that is still improving leaves of the later levels' claims. */
    laterClaim: 0.2,
    /** The most of a round that goes to mending broken hard constraints. */
    repairShare: 0.7,
    /** A gain in terms this much lighter seldom pays for a loss in the heavier ones. */
    splitRatio: 300,
    /** Of the split and the whole search, the last to gain gets this many times the other's time. */
    leadersShare: 4,
  },

  cooling: {
    /** Short windows alone need the least heat. */
    narrow: band([0.065, 0.075, 0.065, 0.12], 0.06),
    first: band([0.15, 0.25, 0.12, 0.4], 0.08),
    changes: band([0.25, 0.2, 0.3], 0.12),
    /** Behind a tight earlier level few moves are left, and it takes more heat to get anywhere. */
    later: band([0.8, 1.5, 0.6], 0.1),
    narrowLater: band([0.15, 0.3, 0.1, 0.8], 0.07),
    penalised: band([0.16], 0.08),
    /** A hint has the right runs in the large, which must not melt. */
    hinted: band([0.13], 0.08),
    /** A repair keeps one temperature, in typical changes: its penalties do the work. */
    repair: 0.3,
    /** With few steps for each position, heat only undoes work: it is let in between these two. */
    stepsToWarm: 300,
    stepsToHeat: 10_000,
    /** One cooling in this many starts hot enough to loosen the heaviest weight too. */
    meltEvery: 5,
  },

  penalties: {
    /** The least penalty, in units of the cost at hand, at the start of a cooling and at its end. */
    firstFloor: 1.3,
    lastFloor: 1.75,
    /** It is also at least this many temperatures, or heat alone would break the rules. */
    floorTemperatures: 5,
    /** The highest penalty, in floors. */
    ceiling: 1000,
    /** The share of the time for which a rule may be broken, at the start. It falls to none. */
    brokenShare: 0.35,
    /** A penalty grows e-fold in this many steps a position, and at least this often in a cooling. */
    stepsToGrow: 500,
    growths: 10,
    mostGrowth: 0.2,
    /** With nothing but breaches to weigh, penalties only shift the blame, and must do it quickly. */
    repair: { floorTemperatures: 12, ceiling: 30, brokenShare: 0.3, stepsToGrow: 50 },
    /** The search is lost once it has met no valid assignment for this much of its cooling. */
    patience: 0.5,
    /** How much of the record of which tests refuse moves is kept from one turn to the next. */
    memory: 0.95,
  },

  unevenRuns: {
    /** How strongly moves that keep the number of runs should make their lengths uneven. */
    weight: 3,
    /**
     * That gathers runs fast, but under rules the best runs are often even. There it ends after
     * this much of a cooling, if that has had this many steps for each position.
     */
    share: 0.3,
    steps: 5000,
  },

  /** A neighbourhood's claim on the time is 1 unless it is given here. */
  claims: {
    /** Where it applies, seeking finds good moves so much faster that little else is needed. */
    seek: 40,
    penalisedSeek: 64,
    /** Under rules, the moves that keep the line in step are the ones that get anywhere. */
    inStep: 4,
    anyRun: 8,
    borders: 16,
    /** In a repair, of one that aims at a breach, beside its blind twin. */
    repairAim: 4,
    /** How much of the record of gains is kept from one turn to the next. */
    memory: 0.99,
    /** Gains credited to each, so that a few lucky moves change little. */
    priorGains: 2,
    /** What one that never gains keeps of its claim: its level moves open the way for others. */
    floor: 0.5,
    /** Under penalties, most gains only undo the move before, and say less. */
    penalisedFloor: 2,
  },

  /** A grain, as a share of a station's typical step, and of the deviation of a sum's amounts. */
  grains: { station: 0.35, sum: 0.3 },

  sums: {
    /** The limits on longer beginnings gain at most this many deviations of the amounts. */
    laterGain: 2,
  },

  stations: {
    /** In a first estimate of a move, a piece longer than this forgets the lags that it starts with. */
    reach: 3,
    /** The stations that the estimate has not come to gain at most this many typical changes. */
    laterGain: 0.5,
    /** In typical changes. An overworked station's pattern sets near this, and stays once it is colder. */
    meltingPoint: 0.5,
  },

  mending: {
    /** The most of the budget that mending a start takes, and the most steps for each position. */
    share: 0.15,
    stepsPerPosition: 15_000,
    /** A row up to this long is solved afresh sooner than it is mended. */
    shortest: 60,
  },

  /** The share of a replan's time that is kept for finding fewer moves, and the steps of an attempt. */
  fewestMoves: { share: 0.08, attemptSteps: 4_000_000 },

  replan: {
    /** A stage's slices in the first round, how many more each round has, and the most. */
    firstSlices: 3,
    moreSlices: 0.1,
    mostSlices: 40,
    /** How many times as many a repair gets. */
    repairSlices: 4,
    /** The first rounds look for the fewest moves that mend the start, whatever the limit. */
    freeRepairs: 4,
    /** One repair in this many begins at the start, and every other such by carrying cars off. */
    restartEvery: 3,
    carryingSlices: 12,
    /** A round's limit lies up to this many moves, or half as many again, above the most in use. */
    reach: 6,
    /** The share of the rounds that take the highest limit, and the lowest. */
    topShare: 0.2,
    bottomShare: 0.15,
    /** The share that start with a few moves too many, and must give some up. */
    fromAbove: 0.25,
    /** The rest is in units of a constraint's weight. */
    hottest: 0.35,
    coldest: 0.08,
    /** A move's penalty starts at one of these and falls, so that the best gains are taken first. */
    penalties: [0.2, 0.4, 0.7, 0.9],
    lastPenalty: 0.12,
    lastRepairPenalty: 0.4,
    /** The limit may be passed for a while by this many moves, to trade one for another. */
    overdraft: 3,
    overdraftPenalties: [0.3, 0.6, 1.2, 2.2],
    lastOverdraftPenalty: 5,
    /** The share of the tries that take a move back. */
    homing: 0.05,
    /** What a unit of the next level counts for, so that a level is mended at little cost to it. */
    foresights: [0.5, 0.25, 0, 0.7],
  },
};

export type LocalTuning = Readonly<typeof LOCAL_TUNING>;

export function uses({ without }: LocalTuning, part: LocalPart): boolean {
  return !without.includes(part);
}
