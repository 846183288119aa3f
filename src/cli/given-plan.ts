// What `verify` and `report` share: both judge a sequence that exists.
import type { Sequence } from '../api/sequence.js';
import type { VerifyOptions } from '../api/verify.js';
import type { Measure } from '../compiler/model.js';
import {
  loadModel,
  loadSequence,
  noteStart,
  provenanceIn,
  readInput,
  refuseTwoStandardInputs,
} from './input.js';
import type { InputFlags, LoadedModel } from './input.js';
import { requireStart, type ReplanFlags } from './replanning.js';
import { say } from './terminal.js';

export interface GivenPlanFlags extends InputFlags, ReplanFlags {
  readonly measure?: Measure;
  readonly columns?: string;
}

interface GivenPlan extends LoadedModel {
  readonly sequence: Sequence;
  readonly options: VerifyOptions;
}

const MOST_PROBLEMS_SHOWN = 20;

export async function loadGivenPlan(
  modelFile: string,
  sequenceFile: string,
  flags: GivenPlanFlags,
): Promise<GivenPlan> {
  const { from, instance, ratios, set, measure, maxMoves, freeze, built } = flags;
  // A plan holds its built cars itself.
  requireStart({ ...flags, built: undefined });
  refuseTwoStandardInputs(modelFile, sequenceFile, flags.start);
  const withColumns = flags.columns !== undefined;
  const plan = await readInput(sequenceFile);
  const paramsOf = await provenanceIn(plan);
  const loaded = await loadModel(modelFile, { from, instance, ratios, set, withColumns, paramsOf });
  const sequence = await loadSequence(plan, loaded.model);
  const earlier = flags.start === undefined ? undefined : await readInput(flags.start);
  const start = earlier && (await loadSequence(earlier, loaded.model));
  if (earlier) await noteStart(earlier);
  return { ...loaded, sequence, options: { measure, start, maxMoves, freeze, built } };
}

export function sayProblems(problems: readonly string[]): void {
  const rest = problems.length - MOST_PROBLEMS_SHOWN;
  // The last of a long list may be a count itself.
  (rest > 1 ? [...problems.slice(0, MOST_PROBLEMS_SHOWN), `and ${rest} more`] : problems).forEach(
    say,
  );
}
