import type { Counters } from '../outcome.js';
import type { Task } from '../task.js';
import { ConflictSet, given } from './conflict-set.js';
import { Domain } from './domain.js';
import { Domains } from './domains.js';
import type { Backjump, Observer, SearchProblem } from './problem.js';

const UNASSIGNMENTS_PER_YIELD = 1024;
const TRIED = given('one just like it has been tried');

/**
 * Forward checking with graph-based backjumping, without recursion.
 *
 * A constraint over all the variables makes the static constraint graph complete, and no jump
 * possible. So the graph is that of the removals that took place, as in Prosser's FC-CBJ: a
 * variable's neighbours are those that pruned its domain.
 */
export class FcGbj {
  readonly assignment: Int32Array;
  deadEnds = 0;
  /** Steps of work done. The caller may reset it. */
  steps = 0;
  private readonly domains: Domains;
  private readonly domain: Domain;
  /** True if `domain` is that of the next variable. */
  private isNarrowed = false;
  /** The values tried for each variable reached, one variable after another. */
  private readonly tried: number[] = [];
  /** For each variable reached, where its part of `tried` starts, and the trail's mark. */
  private readonly triedFrom: Int32Array;
  private readonly marks: Int32Array;
  /** For each variable that the search has come back to, why the values tried have failed. */
  private readonly conflicts = new Map<number, ConflictSet>();
  /** How many variables are assigned. */
  private depth = 0;
  /** The assignments up to this depth have led to a solution; −1 if none has been found. */
  private solvedDepth = -1;

  constructor(
    private readonly problem: SearchProblem,
    private readonly backjump: Backjump,
    private readonly counters: Pick<Counters, 'nodes' | 'backjumps'>,
  ) {
    this.assignment = new Int32Array(problem.variables);
    this.triedFrom = new Int32Array(problem.variables + 1);
    this.marks = new Int32Array(problem.variables);
    const { variables, values, rows = 1, observer } = problem;
    this.domain = new Domain(values);
    this.domains = new Domains(
      variables,
      values,
      rows,
      observer && ((...removal) => this.observer?.removed(...removal)),
    );
  }

  private get observer(): Observer | undefined {
    const { observer } = this.problem;
    return observer?.isWanted ? observer : undefined;
  }

  /** Tries one value, or leaves one dead end. After `exhausted`, only `restart` may follow. */
  advance(): 'searching' | 'solution' | 'exhausted' {
    let conflicts: ConflictSet | undefined;
    if (this.depth < this.problem.variables) {
      conflicts = this.label(this.depth);
    } else if (this.solvedDepth < this.depth) {
      this.solvedDepth = this.depth;
      this.observer?.solved(this.assignment);
      return 'solution';
    } else {
      // Every variable has a part in a solution, so the step back from one is chronological.
      conflicts = new ConflictSet();
      conflicts.addAllBefore(this.depth);
    }
    return !conflicts || this.jumpBack(conflicts) ? 'searching' : 'exhausted';
  }

  /** Goes back to the root. A problem with a `start` needs this before its first run too. */
  *restart(): Task {
    while (this.depth > 0) {
      this.unassign();
      if (this.depth % UNASSIGNMENTS_PER_YIELD === UNASSIGNMENTS_PER_YIELD - 1) yield 0;
    }
    this.solvedDepth = -1;
    this.forgetTried();
    this.domains.restore(0);
    this.observer?.restarted();
    this.problem.start?.(this.domains);
  }

  /** Assigns the next value of `variable`. If that fails, returns the conflict set. */
  private label(variable: number): ConflictSet | undefined {
    if (!this.isNarrowed && !this.narrow(variable)) return this.fail(variable);
    const { order } = this.problem;
    const value = order.choose(variable, this.domain);
    this.steps += Math.ceil(order.steps ?? 1);
    this.counters.nodes++;
    this.observer?.assigned(variable, value);

    this.triedFrom[variable + 1] = this.tried.push(value);
    this.marks[variable] = this.domains.mark;
    this.assignment[variable] = value;
    this.depth++;
    const wipedOut = this.forwardCheck(variable, value);
    return wipedOut < 0 ? undefined : this.fail(wipedOut);
  }

  /** Prunes the later variables. Returns one whose domain is wiped out, or −1. */
  private forwardCheck(variable: number, value: number): number {
    const { domains, problem } = this;
    for (const constraint of problem.constraintsOn(variable)) {
      constraint.assign?.(variable, value, domains);
    }
    const next = variable + 1;
    let wipedOut = -1;
    while (domains.touched.length > 0) {
      const later = domains.touched.pop()!;
      if (wipedOut < 0 && later > next && this.read(later).isEmpty) wipedOut = later;
    }
    return wipedOut < 0 && next < problem.variables && !this.narrow(next) ? next : wipedOut;
  }

  /** The domain of an unassigned variable, after the forward checks so far. */
  private read(variable: number): Domain {
    const { domain } = this;
    domain.fill();
    this.problem.restrict?.(variable, domain);
    if (variable === this.depth) this.removeTried(domain);
    this.domains.applyTo(variable, domain);
    return domain;
  }

  private removeTried(domain: Domain): void {
    for (let at = this.triedFrom[this.depth]; at < this.tried.length; at++) {
      const alike = this.problem.alike?.(this.tried[at]);
      if (alike) domain.removeAll(alike, TRIED);
      else domain.remove(this.tried[at], TRIED);
    }
  }

  /** Reads the next variable's domain, and lets its constraints look ahead. False if it is empty. */
  private narrow(variable: number): boolean {
    const domain = this.read(variable);
    for (const constraint of this.problem.constraintsOn(variable)) {
      if (domain.isEmpty) break;
      constraint.prune?.(variable, domain);
      this.steps += constraint.steps ?? 1;
    }
    this.observer?.narrowed(variable, domain, this.domains);
    return (this.isNarrowed = !domain.isEmpty);
  }

  /** The conflict set of the variable whose empty domain was read last. */
  private fail(variable: number): ConflictSet {
    const earlier = this.conflicts.get(variable);
    const conflicts = earlier ?? new ConflictSet();
    this.domain.explain(variable, this.depth, conflicts);
    conflicts.dropFrom(this.depth);
    this.observer?.failed(variable, conflicts, !earlier);
    return conflicts;
  }

  /** Goes back to the latest culprit, which inherits the others. False if there is none. */
  private jumpBack(conflicts: ConflictSet): boolean {
    this.deadEnds++;
    if (this.backjump === 'none') conflicts.addAllBefore(this.depth);
    const culprit = conflicts.takeLatest();
    if (culprit < this.depth - 1) this.counters.backjumps++;
    this.observer?.wentBack(culprit, this.depth - 1 - culprit);
    if (culprit < 0) return false;
    while (this.depth > culprit) {
      if (this.depth > this.solvedDepth && this.tried.length > this.triedFrom[this.depth]) {
        for (const constraint of this.problem.constraintsOn(this.depth)) {
          constraint.refute?.(this.depth);
        }
      }
      this.unassign();
    }
    this.solvedDepth = Math.min(this.solvedDepth, culprit);
    const earlier = this.conflicts.get(culprit);
    if (earlier) earlier.merge(conflicts);
    else this.conflicts.set(culprit, conflicts);
    return true;
  }

  private unassign(): void {
    this.forgetTried();
    const variable = --this.depth;
    for (const constraint of this.problem.constraintsOn(variable)) {
      constraint.unassign?.(variable, this.assignment[variable]);
    }
    this.domains.restore(this.marks[variable]);
    this.steps++;
  }

  /** The first unassigned variable will start afresh. */
  private forgetTried(): void {
    while (this.tried.length > this.triedFrom[this.depth]) this.tried.pop();
    this.conflicts.delete(this.depth);
    this.isNarrowed = false;
  }
}
