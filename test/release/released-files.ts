// Opens the files that a release wrote.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import * as carsp from '../../src/index.js';

export const asJson = (value) => JSON.parse(JSON.stringify(value));

/** What a program may rely on: all but the wording. */
export const facts = ({ checks, ...rest }) => ({
  ...rest,
  checks: checks.map(({ claim, verdict }) => ({ claim, verdict })),
});

export function releasedFiles(folder) {
  const pathOf = (name) => path.join(import.meta.dirname, folder, name);
  const bytesOf = (name) => new Uint8Array(fs.readFileSync(pathOf(name)));
  const textOf = (name) => fs.readFileSync(pathOf(name), 'utf8');
  const stored = (name) => JSON.parse(textOf(name));

  async function modelOf(name) {
    const input = { name: `${name}.carsp`, bytes: bytesOf(`${name}.carsp`) };
    const files = { read: async (table) => bytesOf(table) };
    return (await carsp.readModel(input, { files })).model;
  }

  async function verified(model, name, options) {
    const input = { name, bytes: bytesOf(name) };
    const { sequence, diagnostics } = await carsp.readSequence(input, model);
    expect(diagnostics).toEqual([]);
    return carsp.verify(model, sequence, options);
  }

  return { bytesOf, textOf, stored, modelOf, verified };
}
