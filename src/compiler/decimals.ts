// Numbers with decimals are counted in whole units of a decimal place, so that sums stay exact.
import { DECIMALS } from '../lang/limits.js';

/** How many units of this decimal place a number has. */
export const toUnits = (value: number, places: number): number => Math.round(value * 10 ** places);

/** The number nearest to so many units, which prints as just their digits. */
export const fromUnits = (units: number, places: number): number => units / 10 ** places;

export const toThousandths = (value: number): number => toUnits(value, DECIMALS);
export const fromThousandths = (units: number): number => fromUnits(units, DECIMALS);
