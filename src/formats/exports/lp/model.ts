import type { Stretch } from '../../../solver/constraints/count/definition.js';
import { isHard, type Csp } from '../../../solver/csp.js';
import { range } from '../text.js';
import type { Charge, WeightedSum } from '../weighted-sum.js';
import { LpFile, type Term } from './file.js';

export function each(variables: readonly string[], coefficient = 1): Term[] {
  return variables.map((variable) => [coefficient, variable]);
}

/** A variable that takes up what an inequality is broken by, at a cost. */
export interface Slack {
  readonly name: string;
  /** What one unit of it is worth in the inequality. Default 1. */
  readonly scale?: number;
  /** Otherwise it is any whole number. */
  readonly isBinary?: boolean;
}

/** An integer program with a binary for each class and slot, to which the kinds add their rows. */
export class LpModel {
  readonly file = new LpFile();
  readonly charges: Charge[] = [];
  readonly slots: number[];
  readonly values: number[];
  private readonly indicators = new Map<string, string[]>();
  private readonly slacks = new Set<string>();

  constructor(
    readonly csp: Csp,
    private readonly sum: WeightedSum,
  ) {
    this.slots = range(0, csp.length - 1);
    this.values = range(0, csp.values.length - 1);
  }

  x(value: number, slot: number, row: number): string {
    return `x_${value}_${slot + 1}${this.plan(row)}`;
  }

  /** The end of a name that belongs to one plan. */
  plan(row: number): string {
    return this.csp.rows > 1 ? `_${row + 1}` : '';
  }

  /** For each slot, a variable that is 1 if it holds a member. The first to ask names them. */
  has(id: string | number, row: number, members: readonly number[]): string[] {
    const key = `${row}:${members}`;
    let names = this.indicators.get(key);
    if (names) return names;
    this.indicators.set(key, (names = this.slots.map((slot) => `has${id}_${slot + 1}`)));
    names.forEach((name, slot) => {
      const choices = each(members.map((value) => this.x(value, slot, row)));
      this.file.add(`define_${name}`, [...choices, [-1, name]], '=', 0);
    });
    return names;
  }

  /** The terms add up to at most `most`; or, if the constraint is soft, the slack makes up for it. */
  atMost(index: number, name: string, terms: readonly Term[], most: number, slack: Slack): void {
    if (isHard(this.csp.constraints[index])) return this.file.add(name, terms, '<=', most);
    this.file.add(name, [...terms, [-(slack.scale ?? 1), slack.name]], '<=', most);
    if (this.slacks.has(slack.name)) return;
    this.slacks.add(slack.name);
    (slack.isBinary ? this.file.binaries : this.file.integers).push(slack.name);
    this.charges.push([index, 1, slack.name]);
    if (this.sum.weights[index] > 0)
      this.file.objective.push([this.sum.weights[index], slack.name]);
  }

  /** Each member too many or too few in a stretch is a unit of cost. */
  limit(index: number, id: string, has: readonly string[], stretch: Stretch): void {
    const { from, to, min, max } = stretch;
    const held = has.slice(from, to + 1);
    if (max < held.length) this.atMost(index, `most${id}`, each(held), max, { name: `over${id}` });
    if (min > 0) this.atMost(index, `least${id}`, each(held, -1), -min, { name: `under${id}` });
  }
}
