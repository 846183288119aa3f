import { getSystemErrorMap } from 'node:util';

export const EXIT = {
  done: 0,
  badInput: 1,
  badUsage: 2,
  infeasible: 3,
  noSequence: 4,
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends the command with a message and no stack trace. No message means it has all been said. */
export class Failure extends Error {
  constructor(
    message = '',
    readonly exitCode: ExitCode = EXIT.badInput,
  ) {
    super(message);
  }
}

/** The input is bad. Its diagnostics have been shown, and `intake` has them as data. */
export class BadInput extends Failure {}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'errno' in error;
}

/** The cause alone, such as "no space left on device", without Node's codes and call names. */
export function causeOf(error: unknown): string {
  const known = isSystemError(error) && getSystemErrorMap().get(error.errno ?? 0);
  if (known) return known[1];
  return error instanceof Error ? error.message : String(error);
}
