import type { UpperBound, ProofChecker } from './certificate.js';
import type { Incumbent, OfferedProof } from './incumbent.js';
import { WAITING, type Task } from './task.js';

/** The run's time, in seconds. */
export interface Clock {
  readonly elapsed: number;
  readonly secondsLeft: number;
}

/** What a check is expected to take: a cold start, and each arc until one has been timed. */
const START_SECONDS = 0.02;
const SECONDS_PER_ARC = 4e-9;
/** A check of fewer arcs says little of the machine's speed. */
const ARCS_TO_TIME = 2e7;
/** The last check begins this many times its expected length before the limit. */
const MARGIN = 2;
/** While there is time, checks are this far apart, and this many times their length. */
const LEAST_PAUSE_SECONDS = 0.5;
const PAUSE = 6;

interface Passed extends OfferedProof {
  readonly given: readonly UpperBound[];
}

/**
 * Has the incumbent's proofs checked. Most are soon outdone, so the engines work with unchecked
 * bounds, and only the latest are checked: now and then, so that a run that is stopped loses
 * little, and in time for the limit. It counts no steps, and so never changes a seed's sequence.
 */
export class Audit {
  /** For the user: what was rejected, or left unchecked. */
  readonly notes: string[] = [];
  /** For each level, the strongest proof that has passed. */
  private readonly passed: (Passed | undefined)[];
  private readonly rejectedLevels = new Set<number>();
  /** The bounds of the last conclusion, which no later proof can take away. */
  private concluded: readonly number[] = [];
  private underWay: Task | undefined;
  private secondsPerArc = SECONDS_PER_ARC;
  private lastEnded = 0;

  constructor(
    private readonly checker: ProofChecker,
    private readonly incumbent: Incumbent,
    private readonly levels: readonly string[],
    private readonly clock: Clock,
  ) {
    this.passed = levels.map(() => undefined);
  }

  /** Checks what is due, between two turns of the engines. */
  *keepUp(): Task {
    const { clock, incumbent } = this;
    let seconds = 0;
    for (const offers of incumbent.offered) seconds += this.secondsFor(offers.at(-1));
    if (seconds === 0) return;
    const pause = Math.max(LEAST_PAUSE_SECONDS, PAUSE * seconds);
    if (clock.secondsLeft > MARGIN * seconds && clock.elapsed < this.lastEnded + pause) return;
    yield* this.catchUp(clock);
  }

  /** On each level, checks the strongest proof that there is time for. */
  *catchUp(clock: Clock): Task {
    yield* this.resume();
    for (const [level, offers] of this.incumbent.offered.entries()) {
      for (const before = this.passed[level]; this.passed[level] === before;) {
        const offer = offers.findLast((each) => this.secondsFor(each) < clock.secondsLeft);
        if (!offer) break;
        this.underWay = this.check(level, offer);
        yield* this.resume();
      }
    }
  }

  /** The bounds that passed proofs and exhausted search support, and those proofs. */
  supported(): Pick<Incumbent, 'bound' | 'proofs'> {
    const { best, bound: claimed, searched } = this.incumbent;
    const bound: number[] = [];
    const holds = ({ level, atMost }: UpperBound): boolean =>
      !!best &&
      best.cost[level] <= atMost &&
      bound.slice(0, level).every((value, earlier) => value === best.cost[earlier]);
    const proofs = this.passed.map((passed, level) => {
      const proof = passed?.given.every(holds) ? passed.proof : null;
      // Search starts from the bounds on the earlier levels, and may prune with this one's prices.
      const isSound =
        !this.rejectedLevels.has(level) && bound.every((value, at) => value === claimed[at]);
      const others = Math.max(this.concluded[level] ?? 0, isSound ? searched[level] : 0);
      bound.push(Math.max(proof?.bound ?? 0, others));
      return proof;
    });
    return { bound, proofs };
  }

  /** The bounds to show while the run goes on: as the engines have them, unless one was wrong. */
  believed(): number[] {
    return this.rejectedLevels.size > 0 ? this.supported().bound : [...this.incumbent.bound];
  }

  /** Takes from the incumbent every bound and proof that has no support. */
  conclude(): void {
    const { incumbent } = this;
    const { bound, proofs } = this.supported();
    incumbent.offered.forEach((offers, level) => {
      const unchecked = offers.splice(0).at(-1)?.proof.bound ?? 0;
      if (unchecked <= bound[level] || this.rejectedLevels.has(level)) return;
      this.notes.push(
        `The run ended before the proof of a bound of ${unchecked} on ${this.levels[level]} was checked, so the result states ${bound[level]}.`,
      );
    });
    this.underWay = undefined;
    this.concluded = bound;
    bound.forEach((value, level) => {
      incumbent.bound[level] = value;
      incumbent.searched[level] = 0;
      incumbent.proofs[level] = proofs[level];
    });
  }

  private secondsFor(offer: OfferedProof | undefined): number {
    return offer ? START_SECONDS + offer.effort * this.secondsPerArc : 0;
  }

  /** A check outlives the loop that began it. */
  private *resume(): Task {
    while (this.underWay && !this.underWay.next().done) yield WAITING;
    this.underWay = undefined;
  }

  private *check(level: number, offer: OfferedProof): Task {
    const began = this.clock.elapsed;
    const checking = this.checker(level, offer.proof);
    let turn = checking.next();
    for (; !turn.done; turn = checking.next()) yield WAITING;
    this.lastEnded = this.clock.elapsed;

    const { problem, given } = turn.value;
    const offers = this.incumbent.offered[level];
    if (given) {
      this.passed[level] = { ...offer, given };
      offers.splice(0, offers.indexOf(offer) + 1);
      if (offer.effort > ARCS_TO_TIME) this.secondsPerArc = (this.lastEnded - began) / offer.effort;
      return;
    }
    if (!this.rejectedLevels.has(level)) {
      this.notes.push(
        `The checker rejected the proof of a bound of ${offer.proof.bound} on ${this.levels[level]}, as ${problem}. The result does not use it.`,
      );
    }
    this.rejectedLevels.add(level);
    // Proofs of the same size differ only in their prices, and most likely share the fault.
    offers.splice(0, Infinity, ...offers.filter(({ effort }) => effort !== offer.effort));
  }
}
