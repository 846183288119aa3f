// The library in Node: all that a browser gets, with threads and files.
import { toModel, withProvenance, type ModelInput } from './api/library.js';
import { solveModel, type SolveOptions } from './api/solve.js';
import { tradeOffModel, type TradeOffOptions } from './api/trade-off.js';
import { whatIfModel, type WhatIfOptions } from './api/what-if.js';
import type { TradeOff } from './compiler/decisions/results.js';
import type { WhatIf } from './compiler/what-if/result.js';
import type { Result } from './compiler/result/result.js';
import { readModel, type ReadModel, type ReadOptions } from './formats/read-model.js';
import { currentFolderFrom, filesBeside, modelFile, readBytes } from './node/files.js';
import { defaultThreads, startThread } from './node/threads.js';

export * from './api/index.js';

/** Finds the best sequence, by default with a thread for each core, up to 8. */
export async function solve(model: ModelInput, options: SolveOptions = {}): Promise<Result> {
  const since = performance.now();
  const threads = options.threads ?? defaultThreads();
  const checked = toModel(model, options);
  return withProvenance(
    await solveModel(checked, { ...options, threads, startThread, since }),
    checked,
  );
}

/** What loosening or dropping each option and rule would save, with threads as for `solve`. */
export async function whatIf(model: ModelInput, options: WhatIfOptions = {}): Promise<WhatIf> {
  const since = performance.now();
  const threads = options.threads ?? defaultThreads();
  return whatIfModel(toModel(model), { ...options, threads, startThread, since });
}

/** The sequences in which one term cannot fall unless the other rises, with threads as for `solve`. */
export async function tradeOff(
  model: ModelInput,
  terms: readonly [string, string],
  options: TradeOffOptions = {},
): Promise<TradeOff> {
  const since = performance.now();
  const threads = options.threads ?? defaultThreads();
  return tradeOffModel(toModel(model), terms, { ...options, threads, startThread, since });
}

/** Reads a file or a ROADEF folder in any supported format, with the tables that it names. */
export async function readModelFile(path: string, options: ReadOptions = {}): Promise<ReadModel> {
  const name = modelFile(path);
  return readModel(
    { name, bytes: await readBytes(name) },
    { files: filesBeside(name), paramsFolder: currentFolderFrom(name), ...options },
  );
}
