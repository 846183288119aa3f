/** Past this many, the earliest variables are widened to a prefix, so memory stays linear. */
const MOST_LISTED = 48;

/**
 * Variables whose assignments together explain a failure: all those below `prefix`, and a few
 * later ones. A set that is too large only shortens a jump; it never loses a solution.
 */
export class ConflictSet {
  private prefix = 0;
  /** Ascending, and none below `prefix`. */
  private readonly listed: number[] = [];

  /** True if the set holds every variable before `end`. */
  coversAllBefore(end: number): boolean {
    return end <= this.prefix;
  }

  add(variable: number): void {
    const { listed } = this;
    if (variable < this.prefix) return;
    let index = listed.length;
    while (index > 0 && listed[index - 1] > variable) index--;
    if (index > 0 && listed[index - 1] === variable) return;
    listed.splice(index, 0, variable);
    if (listed.length > MOST_LISTED) this.addAllBefore(listed[0] + 1);
  }

  /** `variables` are ascending. */
  addEach(variables: readonly number[]): void {
    for (let at = variables.length - 1; at >= 0 && variables[at] >= this.prefix; at--) {
      this.add(variables[at]);
    }
  }

  addAllBefore(end: number): void {
    if (end <= this.prefix) return;
    this.prefix = end;
    while (this.listed.length > 0 && this.listed[0] < end) this.listed.shift();
  }

  /** Leaves out `end` and all later variables. */
  dropFrom(end: number): void {
    while (this.listed.length > 0 && this.listed.at(-1)! >= end) this.listed.pop();
    this.prefix = Math.min(this.prefix, end);
  }

  /** Ascending. */
  *[Symbol.iterator](): Generator<number> {
    for (let variable = 0; variable < this.prefix; variable++) yield variable;
    yield* this.listed;
  }

  merge(other: ConflictSet): void {
    this.addAllBefore(other.prefix);
    for (const variable of other.listed) this.add(variable);
  }

  /** Removes the latest variable and returns it, or −1 if the set is empty. */
  takeLatest(): number {
    return this.listed.pop() ?? (this.prefix > 0 ? --this.prefix : -1);
  }
}

/** Why a value left a domain. */
export interface Cause {
  /** For a trace: a clause such as "a window of sunroof is full". */
  readonly why: string;
  /**
   * Adds the assigned variables that ruled out `value` for `variable`. It is called only at a dead
   * end, while their assignments still stand. Without it, every assignment is a culprit.
   */
  readonly culprits?: (conflicts: ConflictSet, variable: number, value: number) => void;
  /** True if the culprits depend on the value, so that each value must be asked about. */
  readonly isPerValue?: boolean;
}

/** The cause of a removal in which no assignment has a part. */
export function given(why: string): Cause {
  return { why, culprits: () => {} };
}

export const OVER_LIMIT: Cause = { why: 'the cost would pass the limit' };
