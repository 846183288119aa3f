import { attributeReader, itemsOf, valueKey, type Car } from '../attributes.js';
import { dateOfValue } from '../dates.js';
import { fromThousandths, toThousandths } from '../decimals.js';
import { demandsOf } from '../demand.js';
import type { Model } from '../model.js';
import type { AttributeTest, Condition, Inequality, Quantity } from './condition.js';
import {
  definitionsOf,
  ingredientsOf,
  ingredientsOfAmount,
  type Definitions,
  type Ingredient,
} from './definitions.js';

/** What a condition needs of a model. */
export type Vocabulary = Pick<Model, 'attributes' | 'options' | 'groups' | 'amounts'>;

/** One attribute of some cars. Its different values are numbered as they first appear. */
export interface AttributeColumn {
  /** For each car, its value's number. */
  readonly codes: Int32Array;
  /** For each number, the value as it was first written. */
  readonly values: readonly string[];
  /** The number of each `valueKey`, in the order of the numbers. */
  readonly codeOf: ReadonlyMap<string, number>;
}

/** Whether a value, given as its `valueKey`, passes a test. */
export function testOf({ attribute, operator, values }: AttributeTest): (key: string) => boolean {
  const wanted = new Set(values.map((value) => valueKey(attribute, value)));
  if (operator !== 'has') return (key) => wanted.has(key) === (operator !== '!=');
  const [item] = wanted;
  return (key) => key.includes(item) && itemsOf(key).includes(item);
}

/** Whether a number, or a date as `2027-04-05`, passes a comparison with one of its kind. */
export function inequalityOf({
  operator,
  value,
}: Pick<Inequality, 'operator' | 'value'>): (own: number | string) => boolean {
  return (own) =>
    own === value ? operator.endsWith('=') : own < value === operator.startsWith('<');
}

const MOST_KEPT_TERMS = 1_000;

/** Tests conditions and works out amounts on a list of cars, all at a time. What it gives must not be changed. */
export class Matcher {
  private readonly definitions: Definitions;
  private readonly columns = new Map<string, AttributeColumn>();
  private readonly named = new Map<string, Uint8Array>();
  private readonly numbers = new Map<string, Float64Array>();
  /** The conditions of terms, which a table of stations repeats in every row. */
  private readonly terms = new Map<string, Uint8Array>();
  /** The amounts in which a product had more than three decimals. */
  readonly rounded = new Set<string>();

  constructor(
    private readonly model: Vocabulary,
    readonly cars: readonly Car[],
  ) {
    this.definitions = definitionsOf(model);
  }

  /** For each car, 1 if it matches. */
  matches(condition: Condition): Uint8Array {
    if ('name' in condition) return this.matchesName(condition.name);
    if (condition.kind === 'not') return this.matches(condition.operand).map((match) => 1 - match);
    if (condition.kind === 'test') return this.passes(condition);
    if (condition.kind === 'compare') return this.compares(condition);
    const decisive = Number(condition.kind === 'or');
    const found = new Uint8Array(this.cars.length).fill(1 - decisive);
    for (const operand of condition.operands) {
      const part = this.matches(operand);
      for (let car = 0; car < part.length; car++) if (part[car] === decisive) found[car] = decisive;
    }
    return found;
  }

  column(attribute: string): AttributeColumn {
    const known = this.columns.get(attribute);
    if (known) return known;
    const read = attributeReader(this.model, attribute);
    const values: string[] = [];
    const [codeOf, spellings] = [new Map<string, number>(), new Map<string, number>()];
    const codes = Int32Array.from(this.cars, (car) => {
      const value = read(car);
      if (!spellings.has(value)) {
        const key = valueKey(attribute, value);
        if (!codeOf.has(key)) codeOf.set(key, values.push(value) - 1);
        spellings.set(value, codeOf.get(key)!);
      }
      return spellings.get(value)!;
    });
    this.columns.set(attribute, { codes, values, codeOf });
    return { codes, values, codeOf };
  }

  /** For each car, its number in thousandths. An attribute that holds none gives 0. */
  amounts(of: Quantity): Float64Array {
    const key = JSON.stringify(of);
    if (!this.numbers.has(key)) {
      this.numbers.set(key, 'name' in of ? this.sumOfTerms(of.name) : this.numbersIn(of.attribute));
    }
    return this.numbers.get(key)!;
  }

  private numbersIn(attribute: string): Float64Array {
    const { codes, values } = this.column(attribute);
    const numbers = values.map((value) => toThousandths(Number(value)) || 0);
    return new Float64Array(codes).map((code) => numbers[code]);
  }

  private sumOfTerms(name: string): Float64Array {
    const amount = this.model.amounts!.find((each) => each.name === name)!;
    this.prepare(ingredientsOfAmount(amount));
    const sums = new Float64Array(this.cars.length);
    for (const { number, of, when } of amount.terms) {
      const [factor, others, applies] = [
        toThousandths(number),
        of && this.amounts(of),
        when && this.matchesTerm(when),
      ];
      for (let car = 0; car < sums.length; car++) {
        if (applies && !applies[car]) continue;
        if (!others || number === 1) sums[car] += others ? others[car] : factor;
        else sums[car] += this.product(factor, others[car], name);
      }
    }
    return sums;
  }

  /** Of two numbers in thousandths, with a half rounded away from 0. */
  private product(one: number, other: number, name: string): number {
    if (!Number.isFinite(other)) return other;
    const [whole, rest] = [Math.trunc(other / 1000), other % 1000];
    const millionths = one * rest;
    if (millionths % 1000 !== 0) this.rounded.add(name);
    return one * whole + Math.sign(millionths) * Math.round(Math.abs(millionths) / 1000);
  }

  private matchesTerm(when: Condition): Uint8Array {
    const key = JSON.stringify(when);
    const found = this.terms.get(key) ?? this.matches(when);
    if (this.terms.size < MOST_KEPT_TERMS) this.terms.set(key, found);
    return found;
  }

  /** The names go first, so that the stack holds a chain of names or one condition, never their product. */
  private prepare(ingredients: readonly Ingredient[]): void {
    for (const each of ingredients) {
      if (each.kind === 'amount') this.amounts(each);
      else if ('name' in each) this.matchesName(each.name);
    }
  }

  private compares(test: Inequality): Uint8Array {
    const { of, value } = test;
    const holds = inequalityOf(test);
    if ('name' in of)
      return Uint8Array.from(this.amounts(of), (it) => Number(holds(fromThousandths(it))));
    const { codes, values } = this.column(of.attribute);
    const passes = values.map((text) => {
      const own =
        typeof value === 'string'
          ? dateOfValue(text)
          : text.trim() === ''
            ? undefined
            : Number(text);
      return Number(own !== undefined && holds(own));
    });
    return Uint8Array.from(codes, (code) => passes[code]);
  }

  private passes(test: AttributeTest): Uint8Array {
    const { attribute, operator, values } = test;
    const { codes, codeOf } = this.column(attribute);
    const usual = operator === '!=';
    const passes = new Uint8Array(codeOf.size).fill(Number(usual));
    // Every car may have a value of its own, so only a list is searched for: the others are looked up.
    const keys =
      operator === 'has' ? codeOf.keys() : values.map((value) => valueKey(attribute, value));
    const holds = testOf(test);
    for (const key of keys)
      if (holds(key) !== usual && codeOf.has(key)) passes[codeOf.get(key)!] = Number(!usual);
    const found = new Uint8Array(codes.length);
    for (let car = 0; car < codes.length; car++) found[car] = passes[codes[car]];
    return found;
  }

  private matchesName(name: string): Uint8Array {
    let found = this.named.get(name);
    if (found) return found;
    const when = this.definitions.get(name);
    if (when) {
      this.prepare(ingredientsOf(when));
      found = this.matches(when);
    } else {
      const option = this.model.options.findIndex((each) => each.name === name);
      found = Uint8Array.from(this.cars, ({ options }) => Number(options.includes(option)));
    }
    this.named.set(name, found);
    return found;
  }
}

/** The cars, with exactly those of the options with `when` that they match. */
export function withDerivedOptions<Each extends Car>(
  model: Vocabulary,
  cars: readonly Each[],
): readonly Each[] {
  const { options } = model;
  if (!options.some(({ when }) => when)) return cars;
  const matcher = new Matcher(model, cars);
  const derived = options.flatMap(({ name, when }, option) =>
    when ? { option, matches: matcher.matches({ kind: 'option', name }) } : [],
  );
  return cars.map((car, index) => {
    const given = car.options.filter((option) => !options[option].when);
    for (const { option, matches } of derived) if (matches[index]) given.push(option);
    return { ...car, options: given.sort((a, b) => a - b) };
  });
}

/** How many of today's cars match, in the plan that has the most of them. */
export function countMatching(model: Model, condition: Condition): number {
  const matches = new Matcher(model, model.orders).matches(condition);
  return Math.max(...demandsOf(model).map((demands) => demandOf(matches, demands)));
}

/** The sum of the demands of the orders that match, or of their amounts. */
export function demandOf(matches: ArrayLike<number>, demands: readonly number[]): number {
  return demands.reduce((sum, demand, order) => sum + demand * matches[order], 0);
}
