import { demandsOf } from '../demand.js';
import type { Model } from '../model.js';

/** A slot of a sequence from outside. */
export interface NamedSlot {
  readonly name: string;
  readonly kind?: 'class' | 'car';
  /** As in `Slot`. */
  readonly namesake?: number;
  /** When it was planned to start, as the file writes it. */
  readonly time?: string;
  /** Its row of a table, by heading as written. It tells what a built car needs. */
  readonly cells?: Readonly<Record<string, string>>;
}

/** A list of slots for each plan. */
export type NamedSequence = readonly (readonly NamedSlot[])[];

function ordersByName({ orders }: Model): Map<string, number[]> {
  const byName = new Map<string, number[]>();
  orders.forEach(({ name }, order) => {
    const namesakes = byName.get(name);
    if (namesakes) namesakes.push(order);
    else byName.set(name, [order]);
  });
  return byName;
}

const knownNamesakes = new WeakMap<Model['orders'], number[][]>();

/** Each set of cars that share a name, in declaration order. */
export function namesakesOf(model: Model): readonly (readonly number[])[] {
  let sets = knownNamesakes.get(model.orders);
  if (!sets) {
    sets = [...ordersByName(model).values()].filter((orders) => orders.length > 1);
    knownNamesakes.set(model.orders, sets);
  }
  return sets;
}

/** The cars that a plan has yet to sequence, by name. Namesakes leave in declaration order. */
export class NameStock {
  /** For each order, how many of its cars are left. */
  left: number[] = [];

  private readonly byName: Map<string, number[]>;
  private readonly demands: number[][];
  /** For each shared name, how many of its first cars are known to be gone. */
  private readonly gone = new Map<string, number>();

  constructor(model: Model) {
    this.byName = ordersByName(model);
    this.demands = demandsOf(model);
  }

  refill(plan: number): void {
    this.left = [...this.demands[plan]];
    this.gone.clear();
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  ordersNamed(name: string): readonly number[] {
    return this.byName.get(name) ?? [];
  }

  /** The order of a car with this name, if one is left. */
  take({ name, namesake }: NamedSlot): number | undefined {
    const orders = this.ordersNamed(name);
    let index = (namesake ?? 0) - 1;
    if (!(this.left[orders[index]] > 0)) {
      index = this.gone.get(name) ?? 0;
      while (index < orders.length && this.left[orders[index]] === 0) index++;
      if (index > 0) this.gone.set(name, index);
    }
    if (index === orders.length) return undefined;
    this.left[orders[index]]--;
    return orders[index];
  }
}
