import type { Input } from '../formats/files.js';
import type { FirstModel } from '../formats/init/first-model.js';

export type { FirstModel };

export interface InitOptions {
  /** How the model names the table, from the folder that it will be saved in. Default: the input's name. */
  readonly path?: string;
}

/** Writes a first model for a table of orders, in CSV or .xlsx. */
export async function init(input: Input, { path }: InitOptions = {}): Promise<FirstModel> {
  if (!(input?.bytes instanceof Uint8Array) || typeof input.name !== 'string')
    throw new TypeError('A table must be given as its `name` and its `bytes`.');
  const { firstModel } = await import('../formats/init/first-model.js');
  return firstModel(input, path ?? input.name);
}
