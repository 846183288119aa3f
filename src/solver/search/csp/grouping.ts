import { NO_GROUP } from '../../constraints/definition.js';
import { Bitset } from '../domain.js';

/** The group of the values that a constraint gives `NO_GROUP`. */
export const UNGROUPED = 0;

/** The search numbers a constraint's groups from 1, so that `NO_GROUP` is an index too. */
export const renumbered = (group: number): number => group - NO_GROUP;

/** The values, in groups that one constraint cannot tell apart. */
export class Grouping {
  /** For each value. */
  readonly groupOf: Int32Array;
  /** For each group. */
  readonly members: number[][] = [[]];
  private readonly sets: (Bitset | undefined)[] = [];

  /** A value's group has bit i set if it is in list i. */
  static ofLists(values: number, ...lists: (readonly number[])[]): Grouping {
    const groups = new Array<number>(values).fill(NO_GROUP);
    lists.forEach((list, bit) => list.forEach((value) => (groups[value] += 1 << bit)));
    return new Grouping(groups, 1 << lists.length);
  }

  /** `groups` are a constraint's own numbers. */
  constructor(groups: readonly number[], leastSize = 1) {
    this.groupOf = Int32Array.from(groups, renumbered);
    const size = this.groupOf.reduce((most, group) => Math.max(most, group + 1), leastSize);
    while (this.members.length < size) this.members.push([]);
    this.groupOf.forEach((group, value) => this.members[group].push(value));
  }

  get size(): number {
    return this.members.length;
  }

  setOf(group: number): Bitset {
    return (this.sets[group] ??= new Bitset(this.groupOf.length, this.members[group]));
  }
}
