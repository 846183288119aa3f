// Numbers with decimals are counted in whole units of a decimal place, so that sums stay exact.
import { DECIMALS, plainDigits } from '../lang/limits.js';

/** How many units of this decimal place a number has. */
export const toUnits = (value: number, places: number): number => Math.round(value * 10 ** places);

/** The number nearest to so many units, which prints as just their digits. */
export const fromUnits = (units: number, places: number): number => units / 10 ** places;

export const toThousandths = (value: number): number => toUnits(value, DECIMALS);
export const fromThousandths = (units: number): number => fromUnits(units, DECIMALS);

/** The decimals that a number needs. */
export function placesOf(value: number): number {
  return Number.isInteger(value) ? 0 : (plainDigits(value).split('.')[1]?.length ?? 0);
}

/** The decimals that the finest of some numbers needs, each given in thousandths. */
export function finestPlace(thousandths: Iterable<number>): number {
  let places = 0;
  for (const value of thousandths) {
    while (places < DECIMALS && value % 10 ** (DECIMALS - places) !== 0) places++;
  }
  return places;
}

/** 0.3 − 0.1 as 0.2, and not as 0.19999999999999998. */
export function exactDifference(one: number, other: number): number {
  const places = Math.max(placesOf(one), placesOf(other));
  return places === 0
    ? one - other
    : fromUnits(toUnits(one, places) - toUnits(other, places), places);
}

export const exactSum = (values: readonly number[]): number =>
  values.reduce((sum, value) => exactDifference(sum, -value), 0);

export function exactProduct(one: number, other: number): number {
  const [places, others] = [placesOf(one), placesOf(other)];
  return fromUnits(toUnits(one, places) * toUnits(other, others), places + others);
}
