import { indexOf } from '../../csp-index.js';
import type { Cause } from '../../search/conflict-set.js';
import { type ValueHeuristic, type Restart } from '../../search/csp/value-order.js';
import { Grouping, renumbered } from '../../search/csp/grouping.js';
import type { Propagator, SearchEntry } from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import { Bitset, type Domain } from '../../search/domain.js';
import type { StateField, StatePart } from '../../search/nogoods/state.js';
import { NO_GROUP } from '../definition.js';
import { sharedCount, type Distance } from './definition.js';
import { Alignments } from './search-alignments.js';

/** A state with more alignments in a row than this is not recorded. */
const MOST_IN_STATE = 4;

/** A value that may go anywhere is about as much work as this many open variables. */
const VARIABLES_PER_MOVE = 10;

const TOO_FAR: Cause = { why: 'it would take too many moves' };

export const distanceSearch: SearchEntry<Distance> = {
  openVariables(constraints, csp) {
    const sizes = constraints.map(({ groups, starts, limit }) =>
      indexOf(csp).demands.reduce((loose, counts, row) => {
        const held = counts.flatMap((count, value) => new Array<number>(count).fill(groups[value]));
        return loose + held.length - sharedCount(starts[row], held);
      }, limit),
    );
    return VARIABLES_PER_MOVE * Math.min(...sizes);
  },
  propagators: (constraints, rows) =>
    constraints
      .filter(({ limit }) => limit < rows.length * rows[0].csp.length)
      .map((constraint) => new MoveLimit(constraint, rows)),
};

/** Once every move is spent, only the values that follow the start, or are new to it, may come. */
class MoveLimit implements Propagator, ValueHeuristic {
  readonly row = undefined;
  readonly heuristic = this;
  readonly size = 1;
  steps = 1;
  private readonly byRow: Alignments[];
  private readonly grouping: Grouping;
  /** For the next variable: the values that take no move, and the group that the start has next. */
  private readonly free: Bitset;
  private expected: number | undefined;
  private next: SearchRow;
  private spare = 0;
  private thrift = 1;
  /** What a move takes from a score. */
  private price = 0;

  constructor(
    private readonly rule: Distance,
    private readonly rows: readonly SearchRow[],
  ) {
    this.byRow = rows.map(
      ({ index, counts }) => new Alignments(rule.starts[index], rule.groups, counts),
    );
    this.grouping = new Grouping(rule.groups);
    this.free = new Bitset(rule.groups.length);
    this.next = rows[0];
  }

  assign(variable: number, value: number): void {
    const own = this.byRow[variable % this.byRow.length];
    own.push(this.rule.groups[value], own.moves + this.movesLeft());
  }

  unassign(variable: number, value: number): void {
    this.byRow[variable % this.byRow.length].pop(this.rule.groups[value]);
  }

  prune(variable: number, domain: Domain): void {
    const { free, grouping } = this;
    this.next = this.rows[variable % this.rows.length];
    const own = this.byRow[this.next.index];
    const fewest = own.moves;
    this.spare = this.movesLeft();
    this.steps = 4 + (free.words.length >> 2) + own.current.length * (4 + (this.spare >> 3));
    free.words.fill(0);
    for (const alignment of own.current.filter(({ moves }) => moves === fewest)) {
      this.expected = own.start[own.nextNeeded(alignment.passed)];
      for (const group of own.freeGroups(alignment)) {
        const members = grouping.members[renumbered(group)] ?? [];
        for (const value of members) free.add(value);
        this.steps += 1 + (members.length >> 4);
      }
    }
    // No value adds more than one move.
    if (this.spare === 0) domain.keepAll(free, TOO_FAR);
  }

  state(): StatePart[] {
    const { groups, limit } = this.rule;
    const fields = this.byRow.flatMap((own): StateField[] =>
      Array.from({ length: MOST_IN_STATE }, (_, index) => [
        { most: own.start.length + 1, read: () => (own.current.at(index)?.passed ?? -1) + 1 },
        {
          most: limit,
          read: () =>
            own.current.length > MOST_IN_STATE ? -1 : (own.current.at(index)?.moves ?? 0),
        },
      ]).flat(),
    );
    return [{ groups, fields }];
  }

  restart({ noise, random }: Restart): void {
    this.thrift = 1 - noise * random.fraction();
  }

  /** A move costs more, the more positions each of those that are left has to last for. */
  prepare(): void {
    const { csp, position, tuning } = this.next;
    this.price =
      this.thrift * tuning.scores.cost * Math.log2(1 + (csp.length - position) / (1 + this.spare));
  }

  score(value: number): number {
    return this.free.has(value) ? 0 : -this.price;
  }

  favourite(): number {
    const members = this.grouping.members[renumbered(this.expected ?? NO_GROUP)];
    return members?.find((value) => this.next.stock[value] > 0) ?? -1;
  }

  private movesLeft(): number {
    return this.byRow.reduce((left, { moves }) => left - moves, this.rule.limit);
  }
}
