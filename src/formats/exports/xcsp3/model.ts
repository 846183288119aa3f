import { membership } from '../../../solver/constraints/definition.js';
import { isHard, type Csp } from '../../../solver/csp.js';
import { largest } from '../row-facts.js';
import { range } from '../text.js';
import { SOLVER_RANGE, type Charge, type WeightedSum } from '../weighted-sum.js';
import { Xcsp3File, type Summand } from './file.js';

/** An array, and the names of its variables. */
export interface Xcsp3Array {
  readonly id: string;
  readonly at: readonly string[];
}

/** The arguments of an expression, which stand for `%1`, `%2` and so on. */
type Arguments = readonly (string | number)[];

/** The size of a constraint that has this many arrays over the slots. */
export function arraysSize({ values, length }: Csp, arrays: number): number {
  return arrays * (values.length + 4 * length);
}

/** An instance with a variable for each slot, to which the kinds add their constraints. */
export class Xcsp3Model {
  readonly file = new Xcsp3File();
  readonly objective: Summand[] = [];
  readonly charges: Charge[] = [];
  /** False if a term of the objective can pass `SOLVER_RANGE`. */
  fits = true;
  /** The name of each row's array. */
  readonly rows: string[];
  readonly slots: number[];
  private readonly lookups = new Map<string, Xcsp3Array>();

  constructor(
    readonly csp: Csp,
    private readonly sum: WeightedSum,
  ) {
    this.rows = this.file.array('x', [csp.rows, csp.length], csp.values.length - 1);
    this.slots = range(0, csp.length - 1);
  }

  /** For each slot of a row, the entry of its class in `table`. The first to ask names the array. */
  lookup(id: string, row: number, table: readonly number[]): Xcsp3Array {
    const key = `${row}:${table}`;
    if (this.lookups.has(key)) return this.lookups.get(key)!;
    const at = this.file.array(id, [this.csp.length], largest(table, 1));
    this.file.tables(
      table.map((entry, value) => [value, entry]),
      at.map((variable, slot) => `${this.rows[row]}[${slot}] ${variable}`),
    );
    this.lookups.set(key, { id, at });
    return { id, at };
  }

  /** For each slot of a row, 1 if it holds a member. */
  has(id: string, row: number, members: readonly number[]): Xcsp3Array {
    return this.lookup(id, row, [...membership(members, this.csp.values.length)]);
  }

  /** The expression's value, from 0 to `most`, for each list of arguments. */
  define(id: string, most: number, expression: string, lists: readonly Arguments[]): Xcsp3Array {
    const at = this.file.array(id, [lists.length], most);
    const written = lists.map((list, index) => [at[index], ...list].join(' '));
    this.file.intensions(`eq(%0,${expression})`, written);
    return { id, at };
  }

  /** For each slot a number, from that of the slot before (`%1`, at first `before`) and an input (`%2`). */
  scan(
    id: string,
    most: number,
    expression: string,
    before: number,
    inputs: Xcsp3Array,
  ): Xcsp3Array {
    const at = this.file.array(id, [this.csp.length], most);
    const written = at.map(
      (name, slot) => `${name} ${slot > 0 ? at[slot - 1] : before} ${inputs.at[slot]}`,
    );
    this.file.intensions(`eq(%0,${expression})`, written);
    return { id, at };
  }

  /** A constraint's units of cost are the expression's values, each at most `most`. */
  charge(index: number, most: number, expression: string, lists: readonly Arguments[]): void {
    if (!isHard(this.csp.constraints[index])) {
      return this.total(index, this.define(`units${index}`, most, expression, lists), most);
    }
    const shifted = expression.replace(/%(\d)/g, (_, number) => `%${number - 1}`);
    this.file.intensions(
      `eq(${shifted},0)`,
      lists.map((list) => list.join(' ')),
    );
  }

  /** A soft constraint has `units` of cost for each 1 in a variable, and at most `worst` in all. */
  addTerm(index: number, units: number, variable: string, worst: number): void {
    const weight = this.sum.weights[index];
    this.charges.push([index, units, variable]);
    this.fits &&= weight * worst <= SOLVER_RANGE;
    if (weight > 0) this.objective.push([weight * units, variable]);
  }

  /** A constraint's units of cost are the sum of an array whose entries are at most `most`. */
  total(index: number, { id, at }: Xcsp3Array, most: number): void {
    if (at.length === 0) return;
    const slice = { array: id, from: 0, to: at.length - 1 };
    if (isHard(this.csp.constraints[index])) return this.file.sum(slice, 'eq', 0);
    const [weight, worst] = [this.sum.weights[index], this.sum.worstUnits[index]];
    for (const units of at) this.charges.push([index, 1, units]);
    if (weight === 0) return;
    if (weight * Math.max(1, worst) > SOLVER_RANGE) {
      // ACE adds up in 64 bits, so smaller terms let it take a larger sum.
      this.fits &&= weight * Math.max(1, most) <= SOLVER_RANGE;
      return at.forEach((units) => this.objective.push([weight, units]));
    }
    const cost = this.file.variable(`cost${index}`, worst);
    this.file.sum(slice, 'eq', cost);
    this.objective.push([weight, cost]);
  }
}
