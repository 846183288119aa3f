// Where a sequence overloads each option, and breaks each rule.
import type { Model, Rule } from '../compiler/model.js';
import type { Breach, Result, Violation } from '../compiler/result/result.js';
import { formDefinition } from '../compiler/rules/forms.js';
import { quoteName } from '../lang/names.js';
import { counted } from '../lang/words.js';
import { bySlot, merged, slotsInWords, type Stretch } from './stretches.js';

/** An overloaded window or a breach. */
export interface Spot extends Stretch {
  readonly plan?: string;
  /** It is no place, but this waiting car. */
  readonly waiting?: string;
}

/** Each of some items under its key. Every key has a list, if only an empty one. */
function sortedUnder<T>(
  keys: readonly string[],
  items: readonly T[],
  keyOf: (item: T) => string,
): T[][] {
  const lists = new Map(keys.map((key) => [key, [] as T[]]));
  for (const item of items) lists.get(keyOf(item))?.push(item);
  return [...lists.values()];
}

/** For each option, its overloaded windows. */
export function overloadsByOption(
  { options }: Model,
  { violations }: Pick<Result, 'violations'>,
): Violation[][] {
  const names = options.map(({ name }) => name);
  return sortedUnder(names, violations, ({ option }) => option);
}

/** For each rule, its breaches. */
export function breachesByRule(
  { rules = [] }: Model,
  { breaches = [] }: Pick<Result, 'breaches'>,
): Breach[][] {
  const names = rules.map(({ name }) => name);
  return sortedUnder(names, breaches, ({ rule }) => rule);
}

/** Whether the rule only counts something, so that what it charges is nothing to warn of. */
export const isRunningCost = ({ hard, form }: Rule): boolean =>
  !hard && !!formDefinition(form.kind).isRunningCost;

/** The places of the first plan that has any. Neighbouring spots are one place. */
export function placesOf(spots: readonly Spot[]): Stretch[] {
  return merged(
    spots
      .filter(({ plan, waiting }) => plan === spots[0].plan && waiting === undefined)
      .sort(bySlot),
    1,
  );
}

/** Which plan `placesOf` tells of, to follow its slots: ` of plan a, and in other plans`. */
export function planOfPlaces(spots: readonly Spot[]): string {
  const { plan } = spots[0];
  if (plan === undefined) return '';
  const others = spots.some((spot) => spot.plan !== plan) ? ', and in other plans' : '';
  return ` of plan ${quoteName(plan)}${others}`;
}

/** `3 waiting cars`, or nothing if all the spots are slots. */
export function waitingAmong(spots: readonly Spot[]): string {
  const cars = spots.filter(({ waiting }) => waiting !== undefined);
  if (cars.length === 1) return `the waiting car ${quoteName(cars[0].waiting!)}`;
  return cars.length > 0 ? counted(cars.length, 'waiting car') : '';
}

/** Such as `slots 1–17 and 40–42`, or `slot 7, and by 3 waiting cars`. */
export function placesInWords(spots: readonly Spot[], most?: number): string {
  const [places, waiting] = [placesOf(spots), waitingAmong(spots)];
  if (places.length === 0) return waiting;
  return slotsInWords(places, most) + planOfPlaces(spots) + (waiting && `, and by ${waiting}`);
}
