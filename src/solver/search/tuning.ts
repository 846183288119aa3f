/** A part of FC+GBJ that can be switched off. Each has a test that fails without it. */
export type SearchPart =
  | 'value heuristics'
  | 'restarts'
  | 'solution guidance'
  | 'nogoods'
  | 'dominance'
  | 'interchangeable values'
  | 'deadlines'
  | 'joint quotas'
  | 'cost tables';

/** The numbers that steer FC+GBJ. A test or a benchmark may override any of them. */
export const SEARCH_TUNING = {
  without: [] as readonly SearchPart[],
  /** Once a list of optima is full, the least work spent on learning whether it is also complete. */
  stepsToComplete: 2_000_000,

  /** A value's score, in which relief to a fully used rule adds 1. */
  scores: {
    /** What a typical unit of cost takes from it. */
    cost: 3,
    /** A rule that is past this utilisation will be broken whatever comes next. */
    mostUtilisation: 1.2,
    /** Relief to a hard rule counts this many times, over the share of it that is unused. */
    hard: 2,
    leastUnused: 0.02,
    /** What a level matters, next to the one before it. */
    laterLevel: 0.03,
    /** A value is overdue once the share of it that is left is this many times that of its range. */
    overdue: 1.3,
  },

  /** Of a large domain only a part is scored: about `perDescent` values in a whole descent. */
  sample: { perDescent: 2_000_000, least: 32, most: 400 },

  restarts: {
    /** A long descent meets many small dead ends, and is not to be thrown away for them. */
    leastDeadEnds: 100,
    deadEndsPerVariable: 0.5,
    /** The most that a run's noise changes a rule's relief by, and adds to a value's score. */
    ruleNoise: 0.3,
    valueNoise: 0.2,
    /** The share of the runs that begin as the best solution does. */
    guided: 0.8,
  },

  nogoods: {
    /** In words. Longer keys belong to problems in which a state hardly ever comes up twice. */
    longestKey: 96,
    keyBytes: 32 << 20,
    /** Only with resources can a key have many records, and so come near this. */
    recordBytes: 192 << 20,
  },

  /** The work on the joint quotas of a Csp, and how much more for each position. */
  quotas: { steps: 1_000_000, stepsPerPosition: 100 },

  /** The entries of a capacity's table of exact costs, and of all such tables. */
  costTables: { entries: 1 << 18, entriesInAll: 1 << 22 },
};

export type SearchTuning = Readonly<typeof SEARCH_TUNING>;

export function uses({ without }: SearchTuning, part: SearchPart): boolean {
  return !without.includes(part);
}
