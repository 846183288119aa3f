// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';

const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600 };

/** In seconds. */
export function duration(text: string): number {
  const [, amount, unit = 's'] = /^(\d+\.?\d*|\.\d+) ?(ms|s|m|min|h)?$/.exec(text) ?? [];
  if (amount === undefined) {
    throw new InvalidArgumentError('Expected a time such as 500ms, 10s, 2m or 1.5.');
  }
  return Number(amount) * SECONDS_IN[unit];
}

export function wholeNumber(least: number, most?: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(e\d+)?$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= (most ?? Number.MAX_SAFE_INTEGER)) return value;
    const range = most === undefined ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a whole number, ${range}.`);
  };
}

/** A text that is no number is left for the model to read, as a date, a time or a shift. */
export function slotsOrMoment(text: string): number | string {
  return /^[-+]?\d*[.,]?\d*(e\d+)?$/.test(text) ? wholeNumber(0)(text) : text;
}

export function objective(text: string): number[] {
  return text.split(',').map((cost) => {
    if (/^\d+(\.\d+|e\d+)?$/.test(cost.trim())) return Number(cost);
    throw new InvalidArgumentError('Expected a cost for each level, such as 0 or 2.5,14.');
  });
}

export function fileName(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected the name of a file.');
  return text;
}

/** Adds `NAME=VALUE` to the settings before it. */
export function setting(
  text: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [, name, value] = /^\$?([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError('Expected NAME=VALUE, such as day=2027-04-05.');
  return { ...earlier, [name]: value };
}

export function codes(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((code) => code.trim())];
}
