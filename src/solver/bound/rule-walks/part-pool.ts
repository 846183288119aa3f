import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import { entriesOf, plainLedger, type Ledger, type LedgerEntry } from '../level-bound.js';

/** The arcs that the checker may have to visit for one level. */
const CHECKER_ARCS = 5e8;

/** Keeps every entry that was found for a level, and posts the best sum of them that it sees. */
export class Packing {
  /** What each constraint forces alone. */
  readonly singles: readonly LedgerEntry[];
  private readonly pool = new Set<LedgerEntry>();

  private constructor(
    private readonly incumbent: Incumbent,
    readonly ledger: Ledger,
  ) {
    this.singles = ledger.entries;
  }

  static *of(csp: PreparedCsp, incumbent: Incumbent, level: number): Task<Packing> {
    const ledger = plainLedger(incumbent, level);
    yield* ledger.addAlone(csp);
    ledger.post(incumbent);
    return new Packing(incumbent, ledger);
  }

  /** An entry that loses to those it overlaps may win together with others, so it is kept. */
  *add(entry: LedgerEntry): Task {
    const { ledger, pool, incumbent } = this;
    const proof = incumbent.proofs[ledger.level];
    if (proof?.zeroLevels.every((level) => ledger.zeroLevels.includes(level))) {
      for (const theirs of entriesOf(proof) ?? []) pool.add(theirs);
    }
    yield* this.fill([]);
    const [before, bound] = [ledger.entries, ledger.bound];
    ledger.enter(entry);
    yield* this.fill(entry.counted);
    pool.add(entry);
    if (ledger.bound <= bound || ledger.effort > CHECKER_ARCS) ledger.entries = before;
    ledger.post(incumbent);
  }

  /** Enters what raises the bound, but leaves these constraints as they are counted. */
  private *fill(kept: readonly number[]): Task {
    const { ledger } = this;
    for (const entry of [...this.pool].reverse()) {
      if (entry.counted.some((index) => kept.includes(index))) continue;
      if (ledger.effort + (entry.effort ?? 0) > CHECKER_ARCS) continue;
      if (ledger.without(entry.counted) + entry.bound > ledger.bound) ledger.enter(entry);
      yield 20 + 10 * ledger.entries.length;
    }
  }
}
