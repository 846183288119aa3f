import type { Diagnostic, Span } from './diagnostic.js';

/** The most that a model may hold. */
export const LIMITS = {
  cars: 100_000,
  previousCars: 100_000,
  classes: 100_000,
  options: 256,
  window: 10_000,
  plans: 64,
  placements: 100_000,
  terms: 1_000,
  rules: 1_000,
  nesting: 100,
  attributes: 1_000,
  attributeValues: 20_000_000,
  tests: 1_000_000_000,
  changeCosts: 1_000_000,
  ruleNumber: 1_000_000_000,
  stations: 1_000,
  amounts: 2_000,
  amountTerms: 1_000_000,
  amountValues: 50_000_000,
  amountTotal: 1_000_000_000_000,
  perValues: 100_000_000,
  deliveries: 100_000,
  seconds: 1_000_000,
  dates: 366,
  slots: 2_000_000,
  includes: 100,
  fileBytes: 20 * 1024 * 1024,
} as const;

/** The most decimals that a number has. */
export const DECIMALS = 3;

export type Limit = keyof typeof LIMITS;

/** 100000 as `100,000`. Loading a locale for this would slow every start. */
export function groupDigits(count: number): string {
  return plainDigits(count).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A cost has at most the decimals of an amount, a weight and a factor together. */
const MOST_SHOWN_DECIMALS = 3 * DECIMALS;

/** A number with no exponent if it is small, and without the noise of binary arithmetic. */
export function plainDigits(value: number): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  const shortest = String(value);
  if (/\.\d{1,9}$/.test(shortest)) return shortest;
  return value.toFixed(MOST_SHOWN_DECIMALS).replace(/\.?0+$/, '');
}

const UNITS: Record<Exclude<Limit, 'fileBytes'>, string> = {
  cars: 'cars',
  includes: 'included files',
  previousCars: 'previous cars',
  classes: 'distinct classes',
  options: 'options',
  window: 'cars in a window',
  plans: 'plans',
  placements: '`place` rules',
  terms: 'terms in the objective',
  rules: 'rules, groups and shifts',
  nesting: 'levels of nesting in a condition',
  attributes: 'attributes',
  attributeValues: 'values of attributes (attributes × cars)',
  tests: 'tests of a car (the tests in conditions × cars)',
  changeCosts: 'listed costs of changes',
  dates: 'dates in a calendar',
  slots: 'slots in a calendar',
  ruleNumber: 'for a number that a rule counts with',
  stations: 'stations',
  amounts: 'amounts',
  amountTerms: 'terms in amounts',
  amountValues: 'numbers for cars ((amounts + rules on amounts) × orders)',
  amountTotal: "for the sum of an amount over the day's cars and the previous ones",
  perValues: 'counts in a rule with `per` (values × cars)',
  deliveries: 'deliveries',
  seconds: 'seconds for a takt, a station or the work on a car',
};

/** The error for input that passes a limit at `span`. */
export function limitExceeded(limit: Limit, { start, end }: Span): Diagnostic {
  const message =
    limit === 'fileBytes'
      ? `the file is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`
      : `the model is past the limit of ${groupDigits(LIMITS[limit])} ${UNITS[limit]}`;
  return { severity: 'error', code: 'limit-exceeded', message, span: { start, end } };
}
