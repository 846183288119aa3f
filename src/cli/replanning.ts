// The flags that relate a sequence to the one it started from.
import { OptionError } from '../api/options.js';
import { BadInput, EXIT, Failure } from './failure.js';
import { intake } from './intake.js';

export interface ReplanFlags {
  readonly start?: string;
  readonly maxMoves?: number;
  readonly freeze?: number | string;
  readonly built?: number | string;
}

/** What the library takes as options, and the command as arguments. */
const ARGUMENTS: Record<string, string> = { terms: 'the terms', plans: 'the plan', car: 'the car' };

const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function requireStart(flags: ReplanFlags): void {
  const limit = (['freeze', 'built', 'maxMoves'] as const).find((it) => flags[it] !== undefined);
  if (limit === undefined || flags.start !== undefined) return;
  throw new Failure(`${flagOf(limit)} needs --start, the sequence to replan`, EXIT.badUsage);
}

/** Does some work of the library's, and tells of an option that it refuses as of a flag. */
export async function withFlagErrors<Value>(work: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const { option, reason } = error;
    const message = `${ARGUMENTS[option] ?? flagOf(option)} ${reason}`;
    if (!['start', 'plans', 'car'].includes(option)) throw new Failure(message, EXIT.badUsage);
    const [model, plan = model] = intake.args;
    if (option === 'car') intake.noteError('unknown-car', message, model);
    else
      intake.noteError('bad-sequence', message, (option === 'start' && intake.flags.start) || plan);
    throw new BadInput(message);
  }
}
