// What a report on days and on waiting cars asks of each form: its limits, and who is late or early.
import type { Option } from '../model.js';
import type { Form, FormKind, FormOf } from '../rules/form.js';
import { supplyAllowances, supplyFlow } from './amounts.js';
import { allowancesOf, countLimit, type Allowance } from './counts.js';
import type { ScoredLine } from './line.js';
import { timeliness } from './positions.js';

/** Limits on a count or a sum. All are whole numbers, of which `scale` make 1. */
export interface Limits {
  readonly allowances: readonly Allowance[];
  readonly scale: number;
  /** They are windows, which a good sequence fills all along, so they say nothing of any one day. */
  readonly slides?: boolean;
  /** Each stretch starts at slot 1, and is the business of the day on which it ends. */
  readonly isCumulative?: true;
  /** What the car at each position of a line adds. */
  adds(cars: ScoredLine): readonly number[];
}

export interface BankFacts<Form> {
  limits?(form: Form, line: ScoredLine): Iterable<Limits>;
  canBeLate?(form: Form): boolean;
  /** How late and how early the car at a position of `cars` would be in a slot of `line`. */
  timeliness?(
    form: Form,
    line: ScoredLine,
    cars: ScoredLine,
  ): (position: number, slot: number) => { late: number; early: number };
}

function limitsIn(
  form: Parameters<typeof allowancesOf>[0],
  line: ScoredLine,
  limit: (length: number) => number,
): Pick<Limits, 'allowances' | 'slides'> {
  return { allowances: [...allowancesOf(form, line, limit)], slides: form.stretch?.kind === 'any' };
}

export function optionLimits({ name, capacity, window }: Option, line: ScoredLine): Limits {
  const stretch = { kind: 'any', length: Math.min(window, line.slots) } as const;
  return {
    ...limitsIn({ relation: 'at most', stretch }, line, () => capacity),
    scale: 1,
    adds: (cars) => cars.matches({ kind: 'option', name }).map(Number),
  };
}

const FACTS: { readonly [K in FormKind]?: BankFacts<FormOf<K>> } = {
  count: {
    limits: (form, line) => [
      {
        ...limitsIn(form, line, (length) => countLimit(form, length)),
        scale: 1,
        adds: (cars) => cars.matches(form.condition).map(Number),
      },
    ],
  },
  sum: {
    limits: (form, line) => [
      {
        ...limitsIn(form, line, () => Math.round(form.limit * 1000)),
        scale: 1000,
        adds: (cars) => cars.amounts(form.amount).line,
      },
    ],
  },
  per: {
    *limits(form, line) {
      // Every window for every value would take longer than the rest of a report.
      if (form.stretch?.kind === 'any') return;
      const limits = limitsIn(form, line, () => form.count);
      const values = new Map(
        [line, line.waiting].map((cars) => [cars, cars.values(form.attribute)]),
      );
      for (const [value] of line.valuesOrdered(form.attribute)) {
        if (value !== '')
          yield {
            ...limits,
            scale: 1,
            adds: (cars) => values.get(cars)!.map((it) => Number(it === value)),
          };
      }
    },
  },
  supply: {
    limits: (form, line) => [
      {
        allowances: supplyAllowances(form, line),
        scale: 1000,
        isCumulative: true,
        adds: (cars) => supplyFlow(form, cars).used.adds,
      },
    ],
  },
  timing: {
    canBeLate: ({ relation }) => relation !== 'ready',
    timeliness(form, line, cars) {
      const values = cars.values(form.attribute);
      return (position, slot) => timeliness(form, line, values[position], slot);
    },
  },
};

export const bankFacts = (form: Form): BankFacts<Form> =>
  (FACTS[form.kind] ?? {}) as BankFacts<Form>;

/** Each allowance with what the line holds in it. */
export function heldIn(
  { allowances, adds }: Limits,
  line: ScoredLine,
): (Allowance & { readonly held: number })[] {
  if (allowances.length === 0) return [];
  const before = [0];
  for (const amount of adds(line)) before.push(before.at(-1)! + amount);
  return allowances.map((it) => ({
    ...it,
    held: before[line.past + it.to] - before[line.past + it.from - 1],
  }));
}
