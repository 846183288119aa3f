// The cars on the line, for the plain scorer. It reads conditions and ranges in its own way, as
// it must not share a mistake with lowering. Only what the items of a list are is said once.
import { itemsOf } from '../attributes.js';
import { timelineOf } from '../calendar/timeline.js';
import type { AttributeTest, Condition, Inequality, Quantity } from '../conditions/condition.js';
import { dateOfValue } from '../dates.js';
import { waitingCounts } from '../demand.js';
import type { AmountTerm, Model, Order, PreviousCar } from '../model.js';
import type { SlotSpan } from '../range.js';
import type { CountPlace } from '../rules/form.js';
import { folded, ScoredCalendar } from './calendar.js';

const isExact = (attribute: string): boolean => attribute === 'id' || attribute === 'color';

/** A value in the form in which it is compared. */
export const compared = (attribute: string, value: string): string =>
  isExact(attribute) ? value : folded(value);

/** The different items of a list, numbered from 0. */
interface Distinct<Item> {
  readonly items: readonly Item[];
  readonly numberOf: ReadonlyMap<Item, number>;
  /** For each entry of the list, its item's number. */
  readonly numbers: Int32Array;
}

function distinct<Item>(list: readonly Item[]): Distinct<Item> {
  const numberOf = new Map<Item, number>();
  const numbers = new Int32Array(
    list.map((item) => numberOf.get(item) ?? numberOf.set(item, numberOf.size).size - 1),
  );
  return { items: [...numberOf.keys()], numberOf, numbers };
}

/** Of two numbers in thousandths. A half is rounded away from 0. */
function roundedProduct(one: number, other: number): number {
  if (one === 1000) return other;
  const millionths = BigInt(one) * BigInt(other);
  return Number((millionths + (millionths < 0 ? -500n : 500n)) / 1000n);
}

/** The previous cars, and then one plan's. Position `past` holds slot 1. */
export class ScoredLine {
  readonly cars: readonly (Order | PreviousCar)[];
  readonly past: number;
  readonly slots: number;
  /** What the cars in this many of the first slots force is held against no sequence. */
  readonly built: number;
  /** Each order and previous car once, as a class may fill the whole line. Conditions are tested on these. */
  private readonly kinds: readonly (Order | PreviousCar)[];
  private readonly kindAt: Int32Array;
  private readonly kindOfOrder: Int32Array;
  private readonly columns = new Map<string, Distinct<string>>();
  private readonly groups = new Map<string, Uint8Array>();
  private knownCalendar?: ScoredCalendar;
  private knownWaiting?: ScoredLine;
  private readonly sums = new Map<string, Float64Array>();
  /** The conditions of terms, as many amounts may have the same. */
  private readonly terms = new Map<string, Uint8Array>();

  constructor(
    readonly model: Model,
    readonly row: readonly number[],
  ) {
    this.cars = [...model.previous, ...row.map((order) => model.orders[order])];
    this.past = model.previous.length;
    this.slots = row.length;
    this.built = model.builtSlots ?? 0;
    const { items, numbers } = distinct([...this.cars, ...model.orders]);
    [this.kinds, this.kindAt] = [items, numbers.subarray(0, this.cars.length)];
    this.kindOfOrder = numbers.subarray(this.cars.length);
  }

  slotAt(position: number): number {
    return position - this.past + 1;
  }

  /** The value of the car at a position, as it was written. */
  written(attribute: string, position: number): string {
    return this.reader(attribute)(this.cars[position]);
  }

  /** For each position, its car's value as it is compared. */
  values(attribute: string): readonly string[] {
    const { items, numbers } = this.column(attribute);
    return this.cars.map((_, position) => items[numbers[this.kindAt[position]]]);
  }

  /** The different values that the model's orders have, each as it is compared and as it was written. */
  valuesOrdered(attribute: string): Map<string, string> {
    const written = this.model.orders.map(this.reader(attribute));
    return new Map([...new Set(written)].map((value) => [compared(attribute, value), value]));
  }

  /** For each position, whether its car matches. */
  matches(condition: Condition): readonly boolean[] {
    this.learnNames(condition);
    const found = this.evaluate(condition);
    return this.cars.map((_, position) => found[this.kindAt[position]] === 1);
  }

  /** The stretches of a range that hold a slot of the sequence, cut to it. */
  slotsOf(range: NonNullable<CountPlace['part']>): SlotSpan[] {
    return this.uncut(range)
      .map(({ from, to = Infinity }) => ({ from: Math.max(1, from), to: Math.min(to, this.slots) }))
      .filter(({ from, to }) => from <= to)
      .sort((one, other) => one.from - other.from);
  }

  private uncut(range: NonNullable<CountPlace['part']>): readonly { from: number; to?: number }[] {
    const shifts = timelineOf(this.model)?.shifts ?? this.model.shifts ?? [];
    switch (range.kind) {
      case 'slots':
        return [range];
      case 'last':
        return [{ from: this.slots - range.count + 1 }];
      case 'shift':
        return shifts.filter(({ name }) => name === range.name);
      case 'each shift':
        return shifts;
      case 'each day':
        return timelineOf(this.model)?.days ?? [];
      case 'calendar':
        return this.calendar.spansOf(range);
    }
  }

  get calendar(): ScoredCalendar {
    return (this.knownCalendar ??= new ScoredCalendar(this.model, this.slots));
  }

  /** The cars that have no slot, as a line with no previous cars. It is empty unless the orders are a bank. */
  get waiting(): ScoredLine {
    if (!this.knownWaiting) {
      const row = waitingCounts(this.model, this.row).flatMap((count, order) =>
        count > 0 ? Array<number>(count).fill(order) : [],
      );
      this.knownWaiting = new ScoredLine({ ...this.model, previous: [] }, row);
    }
    return this.knownWaiting;
  }

  /** In thousandths, the amount at each position and that of each of the model's orders. */
  amounts(of: Quantity): { line: number[]; orders: number[] } {
    this.learnNames(of);
    const found = this.quantity(of);
    const [line, orders] = [this.kindAt, this.kindOfOrder].map((kinds) =>
      [...kinds].map((kind) => found[kind]),
    );
    return { line, orders };
  }

  /** Evaluates the groups and amounts that something rests on, innermost first. A long chain would overflow the stack. */
  private learnNames(root: Condition | Quantity): void {
    const waiting: (Condition | Quantity | (() => void))[] = [root];
    for (let next; (next = waiting.pop());) {
      if (typeof next === 'function') next();
      else if ('operands' in next) next.operands.forEach((operand) => waiting.push(operand));
      else if (next.kind === 'not') waiting.push(next.operand);
      else if (next.kind === 'compare') waiting.push(next.of);
      else if (next.kind === 'amount' && !this.sums.has(next.name)) {
        const { name } = next;
        const { terms } = this.model.amounts!.find((amount) => amount.name === name)!;
        waiting.push(() => this.sums.set(name, this.sumOf(terms)));
        for (const { of, when } of terms)
          waiting.push(...[of, when].filter((it) => it !== undefined));
      } else if (next.kind === 'group' && !this.groups.has(next.name)) {
        const { name } = next;
        const { when } = this.model.groups!.find((group) => group.name === name)!;
        waiting.push(() => this.groups.set(name, this.evaluate(when)), when);
      }
    }
  }

  /** For each of `kinds`, 1 if it matches. */
  private evaluate(condition: Condition): Uint8Array {
    switch (condition.kind) {
      case 'group':
        return this.groups.get(condition.name)!;
      case 'option': {
        const option = this.model.options.findIndex(({ name }) => name === condition.name);
        return this.forEachKind((kind) => this.kinds[kind].options.includes(option));
      }
      case 'test':
        return this.test(condition);
      case 'compare':
        return this.compare(condition);
      case 'not':
        return this.evaluate(condition.operand).map((match) => match ^ 1);
      default: {
        const counts = new Int32Array(this.kinds.length);
        for (const operand of condition.operands) {
          const found = this.evaluate(operand);
          for (let kind = 0; kind < found.length; kind++) counts[kind] += found[kind];
        }
        const needed = condition.kind === 'and' ? condition.operands.length : 1;
        return this.forEachKind((kind) => counts[kind] >= needed);
      }
    }
  }

  private test({ attribute, operator, values }: AttributeTest): Uint8Array {
    const wanted = values.map((value) => compared(attribute, value));
    const { items, numberOf, numbers } = this.column(attribute);
    const holds = (list: string): boolean =>
      list.includes(wanted[0]) && itemsOf(list).includes(wanted[0]);
    const isNamed = new Uint8Array(items.length);
    for (const value of operator === 'has'
      ? items.filter((list) => wanted[0] !== '' && holds(list))
      : wanted) {
      if (numberOf.has(value)) isNamed[numberOf.get(value)!] = 1;
    }
    const found = new Uint8Array(numbers.length);
    const denial = Number(operator === '!=');
    for (let kind = 0; kind < found.length; kind++) found[kind] = isNamed[numbers[kind]] ^ denial;
    return found;
  }

  private compare({ of, operator, value }: Inequality): Uint8Array {
    const wanted = typeof value === 'number' ? Math.round(value * 1000) : value;
    const numbers = this.quantity(of);
    return this.forEachKind((kind) => {
      const text = 'attribute' in of ? this.reader(of.attribute)(this.kinds[kind]) : undefined;
      if (text === '') return false;
      const own = typeof value === 'number' ? numbers[kind] : dateOfValue(text!)!;
      return (
        (operator.includes('<') && own < wanted) ||
        (operator.includes('>') && own > wanted) ||
        (operator.includes('=') && own === wanted)
      );
    });
  }

  /** For each of `kinds`, in thousandths. */
  private quantity(of: Quantity): Float64Array {
    if ('name' in of) return this.sums.get(of.name)!;
    const read = this.reader(of.attribute);
    return new Float64Array(this.kinds.map((car) => Math.round(Number(read(car)) * 1000)));
  }

  private sumOf(terms: readonly AmountTerm[]): Float64Array {
    const sums = new Float64Array(this.kinds.length);
    for (const { number, of, when } of terms) {
      const key = JSON.stringify(when);
      const applies = when && (this.terms.get(key) ?? this.evaluate(when));
      if (applies && this.terms.size < 1000) this.terms.set(key, applies);
      const [own, others] = [Math.round(number * 1000), of && this.quantity(of)];
      for (let kind = 0; kind < sums.length; kind++) {
        if (!applies || applies[kind])
          sums[kind] += others ? roundedProduct(own, others[kind]) : own;
      }
    }
    return sums;
  }

  private forEachKind(holds: (kind: number) => boolean): Uint8Array {
    const found = new Uint8Array(this.kinds.length);
    for (let kind = 0; kind < found.length; kind++) found[kind] = holds(kind) ? 1 : 0;
    return found;
  }

  private column(attribute: string): Distinct<string> {
    if (!this.columns.has(attribute)) {
      const read = this.reader(attribute);
      this.columns.set(
        attribute,
        distinct(this.kinds.map((car) => compared(attribute, read(car)))),
      );
    }
    return this.columns.get(attribute)!;
  }

  private reader(attribute: string): (car: Order | PreviousCar) => string {
    if (isExact(attribute)) return ({ name, color = '' }) => (attribute === 'id' ? name : color);
    const index = this.model.attributes!.indexOf(attribute);
    return ({ attributes }) => attributes?.[index] ?? '';
  }
}

/**
 * Notes a cost above 0, from one slot to another. `detail` is called at once, or never. `forced` is
 * the part of it that the built cars make certain: by default all, if it ends in a built slot. The
 * waiting cars are charged in the slots after the last, in their order.
 */
export type Charge = (
  from: number,
  to: number,
  cost: number,
  detail: () => string,
  forced?: number,
) => void;

/** A broken hard rule in words, and whether the built cars alone have broken it. */
export interface Problem {
  readonly words: string;
  readonly isOld?: boolean;
}

/** A form's plain cost: its definition, written to be read. It shares no code with its lowering. */
export type FormCost<Form> = (form: Form, line: ScoredLine, charge: Charge) => void;
