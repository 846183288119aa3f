/** A part of the bank's search that can be switched off. Each has a test that fails without it. */
export type BankPart = 'assignment' | 'balancing' | 'layout' | 'trading' | 'sequencing';

/** The numbers that steer the order bank. A test or a benchmark may override any of them. */
export const BANK_TUNING = {
  without: [] as readonly BankPart[],

  /** A calendar with a slot for every car is one line to local search, up to this length. */
  longestUndivided: 500,
  /** Shorter days are worked on together, and longer ones in parts. */
  shortestBlock: 250,
  longestBlock: 2000,

  program: {
    /** Beyond the days, the line is cut into this many periods at most. */
    periods: 128,
    /** The simplex method keeps a dense inverse, with a row for each limit that has been passed. */
    limits: 500,
    columns: 3_000_000,
    rounds: 6,
    /** The steps for each order after which a first plan goes on with what it has. */
    stepsToStart: 1000,
    /** What a unit of a level counts for in the assignment, beside one of the level before. */
    laterLevel: 0.01,
  },

  balancing: {
    /** Swaps for each order, unless that many would take more than these steps. */
    draws: 40,
    mostSteps: 500,
    /** In what a run costs, as are the next three. */
    hottest: 0.1,
    coldest: 0.01,
    /** A swap that costs more than this by the cars' own costs is tried only to mend a hard limit. */
    mostLoss: 10,
    /** What a typical change over a hard limit costs at first, and how many times that at the end. */
    firstPenalty: 5,
    penaltyGrowth: 50,
    /** How much longer it may go on while a hard limit is passed. */
    overtime: 2,
    /** A ratio starts to cost from this share of its room. */
    looseFrom: 0.7,
  },

  /** For each position: the values looked at, and the steps for batches, as a rule and if need be. */
  layout: { candidates: 100, steps: 200, mostSteps: 10_000 },

  trading: {
    /** Steps for each position: at first, and at most after the rounds that gained nothing. */
    fewestSteps: 200,
    mostSteps: 3000,
    /** With time to spare, a round is so long that this many would cover the line in what is left. */
    sweeps: 100,
    /** Cars seldom fit a day that is further off than this many. */
    mostBlocks: 5,
    /** In units of the least weight. */
    hottest: 0.16,
    coldest: 0.08,
    /** The shares of the swaps that start at a breach, stay close by, and leave a batch. */
    aimed: 0.5,
    near: 0.3,
    unbatched: 0.1,
    nearReach: 8,
    /** The others keep the batch: this share with any car, and the rest within this many positions. */
    anyMate: 0.3,
    mateReach: 1000,
    /** A swap is dropped once only a gain of more than this many typical changes could save it. */
    mostGain: 2,
    /** A later level that counts runs or lateness is hard to win back, and so counts this many times. */
    care: 4,
    /** Any other counts for this little while a hard constraint is broken, as a first plan is pressing. */
    careInRepair: 0.3,
    /** Above this foresight a repair spends one move a swap at most, and none for this first share. */
    thriftyAbove: 0.2,
    freeShare: 0.1,
  },

  sequencing: {
    fewestSteps: 1000,
    mostSteps: 100_000,
    sweeps: 5,
    shortest: 100,
    /** No rule is followed further than this past an excerpt's end. */
    longestMargin: 200,
  },

  rounds: {
    /**
     * What a unit of a later level counts for, by how many rounds have gained nothing. A level is
     * first mended at no cost to the later ones, which are hard to win back.
     */
    foresights: [2.5, 2.5, 1.2, 0.7, 0.45, 0.3, 0.15],
    /** They also fall with each round of a repair, and else with the time: to the last at this share. */
    hasteBy: 0.6,
    /** Each such round makes the next this many times as long, up to a share of the time left. */
    growth: 1.5,
    longest: 0.2,
    /** After this many a level is stuck, and leaves all but a share of the rounds to the later ones. */
    patience: 8,
    stuckShare: 0.4,
    /** So does any level, after this share of the time. */
    laterFrom: 0.65,
    /** The least time that one method gets beside the other, and how much of their record is kept. */
    leastShare: 0.2,
    memory: 0.9,
    /** Hard constraints are left to trading for about this many steps a position. */
    headStart: 200,
  },
};

export type BankTuning = Readonly<typeof BANK_TUNING>;

export function tuningOf({ tuning }: { tuning: { bank?: Partial<BankTuning> } }): BankTuning {
  return { ...BANK_TUNING, ...tuning.bank };
}
