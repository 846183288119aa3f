// Small pieces from which the checks of a model built in code are put together.
import { DECIMALS, groupDigits, LIMITS } from '../../lang/limits.js';

/** Says what is wrong with a value, from its path onwards, or nothing if it is sound. */
export type Shape = (value: unknown) => string | undefined;

export const must =
  (wanted: string, holds: (value: unknown) => boolean): Shape =>
  (value) =>
    holds(value) ? undefined : ` must be ${wanted}`;

export const isWhole = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= 0;
export const whole = must('a whole number, 0 or more', isWhole);
export const text = must(
  'a string that is not empty',
  (value) => typeof value === 'string' && !!value,
);
export const oneOf = (...choices: unknown[]): Shape =>
  must(choices.map((each) => JSON.stringify(each)).join(' or '), (it) => choices.includes(it));

export const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined ? undefined : shape(value);

/** `relation` sees the record only once each of its fields is sound. */
export function record<Value>(
  fields: { readonly [Key in keyof Value]?: Shape },
  relation?: (value: Value) => string | false,
): Shape {
  const shapes = Object.entries(fields) as [string, Shape][];
  return (value) => {
    if (typeof value !== 'object' || value === null) return ' must be an object';
    for (const [key, shape] of shapes) {
      const fault = shape((value as Record<string, unknown>)[key]);
      if (fault) return `.${key}${fault}`;
    }
    return relation?.(value as Value) || undefined;
  };
}

export function list(shape: Shape): Shape {
  return (value) => {
    if (!Array.isArray(value)) return ' must be an array';
    for (let index = 0; index < value.length; index++) {
      const fault = shape(value[index]);
      if (fault) return `[${index}]${fault}`;
    }
    return undefined;
  };
}

export const anyText = must('a string', (value) => typeof value === 'string');

/** A number in a rule. */
export const numberFrom = (least: number): Shape =>
  must(
    `a whole number from ${least} to ${groupDigits(LIMITS.ruleNumber)}`,
    (value) => isWhole(value) && value >= least && value <= LIMITS.ruleNumber,
  );

/** A number that may have decimals. */
export const decimalIn = (least: number, most: number = LIMITS.ruleNumber): Shape =>
  must(
    `a number from ${groupDigits(least)} to ${groupDigits(most)}, with at most three decimals`,
    (value) =>
      typeof value === 'number' &&
      value >= least &&
      value <= most &&
      Number(value.toFixed(DECIMALS)) === value,
  );

/** A weight or a factor. How large it may be depends on its level. */
export const weightShape: Shape = (value) => (isWhole(value) ? undefined : decimalIn(0)(value));

/** An object whose `kind` says which shape it has. */
export function variant(shapes: Readonly<Record<string, Shape>>): Shape {
  const kind = record({ kind: oneOf(...Object.keys(shapes)) });
  return (value) => kind(value) ?? shapes[(value as { kind: string }).kind](value);
}
