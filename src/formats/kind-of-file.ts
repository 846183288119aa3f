import type { Model } from '../compiler/model.js';
import type { Input } from './files.js';
import { isTable } from './foreign.js';
import { isZip, openSheets, sourceOf } from './open.js';
import { readSequence } from './read-sequence.js';
import { openingLines, recognise, STATEMENT } from './recognise.js';
import { Reporter } from './reporter.js';
import { resultColumns, SLOT_HEADINGS } from './table/headings.js';
import { findHeader } from './table/rows.js';

export type FileKind = 'model' | 'table' | 'plan';

/**
 * What a file that was dropped without a word is most likely for. Given the model that is open, a
 * list of its cars is a plan too, as is a table that gives them slots. What is nothing else counts
 * as a model, whose reader says best what is wrong with it.
 */
export async function kindOfFile(input: Input, model?: Model): Promise<FileKind> {
  const source = sourceOf(input);
  const lines = openingLines(source.text);
  if (/\.carsp$/i.test(input.name) || lines.some((line) => STATEMENT.test(line))) return 'model';
  const format = recognise(source);
  if (format === 'roadef' || /\.zip$/i.test(input.name)) return 'model';
  if (format === 'pycsp3' && /"(?:sequence|plans)"\s*:/.test(source.text)) return 'plan';

  const reporter = new Reporter(source);
  const sheets = (await reporter.attemptAsync(() => openSheets(input, reporter))) ?? [];
  const hasHeader = (matches: (keys: string[]) => boolean): boolean =>
    sheets.some((sheet) => findHeader(sheet, (keys) => Number(matches(keys))));
  if (hasHeader((keys) => resultColumns(keys)?.slot !== undefined)) return 'plan';

  const isTabular = isZip(input.bytes) || format === 'orders' || isTable(lines);
  const hasSlots = hasHeader((keys) => keys.some((key) => SLOT_HEADINGS.includes(key)));
  if (model && (!isTabular || hasSlots) && (await listsCarsOf(model, input, isTabular)))
    return 'plan';
  const isNamedSo = format === 'carsp' && /\.(?:[ct]sv|xlsx?)$/i.test(input.name);
  return isTabular || isNamedSo ? 'table' : 'model';
}

/** A CSPLib problem is all numbers, as its classes are, so such a list must be all cars, and no problem. */
async function listsCarsOf(model: Model, input: Input, isTabular: boolean): Promise<boolean> {
  const names = new Set(model.orders.map(({ name }) => name));
  const slots = (await readSequence(input, model)).sequence?.flat() ?? [];
  const cars = slots.filter(({ name }) => names.has(name)).length;
  const isNumbers = slots.every(({ name }) => /^\d{1,5}$/.test(name));
  if (cars * 2 <= slots.length || (isNumbers && !isTabular && cars < slots.length)) return false;
  const { readModel } = await import('./read-model.js');
  const { model: own, diagnostics } = await readModel(input);
  return !own && !diagnostics.some(({ code }) => /^(?:instance-needed|missing-ratios)$/.test(code));
}
