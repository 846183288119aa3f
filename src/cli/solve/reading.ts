import { readSequence, type ReadSequence } from '../../api/read-sequence.js';
import type { Files, Input } from '../../formats/files.js';
import { readModel, type ReadModel, type ReadOptions } from '../../formats/read-model.js';

/** All that `solve` reads. Plain data, as is a `SolveInput`, so that a thread can do the work. */
export interface ReadingJob {
  readonly model: Input;
  readonly start?: Input;
  readonly flags: ReadOptions;
}

export interface SolveInput {
  readonly model: ReadModel;
  readonly start?: ReadSequence;
  /** The files that the model came from. */
  readonly paths: readonly string[];
}

export async function read(
  { model, start, flags }: ReadingJob,
  files: Files & Pick<SolveInput, 'paths'>,
): Promise<SolveInput> {
  const checked = await readModel(model, { ...flags, files });
  const sequence = start && (await readSequence(start, checked.model));
  return { model: checked, start: sequence, paths: files.paths };
}
