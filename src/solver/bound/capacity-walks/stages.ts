import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { whileWithin, type Task } from '../../task.js';
import { ledgersFor, type Ledger } from '../level-bound.js';
import { rowsOf } from '../rows.js';
import { GroupBound, type Table } from './group-bound.js';
import {
  candidatesOf,
  groupsOf,
  wholeGroup,
  type Allowance,
  type Candidates,
  type Group,
} from './groups.js';

export interface Stage extends Omit<Allowance, 'memoryBytes'> {
  /** Whether a group may be left while its bound could still rise. */
  readonly isHasty?: boolean;
  /** Whether it tries nothing but all of a row's capacities together. */
  readonly isWholeOnly?: boolean;
  /** Whether it passes over the groups whose elastic walks proved nothing. */
  readonly isBindingOnly?: boolean;
}

/**
 * Small groups come first: they are cheap, often enough, and make for a short explanation. Exact
 * walks start from the elastic prices, and most of what they add comes in the first few trials.
 */
const STAGES: readonly Stage[] = [
  { arcs: 2_000, elastic: true },
  { arcs: 20_000, elastic: true },
  { arcs: 20_000, elastic: false, isHasty: true, isBindingOnly: true },
  { arcs: 200_000, elastic: true },
  { arcs: 2_500_000, elastic: true, isWholeOnly: true },
  { arcs: 200_000, elastic: false, isHasty: true },
  { arcs: 2_500_000, elastic: true },
  { arcs: 20_000, elastic: false },
  { arcs: 2_500_000, elastic: false },
];
const MEMORY_BYTES = 64 * 2 ** 20;
const GROUP_STEPS = 15_000_000;
/** In a longer row exact walks add so little, for so much, that they wait until last. */
const LONGEST_HASTY = 2_000;
/** No exact walk is tried whose one trial visits more arcs than this. */
const EXACT_ARCS = 200_000_000;

/** One row under one ledger, and how far each group has got. */
interface Subject {
  readonly ledger: Ledger;
  readonly candidates: Candidates;
  readonly tried: Map<string, { prices: Float64Array; bound: number; isFinal: boolean }>;
  /** Once all the capacities together have proven more than smaller groups, those are left. */
  isWholeBest?: boolean;
}

/** Raises the bound of a level whose earlier levels are proven, with ever larger groups. */
export class Stages {
  /** The latest table of a group that holds all of a row's capacities. */
  table: Table | undefined;
  /** Whether there is such a group, though its table may be yet to come. */
  hasWhole = false;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly level: number,
    private readonly memoryBytes = MEMORY_BYTES,
  ) {}

  *run(stages = STAGES): Task {
    const { csp, incumbent, level, memoryBytes } = this;
    const rows = rowsOf(csp);
    const subjects: Subject[] = [];
    for (const ledger of ledgersFor(csp, incumbent, level)) {
      yield* ledger.addAlone(csp);
      ledger.post(incumbent);
      for (const row of rows) {
        subjects.push({ ledger, candidates: yield* candidatesOf(row, ledger), tried: new Map() });
      }
    }
    for (const stage of stages) {
      if (stage.isHasty && csp.length > LONGEST_HASTY) continue;
      const arcs = stage.elastic ? stage.arcs : Math.min(stage.arcs, EXACT_ARCS / csp.length);
      const allowance = { ...stage, arcs, memoryBytes };
      for (const subject of subjects) {
        const whole = yield* wholeGroup(subject.candidates, allowance);
        if (whole) yield* this.priceWhole(subject, whole, allowance);
        if (whole || stage.isWholeOnly || subject.isWholeBest) continue;
        for (const group of yield* groupsOf(subject.candidates, allowance)) {
          yield* whileWithin(this.price(subject, group, allowance), GROUP_STEPS);
        }
      }
    }
  }

  private *priceWhole(subject: Subject, group: Group, stage: Stage & Allowance): Task {
    const before = subject.ledger.bound;
    this.hasWhole ||= subject.candidates.isComplete;
    yield* whileWithin(this.price(subject, group, stage), stage.elastic ? Infinity : GROUP_STEPS);
    subject.isWholeBest ||= subject.ledger.bound > before;
  }

  private *price(subject: Subject, group: Group, stage: Stage & Allowance): Task {
    const { ledger, candidates, tried } = subject;
    const key = group.automata.map(({ line }) => line.index).join();
    const before = tried.get(key);
    if (before && (stage.elastic || before.isFinal)) return;
    if (stage.isBindingOnly && before?.bound === 0) return;
    if (!before && !stage.elastic) {
      yield* this.price(subject, group, { ...stage, elastic: true, isHasty: false });
      if (tried.has(key)) yield* this.price(subject, group, stage);
      return;
    }

    const bound = new GroupBound(this.csp, this.incumbent, ledger, candidates.row, group);
    yield* bound.prepare(stage, before?.prices);
    const { pricing } = bound;
    if (!pricing) return;
    const isWhole = candidates.isComplete && group.automata.length === candidates.automata.length;
    // Should the steps run out first, the group is not tried again.
    tried.set(key, { prices: pricing.prices, bound: pricing.bound, isFinal: true });
    const until = stage.isHasty ? 'stalled' : isWhole && !before ? 'converged' : 'final';
    const isFinal = (yield* bound.raise(until)) && !pricing.walker.elastic;
    tried.set(key, { prices: pricing.prices, bound: pricing.bound, isFinal });
    if (isWhole && Number.isFinite(pricing.lower)) this.table = yield* bound.table();
  }
}
