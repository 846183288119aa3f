import { carCount } from './demand.js';
import type { Model, Option } from './model.js';

/** How hard an option's station is pressed. */
export interface Utilisation {
  readonly option: string;
  /** The cars that need it, in the plan that has the most of them. */
  readonly demand: number;
  /** The most that a sequence can hold with no overload, whatever came before it. */
  readonly most: number;
  /** The demand over the station's rate: demand × p ÷ (slots × q). Infinite for a needed `0/p`. */
  readonly ratio: number;
}

function mostCars({ capacity, window }: Option, slots: number): number {
  const perWindow = Math.min(capacity, window);
  return Math.floor(slots / window) * perWindow + Math.min(slots % window, perWindow);
}

/** For each option, in order. In a bank, as if every order were built. */
export function utilisation(model: Model): Utilisation[] {
  const countNeeds = (entries: readonly { order: number; demand: number }[]): number[] => {
    const needs = model.options.map(() => 0);
    for (const { order, demand } of entries) {
      for (const option of model.orders[order].options) needs[option] += demand;
    }
    return needs;
  };
  const regular = countNeeds(model.orders.map(({ demand }, order) => ({ order, demand })));
  const plans = model.plans.map(({ fleets }) => countNeeds(fleets));
  const slots = carCount(model);
  return model.options.map((option, index) => {
    const demand = regular[index] + Math.max(0, ...plans.map((needs) => needs[index]));
    const ratio = demand === 0 ? 0 : (demand * option.window) / (slots * option.capacity);
    return { option: option.name, demand, most: mostCars(option, slots), ratio };
  });
}
