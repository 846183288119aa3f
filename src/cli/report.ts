import fs from 'node:fs';
import { assess } from '../api/assess.js';
import { BadInput, EXIT, type ExitCode } from './failure.js';
import { loadGivenPlan, sayProblems, type GivenPlanFlags } from './given-plan.js';
import { STANDARD_INPUT } from './input.js';
import { intake } from './intake.js';
import { withFlagErrors } from './replanning.js';
import { chooseColumns } from './results/columns.js';
import { checkDestinations, destinationsOf, type OutputFlags } from './results/destinations.js';
import { ResultWriter } from './results/result-writer.js';

/** Writes a plan that exists. One that breaks a hard rule is written too, marked, and fails. */
export async function run(
  modelFile: string,
  sequenceFile: string,
  flags: GivenPlanFlags & OutputFlags,
): Promise<ExitCode> {
  const destinations = destinationsOf(flags);
  const given = await loadGivenPlan(modelFile, sequenceFile, flags);
  const { model, source, paths } = given;
  checkDestinations(destinations, [...paths, sequenceFile], model);
  const columns = chooseColumns(flags.columns, given.columns);

  const { result, problems } = await withFlagErrors(() =>
    assess(model, given.sequence, given.options),
  );
  const isBroken = result?.status === 'unknown';
  // The verdict tells of broken rules. Here are unknown cars, and claims that were left out.
  if (!isBroken) sayProblems(problems);
  if (!result) {
    for (const problem of problems) intake.noteError('bad-sequence', problem, sequenceFile);
    throw new BadInput();
  }

  // The plan was made when its file was, so that two printouts of it bear one time.
  const time = sequenceFile === STANDARD_INPUT ? new Date() : fs.statSync(sequenceFile).mtime;
  const subject = { model, file: source.name, columns, time, problems: isBroken ? problems : [] };
  await new ResultWriter(destinations).write(subject, result);
  return isBroken ? EXIT.badInput : EXIT.done;
}
