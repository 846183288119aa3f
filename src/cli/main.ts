import { CommanderError } from 'commander';
import { BadInput, causeOf, EXIT, Failure, isSystemError } from './failure.js';
import { intake } from './intake.js';
import { runProgram } from './program.js';
import { ClosedOutput, exit, print, say, tell } from './terminal.js';

/** Says what went wrong, in one line, and gives the exit code for it. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  if (error instanceof Failure) {
    if (error.message) say(error.message);
    return error.exitCode;
  }
  if (error instanceof ClosedOutput) {
    say(error.message);
    return EXIT.done;
  }
  if (isSystemError(error)) say(error.path ? `${error.path}: ${causeOf(error)}` : error.message);
  else if (error instanceof Error && error.name === 'ModelError') say(error.message);
  else if (process.env.CARSP_DEBUG && error instanceof Error) tell(`${error.stack}\n`);
  else say(`internal error: ${causeOf(error)} (set CARSP_DEBUG=1 to see where)`);
  return EXIT.badInput;
}

/** A program that has asked for JSON gets the diagnostics as JSON, if the input is bad. */
async function answerInJson(error: unknown): Promise<never> {
  const { json, diagnostics } = intake;
  if (json && error instanceof BadInput) {
    const { jsonLine, jsonReport } = await import('../report/json.js');
    const answer = { format: 1, diagnostics };
    const text =
      json === 'json' ? jsonReport(answer) : `${jsonLine({ event: 'diagnostics', ...answer })}\n`;
    // The input is bad whether or not anyone still reads.
    await print(text).catch(() => {});
  }
  throw error;
}

process.on('uncaughtException', (error) => void exit(explain(error)));
void runProgram(process.argv.slice(2)).catch(answerInJson).catch(explain).then(exit);
